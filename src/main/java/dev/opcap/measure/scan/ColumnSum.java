package dev.opcap.measure.scan;

import dev.opcap.model.ScenarioColumns;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stored columns whose sum, in this order, is a series' loss. */
public record ColumnSum(int[] columns) implements Serializable {
    public static ColumnSum of(int column) {
        return new ColumnSum(new int[] {column});
    }

    public static ColumnSum ofCells(List<Integer> cells) {
        return new ColumnSum(cells.stream()
                .mapToInt(cell -> ScenarioColumns.FIRST_CELL + cell)
                .toArray());
    }

    /** The weights, and every column of the given sources. */
    public static BitSet columnsOf(Stream<ColumnSum> sources) {
        BitSet all = new BitSet();
        all.set(ScenarioColumns.WEIGHT);
        sources.flatMapToInt(source -> IntStream.of(source.columns)).forEach(all::set);
        return all;
    }

    /** The first so many losses. */
    public double[] losses(double[][] table, int count) {
        double[] sums = new double[count];
        addUp(table, count, sums);
        return sums;
    }

    /** Puts the losses of the first so many rows in an array. */
    public void addUp(double[][] table, int count, double[] sums) {
        Arrays.fill(sums, 0, count, 0);
        for (int column : columns) {
            add(table[column], count, sums);
        }
    }

    private static void add(double[] losses, int count, double[] sums) {
        for (int row = 0; row < count; row++) {
            sums[row] += losses[row];
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ColumnSum sum && Arrays.equals(columns, sum.columns);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(columns);
    }
}
