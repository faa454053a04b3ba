package dev.opcap.measure.scan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One series in a slice of rows. Its losses are added up once a slice, and searched once, for the rows that reach the
 * lowest amount asked about so far. Every range of loss is then picked from those rows.
 */
final class SliceSeries {
    private record LossWindow(double from, double to) {}

    private static final int[] NO_ROWS = {};

    private final ColumnSum source;
    private final double[] losses;
    private final int[] candidates;
    private final int[] picked;
    private final Map<LossWindow, int[]> windows = new HashMap<>();
    private int count;
    private double floor = Double.POSITIVE_INFINITY;
    private int found;

    /** @param slice arrays that hold each slice in turn */
    SliceSeries(ColumnSum source, double[][] slice, int capacity) {
        this.source = source;
        losses = source.columns().length == 1 ? slice[source.columns()[0]] : new double[capacity];
        candidates = new int[capacity];
        picked = new int[capacity];
    }

    /** Takes in the rows that the slice holds now. */
    void load(double[][] slice, int rows) {
        count = rows;
        if (source.columns().length != 1) {
            source.addUp(slice, rows, losses);
        }
        windows.clear();
        found = -1;
    }

    /** The ascending rows whose loss lies from one amount to another, both included. */
    int[] rowsWithin(double from, double to) {
        if (found < 0 || from < floor) {
            floor = Math.min(floor, from);
            findCandidates();
        }
        return found == 0 ? NO_ROWS : windows.computeIfAbsent(new LossWindow(from, to), this::pick);
    }

    double[] gather(int[] rows) {
        double[] gathered = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            gathered[i] = losses[rows[i]];
        }
        return gathered;
    }

    private void findCandidates() {
        int next = 0;
        for (int row = 0; row < count; row++) {
            candidates[next] = row;
            next += losses[row] >= floor ? 1 : 0;
        }
        found = next;
    }

    private int[] pick(LossWindow window) {
        int next = 0;
        for (int i = 0; i < found; i++) {
            double loss = losses[candidates[i]];
            picked[next] = candidates[i];
            next += (loss >= window.from ? 1 : 0) & (loss <= window.to ? 1 : 0);
        }
        return Arrays.copyOf(picked, next);
    }
}
