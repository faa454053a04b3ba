package dev.opcap.fit.posterior;

import static java.lang.StrictMath.log;

import dev.opcap.fit.severity.LossSample;
import dev.opcap.numeric.TabulatedMath;

/**
 * Student's t law with four degrees of freedom, for ln(a cell's median loss − its threshold). It matters only for a cell with
 * few losses, which so borrows its size from its pool.
 */
public record MedianPrior(double centre, double scale) {
    /** Around the median of some losses, of which there must be one. */
    public static MedianPrior around(LossSample sample) {
        int middle = sample.size() / 2;
        double median = (sample.lowOf(middle) + sample.highOf(middle)) / 2;
        return new MedianPrior(log(Math.max(median - sample.coverage().lowestThreshold(), 1e-3 * median)), 0.7);
    }

    double logDensity(double value) {
        double score = (value - centre) / scale;
        return -2.5 * TabulatedMath.log1p(score * score / 4);
    }
}
