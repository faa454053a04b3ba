package dev.opcap.fit.posterior;

import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.severity.LossSample;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.TabulatedMath;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/**
 * A cell's losses as counts in some thirty ranges, which narrow towards the largest losses. In terms of the hazard H, a loss
 * between a and b that had to reach t has the log-likelihood ln(1 − e^(H(a) − H(b))) − (H(a) − H(t)).
 *
 * <p>Derivation: docs/methods.md#the-binned-likelihood.
 */
final class BinnedLosses {
    /** So many of the largest losses have a range of their own. */
    private static final int ALONE = 4;

    private static final double GROWTH = 1.4;
    private static final double WIDEST_SHARE = 0.125;

    /** The smallest losses are the least well recorded, and say nothing of the tail. So many of them share one range. */
    private static final double LOWEST_SHARE = 0.2;

    /** An exact amount stands for this share to either side. */
    private static final double HALF_WIDTH = 2e-3;

    /** A rounded loss keeps its own range if that is wider than this factor. */
    private static final double WIDE = 1.1;

    private static final int MOST_THRESHOLDS = 32;

    /** No law is right to more digits than so many losses give, so no size counts for more losses above it than these. */
    private static final double MOST_EVIDENCE = 5_000;

    private record SizeRange(double low, double high) {}

    private final double max;
    private final double[] points;
    private final double[] logs;

    /** For each point, the weighted number of losses that are known to pass from it to the next. */
    private final double[] passing;

    private final int[] lows;
    private final int[] highs;
    private final double[] counts;

    BinnedLosses(LossSample sample) {
        max = sample.coverage().max();
        double least = sample.coverage().lowestThreshold();
        SortedSet<Double> edges = edges(sample, least);
        TreeSet<Double> thresholds = new TreeSet<>();
        for (int rank = 0; rank < sample.size() && thresholds.size() <= MOST_THRESHOLDS; rank++) {
            thresholds.add(sample.thresholdOf(rank));
        }
        if (thresholds.size() <= MOST_THRESHOLDS) {
            edges.addAll(thresholds);
        }
        Map<SizeRange, Double> ranges = new LinkedHashMap<>();
        NavigableMap<Double, Double> entering = new TreeMap<>();
        double[] cuts = edges.stream().mapToDouble(edge -> edge).toArray();
        for (int rank = 0; rank < sample.size(); rank++) {
            double threshold = sample.thresholdOf(rank);
            // With many thresholds, a loss is taken only from the next edge on.
            double entry = cuts[Bisection.firstIndex(cuts.length - 1, i -> cuts[i] >= threshold)];
            double from = rank >= sample.size() - ALONE || entry < threshold ? threshold : entry;
            entering.merge(from, add(sample, rank, from, cuts, ranges), Double::sum);
        }
        points = DoubleStream.concat(
                        ranges.keySet().stream().flatMapToDouble(range -> DoubleStream.of(range.low, range.high)),
                        entering.keySet().stream().mapToDouble(point -> point))
                .sorted()
                .distinct()
                .toArray();
        logs = DoubleStream.of(points).map(TabulatedMath::log).toArray();
        lows = ranges.keySet().stream()
                .mapToInt(range -> Arrays.binarySearch(points, range.low))
                .toArray();
        highs = ranges.keySet().stream()
                .mapToInt(range -> Arrays.binarySearch(points, range.high))
                .toArray();
        counts = ranges.values().stream().mapToDouble(count -> count).toArray();
        passing = new double[points.length];
        weigh(entering);
    }

    /** From the threshold to just above the largest loss, half way between neighbouring losses. */
    private SortedSet<Double> edges(LossSample sample, double least) {
        int n = sample.size();
        TreeSet<Double> edges = new TreeSet<>(List.of(least));
        double width = 1.5;
        for (int above = ALONE; above < n && above < (1 - LOWEST_SHARE) * n + 1; above += (int) width) {
            double edge = sqrt(sample.highOf(n - 1 - above)) * sqrt(sample.lowOf(n - above));
            boolean tied = sample.highOf(n - 1 - above) == sample.highOf(n - above);
            edges.addAll(tied ? List.of(edge * (1 - HALF_WIDTH), edge * (1 + HALF_WIDTH)) : List.of(edge));
            width = Math.max(Math.min(width * GROWTH, WIDEST_SHARE * n), 1);
        }
        if (n > 0) {
            edges.add(Math.min(sample.highOf(n - 1) * (1 + HALF_WIDTH), max));
        }
        edges.removeIf(edge -> edge < least || edge > max);
        return edges;
    }

    /** Adds a loss to its range, or to those that its own overlaps, and returns the share of it that counts. */
    private double add(LossSample sample, int rank, double from, double[] cuts, Map<SizeRange, Double> ranges) {
        double low = sample.lowOf(rank);
        double high = sample.highOf(rank);
        if (rank >= sample.size() - ALONE || high > WIDE * low) {
            SizeRange own = new SizeRange(
                    Math.max(low < high ? low : low * (1 - HALF_WIDTH), from),
                    Math.min(low < high ? high : high * (1 + HALF_WIDTH), max));
            if (own.low < own.high) {
                ranges.merge(own, 1.0, Double::sum);
            }
            return own.low < own.high ? 1 : 0;
        }
        double counted = 0;
        int first = Math.max(Bisection.firstIndex(cuts.length - 1, i -> cuts[i] > low) - 1, 0);
        for (int bin = first; bin + 1 < cuts.length && (bin == first || cuts[bin] < high); bin++) {
            double share = low < high ? (Math.min(high, cuts[bin + 1]) - Math.max(low, cuts[bin])) / (high - low) : 1;
            if (cuts[bin] >= from && share > 0) {
                ranges.merge(new SizeRange(cuts[bin], cuts[bin + 1]), share, Double::sum);
                counted += share;
            }
        }
        return counted;
    }

    private void weigh(NavigableMap<Double, Double> entering) {
        double[] leaving = new double[points.length];
        for (int range = 0; range < counts.length; range++) {
            leaving[lows[range]] += counts[range];
        }
        double[] weights = new double[points.length];
        double under = 0;
        for (int point = 0; point < points.length; point++) {
            under += entering.getOrDefault(points[point], 0.0);
            weights[point] = Math.min(MOST_EVIDENCE / Math.max(under, 1), 1);
            under = Math.max(under - leaving[point], 0);
            passing[point] = under < 1e-6 ? 0 : weights[point] * under;
        }
        for (int range = 0; range < counts.length; range++) {
            counts[range] *= weights[lows[range]];
        }
    }

    /** Minus infinity or NaN if the law cannot give these losses. */
    double logLikelihood(HazardCurve law) {
        double[] hazards = new double[points.length];
        double atMax = Double.isFinite(max) ? law.hazard(max) : Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int point = 0; point < points.length; point++) {
            double hazard = law.hazard(points[point], logs[point]);
            hazards[point] = Double.isFinite(atMax) ? hazard - logOfChance(atMax - hazard) : hazard;
            sum -= point > 0 && passing[point - 1] > 0 ? passing[point - 1] * (hazards[point] - hazards[point - 1]) : 0;
        }
        for (int range = 0; range < counts.length; range++) {
            sum += counts[range] * logOfChance(hazards[highs[range]] - hazards[lows[range]]);
        }
        return sum;
    }

    /** ln(1 − e^−hazard). */
    private static double logOfChance(double hazard) {
        if (hazard >= TabulatedMath.DEPTH) {
            return 0;
        }
        return hazard > 1e-3
                ? TabulatedMath.log(1 - TabulatedMath.decay(hazard))
                : TabulatedMath.log(hazard) - hazard / 2;
    }
}
