package dev.opcap.sampling.former;

import static java.lang.StrictMath.log;

import dev.opcap.sampling.block.LossBins;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.stream.IntStream;

/**
 * A small weighted sample of totals under a plan, from which the plan's variance is judged.
 *
 * <p>Derivation: docs/methods.md#sampler-1.
 */
final class FormerPilot {
    /** Plain scenarios' totals, and their counts of large losses by bin. */
    record Bases(double[] totals, int[][] largeLosses) {}

    final double[] totals;
    final double[] weights;

    /** Kept only if asked for. */
    final int[][] largeLosses;

    private final int clusterSize;
    private final int[] largestFirst;

    FormerPilot(FormerPlan plan, Bases bases, int mostRows, boolean keepCounts, RandomStream random) {
        clusterSize = plan.size;
        int rows = Math.min(bases.totals.length * clusterSize, mostRows);
        totals = new double[rows];
        weights = new double[rows];
        largeLosses = new int[keepCounts ? rows : 0][];
        LossBins bins = plan.extras.bins();
        for (int row = 0; row < rows; row++) {
            int own = row;
            int[] counts = bases.largeLosses[row / clusterSize].clone();
            totals[row] = bases.totals[row / clusterSize];
            plan.drawExtra(row % clusterSize, random, (cell, loss) -> {
                totals[own] += loss;
                if (loss > bins.floor() && plan.extras.helps(cell)) {
                    counts[bins.binOf(loss)]++;
                }
            });
            weights[row] = 1 / plan.ratioOf(counts);
            if (keepCounts) {
                largeLosses[row] = counts;
            }
        }
        // The row's number rides in the low bits of its total, so that plain longs can be sorted.
        largestFirst = IntStream.range(0, rows)
                .mapToLong(row -> -((Double.doubleToLongBits(totals[row]) >>> 20 << 20) | row))
                .sorted()
                .mapToInt(key -> (int) (-key & 0xfffff))
                .toArray();
    }

    /** The total that is exceeded with a probability. */
    double quantile(double tail) {
        double left = tail * totals.length;
        for (int row : largestFirst) {
            left -= weights[row];
            if (left < 0) {
                return totals[row];
            }
        }
        return 0;
    }

    /** By how many percent the VaR moves when its tail probability moves by one. */
    double elasticity(double tail) {
        double ratio = quantile(tail / 1.5) / quantile(Math.min(tail * 1.5, 1));
        return Double.isFinite(ratio) ? Math.max(log(ratio) / log(2.25), 0.01) : 0.01;
    }

    /** The variance, for one row, of the estimate of a tail probability, over the variance that plain sampling has. */
    double varianceOverPlain(double tail) {
        double var = quantile(tail);
        double sum = 0;
        double squares = 0;
        for (int start = 0; start < totals.length; start += clusterSize) {
            double cluster = 0;
            for (int row = start; row < start + clusterSize; row++) {
                // The VaR's own row counts, so that one heavy row there is not mistaken for a precise tail.
                cluster += totals[row] >= var && totals[row] > 0 ? weights[row] : 0;
            }
            sum += cluster;
            squares += cluster * cluster;
        }
        double share = Math.min(Math.max(sum / totals.length, tail), 0.5);
        return (squares - sum * sum * clusterSize / totals.length) / totals.length / (share * (1 - share));
    }
}
