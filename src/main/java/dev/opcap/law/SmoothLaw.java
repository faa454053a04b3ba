package dev.opcap.law;

/** A law with a smooth quantile function and a closed form for the mean of its upper part. */
sealed interface SmoothLaw extends Law permits HazardLaw, Normal, Lognormal, GammaLaw, GAndH {
    /** E[X; X &gt; x] for finite x ≥ 0. */
    double meanAbove(double x);

    @Override
    default double partialMean(double from, double to) {
        if (!(from < to)) {
            return 0;
        }
        double whole = meanAbove(from);
        if (to == Double.POSITIVE_INFINITY) {
            return whole;
        }
        double part = whole - meanAbove(to);
        // The difference is of no use where the mean is infinite or most of its digits cancel.
        return Double.isFinite(part) && part >= 1e-4 * whole ? part : meanByQuadrature(from, to);
    }

    /** The integral of the quantile function, each half over the logarithm of its own tail probability. */
    private double meanByQuadrature(double from, double to) {
        double lowerEnd = Math.min(cdf(to), 0.5);
        return Quadrature.overLog(p -> quantile(p, 1 - p), Math.max(cdf(from), 1e-18 * lowerEnd), lowerEnd)
                + Quadrature.overLog(
                        s -> quantile(1 - s, s), Math.max(survival(to), 1e-300), Math.min(survival(from), 0.5));
    }
}
