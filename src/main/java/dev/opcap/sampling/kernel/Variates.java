package dev.opcap.sampling.kernel;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import dev.opcap.model.Frequency;
import dev.opcap.model.FrequencyVisitor;
import dev.opcap.numeric.StandardNormal;
import java.util.function.ToLongFunction;

/**
 * Exact draws from the counting and gamma laws, for any size of parameter and with the same bits everywhere.
 *
 * <p>Derivation: docs/methods.md#counts-and-gamma-variates.
 */
public final class Variates {
    /** Counts with a smaller mean are found by walking up the distribution function. */
    private static final double SMALL_MEAN = 24;

    private Variates() {}

    /** What draws a cell's number of losses over the horizon. */
    public static ToLongFunction<RandomStream> counts(Frequency frequency, double horizon) {
        double mean = frequency.meanRate() * horizon;
        return frequency.accept(new FrequencyVisitor<>() {
            @Override
            public ToLongFunction<RandomStream> poisson(Frequency.Poisson counts) {
                return random -> Variates.poisson(random, mean);
            }

            @Override
            public ToLongFunction<RandomStream> negativeBinomial(Frequency.NegativeBinomial counts) {
                return random -> Variates.poisson(random, mean * (gamma(random, counts.size()) / counts.size()));
            }

            @Override
            public ToLongFunction<RandomStream> binomial(Frequency.Binomial counts) {
                return random -> Variates.binomial(random, counts.trials(), counts.probability(horizon));
            }
        });
    }

    /**
     * A Poisson count, for any mean from 0. A large one is reduced by the time t of arrival number m = ⌊mean⌋: it is
     * m + Poisson(mean − t) if t ≤ mean, and otherwise Binomial(m − 1, mean/t).
     */
    public static long poisson(RandomStream random, double mean) {
        if (mean < SMALL_MEAN) {
            double left = random.nextUniform();
            long count = 0;
            for (double mass = exp(-mean); left > mass && mass > 0x1p-60; mass *= mean / (double) count) {
                left -= mass;
                count++;
            }
            return count;
        }
        long arrival = (long) mean;
        double time = gamma(random, (double) arrival);
        return time <= mean ? arrival + poisson(random, mean - time) : binomial(random, arrival - 1, mean / time);
    }

    /** A binomial count. A large one is reduced by the trials' uniform of rank ⌊trials × p⌋, which has a beta law. */
    public static long binomial(RandomStream random, long trials, double p) {
        if (p > 0.5) {
            return trials - binomial(random, trials, 1 - p);
        }
        double mean = (double) trials * p;
        if (mean < SMALL_MEAN) {
            double left = random.nextUniform();
            long count = 0;
            double mass = exp((double) trials * log1p(-p));
            while (left > mass && mass > 0x1p-60 && count < trials) {
                left -= mass;
                mass *= (double) (trials - count) / (double) (count + 1) * p / (1 - p);
                count++;
            }
            return count;
        }
        long rank = (long) mean;
        double below = gamma(random, (double) rank);
        double pivot = below / (below + gamma(random, (double) (trials + 1 - rank)));
        return pivot <= p
                ? rank + binomial(random, trials - rank, (p - pivot) / (1 - pivot))
                : binomial(random, rank - 1, p / pivot);
    }

    /** A gamma variate of scale 1 and any shape above 0, by rejection (Marsaglia and Tsang 2000). */
    public static double gamma(RandomStream random, double shape) {
        if (shape < 1) {
            return gamma(random, shape + 1) * pow(random.nextUniform(), 1 / shape);
        }
        double d = shape - 1.0 / 3;
        double c = 1 / sqrt(9 * d);
        while (true) {
            double z = normal(random);
            double y = c * z;
            double u = random.nextUniform();
            // (1 + y)³ − 1, kept apart from the 1 so that the test below holds at huge shapes.
            double growth = y * (3 + y * (3 + y));
            if (y > -1 && (u < 1 - 0.0331 * z * z * z * z || log(u) < z * z / 2 + d * (3 * log1p(y) - growth))) {
                return d * (1 + y) * (1 + y) * (1 + y);
            }
        }
    }

    public static double normal(RandomStream random) {
        double u = random.nextUniform();
        return StandardNormal.quantile(u, 1 - u);
    }
}
