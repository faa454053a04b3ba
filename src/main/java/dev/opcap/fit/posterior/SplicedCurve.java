package dev.opcap.fit.posterior;

import dev.opcap.law.GeneralizedPareto;
import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.numeric.TabulatedMath;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * A body up to a point, and from there a generalized Pareto tail with the probability that the body has left.
 *
 * <p>Derivation: docs/methods.md#laws-by-slope-and-median.
 *
 * @param atPoint the body's hazard at the tail's threshold
 */
record SplicedCurve(HazardCurve body, double atPoint, ParetoCurve tail) implements HazardCurve {
    /**
     * The law whose tail gives it this slope.
     *
     * @param start the body's hazard at the threshold
     * @param jump the body's density just below the point, over the tail's just above it
     */
    static Optional<HazardCurve> of(HazardCurve body, double start, double point, double jump, double slope) {
        double atPoint = body.hazard(point);
        double beta = jump * 1e-4 * point / (body.hazard(point * (1 + 1e-4)) - atPoint);
        DoubleFunction<SplicedCurve> at = xi -> new SplicedCurve(body, atPoint, new ParetoCurve(xi, beta, point));
        double xi = !(beta > 0 && beta < Double.POSITIVE_INFINITY && atPoint - start > 0.01)
                ? Double.NaN
                : HazardCurve.root(
                        tried -> {
                            SplicedCurve curve = at.apply(tried);
                            return TabulatedMath.log(curve.lossAt(start + FAR) / curve.lossAt(start + TENTH))
                                    - slope * SLOPE_SPAN;
                        },
                        ParetoCurve.LEAST_XI,
                        ParetoCurve.GREATEST_XI);
        return Double.isNaN(xi) ? Optional.empty() : Optional.of(at.apply(xi));
    }

    @Override
    public double hazard(double loss, double log) {
        return loss <= tail.threshold() ? body.hazard(loss, log) : atPoint + tail.hazard(loss, log);
    }

    @Override
    public double lossAt(double hazard) {
        return hazard <= atPoint ? body.lossAt(hazard) : tail.lossAt(hazard - atPoint);
    }

    @Override
    public DrawnSeverity from(double least) {
        // A body with next to no probability has no weight that six digits could hold.
        if (atPoint - hazard(least) < 1e-3) {
            return tail.from(least);
        }
        DrawnSeverity below = body.from(least);
        return new DrawnSeverity(
                below.family(),
                below.values(),
                Optional.of(new GeneralizedPareto(
                        HazardCurve.written(tail.xi()),
                        HazardCurve.written(tail.beta()),
                        HazardCurve.written(tail.threshold()))));
    }
}
