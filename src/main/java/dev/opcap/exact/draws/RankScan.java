package dev.opcap.exact.draws;

import dev.opcap.measure.scan.Scan;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.numeric.Bisection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Gives each stored scenario the total that it would have under some draws, if every cell's loss kept its rank. The weights go
 * into 64 bins for each doubling of the total, as whole numbers, so the order of the rows changes nothing.
 *
 * <p>Derivation: docs/methods.md#draws-on-spark.
 *
 * @param stated each cell's quantiles in the model that was run
 * @param drawn the same by cell, knot and draw
 * @param firstBins each draw's lowest bin
 */
@SuppressWarnings("ArrayRecordComponent")
record RankScan(double[][] stated, double[][][] drawn, long[] firstBins, double unitsAWeight)
        implements Scan<long[], long[]> {
    static final int BINS = 32 * 64;
    private static final int DROPPED_BITS = 46;

    static long binOf(double loss) {
        return Double.doubleToRawLongBits(loss) >> DROPPED_BITS;
    }

    static double startOf(long bin) {
        return Double.longBitsToDouble(bin << DROPPED_BITS);
    }

    @Override
    public Map<Integer, long[]> start() {
        return new HashMap<>(Map.of(0, new long[firstBins.length * BINS]));
    }

    @Override
    public void add(Map<Integer, long[]> states, double[][] columns, int count) {
        long[] weights = Objects.requireNonNull(states.get(0));
        double[] totals = new double[firstBins.length];
        for (int row = 0; row < count; row++) {
            Arrays.fill(totals, 0);
            for (int cell = 0; cell < stated.length; cell++) {
                addMoved(cell, columns[ScenarioColumns.FIRST_CELL + cell][row], totals);
            }
            long units = (long) (columns[ScenarioColumns.WEIGHT][row] * unitsAWeight + 0.5);
            for (int draw = 0; draw < totals.length; draw++) {
                weights[draw * BINS + (int) Math.max(Math.min(binOf(totals[draw]) - firstBins[draw], BINS - 1), 0)] +=
                        units;
            }
        }
    }

    /** Straight between the knots, and in proportion outside them. */
    private void addMoved(int cell, double loss, double[] totals) {
        double[] knots = stated[cell];
        int upper = Bisection.firstIndex(knots.length, knot -> knots[knot] > loss);
        boolean inside = upper > 0 && upper < knots.length;
        int nearest = Math.min(upper, knots.length - 1);
        if (loss <= 0 || knots[nearest] == 0) {
            return;
        }
        double[] above = drawn[cell][nearest];
        double[] below = drawn[cell][inside ? upper - 1 : nearest];
        double share = inside ? (loss - knots[upper - 1]) / (knots[upper] - knots[upper - 1]) : loss / knots[nearest];
        double rest = inside ? 1 - share : 0;
        for (int draw = 0; draw < totals.length; draw++) {
            totals[draw] += share * above[draw] + rest * below[draw];
        }
    }

    @Override
    public long[] merge(long[] first, long[] second) {
        Arrays.setAll(first, bin -> first[bin] + second[bin]);
        return first;
    }

    @Override
    public long[] finish(int key, long[] merged) {
        return merged;
    }

    @Override
    public BitSet columns() {
        BitSet columns = new BitSet();
        columns.set(ScenarioColumns.WEIGHT);
        columns.set(ScenarioColumns.FIRST_CELL, ScenarioColumns.FIRST_CELL + stated.length);
        return columns;
    }

    @Override
    public boolean needsBatches() {
        return false;
    }
}
