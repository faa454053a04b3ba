package dev.opcap.model.fitted;

import dev.opcap.law.Burr;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Exponential;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.Law;
import dev.opcap.law.LogLogistic;
import dev.opcap.law.Lognormal;
import dev.opcap.law.Spliced;
import dev.opcap.law.Weibull;
import dev.opcap.numeric.Rounding;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A severity as a few numbers, since a model file holds thousands.
 *
 * @param values of the family's keys
 * @param tail takes the family's place above its threshold, with the probability that the family has there
 */
public record DrawnSeverity(DrawnFamily family, List<Double> values, Optional<GeneralizedPareto> tail) {

    /** The laws that are drawn, with their parameters' keys in a model file. */
    public enum DrawnFamily {
        LOGNORMAL("mu", "sigma"),
        GPD("xi", "beta"),
        WEIBULL("shape", "scale"),
        LOG_LOGISTIC("shape", "scale"),
        BURR("c", "k", "scale"),
        EXPONENTIAL("mean");

        private final String keys;

        DrawnFamily(String... keys) {
            this.keys = String.join(" ", keys);
        }

        public List<String> keys() {
            return List.of(keys.split(" "));
        }

        public String type() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public DrawnSeverity {
        values = List.copyOf(values);
    }

    /** The law given that min ≤ X ≤ max, as a model file would give it. A GPD starts at min. */
    public Law law(double min, double max) {
        Law body = body(min);
        double from = min > 0 && family != DrawnFamily.GPD ? min : Double.NEGATIVE_INFINITY;
        if (tail.isEmpty()) {
            return between(body, from, max);
        }
        Law above = between(body, from, Double.POSITIVE_INFINITY);
        double weight = Rounding.toDigits(above.survival(tail.get().threshold()), 6);
        return between(new Spliced(above, weight, tail.get()), Double.NEGATIVE_INFINITY, max);
    }

    private Law body(double min) {
        return switch (family) {
            case LOGNORMAL -> new Lognormal(values.get(0), values.get(1));
            case GPD -> new GeneralizedPareto(values.get(0), values.get(1), min);
            case WEIBULL -> new Weibull(values.get(0), values.get(1));
            case LOG_LOGISTIC -> new LogLogistic(values.get(0), values.get(1));
            case BURR -> new Burr(values.get(0), values.get(1), values.get(2));
            case EXPONENTIAL -> new Exponential(values.get(0));
        };
    }

    private static Law between(Law law, double min, double max) {
        return Double.isInfinite(min) && Double.isInfinite(max) ? law : new Conditioned(law, min, max);
    }
}
