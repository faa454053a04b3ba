package dev.opcap.fit.posterior;

import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.numeric.TabulatedMath;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * A generalized Pareto law. It has the same ξ above any other threshold, and extends below its own as far as β stays above 0.
 *
 * <p>Derivation: docs/methods.md#laws-by-slope-and-median.
 */
record ParetoCurve(double xi, double beta, double threshold) implements HazardCurve {
    /** Below it the likelihood is not regular. */
    static final double LEAST_XI = -0.5;

    static final double GREATEST_XI = 4;

    /** The law with this slope and median above a threshold. */
    static Optional<HazardCurve> of(double threshold, double median, double slope) {
        DoubleFunction<ParetoCurve> at =
                xi -> new ParetoCurve(xi, (median - threshold) / excess(xi, MEDIAN), threshold);
        double xi = HazardCurve.root(
                tried -> {
                    ParetoCurve curve = at.apply(tried);
                    return TabulatedMath.log(curve.lossAt(FAR) / curve.lossAt(TENTH)) - slope * SLOPE_SPAN;
                },
                LEAST_XI,
                GREATEST_XI);
        return Double.isNaN(xi) ? Optional.empty() : Optional.of(at.apply(xi));
    }

    private static double excess(double xi, double hazard) {
        return xi == 0 ? hazard : FastMath.expm1(xi * hazard) / xi;
    }

    @Override
    public double hazard(double loss, double log) {
        double excess = (loss - threshold) / beta;
        if (xi * excess <= -1) {
            return xi < 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return xi == 0 ? excess : TabulatedMath.log1p(xi * excess) / xi;
    }

    @Override
    public double lossAt(double hazard) {
        return threshold + beta * excess(xi, hazard);
    }

    @Override
    public DrawnSeverity from(double least) {
        double scale = HazardCurve.written(beta + xi * (least - threshold));
        // An exponential law that is conditioned far out has no probability left to compute with.
        if (xi == 0 && least < 100 * beta) {
            return new DrawnSeverity(DrawnSeverity.DrawnFamily.EXPONENTIAL, List.of(scale), Optional.empty());
        }
        return new DrawnSeverity(
                DrawnSeverity.DrawnFamily.GPD, List.of(HazardCurve.written(xi), scale), Optional.empty());
    }
}
