package dev.opcap.measure.scan;

import static java.lang.StrictMath.sqrt;

import dev.opcap.numeric.StandardNormal;

/**
 * The error of a sum over independent clusters, from their deviations d. Where a few large terms carry the variance, a sample
 * that lacks them has both too low a sum and too small a standard error, so its 95% interval must reach farther that way.
 *
 * <p>Derivation: docs/methods.md#skewed-errors.
 *
 * @param standard σ = √Σd²
 * @param skew Σd³/σ³, which is 1/√k for k equal terms
 * @param concentration Σd⁴/σ⁴, which is 1/k for those
 */
public record SumError(double standard, double skew, double concentration) {
    /** The first term of a studentised mean's Edgeworth expansion, (2z² + 1)/6 (Hall 1992). */
    private static final double A_SKEW = (2 * StandardNormal.Z_95 * StandardNormal.Z_95 + 1) / 6;

    // Set by simulation, on Poisson counts and on the excesses of Pareto and lognormal laws.
    private static final double A_SQUARED_SKEW = 4;
    private static final double AN_UNEVENNESS = 4.5;

    /** From the sums of the clusters' first four powers. */
    static SumError of(double sum, double squares, double cubes, double fourths, double clusters) {
        double mean = sum / clusters;
        double second = Math.max(squares - mean * sum, 0);
        // Below this, the higher moments are rounding.
        if (second <= 1e-6 * squares || second * second < Double.MIN_NORMAL) {
            return new SumError(sqrt(second), 0, 0);
        }
        double third = cubes - mean * (3 * squares - 2 * mean * sum);
        double fourth = fourths - mean * (4 * cubes - mean * (6 * squares - 3 * mean * sum));
        return new SumError(
                sqrt(second),
                Math.min(Math.max(third / second / sqrt(second), -1), 1),
                Math.min(Math.max(fourth / second / second, 0), 1));
    }

    /** How far the true sum may lie above the sample's. */
    public double above() {
        return standard * reach(skew, A_SQUARED_SKEW * skew * skew);
    }

    public double below() {
        return standard * reach(-skew, A_SQUARED_SKEW * skew * skew);
    }

    /** As {@link #above}, for terms that may have a long tail of their own. Their unevenness stands for what is yet unseen of it. */
    public double aboveLongTailed() {
        return standard * reach(skew, AN_UNEVENNESS * sqrt(Math.max(concentration - skew * skew, 0)));
    }

    /** The error of a quantile's tail weight. That weight is fixed, which takes z²/2 relative errors off the reach. */
    public SumError atFixedWeight(double weight) {
        return new SumError(
                standard,
                skew - StandardNormal.Z_95 * StandardNormal.Z_95 / 2 / A_SKEW * Math.min(standard / weight, 1),
                concentration);
    }

    public SumError times(double factor) {
        return new SumError(standard * factor, skew, concentration);
    }

    /** In standard errors. The short side has the same slope at no skew, and stays above 0. */
    private static double reach(double towards, double unseen) {
        return towards > 0
                ? StandardNormal.Z_95 + A_SKEW * towards + unseen
                : StandardNormal.Z_95 / (1 - A_SKEW / StandardNormal.Z_95 * towards);
    }
}
