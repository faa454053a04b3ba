package dev.opcap.fit.posterior;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.input.FitSettings;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.Rounding;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * What a cell's counts say about its rate, and about how much that differs from year to year.
 *
 * <p>Derivation: docs/methods.md#the-counts-of-the-draws.
 */
public final class CountPosterior {
    /** The prior probability of Poisson counts, where the user names no frequency. */
    private static final double POISSON = 0.75;

    /** Negative binomial sizes, equally likely beforehand: a year's rate varies by 14% to 140%. */
    private static final double[] SIZES = IntStream.range(0, 21)
            .mapToDouble(k -> Rounding.toDigits(50 * pow(10, -k / 10.0), 2))
            .toArray();

    private final int losses;
    private final double years;

    /** The probability of Poisson counts, and then of those or any size up to each. */
    private final double[] cumulative = new double[SIZES.length + 1];

    /** @param yearly the counts of the whole years, which may be of the larger losses only */
    public CountPosterior(int losses, double years, int[] yearly, FitSettings.FrequencyKind asked) {
        this.losses = losses;
        this.years = years;
        double poisson = switch (asked) {
            case AUTO -> yearly.length < 2 ? 1 : POISSON;
            case POISSON -> 1;
            case NEGATIVE_BINOMIAL -> 0;
        };
        double[] logs = new double[cumulative.length];
        Arrays.setAll(
                logs, k -> k == 0 ? log(poisson) : log((1 - poisson) / SIZES.length) + logRatio(yearly, SIZES[k - 1]));
        double greatest = DoubleStream.of(logs).max().orElseThrow();
        Arrays.setAll(cumulative, k -> (k == 0 ? 0 : cumulative[k - 1]) + exp(logs[k] - greatest));
        double sum = cumulative[SIZES.length];
        Arrays.setAll(cumulative, k -> cumulative[k] / sum);
    }

    /** Given their sum, the counts are Dirichlet-multinomial, and multinomial if Poisson. This is the ratio of the two. */
    private static double logRatio(int[] counts, double size) {
        if (counts.length == 0) {
            return 0;
        }
        double all = IntStream.of(counts).sum();
        double whole = counts.length * size;
        return Gamma.logGamma(whole)
                - Gamma.logGamma(whole + all)
                + all * log(counts.length)
                + IntStream.of(counts)
                        .mapToDouble(count -> Gamma.logGamma(size + count) - Gamma.logGamma(size))
                        .sum();
    }

    public double poissonProbability() {
        return cumulative[0];
    }

    /** The size at a quantile of the spread of the counts; infinite for Poisson counts. */
    public double size(double quantile) {
        int k = Bisection.firstIndex(SIZES.length, i -> cumulative[i] > quantile);
        return k == 0 ? Double.POSITIVE_INFINITY : SIZES[k - 1];
    }

    /** The observed rate, and with no loss the posterior's mean. */
    public double typicalRate() {
        return Math.max(losses, 0.5) / years;
    }

    /**
     * A rate from the gamma law that Jeffreys's prior gives, widened by the counts' spread. Gamma(a) is Gamma(a + 1) × U^(1/a),
     * and the first is Wilson and Hilferty's cube of a normal score.
     */
    public double rate(double size, double score, double uniform) {
        double dispersion = 1 + losses / years / size;
        double shape = losses / dispersion + 0.5;
        double ninth = 1 / (9 * (shape + 1));
        double root = Math.max(1 - ninth + score * sqrt(ninth), 0.01);
        return (shape + 1) * root * root * root * pow(uniform, 1 / shape) * dispersion / years;
    }
}
