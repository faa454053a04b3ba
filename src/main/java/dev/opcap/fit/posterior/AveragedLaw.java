package dev.opcap.fit.posterior;

import static java.lang.StrictMath.log;

import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LawKind;
import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.TabulatedMath;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * One family of the average. Each has the same first two coordinates, ln(tail slope) and ln(median − threshold), and
 * so the same prior on them. Its further coordinates are standard normal under its prior.
 *
 * <p>Derivation: docs/methods.md#laws-by-slope-and-median.
 *
 * @param splice the point of a spliced law, if it is given
 */
public record AveragedLaw(DrawnSeverity.DrawnFamily body, boolean isSpliced, OptionalDouble splice) {
    /** The centres and deviations of the logarithms of Burr's k, of a tail's probability, and of its body's slope over the whole's. */
    private static final double BURR_K = 0.4;

    private static final double BURR_K_DOUBT = 1;
    private static final double TAIL_SHARE = -3.3;
    private static final double TAIL_SHARE_DOUBT = 1;
    private static final double BODY_SLOPE = -0.2;
    private static final double BODY_SLOPE_DOUBT = 0.3;

    /** The same for the density's fall at the splice. */
    private static final double JUMP = 0.4;

    private static final double JUMP_DOUBT = 0.6;

    /** The exponential law has one slope for each median. It weighs as much as another family's laws over this range of ln(slope). */
    private static final double EXPONENTIAL_WIDTH = 2;

    private static final List<AveragedLaw> ALL = Stream.of(
                    whole(DrawnSeverity.DrawnFamily.LOGNORMAL),
                    whole(DrawnSeverity.DrawnFamily.GPD),
                    whole(DrawnSeverity.DrawnFamily.WEIBULL),
                    whole(DrawnSeverity.DrawnFamily.BURR),
                    whole(DrawnSeverity.DrawnFamily.EXPONENTIAL),
                    new AveragedLaw(DrawnSeverity.DrawnFamily.LOGNORMAL, true, OptionalDouble.empty()))
            .toList();

    private static AveragedLaw whole(DrawnSeverity.DrawnFamily family) {
        return new AveragedLaw(family, false, OptionalDouble.empty());
    }

    /** The families that are averaged unless one is named. */
    public static List<AveragedLaw> all() {
        return ALL;
    }

    /** Those that the settings leave; empty if they name a law that cannot be averaged. */
    public static List<AveragedLaw> askedFor(FitSettings.MarginSettings settings) {
        Optional<AveragedLaw> spliced = familyOf(settings.body())
                .filter(body -> body != DrawnSeverity.DrawnFamily.EXPONENTIAL)
                .map(body -> new AveragedLaw(body, true, settings.splice()));
        if (settings.severity().isEmpty()) {
            return spliced.isEmpty()
                    ? List.of()
                    : ALL.stream()
                            .map(law -> law.isSpliced ? spliced.get() : law)
                            .toList();
        }
        LawKind named = settings.severity().get();
        return (named == LawKind.SPLICED ? spliced : familyOf(named).map(AveragedLaw::whole))
                .stream().toList();
    }

    private static Optional<DrawnSeverity.DrawnFamily> familyOf(LawKind kind) {
        return Stream.of(DrawnSeverity.DrawnFamily.values())
                .filter(family -> family.type().equals(kind.toString()))
                .findFirst();
    }

    /** The type in a model file. */
    public static LawKind kindOf(DrawnSeverity severity) {
        return severity.tail().isPresent()
                ? LawKind.SPLICED
                : LawKind.valueOf(severity.family().name());
    }

    public LawKind kind() {
        return isSpliced ? LawKind.SPLICED : LawKind.valueOf(body.name());
    }

    boolean hasPowerTail() {
        return isSpliced
                || switch (body) {
                    case GPD, BURR, LOG_LOGISTIC -> true;
                    case LOGNORMAL, WEIBULL, EXPONENTIAL -> false;
                };
    }

    /**
     * How much of the family's prior has a law so steep. The exponential law, which has next to no slopes, counts as none.
     *
     * @param steepness the slope over that of the Pareto law with the same threshold and median
     */
    double shareReaching(double steepness) {
        double steepest = switch (body) {
            case GPD -> Double.POSITIVE_INFINITY;
            case EXPONENTIAL -> 0;
            case LOGNORMAL -> LogScaleCurve.STEEPEST_LOGNORMAL;
            case WEIBULL -> LogScaleCurve.STEEPEST_WEIBULL;
            case LOG_LOGISTIC, BURR -> 1;
        };
        if (isSpliced && steepness > 0.1) {
            return StandardNormal.cdf((TabulatedMath.log(steepest / steepness) - BODY_SLOPE) / BODY_SLOPE_DOUBT);
        }
        return steepness < steepest ? 1 : 0;
    }

    int dimensions() {
        return isSpliced ? (splice.isPresent() ? 4 : 5) : body == DrawnSeverity.DrawnFamily.BURR ? 3 : 2;
    }

    /** Whether the first coordinate is the slope's. For the exponential law it is a stand-in, and standard normal. */
    boolean hasFreeSlope() {
        return body != DrawnSeverity.DrawnFamily.EXPONENTIAL;
    }

    double logSlope(double[] point, HazardCurve curve) {
        return hasFreeSlope()
                ? point[0]
                : TabulatedMath.log(TabulatedMath.log(curve.lossAt(HazardCurve.FAR) / curve.lossAt(HazardCurve.TENTH))
                        / HazardCurve.SLOPE_SPAN);
    }

    /** Of the coordinates other than the slope and the median. */
    double logPrior(double[] point) {
        double sum = hasFreeSlope() ? 0 : log(EXPONENTIAL_WIDTH) + logNormal(point[0]);
        for (int j = 2; j < point.length; j++) {
            sum += logNormal(point[j]);
        }
        return sum;
    }

    private static double logNormal(double score) {
        return -score * score / 2 - 0.9189385332046728;
    }

    /** Empty where the family has no such law. */
    Optional<HazardCurve> at(double[] point, double threshold) {
        double slope = FastMath.exp(point[0]);
        double median = threshold + FastMath.exp(point[1]);
        if (!isSpliced) {
            double k = body == DrawnSeverity.DrawnFamily.BURR ? FastMath.exp(BURR_K + BURR_K_DOUBT * point[2]) : 1;
            return plain(k, threshold, median, slope);
        }
        return plain(1, threshold, median, slope * FastMath.exp(BODY_SLOPE + BODY_SLOPE_DOUBT * point[2]))
                .flatMap(below -> {
                    double start = below.hazard(threshold);
                    double from = splice.orElseGet(() ->
                            below.lossAt(start + TabulatedMath.log1pExp(-TAIL_SHARE - TAIL_SHARE_DOUBT * point[4])));
                    return SplicedCurve.of(below, start, from, FastMath.exp(JUMP + JUMP_DOUBT * point[3]), slope);
                });
    }

    private Optional<HazardCurve> plain(double k, double threshold, double median, double slope) {
        return switch (body) {
            case GPD -> ParetoCurve.of(threshold, median, slope);
            case EXPONENTIAL -> Optional.of(new ParetoCurve(0, (median - threshold) / HazardCurve.MEDIAN, threshold));
            case LOGNORMAL, WEIBULL, LOG_LOGISTIC, BURR -> LogScaleCurve.of(body, k, threshold, median, slope);
        };
    }
}
