package dev.opcap.sampling.move;

import dev.opcap.model.Block;
import dev.opcap.model.Cell;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.plain.BlockSamplers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cell that an extra event can start from: one with Poisson events that can be drawn one at a time.
 *
 * @param place its position in its block
 */
public record StartingCell(Cell cell, SampledCell column, RestOfEvent rest, int place) {
    public static List<StartingCell> allIn(BlockSamplers blocks) {
        List<StartingCell> starts = new ArrayList<>();
        for (Block block : blocks.blocks()) {
            List<SampledCell> columns = blocks.columnsOf(block);
            blocks.restOfEventIn(block)
                    .ifPresent(rest -> IntStream.range(0, columns.size())
                            .mapToObj(place ->
                                    new StartingCell(block.cells().get(place), columns.get(place), rest, place))
                            .filter(start -> start.cell.poisson().isPresent() && start.cell.expectedLoss(1) > 0)
                            .forEach(starts::add));
        }
        return List.copyOf(starts);
    }

    /** Their positions in the model. */
    public static BitSet positionsOf(List<StartingCell> starts) {
        BitSet positions = new BitSet();
        starts.forEach(start -> positions.set(start.column.position()));
        return positions;
    }
}
