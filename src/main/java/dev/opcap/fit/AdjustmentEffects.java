package dev.opcap.fit;

import dev.opcap.exact.QuickVar;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.input.Adjustment;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.law.InvalidParameters;
import dev.opcap.measure.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * What each adjustment does to the VaR, found by making the whole fit again without it.
 *
 * @param ofTotal whether the VaRs are those of the total; they are the sums of the cells' where that would take too long
 * @param valueAtRisk with every adjustment
 */
public record AdjustmentEffects(boolean ofTotal, double valueAtRisk, List<AdjustmentEffect> effects) {
    static final AdjustmentEffects NONE = new AdjustmentEffects(true, Double.NaN, List.of());

    /** The estimated seconds that one total may take. */
    private static final double MOST_COST = 5;

    /** The VaR without the adjustment is NaN if the losses cannot be fitted so. */
    public record AdjustmentEffect(Adjustment.AdjustmentKind kind, String description, double valueAtRiskWithout) {}

    static AdjustmentEffects of(
            Fit fit, List<Adjustment> adjustments, BiFunction<LossHistory, FitSettings, Fit> fitter) {
        boolean ofTotal = QuickVar.of(fit.model(), fit.settings().level()).cost() <= MOST_COST;
        // An adjustment may rule out the joint fit, and a change of method is no effect of it.
        FitSettings.LevyMethod method = fit.dependence().method() == DependenceFit.Estimator.TWO_STEP
                ? FitSettings.LevyMethod.TWO_STEP
                : fit.settings().ties().levyMethod();
        return of(
                ofTotal,
                valueAtRisk(fit, ofTotal),
                adjustments,
                one -> valueAtRisk(fitter.apply(one.without(), fit.settings().without(one.kind(), method)), ofTotal));
    }

    static AdjustmentEffects of(
            boolean ofTotal, double valueAtRisk, List<Adjustment> adjustments, ToDoubleFunction<Adjustment> refitted) {
        List<AdjustmentEffect> effects = new ArrayList<>();
        for (Adjustment one : adjustments.stream()
                .sorted(Comparator.comparing(Adjustment::kind))
                .toList()) {
            double without;
            try {
                without = refitted.applyAsDouble(one);
            } catch (UnfittableException | InvalidParameters refused) {
                without = Double.NaN;
            }
            effects.add(new AdjustmentEffect(one.kind(), one.description(), without));
        }
        return new AdjustmentEffects(ofTotal, valueAtRisk, effects);
    }

    private static double valueAtRisk(Fit fit, boolean ofTotal) {
        return ofTotal && fit.cells().size() > 1
                ? QuickVar.of(fit.model(), fit.settings().level()).value()
                : fit.cells().stream().mapToDouble(CellFit::valueAtRisk).sum();
    }

    /** By how much the adjustment moves the VaR, as in "+12%". */
    public String change(AdjustmentEffect effect) {
        double percent = 100 * (valueAtRisk / effect.valueAtRiskWithout - 1);
        return Double.isFinite(percent)
                ? String.format(Locale.ROOT, Math.abs(percent) < 9.95 ? "%+.1f%%" : "%+,.0f%%", percent)
                : "";
    }

    /** What the VaRs are, and how they were found. */
    public String inWords(double level) {
        return "With every adjustment, " + (ofTotal ? "the total's " : "the sum of the cells' ") + Digits.level(level)
                + " VaR is " + FitDigits.amount(valueAtRisk)
                + ". For the effect of each, the fit was made again without it, and the laws chosen afresh.";
    }

    /** The adjustment and its effect. */
    public String inWords(AdjustmentEffect effect) {
        return effect.description
                + (Double.isFinite(effect.valueAtRiskWithout)
                        ? " The VaR would otherwise be " + FitDigits.amount(effect.valueAtRiskWithout)
                                + ", so the effect is " + change(effect) + "."
                        : " The losses cannot be fitted otherwise.");
    }
}
