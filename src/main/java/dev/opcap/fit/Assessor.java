package dev.opcap.fit;

import dev.opcap.exact.QuickVar;
import dev.opcap.exact.draws.DrawnModels;
import dev.opcap.exact.draws.LatticeAnchors;
import dev.opcap.fit.average.BankAverage;
import dev.opcap.fit.average.FitRange;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.input.Adjustment;
import dev.opcap.fit.input.AverageSettings;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.validation.BackTest;
import dev.opcap.fit.validation.ChangedLosses;
import dev.opcap.fit.validation.FitChecks;
import dev.opcap.fit.validation.LawTests;
import dev.opcap.fit.validation.Refit;
import dev.opcap.fit.validation.Stresses;
import dev.opcap.model.fitted.ParameterDraws;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** From losses to a model by either method, with the range that they leave open and a validator's checks. */
public final class Assessor {
    /** Above so many losses, the checks are made only on request. */
    private static final int MOST_CHECKED = 200_000;

    /** Estimated seconds, beyond which a total is solved on one coarse grid. */
    private static final double QUICK_SECONDS = 2;

    /** The written model's total should be this close to the median. */
    private static final double NEAR_MEDIAN = 0.1;

    private final FitSettings settings;
    private final AverageSettings asked;
    private final Fitter fitter;
    private final List<String> warnings = new ArrayList<>();

    private Assessor(LossHistory losses, FitSettings settings, AverageSettings asked) {
        this.settings = settings;
        this.asked = asked;
        fitter = new Fitter(losses, settings);
    }

    /**
     * Fits a model.
     *
     * @param adjustments those that the losses have had
     * @param progress told now and then how far a bootstrap has got
     * @throws UnfittableException if the losses cannot give what the settings ask for
     */
    public static Assessment fit(
            LossHistory losses,
            List<Adjustment> adjustments,
            FitSettings settings,
            AverageSettings asked,
            Consumer<String> progress) {
        Assessor assessor = new Assessor(losses, settings, asked);
        return asked.isAveraged() ? assessor.averaged(adjustments) : assessor.best(adjustments, progress);
    }

    private Assessment best(List<Adjustment> adjustments, Consumer<String> progress) {
        Fit fit = fitter.fit(adjustments, progress);
        Optional<FitRange> range = Optional.empty();
        try {
            range = Optional.of(average(fit).range(false));
        } catch (IllegalArgumentException | IllegalStateException noAverage) {
            // A scheduled fit must not fail for the sake of its range.
            warnings.add("No range can be given, since the laws that would be averaged cannot give these losses.");
        }
        double total = totalOf(fit);
        range.filter(found -> found.cutOff().isEmpty())
                .flatMap(FitRange::total)
                .filter(open -> total < 0.98 * open.low() || total > 1.02 * open.high())
                .ifPresent(open -> warnings.add("The total VaR of " + FitDigits.amount(total)
                        + " lies outside the 95% range over all laws, " + FitDigits.range(open.low(), open.high())
                        + ". " + Setting.METHOD + " averaged writes a model from the middle of it."));
        Refit refit = new BestRefit(fitter, fit, total);
        return assessment(fit, total, range, Optional.empty(), checks(fit, fit, refit, Double.isFinite(total)));
    }

    private Assessment averaged(List<Adjustment> adjustments) {
        Fit best = fitter.run(false);
        BankAverage average = average(best);
        AveragedFit written = new AveragedFit(best, average.typical());
        Fit fit = written.fit().with(effects(average, fitter.withOwn(adjustments)), Optional.empty());
        double total = totalOf(fit);
        if (Math.abs(total - average.median()) > NEAR_MEDIAN * average.median()) {
            warnings.add(
                    "The written model's total VaR of " + FitDigits.amount(total) + " is not within 10% of the median, "
                            + FitDigits.amount(average.median()) + ". Take the median, which a run reports too.");
        }

        return assessment(
                fit,
                total,
                Optional.of(average.range(true)),
                Optional.of(written.draws()),
                checks(fit, best, average, average.hasTotal()));
    }

    private BankAverage average(Fit best) {
        boolean moved = settings.ties().penalty().isPresent();
        BankAverage average = new BankAverage(
                fitter.adjusted(),
                settings,
                asked,
                best.dependence(),
                best.cells().stream()
                        .map(cell ->
                                moved && cell.losses() > 0 ? cell.recordedRate() * best.years() / cell.losses() : 1)
                        .toList());
        if (!average.hasTotal()) {
            warnings.add(
                    "The total and its range are left out, since this dependence would take too long without Spark."
                            + (asked.isAveraged()
                                    ? " A run of the model gives both, and may put the median away from the model's own VaR."
                                    : ""));
        }
        return average;
    }

    private AdjustmentEffects effects(BankAverage average, List<Adjustment> adjustments) {
        return adjustments.isEmpty() || !average.hasTotal()
                ? AdjustmentEffects.NONE
                : AdjustmentEffects.of(
                        true,
                        average.median(),
                        adjustments,
                        one -> average.valueAtRisk(average.on(Fitter.adjust(
                                one.without(), settings, settings.limits().without(one.kind())))));
    }

    private double totalOf(Fit fit) {
        if (fit.cells().size() == 1) {
            return fit.cells().get(0).valueAtRisk();
        }
        QuickVar quick = QuickVar.of(fit.model(), settings.level());
        if (quick.cost() <= QUICK_SECONDS) {
            return quick.value();
        }
        return LatticeAnchors.within(BankAverage.MOST_SECONDS, DrawnModels.certain(fit.model()))
                        .isPresent()
                ? LatticeAnchors.valueAtRisk(fit.model(), settings.level())
                : Double.NaN;
    }

    private Optional<FitChecks> checks(Fit fit, Fit best, Refit refit, boolean hasTotal) {
        if (!asked.checks().orElse(fit.losses() <= MOST_CHECKED)) {
            return Optional.empty();
        }
        ChangedLosses changed = new ChangedLosses(
                fitter.adjusted(), (losses, limits) -> Fitter.adjust(losses, settings, limits), settings.limits());
        return Optional.of(new FitChecks(
                LawTests.of(fit.cells(), best.cells(), settings),
                hasTotal ? Stresses.of(changed, refit) : List.of(),
                hasTotal ? BackTest.of(changed, refit, fit.yearLabels()) : List.of()));
    }

    private Assessment assessment(
            Fit fit,
            double total,
            Optional<FitRange> range,
            Optional<ParameterDraws> draws,
            Optional<FitChecks> checks) {
        range.map(FitRange::cutOff)
                .filter(names -> !names.isEmpty())
                .ifPresent(
                        names -> warnings.add(
                                "The tail of " + FitDigits.names(names)
                                        + " may be heavier than the steepest slope that is averaged, 2.5, so the range may end too low. Check the largest amounts."));
        // The best laws predict with no doubt about their parameters, and so would fail by chance too often.
        checks.filter(any -> asked.isAveraged()).ifPresent(made -> warnings.addAll(made.warnings()));
        return new Assessment(fit.withWarnings(warnings), asked.method(), total, range, draws, checks);
    }
}
