package dev.opcap.sampling.kernel;

import static java.lang.StrictMath.exp;

import dev.opcap.law.joint.PositiveStable;
import java.util.function.DoubleUnaryOperator;

/**
 * Draws from the positive stable law with E[e^(−tS)] = exp(−scale t^α).
 *
 * <p>Derivation: docs/methods.md#positive-stable-variables.
 */
public final class StableVariates {
    private final double alpha;
    private final DoubleUnaryOperator logB;
    private final DoubleUnaryOperator log;

    private StableVariates(double alpha, DoubleUnaryOperator logB, DoubleUnaryOperator log) {
        this.alpha = alpha;
        this.logB = logB;
        this.log = log;
    }

    /** By Kanter's formula as it stands. */
    public static StableVariates direct(double alpha) {
        return new StableVariates(alpha, new PositiveStable(alpha)::logB, StrictMath::log);
    }

    /** With its sines in a table, which is several times as fast. */
    public static StableVariates tabulated(double alpha) {
        PositiveStable law = new PositiveStable(alpha);
        QuantileTable rise = riseOfLogB(law);
        double offset = law.leastLogB() - 1;
        return new StableVariates(alpha, u -> offset + rise.at(u), ScalarKernels::logOf);
    }

    /** 1 + ln B(u) − its least value, which is positive as a table must be. */
    public static QuantileTable riseOfLogB(PositiveStable law) {
        double least = law.leastLogB();
        return QuantileTable.of(u -> 1 + law.logB(u) - least, TableLayout.Argument.SURVIVAL);
    }

    /** ln S. */
    public double logStable(double scale, RandomStream random) {
        return (log.applyAsDouble(scale)
                        + logB.applyAsDouble(random.nextUniform())
                        - (1 - alpha) * log.applyAsDouble(exponential(random)))
                / alpha;
    }

    private double exponential(RandomStream random) {
        return -log.applyAsDouble(random.nextUniform());
    }

    /**
     * ln S under the law weighted by S e^−S: a gamma variable plus a tilted stable one, which is drawn as a sum of pieces by
     * rejection (Hofert 2011).
     */
    public double logWeighted(double scale, RandomStream random) {
        int pieces = (int) Math.ceil(scale);
        double sum = Variates.gamma(random, 1 - alpha);
        for (int accepted = 0; accepted < pieces; ) {
            double piece = exp(logStable(scale / pieces, random));
            if (piece < exponential(random)) {
                sum += piece;
                accepted++;
            }
        }
        return StrictMath.log(sum);
    }
}
