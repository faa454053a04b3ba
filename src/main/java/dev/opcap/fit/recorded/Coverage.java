package dev.opcap.fit.recorded;

import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.evidence.Parameter;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Law;
import dev.opcap.model.Frequency;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Which losses of a cell or a pool got on file, and which the model describes. All amounts are in today's prices. A "whole"
 * law here is one as fitted: it starts at {@link #floor} or below, and is not yet cut at the maximum.
 *
 * <p>Derivation: docs/methods.md#thresholds-that-differ.
 */
public final class Coverage {
    /** Every loss, as it stands. */
    public static final Coverage ALL = above(0);

    private final double[] thresholds;
    private final double[] weights;
    private final boolean byLoss;
    private final double start;
    private final double max;

    private Coverage(SortedMap<Double, Double> weightOfThreshold, boolean byLoss, double start, double max) {
        thresholds = weightOfThreshold.keySet().stream().mapToDouble(x -> x).toArray();
        double sum = weightOfThreshold.values().stream().mapToDouble(x -> x).sum();
        weights = weightOfThreshold.values().stream()
                .mapToDouble(weight -> weight / sum)
                .toArray();
        this.byLoss = byLoss;
        this.start = start;
        this.max = max;
    }

    /** One threshold, from which the model starts too. */
    public static Coverage above(double threshold) {
        return overTime(new TreeMap<>(Map.of(threshold, 1.0)), threshold, Double.POSITIVE_INFINITY);
    }

    /** Each threshold held for a known share of the period. */
    static Coverage overTime(SortedMap<Double, Double> shares, double start, double max) {
        return new Coverage(shares, false, start, max);
    }

    /** Only the losses show where each threshold held. */
    public static Coverage ofLosses(DoubleStream thresholds, double start, double max) {
        SortedMap<Double, Double> counts = new TreeMap<>();
        thresholds.forEach(threshold -> counts.merge(threshold, 1.0, Double::sum));
        return new Coverage(counts, true, start, max);
    }

    /** The least loss of the model. */
    public double start() {
        return start;
    }

    public double max() {
        return max;
    }

    public double lowestThreshold() {
        return thresholds[0];
    }

    public double highestThreshold() {
        return thresholds[thresholds.length - 1];
    }

    /** Where a fitted law must start. */
    public double floor() {
        return Math.min(thresholds[0], start);
    }

    /** Every loss from here on is both on file and in the model. */
    public double complete() {
        return Math.max(highestThreshold(), start);
    }

    /** Whether the losses on file are just those that the model describes. */
    public boolean isUniform() {
        return floor() == complete();
    }

    public Law modelled(Law whole) {
        return from(whole, start);
    }

    /** A law given that the loss lies between a level and the maximum. */
    public Law from(Law law, double level) {
        boolean cuts = level > 0
                && (law instanceof Conditioned known ? known.min() < level : law.cdf(Math.nextDown(level)) > 0);
        if (!cuts && Double.isInfinite(max)) {
            return law;
        }
        return law instanceof Conditioned known
                ? new Conditioned(known.law(), Math.max(level, known.min()), max)
                : new Conditioned(law, cuts ? level : Double.NEGATIVE_INFINITY, max);
    }

    /**
     * How many losses get on file for each one of a level or more. Over time it is Σ share × S(threshold)/S(level). By loss,
     * each on file stands for S(level)/S(threshold) of them (Horvitz and Thompson 1952).
     */
    public double recordedPer(Law whole, double level) {
        if (thresholds.length == 1 && thresholds[0] == level) {
            return 1;
        }
        return byLoss ? 1 / meanPower(whole, level, -1) : meanPower(whole, level, 1);
    }

    /** By how much unequal weights widen the error of a count. */
    public double unevenness(Law whole) {
        return byLoss && !isUniform() ? sqrt(meanPower(whole, start, -2)) / meanPower(whole, start, -1) : 1;
    }

    private double meanPower(Law whole, double level, int power) {
        double reference = whole.mass(level, max);
        double sum = 0;
        for (int i = 0; i < thresholds.length; i++) {
            sum += weights[i] * pow(whole.mass(thresholds[i], max) / reference, power);
        }
        return sum;
    }

    /** The frequency of the model's losses, from that of those on file. Thinning leaves a negative binomial's size as it is. */
    public Frequency modelled(Frequency recorded, Law whole) {
        if (isUniform()) {
            return recorded;
        }
        double rate = Parameter.rounded(recorded.meanRate() / recordedPer(whole, start));
        return recorded instanceof Frequency.NegativeBinomial spread
                ? new Frequency.NegativeBinomial(rate, spread.size())
                : new Frequency.Poisson(rate);
    }

    public boolean isSameAs(Coverage other) {
        return Arrays.equals(thresholds, other.thresholds)
                && Arrays.equals(weights, other.weights)
                && start == other.start
                && max == other.max;
    }
}
