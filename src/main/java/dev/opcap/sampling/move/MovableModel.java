package dev.opcap.sampling.move;

import dev.opcap.exact.AnnualLaw;
import dev.opcap.model.Block;
import dev.opcap.model.Cell;
import dev.opcap.model.CountTable;
import dev.opcap.model.Dependence;
import dev.opcap.model.DependenceVisitor;
import dev.opcap.model.Model;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.copula.CopulaSampler;
import dev.opcap.sampling.kernel.QuantileTable;
import dev.opcap.sampling.kernel.TableLayout;
import dev.opcap.sampling.plain.BlockSamplers;
import dev.opcap.sampling.rank.RankLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A model as tail sampling sees it: Poisson events, blocks of counted losses, and blocks of annual losses. */
public final class MovableModel {
    /** The error that a table may add to an annual loss, which the lattice behind it knows to 2e-4. */
    private static final double ANNUAL_TOLERANCE = 3e-5;

    public final Model model;

    /** It draws the Poisson events alone. */
    public final BlockSamplers samplers;

    /** Its sources come first. */
    final EventBlocks events;

    final List<Movable> blocks = new ArrayList<>();

    public MovableModel(Model model) {
        this.model = model;
        samplers = BlockSamplers.ofPoissonEvents(model);
        events = new EventBlocks(samplers, model);
        blocks.add(events);
        samplers.blocks()
                .forEach(block -> blocks.addAll(block.dependence()
                        .accept(new RankedBlocks(block, samplers.columnsOf(block), model.horizon()))));
    }

    /** How many entries the tables of counts would have that only tail sampling needs. */
    public static double countTableSize(Model model) {
        return model.cells().stream()
                .filter(cell -> cell.poisson().isEmpty())
                .flatMap(cell -> cell.frequency().stream())
                .mapToDouble(counts -> CountTable.sizeFor(counts, model.horizon()))
                .sum();
    }

    public List<JumpSource> sources() {
        return blocks.stream().flatMap(block -> block.sources().stream()).toList();
    }

    /** The parts of a block that are drawn through ranks. This is the one place that matches a dependence with its moves. */
    private record RankedBlocks(Block given, List<SampledCell> columns, double horizon)
            implements DependenceVisitor<List<Movable>> {
        @Override
        public List<Movable> independent(Dependence.Independent block) {
            return IntStream.range(0, columns.size())
                    .filter(i -> given.cells().get(i).poisson().isEmpty())
                    .mapToObj(i -> alone(given.cells().get(i), columns.get(i)))
                    .toList();
        }

        private Movable alone(Cell cell, SampledCell column) {
            return cell.frequency().isPresent()
                    ? new CountedBlock(RankLaw.independent(1), List.of(cell), List.of(column), horizon)
                    : AnnualBlock.underCopula(RankLaw.independent(1), List.of(column), List.of(column.table()::at));
        }

        @Override
        public List<Movable> levy(Dependence.Levy block) {
            return List.of();
        }

        @Override
        public List<Movable> commonShock(Dependence.CommonShock block) {
            return List.of();
        }

        @Override
        public List<Movable> frequencyCopula(Dependence.FrequencyCopula block) {
            return List.of(
                    new CountedBlock(RankLaw.of(block.copula(), columns.size()), given.cells(), columns, horizon));
        }

        @Override
        public List<Movable> annualCopula(Dependence.AnnualCopula block) {
            return List.of(AnnualBlock.underCopula(RankLaw.of(block.copula(), columns.size()), columns, annualLaws()));
        }

        @Override
        public List<Movable> annualChain(Dependence.AnnualChain block) {
            return List.of(AnnualBlock.inChain(block.copulas(), columns, annualLaws()));
        }

        private List<DoubleUnaryOperator> annualLaws() {
            return CopulaSampler.annualLaws(
                    given,
                    columns,
                    cell -> QuantileTable.within(
                                    ANNUAL_TOLERANCE,
                                    AnnualLaw.roughBelowMedian(cell, horizon),
                                    TableLayout.Argument.SURVIVAL)::at);
        }
    }
}
