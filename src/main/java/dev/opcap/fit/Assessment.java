package dev.opcap.fit;

import dev.opcap.fit.average.FitRange;
import dev.opcap.fit.input.AverageSettings;
import dev.opcap.fit.validation.FitChecks;
import dev.opcap.measure.Estimation;
import dev.opcap.model.fitted.ParameterDraws;
import java.util.Optional;

/**
 * A fit, and how far it can be trusted.
 *
 * @param modelVar the total VaR of the fit's model; NaN if the dependence is too costly to solve
 * @param range empty if no average could be made, which only the best laws survive
 * @param draws those that the model carries
 */
public record Assessment(
        Fit fit,
        AverageSettings.FitMethod method,
        double modelVar,
        Optional<FitRange> range,
        Optional<ParameterDraws> draws,
        Optional<FitChecks> checks) {
    public boolean isAveraged() {
        return method == AverageSettings.FitMethod.AVERAGED;
    }

    public Optional<Estimation.TotalRange> total() {
        return range.flatMap(FitRange::total);
    }

    /** The fit's answer: the median of the range, or the VaR of the best laws. */
    public double valueAtRisk() {
        return isAveraged() ? total().map(Estimation.TotalRange::median).orElse(Double.NaN) : modelVar;
    }

    /** By the cell's place in the model. */
    public Optional<FitRange.CellAverage> averageOf(int cell) {
        return range.map(all -> all.cells().get(cell));
    }
}
