package dev.opcap.fit;

import dev.opcap.exact.draws.DrawnModels;
import dev.opcap.exact.draws.LatticeAnchors;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.validation.Refit;
import java.util.OptionalDouble;

/** Chooses each cell's law afresh. A joint fit has moved the margins, so a VaR is found as a ratio to that of the unmoved ones. */
final class BestRefit implements Refit {
    private final Fitter fitter;
    private final Fit fit;
    private final double total;
    private OptionalDouble unchanged = OptionalDouble.empty();

    /** @param total the VaR of the fit's model */
    BestRefit(Fitter fitter, Fit fit, double total) {
        this.fitter = fitter;
        this.fit = fit;
        this.total = total;
    }

    @Override
    public DrawnModels on(AdjustedLosses other) {
        return DrawnModels.certain(fitter.refitted(other, fit));
    }

    @Override
    public double valueAtRisk(DrawnModels models) {
        double own = unchanged.orElseGet(() -> solved(on(fitter.adjusted())));
        unchanged = OptionalDouble.of(own);
        return own > 0 ? total * solved(models) / own : solved(models);
    }

    private double solved(DrawnModels models) {
        return LatticeAnchors.valueAtRisk(models.model(), fit.settings().level());
    }
}
