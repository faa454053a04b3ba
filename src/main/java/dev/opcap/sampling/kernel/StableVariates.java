package dev.opcap.sampling.kernel;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.law.joint.PositiveStable;

/**
 * Draws from the positive stable law with E[e^(−tS)] = exp(−scale t^α).
 *
 * <p>Derivation: docs/methods.md#positive-stable-variables.
 */
public final class StableVariates {
    private StableVariates() {}

    /** ln S. */
    public static double logStable(double alpha, double scale, RandomStream random) {
        return (log(scale)
                        + new PositiveStable(alpha).logB(random.nextUniform())
                        - (1 - alpha) * log(-log(random.nextUniform())))
                / alpha;
    }

    /**
     * ln S under the law weighted by S e^−S: a gamma variable plus a tilted stable one, which is drawn as a sum of pieces by
     * rejection (Hofert 2011).
     */
    public static double logWeighted(double alpha, double scale, RandomStream random) {
        int pieces = (int) Math.ceil(scale);
        double sum = Variates.gamma(random, 1 - alpha);
        for (int accepted = 0; accepted < pieces; ) {
            double piece = exp(logStable(alpha, scale / pieces, random));
            if (piece < -log(random.nextUniform())) {
                sum += piece;
                accepted++;
            }
        }
        return log(sum);
    }
}
