package dev.opcap.fit.severity;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.optimise.Coordinate;
import dev.opcap.fit.optimise.Maximiser;
import dev.opcap.fit.severity.Family.OfLoss;
import dev.opcap.law.Burr;
import dev.opcap.law.Exponential;
import dev.opcap.law.GAndH;
import dev.opcap.law.GammaLaw;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.LogLogistic;
import dev.opcap.law.Lognormal;
import dev.opcap.law.Normal;
import dev.opcap.law.Pareto;
import dev.opcap.law.Weibull;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.TabulatedMath;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * Each law's density, and the coordinates, range and start of its search on one sample. A law's position is measured
 * by how far it has got at an anchor, which is the threshold where that cuts into the losses. A fit that runs away
 * then does so along one axis, and ends where one loss in a million would be recorded.
 *
 * <p>Derivation: docs/methods.md#severities-above-a-threshold.
 */
public final class Families {
    /** The normal score, the hazard and the log-odds that leave a probability of 10⁻⁶. */
    private static final double LAST_SCORE = 4.75;

    private static final double LAST_HAZARD = 13.8;
    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
    private static final double SHARPEST = 1e6;
    public static final int LOSSES_A_PARAMETER = 5;

    private final WeightedLosses nodes;
    private final double threshold;
    private final double meanLog;
    private final double spread;
    private final double anchor;

    /** @param recordedFrom the lowest threshold of the losses, where the law may start lower */
    private Families(WeightedLosses nodes, double threshold, double recordedFrom) {
        this.nodes = nodes;
        this.threshold = threshold;
        meanLog = nodes.mean((x, log) -> log);
        spread = nodes.deviation((x, log) -> log);
        anchor = meanLog - log(recordedFrom) < 4 * spread ? log(recordedFrom) : meanLog;
    }

    /** By maximum likelihood, given that from ≤ X ≤ to. Empty if the losses are too few, or the law cannot give them. */
    static Optional<FittedFamily> fit(LawKind kind, LossSample sample, double from, double to) {
        int distinct = sample.amounts().distinct(6).length;
        if (distinct < 3) {
            return Optional.empty();
        }
        LikelihoodTerms terms = sample.terms(from, to, OptionalDouble.empty());
        WeightedLosses nodes =
                terms.ranges().isEmpty() ? terms.exact() : sample.amounts().nodes();
        Family family = new Families(
                        nodes, from, Math.max(from, sample.coverage().lowestThreshold()))
                .of(kind)
                .within(from, to);
        int parameters = family.keys().size();
        return sample.size() < LOSSES_A_PARAMETER * parameters || distinct < parameters + 2
                ? Optional.empty()
                : Maximiser.climb(point -> family.logLikelihood(terms, point), family.axes())
                        .map(peak -> new FittedFamily(family, peak));
    }

    private Family of(LawKind kind) {
        return switch (kind) {
            case LOGNORMAL -> lognormal();
            case GPD -> gpd();
            case PARETO -> pareto();
            case LOG_LOGISTIC -> logLogistic();
            case BURR -> burr();
            case WEIBULL -> weibull();
            case GAMMA -> gamma();
            case EXPONENTIAL -> exponential();
            case NORMAL -> normal();
            case G_AND_H -> gAndH();
            case SPLICED -> throw new IllegalArgumentException("a spliced law is made of two families");
        };
    }

    private Family lognormal() {
        return new Family(
                LawKind.LOGNORMAL,
                List.of("mu", "sigma"),
                List.of(
                        new Coordinate((anchor - meanLog) / spread, -12, LAST_SCORE),
                        Coordinate.ofLog(spread, 1 / SHARPEST, 15)),
                at -> new double[] {anchor - at[0] * exp(at[1]), exp(at[1])},
                p -> new Lognormal(p[0], p[1]),
                p -> {
                    OfLoss ofLog = normalDensity(p[0], p[1]);
                    return (x, log) -> ofLog.at(log, 0) - log;
                });
    }

    private Family normal() {
        double mean = nodes.mean((x, log) -> x);
        double sd = nodes.deviation((x, log) -> x);
        return new Family(
                LawKind.NORMAL,
                List.of("mean", "sd"),
                List.of(new Coordinate(0, -LAST_SCORE, 12), Coordinate.around(log(sd))),
                at -> new double[] {mean + at[0] * exp(at[1]), exp(at[1])},
                p -> new Normal(p[0], p[1]),
                p -> normalDensity(p[0], p[1]));
    }

    private static OfLoss normalDensity(double mean, double sd) {
        double constant = -log(sd) - LOG_ROOT_TWO_PI;
        return (x, log) -> constant - (x - mean) * (x - mean) / (2 * sd * sd);
    }

    /** Below ξ = −½ the likelihood is not regular. */
    private Family gpd() {
        double typical = Math.max(nodes.quantile(0.5) - threshold, nodes.mean((x, log) -> x - threshold) / 1000);
        return new Family(
                LawKind.GPD,
                List.of("xi", "beta"),
                List.of(new Coordinate(0.4, -0.5, 4), Coordinate.around(log(1.25 * typical))),
                at -> new double[] {at[0], exp(at[1])},
                p -> new GeneralizedPareto(p[0], p[1], threshold),
                p -> gpdDensity(p[0], p[1], threshold));
    }

    private Family pareto() {
        return new Family(
                LawKind.PARETO,
                List.of("alpha", "scale"),
                List.of(Coordinate.ofLog(2, 0.25, 200), new Coordinate(meanLog, anchor - 12, meanLog + 20)),
                at -> new double[] {exp(at[0]), exp(at[1])},
                p -> new Pareto(p[0], p[1]),
                p -> gpdDensity(1 / p[0], p[1] / p[0], 0));
    }

    private static OfLoss gpdDensity(double xi, double beta, double from) {
        double constant = -log(beta);
        return Math.abs(xi) < 1e-12
                ? (x, log) -> constant - (x - from) / beta
                : (x, log) -> constant - (1 + 1 / xi) * TabulatedMath.log1p(xi * (x - from) / beta);
    }

    private Family logLogistic() {
        return new Family(
                LawKind.LOG_LOGISTIC,
                List.of("shape", "scale"),
                oddsAxes(),
                at -> new double[] {exp(at[0]), scale(at[0], at[1])},
                p -> new LogLogistic(p[0], p[1]),
                p -> burrDensity(p[0], 1, p[1]));
    }

    /** As k grows the law becomes Weibull's, and as it falls a power law with a kink. */
    private Family burr() {
        return new Family(
                LawKind.BURR,
                List.of("c", "k", "scale"),
                List.of(
                        oddsAxes().get(0),
                        Coordinate.ofLog(1, 0.03, 30),
                        oddsAxes().get(1)),
                at -> new double[] {exp(at[0]), exp(at[1]), scale(at[0], at[2])},
                p -> new Burr(p[0], p[1], p[2]),
                p -> burrDensity(p[0], p[1], p[2]));
    }

    private List<Coordinate> oddsAxes() {
        double shape = 1.8 / spread;
        return List.of(
                Coordinate.ofLog(shape, 0.05, SHARPEST), new Coordinate(shape * (anchor - meanLog), -100, LAST_HAZARD));
    }

    private static OfLoss burrDensity(double c, double k, double scale) {
        double constant = log(c * k);
        double logScale = log(scale);
        return (x, log) ->
                constant + c * (log - logScale) - log - (k + 1) * TabulatedMath.log1pExp(c * (log - logScale));
    }

    private Family weibull() {
        double shape = 1 / spread;
        double logHazard = -log(nodes.mean((x, log) -> FastMath.exp(shape * (log - anchor))));
        return new Family(
                LawKind.WEIBULL,
                List.of("shape", "scale"),
                List.of(Coordinate.ofLog(shape, 0.02, SHARPEST), new Coordinate(logHazard, -100, log(LAST_HAZARD))),
                at -> new double[] {exp(at[0]), scale(at[0], at[1])},
                p -> new Weibull(p[0], p[1]),
                p -> {
                    double constant = log(p[0]);
                    double logScale = log(p[1]);
                    return (x, log) -> constant + p[0] * (log - logScale) - log - FastMath.exp(p[0] * (log - logScale));
                });
    }

    /** The scale at which shape × ln(x/scale) has the given value at the anchor. */
    private double scale(double logShape, double atAnchor) {
        return exp(anchor - atAnchor / exp(logShape));
    }

    private Family gamma() {
        double mean = nodes.mean((x, log) -> x);
        double shape = Math.max(0.5 / (log(mean) - meanLog), 0.1);
        return new Family(
                LawKind.GAMMA,
                List.of("shape", "scale"),
                List.of(Coordinate.ofLog(shape, 1e-3, 1e5), Coordinate.around(log(mean))),
                at -> new double[] {exp(at[0]), exp(at[1] - at[0])},
                p -> new GammaLaw(p[0], p[1]),
                p -> {
                    double constant = -Gamma.logGamma(p[0]) - p[0] * log(p[1]);
                    return (x, log) -> constant + (p[0] - 1) * log - x / p[1];
                });
    }

    private Family exponential() {
        return new Family(
                LawKind.EXPONENTIAL,
                List.of("mean"),
                List.of(Coordinate.around(log(nodes.mean((x, log) -> x - threshold)))),
                at -> new double[] {exp(at[0])},
                p -> new Exponential(p[0]),
                p -> gpdDensity(0, p[0], 0));
    }

    /** It starts from the median, and from the distances to the 16% and 84% quantiles, whose ratio is e^g. */
    private Family gAndH() {
        double median = nodes.quantile(0.5);
        double upper = Math.max(nodes.quantile(0.84) - median, spread * median / 100);
        double lower = Math.max(median - nodes.quantile(0.16), upper / 100);
        double width = sqrt(upper * lower);
        return new Family(
                LawKind.G_AND_H,
                List.of("a", "b", "g", "h"),
                List.of(
                        new Coordinate(0, -20, 20),
                        new Coordinate(log(width), log(width) - 10, log(width) + 10),
                        new Coordinate(log(upper / lower), -5, 5),
                        Coordinate.ofLog(0.1, 1e-4, 2)),
                at -> new double[] {median + at[0] * width, exp(at[1]), at[2], exp(at[3])},
                p -> new GAndH(p[0], p[1], p[2], p[3]),
                p -> gAndHDensity(new GAndH(p[0], p[1], p[2], p[3])));
    }

    /** φ(z)/T′(z), at the score z that the law's transform T takes to the loss. */
    private static OfLoss gAndHDensity(GAndH law) {
        double constant = -log(law.b()) - LOG_ROOT_TWO_PI;
        return (x, log) -> {
            double above = law.survival(x);
            double z = StandardNormal.quantile(above < 0.999 ? 1 - above : law.cdf(x), above);
            double skew = Math.abs(law.g()) < 1e-100 ? z : expm1(law.g() * z) / law.g();
            return constant - (1 + law.h()) * z * z / 2 - log(exp(law.g() * z) + law.h() * z * skew);
        };
    }
}
