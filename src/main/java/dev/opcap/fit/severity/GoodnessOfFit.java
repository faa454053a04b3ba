package dev.opcap.fit.severity;

import static java.lang.StrictMath.log;

import dev.opcap.law.Law;
import dev.opcap.numeric.TabulatedMath;

/**
 * How well a law fits, from every single loss.
 *
 * <p>Derivation: docs/methods.md#goodness-of-fit.
 *
 * @param ks Kolmogorov and Smirnov's distance, sup |Fₙ − F|
 * @param ad the Anderson-Darling statistic of the upper tail, n ∫ (Fₙ − F)²/(1 − F) dF
 */
public record GoodnessOfFit(double logLikelihood, double aic, double bic, double ks, double ad) {
    /** The two distances alone. */
    public record Distances(double ks, double ad) {}

    static GoodnessOfFit of(LossSample sample, FittedFamily fitted, int parameters) {
        int n = sample.size();
        double logLikelihood =
                sample.logLikelihood(fitted.family().lawAt(fitted.peak().point()), fitted.logDensity());
        Distances distances = distances(sample, fitted.law());
        return new GoodnessOfFit(
                logLikelihood,
                2 * (parameters - logLikelihood),
                parameters * log(n) - 2 * logLikelihood,
                distances.ks,
                distances.ad);
    }

    /** For a law from the sample's lowest threshold on. */
    public static Distances distances(LossSample sample, Law whole) {
        int n = sample.size();
        double[] survivals = sample.survivals(whole);
        double ks = 0;
        double ad = 0;
        for (int rank = 0; rank < n; rank++) {
            double above = survivals[rank];
            double seenAbove = (n - rank - 0.5) / n;

            ks = Math.max(ks, Math.abs(above - seenAbove) + 0.5 / n);
            ad += 2 * above - 1.5 - 2 * seenAbove * TabulatedMath.log(Math.max(above, Double.MIN_NORMAL));
        }
        return new Distances(ks, ad);
    }
}
