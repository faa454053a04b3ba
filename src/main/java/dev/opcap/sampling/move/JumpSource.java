package dev.opcap.sampling.move;

import dev.opcap.model.Cell;
import dev.opcap.sampling.block.SampledCell;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Something that a jump can make large: a cell's single losses, or the rise of an annual loss above its median.
 *
 * @param cells the positions in the model of those that it raises
 * @param draws how many of it a scenario expects
 * @param survival the probability that one of them exceeds a size
 */
public record JumpSource(List<Integer> cells, double draws, DoubleUnaryOperator survival) {
    static JumpSource ofLosses(Cell cell, SampledCell column, double horizon) {
        return new JumpSource(List.of(column.position()), cell.expectedDraws(horizon), cell.law()::survival);
    }

    public double expectedAbove(double size) {
        return draws == 0 ? 0 : draws * survival.applyAsDouble(size);
    }
}
