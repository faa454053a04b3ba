package dev.opcap.law;

/**
 * The distribution of a loss X. Laws are immutable and compute with {@link StrictMath} and Commons Math's pure-Java
 * functions, so they give the same bits on every platform. Both tails keep their relative accuracy.
 */
public sealed interface Law permits SmoothLaw, Constant, Empirical, Mixture, Conditioned, Spliced, Layered {
    /** P(X ≤ x). */
    double cdf(double x);

    /** P(X &gt; x). */
    double survival(double x);

    /**
     * inf{x : P(X ≤ x) ≥ below}, for probabilities strictly between 0 and 1.
     *
     * @param above 1 − below, given apart because only the smaller of the two is known to full precision
     */
    double quantile(double below, double above);

    /** E[X; from &lt; X ≤ to], for 0 ≤ from ≤ to ≤ ∞. It may be infinite. */
    double partialMean(double from, double to);

    /** E[X²; from &lt; X ≤ to], likewise. */
    double partialSquare(double from, double to);

    /** Whether any single value has a probability above 0. */
    default boolean hasAtoms() {
        return false;
    }

    /** The α for which E[max(X, 0)^k] is finite just when k &lt; α. It is infinite where every moment exists. */
    default double tailIndex() {
        return Double.POSITIVE_INFINITY;
    }

    /** The loss that is exceeded with the given probability. A draw below zero counts as zero. */
    default double lossExceededWith(double probability) {
        return Math.max(quantile(1 - probability, probability), 0);
    }

    /** E[max(X, 0)]. */
    default double meanLoss() {
        return partialMean(0, Double.POSITIVE_INFINITY);
    }

    /** P(from &lt; X ≤ to), from whichever tail does not cancel. */
    default double mass(double from, double to) {
        double upToEnd = cdf(to);
        return Math.max(upToEnd <= 0.5 ? upToEnd - cdf(from) : survival(from) - survival(to), 0);
    }
}
