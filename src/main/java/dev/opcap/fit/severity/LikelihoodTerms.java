package dev.opcap.fit.severity;

import static java.lang.StrictMath.log;

import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.recorded.RecordedLoss;
import dev.opcap.law.Law;
import dev.opcap.numeric.TabulatedMath;
import java.util.List;

/**
 * A sample as a likelihood needs it: Σ ln f(x) over exact losses, Σ ln(P(range)/width) over rounded ones, and
 * −Σ ln S(threshold) over those whose threshold lies above the law's start. The width keeps the terms on the scale of a density.
 *
 * <p>Derivation: docs/methods.md#thresholds-that-differ.
 *
 * @param to the largest loss that the law is conditioned on
 */
public record LikelihoodTerms(WeightedLosses exact, List<WeightedRange> ranges, WeightedLosses thresholds, double to) {

    /** So many losses lay between two sizes. */
    public record WeightedRange(double low, double high, double weight) {}

    /**
     * @param whole the law, not yet cut at {@code to}
     * @param logDensity of the law after that cut
     */
    double sum(Law whole, Family.OfLoss logDensity) {
        double sum = exact.sum(logDensity);
        if (ranges.isEmpty() && thresholds.points().isEmpty()) {
            return sum;
        }
        double all = whole.cdf(to);
        for (WeightedRange range : ranges) {
            sum += range.weight * logOfShare(whole.mass(range.low, range.high), all * (range.high - range.low));
        }
        return sum - thresholds.sum((threshold, log) -> logOfShare(whole.mass(threshold, to), all));
    }

    /** The term of one loss. */
    public static double of(RecordedLoss loss, Law whole, Family.OfLoss logDensity, Coverage coverage) {
        boolean truncated = loss.threshold() > coverage.floor();
        double all = truncated || loss.isRounded() ? whole.cdf(coverage.max()) : 1;
        double own = loss.isRounded()
                ? logOfShare(whole.mass(loss.low(), loss.high()), all * (loss.high() - loss.low()))
                : logDensity.at(loss.amount(), TabulatedMath.log(loss.amount()));
        return truncated ? own - logOfShare(whole.mass(loss.threshold(), coverage.max()), all) : own;
    }

    private static double logOfShare(double part, double whole) {
        return part > 1e-290 ? log(part / whole) : Double.NaN;
    }
}
