package dev.opcap.fit.validation;

import dev.opcap.exact.draws.DrawnModels;
import dev.opcap.fit.recorded.AdjustedLosses;

/** The fit's own method, for other losses of the same cells. The dependence stays as it was fitted. */
public interface Refit {
    /** Throws {@code UnfittableException} if the losses give no fit. */
    DrawnModels on(AdjustedLosses other);

    /** The same, with only as many draws as the middle of a year's distribution needs. */
    default DrawnModels forPredicting(AdjustedLosses other) {
        return on(other);
    }

    /** The total VaR that the fit would then report. */
    double valueAtRisk(DrawnModels models);
}
