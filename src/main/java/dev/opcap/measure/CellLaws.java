package dev.opcap.measure;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** What the exact engine knows of single cells, which a simulation's figures draw on. */
public interface CellLaws {
    /** E[(the horizon's loss − threshold)⁺] for the cell at a position. Threads may ask about different cells at once. */
    double expectedExcess(int cell, double threshold);

    /** Every cell's stand-alone figures. */
    List<Risk> standAlone();

    /** Where all losses of some cells are multiples of one amount, it rounds a sum of them to that. Otherwise it changes nothing. */
    DoubleUnaryOperator latticeOf(List<Integer> cells);

    /** The expected total net of insurance. */
    double netMean();
}
