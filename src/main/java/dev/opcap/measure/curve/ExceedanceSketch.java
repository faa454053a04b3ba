package dev.opcap.measure.curve;

import dev.opcap.measure.Estimate;
import dev.opcap.measure.quantile.QuantileSketch;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.numeric.StandardNormal;
import java.io.Serializable;
import java.util.List;

/**
 * A series' weight by ranges of loss, and what gives the variance of the weight above any range. With a for a cluster's
 * weight above a threshold, a row of weight w adds w (2a + w) to a² as the threshold falls past it. So the sum of a²
 * over clusters is, like the weight, a sum over the ranges above. Both are whole numbers of small units, and merge
 * exactly.
 *
 * <p>Derivation: docs/methods.md#exceedance-curves.
 */
final class ExceedanceSketch implements Serializable {
    private static final int BINS = 1 << 12;
    private static final double LEAST_SQUARE_UNIT = 256;

    private final int clusterSize;
    private final double unitsAWeight;
    private final double squareUnit;
    private final QuantileSketch weights = new QuantileSketch(BINS);

    /** It has the same ranges as the weights. It is empty for unweighted rows, whose squares are their weights. */
    private final QuantileSketch squares = new QuantileSketch(BINS);

    private long rows;

    ExceedanceSketch(int clusterSize, double unitsAWeight) {
        this.clusterSize = clusterSize;
        this.unitsAWeight = unitsAWeight;
        // A cluster of k rows weighs at most k², so its square is at most k² times its weight. The weights' units leave
        // room for 16 times their sum, and the squares may take a quarter of that.
        squareUnit = clusterSize == 1 ? 1 : Math.max(clusterSize * clusterSize / 4.0, LEAST_SQUARE_UNIT);
    }

    /** Adds rows from the start of a cluster. */
    void add(double[] losses, double[] rowWeights, int from, int to) {
        long[] bits = new long[ScenarioColumns.BATCH];
        long[] amounts = new long[ScenarioColumns.BATCH];
        int[] order = new int[clusterSize];
        for (int first = from; first < to; first += ScenarioColumns.BATCH) {
            int size = Math.min(ScenarioColumns.BATCH, to - first);
            for (int i = 0; i < size; i++) {
                bits[i] = Double.doubleToRawLongBits(Math.abs(losses[first + i]));
                amounts[i] = units(rowWeights[first + i]);
            }
            weights.add(bits, amounts, size);
            if (clusterSize > 1) {
                for (int cluster = 0; cluster < size; cluster += clusterSize) {
                    int members = Math.min(clusterSize, size - cluster);
                    sortDescending(bits, cluster, members, order);
                    double above = 0;
                    for (int i = 0; i < members; i++) {
                        double weight = rowWeights[first + order[i]];
                        amounts[order[i]] = units(weight * (2 * above + weight) / squareUnit);
                        above += weight;
                    }
                }
                squares.add(bits, amounts, size);
            }
        }
        rows += to - from;
    }

    /** Lists so many rows from the largest loss down, and equal ones in their own order, by binary insertion. */
    private static void sortDescending(long[] bits, int from, int count, int[] order) {
        order[0] = from;
        for (int sorted = 1; sorted < count; sorted++) {
            long own = bits[from + sorted];
            int at = 0;
            // Arithmetic takes the place of branches, half of which the processor would guess wrongly.
            for (int left = sorted; left > 1; left -= left / 2) {
                at += (left / 2) & ~(int) ((bits[order[at + left / 2]] - own) >> 63);
            }
            at += 1 + (int) ((bits[order[at]] - own) >> 63);
            System.arraycopy(order, at, order, at + 1, sorted - at);
            order[at] = from + sorted;
        }
    }

    private long units(double amount) {
        return Math.max((long) (amount * unitsAWeight + 0.5), 1);
    }

    ExceedanceSketch merge(ExceedanceSketch other) {
        weights.add(other.weights);
        squares.add(other.squares);
        rows += other.rows;
        return this;
    }

    /** Makes it the same however the rows were shared out. */
    ExceedanceSketch standardise() {
        weights.standardise();
        squares.standardise();
        return this;
    }

    /** The curve of what was added so far. */
    ExceedanceCurve curve() {
        List<QuantileSketch.Bin> bins = standardise().weights.bins();
        ExceedanceCurve.LossRange[] ranges = new ExceedanceCurve.LossRange[bins.size()];
        long weightAbove = 0;
        long squaresAbove = 0;
        Estimate above = probability(0, 0);
        for (int i = ranges.length - 1; i >= 0; i--) {
            QuantileSketch.Bin bin = bins.get(i);
            weightAbove += bin.count();
            squaresAbove += clusterSize > 1 ? squares.bins().get(i).count() : bin.count();
            Estimate reached = probability(weightAbove, squaresAbove);
            double high = bin.low() == 0 ? 0 : Math.min(Double.longBitsToDouble(bin.high()), Double.MAX_VALUE);
            ranges[i] = new ExceedanceCurve.LossRange(Double.longBitsToDouble(bin.low()), high, reached, above);
            above = reached;
        }
        return new ExceedanceCurve(rows, List.of(ranges));
    }

    /** The score interval of a Poisson count k that has the same relative variance, 1/k. It never reaches below 0. */
    private Estimate probability(long weightUnits, long squareUnits) {
        double z = StandardNormal.Z_95;
        double clusters = Math.ceil((double) rows / clusterSize);
        if (weightUnits == 0) {
            return new Estimate(0, 0, Math.min(z * z / clusters, 1));
        }
        double weight = (double) weightUnits / unitsAWeight;
        double sumOfSquares = (double) squareUnits / unitsAWeight * squareUnit;
        // With no spread between the clusters, all that is known is that a further one might differ.
        double relativeVariance = Math.max(sumOfSquares / (weight * weight) - 1 / clusters, 1 / (clusters * clusters));
        double middle = 1 + z * z * relativeVariance / 2;
        double reach = middle + Math.sqrt(middle * middle - 1);
        double value = weight / (double) rows;
        return new Estimate(Math.min(value, 1), Math.min(value / reach, 1), Math.min(value * reach, 1));
    }
}
