package dev.opcap.exact.part;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.exact.lattice.RoundedLaw;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Cells under a Clayton Lévy copula. In an event of frailty v they are independent, with P(loss &gt; x) =
 * exp(−v (λ S(x))^−θ).
 *
 * <p>Derivation: docs/methods.md#the-frailty-form.
 */
final class FrailtyCells {
    /** Up to this size of logarithm, v and (λS)^−θ are multiplied as plain numbers. */
    private static final double SAFE_LOG = 340;

    final List<RoundedLaw> roundings;
    private final double[][] logExposures;
    private final double[][] exposures;

    FrailtyCells(double theta, List<Double> rates, List<RoundedLaw> roundings) {
        this.roundings = roundings;
        logExposures = IntStream.range(0, rates.size())
                .parallel()
                .mapToObj(i -> DoubleStream.of(roundings.get(i).survival)
                        .map(s -> -theta * log(rates.get(i) * s))
                        .toArray())
                .toArray(double[][]::new);
        exposures = Stream.of(logExposures)
                .parallel()
                .map(logs -> DoubleStream.of(logs).map(FastMath::exp).toArray())
                .toArray(double[][]::new);
    }

    /** A cell's survival probability at the start of each piece of its rounding. */
    IntToDoubleFunction survivalGiven(double logV, int cell) {
        if (Math.abs(logV) < SAFE_LOG) {
            double v = exp(logV);
            double[] plain = exposures[cell];
            return piece -> FastMath.exp(-v * plain[piece]);
        }
        double[] logs = logExposures[cell];
        return piece -> logV + logs[piece] < -37 ? 1 : FastMath.exp(-FastMath.exp(logV + logs[piece]));
    }
}
