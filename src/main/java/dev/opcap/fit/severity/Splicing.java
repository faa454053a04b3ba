package dev.opcap.fit.severity;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.optimise.Coordinate;
import dev.opcap.fit.optimise.Maximiser;
import dev.opcap.fit.optimise.Peak;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.Spliced;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Fits a body with a GPD tail. Given the splice point, the log-likelihood is a sum of three parts that share no
 * parameter: the body's, conditioned to end at the point; the tail's; and the binomial one of the tail's weight. So
 * each has its own peak.
 *
 * <p>Derivation: docs/methods.md#spliced-laws.
 */
final class Splicing {
    static final String BODY = "body.";

    /** The fewest losses above a splice point that is searched for. */
    static final int FEWEST = 25;

    private static final int TAIL_COORDINATES = 3;
    private static final double WIDEST_TAIL = 1.0 / 3;
    private static final double NARROWEST_TAIL = 1e-3;

    private final LossSample sample;
    private final LawKind body;

    Splicing(LossSample sample, LawKind body) {
        this.sample = sample;
        this.body = body;
    }

    /** Splice points of three digits: the first leaves a share of the losses above it, and each next one a fifth fewer. */
    static DoubleStream ladder(LossSample sample, double widest, int fewestAbove) {
        double fewest = Math.max(fewestAbove, NARROWEST_TAIL * sample.size());
        return DoubleStream.iterate(widest * sample.size(), above -> above >= fewest, above -> 0.8 * above)
                .map(above -> sample.highOf(sample.size() - 1 - (int) above))
                .map(loss -> new BigDecimal(loss, new MathContext(3)).doubleValue())
                .distinct();
    }

    /** The GPD of the losses above a point. */
    static Optional<FittedFamily> tail(LossSample sample, double point) {
        return Families.fit(
                LawKind.GPD, sample.above(point), point, sample.coverage().max());
    }

    /** At the point of the ladder with the greatest likelihood. A tail that runs to a boundary or has no peak is a last resort. */
    Optional<FittedFamily> atBestPoint() {
        return ladder(sample, WIDEST_TAIL, FEWEST)
                .mapToObj(this::at)
                .flatMap(Optional::stream)
                .max(Comparator.comparing((FittedFamily fitted) -> !fitted.isOnBoundary() && !fitted.hasNoPeak())
                        .thenComparingDouble(fitted -> fitted.peak().height()));
    }

    Optional<FittedFamily> at(double point) {
        Coverage coverage = sample.coverage();
        boolean separable = sample.isPlain() && Double.isInfinite(coverage.max());
        return Families.fit(LawKind.GPD, sample.above(point), point, Double.POSITIVE_INFINITY)
                .flatMap(tail -> Families.fit(body, sample.upTo(point), coverage.floor(), point)
                        .map(below -> new FittedFamily(
                                family(tail.family(), below.family(), point),
                                Peak.of(List.of(tail.peak(), weight(point), below.peak())))))
                .flatMap(parts -> separable ? Optional.of(parts) : together(parts, point));
    }

    /** Thresholds that differ, a heap across the point and a maximum all tie the parts to each other. */
    private Optional<FittedFamily> together(FittedFamily parts, double point) {
        Family family = parts.family().upTo(sample.coverage().max());
        LikelihoodTerms terms =
                sample.terms(sample.coverage().floor(), sample.coverage().max(), OptionalDouble.of(point));
        return Maximiser.climb(at -> family.logLikelihood(terms, at), parts.axes())
                .map(peak -> new FittedFamily(family, peak));
    }

    /** The log-odds of the tail, which are those of the sample. */
    private Peak weight(double point) {
        double below = sample.amounts().countUpTo(point);
        double above = sample.size() - below;
        return new Peak(
                new double[] {log(above / below)},
                above * log(above / sample.size()) + below * log(below / sample.size()),
                new double[][] {{1 / above + 1 / below}},
                List.of(Peak.Ending.AT_PEAK));
    }

    private static Family family(Family tail, Family body, double point) {
        return new Family(
                LawKind.SPLICED,
                Stream.concat(
                                Stream.of("tail.xi", "tail.beta", "tail_weight"),
                                body.keys().stream().map(key -> BODY + key))
                        .toList(),
                Stream.of(tail.axes(), List.of(Coordinate.around(0)), body.axes())
                        .flatMap(List::stream)
                        .toList(),
                at -> Stream.of(
                                tail.parameters().apply(at),
                                new double[] {1 / (1 + exp(-at[2]))},
                                body.parameters().apply(ofBody(at)))
                        .flatMapToDouble(DoubleStream::of)
                        .toArray(),
                p -> new Spliced(body.law().apply(ofBody(p)), p[2], new GeneralizedPareto(p[0], p[1], point)),
                p -> {
                    Family.OfLoss above = tail.logDensity().apply(p);
                    Family.OfLoss below = body.logDensity().apply(ofBody(p));
                    double logAbove = log(p[2]);
                    double logBelow = log1p(-p[2]);
                    return (x, log) -> x > point ? logAbove + above.at(x, log) : logBelow + below.at(x, log);
                });
    }

    private static double[] ofBody(double[] all) {
        return Arrays.copyOfRange(all, TAIL_COORDINATES, all.length);
    }
}
