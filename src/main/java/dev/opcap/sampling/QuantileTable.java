package dev.opcap.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A law's loss as a piecewise cubic in the survival probability, within 1e-8 relative. Each row is checked against the
 * law when it is built. A row that fails, as at a kink or an atom, holds NaN, and its draws ask the law itself.
 */
final class QuantileTable {
    private static final double TOLERANCE = 3e-9;

    /** A finer table is tried if more of the draws than this would miss the cubics. */
    private static final double ACCEPTABLE_EXACT_SHARE = 2e-3;

    /** Chebyshev's nodes on [−½, ½], and the extrema where the error of a smooth function peaks. */
    private static final double[] NODES = {
        -0.46193976625564337, -0.1913417161825449, 0.1913417161825449, 0.46193976625564337
    };

    private static final double[] CHECKS = {-0.5, -0.3535533905932738, 0, 0.3535533905932738, 0.5};

    private final DoubleUnaryOperator exact;
    private final TableLayout layout;
    private final double[] cubics;

    private QuantileTable(DoubleUnaryOperator exact, TableLayout layout) {
        this.exact = exact;
        this.layout = layout;
        cubics = new double[4 * (layout.missRow() + 1)];
        Arrays.fill(cubics, 0, 4 * layout.missRow(), Double.NaN);
    }

    /** Tabulates a loss that is given as a monotone function of its survival probability. */
    static QuantileTable of(DoubleUnaryOperator lossExceededWith) {
        for (int resolution = TableLayout.COARSEST; ; resolution++) {
            QuantileTable table = new QuantileTable(lossExceededWith, new TableLayout(resolution));
            if (table.fitRows(resolution == TableLayout.FINEST ? 2 : ACCEPTABLE_EXACT_SHARE)) {
                return table;
            }
        }
    }

    /** Adds each draw's loss to sums[first + its word masked]. */
    void addLosses(Chunk chunk, double[] sums, int first, int scenarioMask) {
        chunk.kernels.locate(chunk, layout, scenarioMask);
        for (int i = addTabulated(chunk, 0, sums, first); i < chunk.size; i = addTabulated(chunk, i + 1, sums, first)) {
            sums[first + (int) chunk.address[i]] += exact.applyAsDouble(chunk.survival[i]);
        }
    }

    /** Stops at the first draw that has no cubic, and returns its index. With no call in it, the loop stays tight. */
    private int addTabulated(Chunk chunk, int from, double[] sums, int first) {
        double[] table = cubics;
        long[] addresses = chunk.address;
        double[] places = chunk.place;
        int size = chunk.size;
        for (int i = from; i < size; i++) {
            long address = addresses[i];
            double loss = cubic(table, (int) (address >>> 32), places[i]);
            if (Double.isNaN(loss)) {
                return i;
            }
            sums[first + (int) address] += loss;
        }
        return size;
    }

    private static double cubic(double[] table, int at, double t) {
        return Math.fma(Math.fma(Math.fma(table[at + 3], t, table[at + 2]), t, table[at + 1]), t, table[at]);
    }

    /** Fits the widest rows first, and gives up once those that fail carry more than the given probability. */
    private boolean fitRows(double exactShareAllowed) {
        int middle = layout.rows() / 2;
        double exactShare = 0;
        for (int step = 0; step < layout.rows() && exactShare <= exactShareAllowed; step++) {
            int row = step % 2 == 0 ? middle - step / 2 : middle + 1 + step / 2;
            if (!fit(row)) {
                Arrays.fill(cubics, 4 * row, 4 * row + 4, Double.NaN);
                exactShare += layout.survival(row, 0.5) - layout.survival(row, -0.5);
            }
        }
        return exactShare <= exactShareAllowed;
    }

    /** Interpolates by divided differences, which leave a constant exactly constant. */
    private boolean fit(int row) {
        double[] c = new double[4];
        for (int i = 0; i < 4; i++) {
            c[i] = exact.applyAsDouble(layout.survival(row, NODES[i]));
        }
        for (int order = 1; order < 4; order++) {
            for (int i = 3; i >= order; i--) {
                c[i] = (c[i] - c[i - 1]) / (NODES[i] - NODES[i - order]);
            }
        }
        for (int node = 2; node >= 0; node--) {
            for (int i = node; i < 3; i++) {
                c[i] -= NODES[node] * c[i + 1];
            }
        }
        System.arraycopy(c, 0, cubics, 4 * row, 4);
        for (double place : CHECKS) {
            double truth = exact.applyAsDouble(layout.survival(row, place));
            if (!(Math.abs(cubic(cubics, 4 * row, place) - truth) <= TOLERANCE * Math.abs(truth))) {
                return false;
            }
        }
        return true;
    }
}
