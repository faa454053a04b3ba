package dev.opcap.measure.scan;

import dev.opcap.model.ScenarioColumns;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** A few batches of a table at a time, so that all the series that are made of them find them in the processor's cache. */
public final class RowSlice {
    private static final int MOST_ROWS = 2 * ScenarioColumns.BATCH;

    private final int[] wanted;
    private final int capacity;
    private final double[][] columns;

    /** For some columns of a table of the given size. */
    public RowSlice(BitSet wanted, int width, int rows) {
        this.wanted = wanted.stream().toArray();
        capacity = Math.min(MOST_ROWS, rows);
        columns = new double[width][];
        Arrays.setAll(columns, column -> new double[wanted.get(column) ? capacity : 0]);
    }

    public int capacity() {
        return capacity;
    }

    /** The same arrays hold each slice in turn. */
    public double[][] columns() {
        return columns;
    }

    /** Takes each slice of the first so many rows, and tells an action how many rows it has. */
    public void forEachIn(double[][] table, int count, IntConsumer action) {
        for (int from = 0; from < count; from += capacity) {
            int rows = Math.min(capacity, count - from);
            for (int column : wanted) {
                System.arraycopy(table[column], from, columns[column], 0, rows);
            }
            action.accept(rows);
        }
    }
}
