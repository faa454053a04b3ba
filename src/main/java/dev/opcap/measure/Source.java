package dev.opcap.measure;

import dev.opcap.model.Columns;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stored columns whose sum, in this order, is a series' loss. */
record Source(int[] columns) implements Serializable {
    static Source of(int column) {
        return new Source(new int[] {column});
    }

    static Source ofCells(List<Integer> cells) {
        return new Source(
                cells.stream().mapToInt(cell -> Columns.FIRST_CELL + cell).toArray());
    }

    /** The weights, and every column of the given sources. */
    static BitSet columnsOf(Stream<Source> sources) {
        BitSet all = new BitSet();
        all.set(Columns.WEIGHT);
        sources.flatMapToInt(source -> IntStream.of(source.columns)).forEach(all::set);
        return all;
    }

    /** The first so many losses. The array may be the table's own. */
    double[] losses(double[][] table, int count) {
        if (columns.length == 1) {
            return table[columns[0]];
        }
        double[] sums = new double[count];
        for (int column : columns) {
            double[] losses = table[column];
            for (int row = 0; row < count; row++) {
                sums[row] += losses[row];
            }
        }
        return sums;
    }
}
