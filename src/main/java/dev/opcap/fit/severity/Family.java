package dev.opcap.fit.severity;

import static java.lang.StrictMath.log;

import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.optimise.Coordinate;
import dev.opcap.law.Conditioned;
import dev.opcap.law.InvalidParameters;
import dev.opcap.law.Law;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A law with free parameters, as a search sees it.
 *
 * @param keys the parameters' names in a model file
 * @param axes coordinates in which the likelihood is well shaped, one for each parameter
 * @param parameters from a point in those coordinates
 * @param law from the parameters
 * @param logDensity likewise
 */
public record Family(
        LawKind kind,
        List<String> keys,
        List<Coordinate> axes,
        UnaryOperator<double[]> parameters,
        Function<double[], Law> law,
        Function<double[], OfLoss> logDensity) {
    /** A function of a loss, which is given its logarithm too. */
    public interface OfLoss {
        double at(double loss, double log);
    }

    /** The family given that from ≤ X ≤ to. The upper end is left out of the law, since a splice or the maximum adds it. */
    Family within(double from, double to) {
        return conditioned(from, to, given -> {
            Law whole = law.apply(given);
            return from > 0 || whole.cdf(0) > 0 ? new Conditioned(whole, from, Double.POSITIVE_INFINITY) : whole;
        });
    }

    /** For a family that already starts at the threshold. */
    Family upTo(double max) {
        return Double.isInfinite(max) ? this : conditioned(0, max, law);
    }

    private Family conditioned(double from, double to, Function<double[], Law> written) {
        return new Family(kind, keys, axes, parameters, written, given -> {
            double kept = law.apply(given).mass(from, to);
            double logKept = kept > 1e-250 ? log(kept) : Double.NaN;
            OfLoss whole = logDensity.apply(given);
            return (loss, log) -> whole.at(loss, log) - logKept;
        });
    }

    public Law lawAt(double[] point) {
        return law.apply(parameters.apply(point));
    }

    public OfLoss logDensityAt(double[] point) {
        return logDensity.apply(parameters.apply(point));
    }

    /** NaN where a model file could not hold the law. */
    public double logLikelihood(LikelihoodTerms terms, double[] point) {
        try {
            return terms.sum(lawAt(point), logDensityAt(point));
        } catch (InvalidParameters beyondDoubles) {
            return Double.NaN;
        }
    }
}
