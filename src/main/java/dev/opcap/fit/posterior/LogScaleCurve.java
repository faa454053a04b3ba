package dev.opcap.fit.posterior;

import static java.lang.StrictMath.exp;

import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.TabulatedMath;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/**
 * A law whose hazard is a fixed function of z = power × ln x − offset: lognormal, Weibull, log-logistic or Burr.
 *
 * <p>Derivation: docs/methods.md#laws-by-slope-and-median.
 *
 * @param k Burr's; 1 for the others
 */
record LogScaleCurve(DrawnSeverity.DrawnFamily family, double k, double power, double offset) implements HazardCurve {
    /** One loss in a million reaches the threshold, as at the bound of the likelihood search. */
    private static final double LAST_HAZARD = 13.8;

    /** The slopes there, over that of the Pareto law with the same median. */
    static final double STEEPEST_LOGNORMAL = steepest(DrawnSeverity.DrawnFamily.LOGNORMAL);

    static final double STEEPEST_WEIBULL = steepest(DrawnSeverity.DrawnFamily.WEIBULL);

    private static double steepest(DrawnSeverity.DrawnFamily family) {
        LogScaleCurve unit = new LogScaleCurve(family, 1, 1, 0);
        return (unit.score(LAST_HAZARD + FAR) - unit.score(LAST_HAZARD + TENTH))
                / SLOPE_SPAN
                * MEDIAN
                / (unit.score(LAST_HAZARD + MEDIAN) - unit.score(LAST_HAZARD));
    }

    /** The law with this slope and median above a threshold. Empty if the family has none, as beyond Pareto's slope. */
    static Optional<HazardCurve> of(
            DrawnSeverity.DrawnFamily family, double k, double threshold, double median, double slope) {
        LogScaleCurve unit = new LogScaleCurve(family, k, 1, 0);
        double span = slope * SLOPE_SPAN;
        double cut = 0;
        if (threshold > 0) {
            double ratio = TabulatedMath.log(median / threshold) / span;
            double uncut = unit.score(MEDIAN) - ratio * (unit.score(FAR) - unit.score(TENTH));
            cut = unit.hazardAt(uncut) < 1e-6
                    ? 0
                    : unit.hazardAt(HazardCurve.root(
                            z -> {
                                double hazard = unit.hazardAt(z);
                                return ratio * (unit.score(hazard + FAR) - unit.score(hazard + TENTH))
                                        - (unit.score(hazard + MEDIAN) - z);
                            },
                            uncut - 1,
                            unit.score(LAST_HAZARD)));
        }
        double power = (unit.score(cut + FAR) - unit.score(cut + TENTH)) / span;
        double offset = power * TabulatedMath.log(median) - unit.score(cut + MEDIAN);
        // The scale e^(offset/power) must be a double.
        return Math.abs(offset / power) < 500
                ? Optional.of(new LogScaleCurve(family, k, power, offset))
                : Optional.empty();
    }

    private double hazardAt(double z) {
        if (Double.isNaN(z)) {
            return z;
        }
        return switch (family) {
            case LOGNORMAL ->
                z < -3
                        ? StandardNormal.cdf(z) * (1 + StandardNormal.cdf(z) / 2)
                        : -TabulatedMath.log(StandardNormal.survival(z));
            case WEIBULL -> FastMath.exp(z);
            default -> k * TabulatedMath.log1pExp(z);
        };
    }

    private double score(double hazard) {
        return switch (family) {
            case LOGNORMAL -> StandardNormal.quantile(-FastMath.expm1(-hazard), FastMath.exp(-hazard));
            case WEIBULL -> TabulatedMath.log(hazard);
            default -> hazard / k + TabulatedMath.log(-FastMath.expm1(-hazard / k));
        };
    }

    @Override
    public double hazard(double loss, double log) {
        return loss > 0 ? hazardAt(power * log - offset) : 0;
    }

    @Override
    public double lossAt(double hazard) {
        return FastMath.exp((score(hazard) + offset) / power);
    }

    @Override
    public DrawnSeverity from(double least) {
        double scale = exp(offset / power);
        DoubleStream values = switch (family) {
            case LOGNORMAL -> DoubleStream.of(offset / power, 1 / power);
            case BURR -> DoubleStream.of(power, k, scale);
            default -> DoubleStream.of(power, scale);
        };
        return new DrawnSeverity(
                family, values.map(HazardCurve::written).boxed().toList(), Optional.empty());
    }
}
