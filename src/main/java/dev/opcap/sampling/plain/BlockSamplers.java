package dev.opcap.sampling.plain;

import dev.opcap.law.Law;
import dev.opcap.model.Block;
import dev.opcap.model.Model;
import dev.opcap.sampling.block.BlockSampler;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.QuantileTable;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.TableLayout;
import dev.opcap.sampling.levy.NestMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A model's blocks, each with the sampler for its kind and the tables that it needs. */
public final class BlockSamplers {
    private record TableKey(Law law, TableLayout.Argument axis) {}

    private final double horizon;
    private final NestMethod nests;
    private final List<Block> blocks;
    private final Map<String, SampledCell> columns = new HashMap<>();
    private final List<BlockSampler> samplers;

    public BlockSamplers(Model model) {
        this(model, NestMethod.SINGLY, Optional::of);
    }

    /** @param drawn the part of each block that {@link #sample} is to draw */
    private BlockSamplers(Model model, NestMethod nests, Function<Block, Optional<Block>> drawn) {
        horizon = model.horizon();
        this.nests = nests;
        blocks = model.blocks().stream().flatMap(SimplestBlocks::of).toList();
        Map<String, TableKey> keys = new HashMap<>();
        for (Block block : blocks) {
            TableLayout.Argument argument =
                    BlockMethod.of(block, horizon, nests).argument();
            block.cells().forEach(cell -> keys.put(cell.name(), new TableKey(cell.law(), argument)));
        }
        Map<TableKey, QuantileTable> tables = Set.copyOf(keys.values()).parallelStream()
                .collect(Collectors.toMap(key -> key, key -> QuantileTable.of(key.law, key.axis)));
        for (String name : model.cellNames()) {
            columns.put(
                    name,
                    new SampledCell(
                            columns.size(),
                            RandomStream.label(name),
                            Objects.requireNonNull(tables.get(keys.get(name)))));
        }
        samplers = blocks.stream()
                .flatMap(block -> drawn.apply(block).stream())
                .flatMap(block ->
                        BlockMethod.of(block, horizon, nests).samplers().apply(columnsOf(block)))
                .toList();
    }

    /** Samplers that draw only the cells whose losses are Poisson events, and leave the others at 0. */
    public static BlockSamplers ofPoissonEvents(Model model) {
        return new BlockSamplers(
                model,
                NestMethod.IN_BULK,
                block -> Optional.of(block)
                        .filter(any -> BlockMethod.of(block, model.horizon(), NestMethod.IN_BULK)
                                .restOfEvent()
                                .isPresent())
                        .map(any -> new Block(
                                block.dependence(),
                                block.cells().stream()
                                        .filter(cell -> cell.poisson().isPresent())
                                        .toList())));
    }

    /** The blocks as they are drawn. */
    public List<Block> blocks() {
        return blocks;
    }

    public List<SampledCell> columnsOf(Block block) {
        return block.cellNames().stream().map(columns::get).toList();
    }

    /** Empty for a block whose events cannot be drawn one at a time. */
    public Optional<RestOfEvent> restOfEventIn(Block block) {
        return BlockMethod.of(block, horizon, nests).restOfEvent().map(rest -> rest.apply(columnsOf(block)));
    }

    /** Fills the workspace with at least so many plain scenarios of a batch. */
    public void sample(RandomStream batch, int scenarios, Workspace workspace) {
        sample(batch, 0, scenarios, workspace);
    }

    /** The same for at least the scenarios from one up to another. Each span has a stream of its own. */
    public void sample(RandomStream batch, int from, int to, Workspace workspace) {
        workspace.clear();
        for (BlockSampler sampler : samplers) {
            RandomStream own = batch.split(sampler.label);
            for (int start = from - from % sampler.span; start < to; start += sampler.span) {
                workspace.aimAt(start, sampler.span);
                sampler.sample(own.split(start), workspace);
            }
        }
    }
}
