package dev.opcap.fit.dependence;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.dependence.DependenceFit.Estimator;
import dev.opcap.fit.dependence.DependenceFit.OfPair;
import dev.opcap.fit.dependence.DependenceFit.WithCells;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.FitSettings.LevyMethod;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.margin.PeriodCounts;
import dev.opcap.fit.optimise.Coordinate;
import dev.opcap.fit.optimise.Maximiser;
import dev.opcap.fit.optimise.Peak;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.severity.SeverityFitter;
import dev.opcap.law.Checks;
import dev.opcap.law.Law;
import dev.opcap.law.joint.ClaytonLevy;
import dev.opcap.measure.Digits;
import dev.opcap.model.Dependence;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** Estimates one Clayton Lévy θ for all cells, from events if the file has them and otherwise from counts. */
public final class LevyFitter {
    /** A misfit is reported if a true model would show it less often than this. */
    private static final double RARE = 1e-3;

    /** A joint fit that is asked for may take this many times the usual work. */
    private static final double PATIENCE = 30;

    private final AdjustedLosses adjusted;
    private final LossHistory losses;
    private final FitSettings settings;
    private final SeverityFitter severities;
    private final List<CellFit> cells;
    private final double years;
    private final List<String> warnings = new ArrayList<>();

    /**
     * It uses the losses that are on file in every year. A Lévy copula ties the rates of losses above any levels by the same θ,
     * so leaving out the others costs precision but brings no bias. A rounded loss stands at the median of its range.
     */
    public LevyFitter(AdjustedLosses adjusted, FitSettings settings, SeverityFitter severities, List<CellFit> cells) {
        this.adjusted = adjusted;
        List<Law> laws = cells.stream().map(cell -> cell.severity().whole()).toList();
        losses = adjusted.complete((cell, loss) -> loss.isRounded() ? loss.sizeAt(0.5, laws.get(cell)) : loss.amount());
        this.settings = settings;
        this.severities = severities;
        this.cells = cells;
        years = losses.period().years();
    }

    /** If it may not move the margins, the fit is in two steps whatever the settings say. */
    public WithCells fit(boolean mayMoveMargins) {
        if (settings.ties().levyMethod() == LevyMethod.COUNTS || !losses.identifiesEvents()) {
            return new WithCells(fromCounts(), cells);
        }
        LossesByEvent events = LossesByEvent.of(losses);
        if (events.countJoint() == 0) {
            warnings.add("No event hits two cells, so theta would be 0 and the cells are left independent. If the"
                    + " file gives each part of an event its own number, try " + Setting.LEVY_FIT + " counts.");
            return new WithCells(DependenceFit.independent(warnings), cells);
        }
        return fromEvents(events, mayMoveMargins);
    }

    private DependenceFit fromCounts() {
        PeriodCounts counts =
                PeriodCounts.forCovariances(losses, settings.ties().period());
        double[][] deviations = counts.deviations();
        Parameter theta = ThetaByMoments.fromCorrelations(rates(cells), deviations);
        if (!losses.identifiesEvents()) {
            warnings.add("The file does not say which losses belong to one event, so theta is estimated from the"
                    + " correlations of counts. That is far less precise, and takes any common trend for dependence."
                    + " Give " + Setting.EVENT + " or " + Setting.WIDE + " if you can.");
        }
        if (theta.value() < 1.001 * ThetaByMoments.LEAST) {
            warnings.add("The cells' counts are not positively correlated, so the cells are left independent.");
            return DependenceFit.independent(warnings);
        }
        String note = "Theta matches the average correlation of the cells' " + counts.inWords()
                + " (Böcker and Klüppelberg, equation 3.5).";
        return result(
                theta,
                Estimator.COUNTS,
                List.of(note),
                Optional.empty(),
                DependenceFit.pairs(
                        cells,
                        (i, j) -> PeriodCounts.covariance(deviations[i], deviations[j]),
                        ThetaByMoments.jointRates(theta.value(), rates(cells))));
    }

    private WithCells fromEvents(LossesByEvent events, boolean mayMoveMargins) {
        int[][] together = events.pairCounts(cells.size());
        OfPair observed = (i, j) -> together[i][j] / years;
        double[] rates = rates(cells);
        LossesByEvent condensed = events.condensed(cells.size());
        double[] logSurvivals =
                condensed.logSurvivals(cells.stream().map(CellFit::completeLaw).toList());
        Coordinate axis = Coordinate.ofLog(
                ThetaByMoments.fromJointRates(rates, DependenceFit.sumOverPairs(cells.size(), observed)),
                ThetaByMoments.LEAST,
                ThetaByMoments.GREATEST);
        Peak peak = Maximiser.climb(
                        at -> LevyLikelihood.of(condensed, years, exp(at[0]), rates, logSurvivals), List.of(axis))
                .orElseThrow();
        Optional<String> obstacle =
                mayMoveMargins ? obstacleToJointFit(condensed) : Optional.of("by the laws that rank best");
        Optional<JointFit.JointPeak> joint =
                obstacle.isEmpty() ? jointly(condensed, axis.from(peak.point()[0])) : Optional.empty();
        Parameter theta = joint.map(JointFit.JointPeak::theta).orElseGet(() -> inTwoSteps(events, peak));
        List<CellFit> fitted = joint.map(JointFit.JointPeak::cells).orElse(cells);
        String how = "Theta is the maximum likelihood estimate from " + Digits.count(events.count(), "event")
                + (joint.isPresent()
                        ? ", jointly with the rates and severities, which therefore differ a little from the"
                                + " candidates' fits to each cell alone."
                        : ", with the margins fitted first"
                                + obstacle.map(why -> " (" + why + ")").orElse("")
                                + ". Its error allows for theirs.");
        ClaytonLevy copula = new ClaytonLevy(theta.value());
        DependenceFit.EventRateCheck eventRates = new DependenceFit.EventRateCheck(
                events.count() / years,
                copula.rateOfEventsHitting(1, rates(fitted)),
                events.countJoint() / years,
                copula.rateOfEventsHitting(2, rates(fitted)));
        List<DependenceFit.PairCheck> pairs =
                DependenceFit.pairs(cells, observed, ThetaByMoments.jointRates(theta.value(), rates(fitted)));
        warnOfMisfit(pairs);
        Estimator method = joint.isPresent() ? Estimator.JOINT : Estimator.TWO_STEP;
        return new WithCells(
                result(theta, method, List.of(how, whatIsJoint()), Optional.of(eventRates), pairs), fitted);
    }

    private Optional<String> obstacleToJointFit(LossesByEvent events) {
        LevyMethod asked = settings.ties().levyMethod();
        String obstacle;
        if (asked == LevyMethod.TWO_STEP) {
            obstacle = "as asked";
        } else if (cells.stream()
                .anyMatch(cell ->
                        cell.severity().isPool() || cell.severity().chosen().isEmpty())) {
            obstacle = "not every cell has a fitted severity of its own";
        } else if (cells.stream().anyMatch(cell -> !cell.coverage().isUniform())) {
            obstacle = "the losses on file do not all start where the model does";
        } else if (JointFit.work(events, cells) > JointFit.MOST_WORK * (asked == LevyMethod.JOINT ? PATIENCE : 1)) {
            obstacle = "a joint fit of so many parameters and events would take too long";
        } else {
            return Optional.empty();
        }
        if (asked == LevyMethod.JOINT) {
            throw new UnfittableException(
                    Setting.LEVY_FIT + " joint is not possible, since " + obstacle + "; leave it out");
        }
        return Optional.of(obstacle);
    }

    /** A copula that does not suit the data would bend the margins to itself, and then they are better left alone. */
    private Optional<JointFit.JointPeak> jointly(LossesByEvent events, Coordinate logTheta) {
        Optional<JointFit.JointPeak> found = new JointFit(events, years, cells).fit(logTheta, severities);
        boolean asked = settings.ties().levyMethod() == LevyMethod.JOINT;
        if (found.isEmpty()) {
            warnings.add(
                    "The joint likelihood of theta and the margins has no clear peak, so the fit is in two steps.");
        } else if (found.get().strain() < RARE) {
            warnings.add("A joint fit pulls the margins far from the cells' own losses, which is a sign that one"
                    + " Clayton Lévy copula does not suit these events. "
                    + (asked
                            ? "Compare " + Setting.LEVY_FIT + " two-step."
                            : "The fit is in two steps, which keeps the margins."));
            return asked ? found : Optional.empty();
        } else if (!asked && flaws(found.get().cells()) > flaws(cells)) {
            warnings.add(
                    "A joint fit takes a severity to a boundary, an infinite mean or a VaR far above any loss seen, so the fit is"
                            + " in two steps. " + Setting.LEVY_FIT + " joint shows it.");
            return Optional.empty();
        }
        return found;
    }

    private static int flaws(List<CellFit> cells) {
        return cells.stream()
                .flatMap(cell -> cell.severity().chosen().stream())
                .mapToInt(chosen -> chosen.flaws().size())
                .sum();
    }

    private Parameter inTwoSteps(LossesByEvent events, Peak peak) {
        double theta = exp(peak.point()[0]);
        if (peak.endings().get(0) == Peak.Ending.UNSETTLED) {
            warnings.add("The search for theta did not converge, so its value is rough and has no standard error.");
        }
        double error = !peak.isAtPeak(0)
                ? Double.NaN
                : theta * new TwoStepError(events, adjusted, cells).of(theta, peak.covariance()[0][0]);
        return new Parameter("theta", Parameter.rounded(theta), error);
    }

    private String whatIsJoint() {
        OptionalDouble common = losses.recording().commonThreshold();
        return losses.recording().thresholds().getMax() > 0
                ? "An event counts as joint only where it "
                        + (common.isPresent()
                                ? "costs " + Digits.exact(common.getAsDouble()) + " or more"
                                : "reaches the highest threshold")
                        + " in each cell. That leaves theta unbiased, since the rates are those of such losses too."
                : "An event counts as joint wherever it has an amount above 0 in each cell. If events were recorded only"
                        + " from some total, joint ones are overrepresented; a threshold on each cell avoids that.";
    }

    /** The root of a Poisson count has a standard deviation of ½. */
    private void warnOfMisfit(List<DependenceFit.PairCheck> pairs) {
        ToDoubleFunction<DependenceFit.PairCheck> distance =
                pair -> 2 * Math.abs(sqrt(pair.observed() * years + 0.375) - sqrt(pair.fitted() * years + 0.375));
        pairs.stream()
                .max(Comparator.comparingDouble(distance))
                .filter(worst -> 2 * pairs.size() * StandardNormal.survival(distance.applyAsDouble(worst)) < RARE)
                .ifPresent(
                        worst -> warnings.add("The copula does not match every joint rate: " + worst.first() + " and "
                                + worst.second() + " are hit together " + FitDigits.amount(worst.observed())
                                + " times a year, and " + FitDigits.amount(worst.fitted())
                                + " times in the model. One theta sets how often cells are hit together and how alike the"
                                + " sizes are, for all pairs. Try other values of theta on the model."));
    }

    private DependenceFit result(
            Parameter theta,
            Estimator method,
            List<String> notes,
            Optional<DependenceFit.EventRateCheck> events,
            List<DependenceFit.PairCheck> pairs) {
        if (theta.value() > 0.999 * ThetaByMoments.GREATEST) {
            warnings.add("Theta runs to its boundary of " + Checks.show(ThetaByMoments.GREATEST)
                    + ": the cells are at least as closely tied as a Lévy copula can make them.");
        } else if (theta.value() < StandardNormal.Z_95 * theta.error()) {
            warnings.add("Theta is " + theta.withError() + ", so the data say little about it.");
        }
        Dependence block = new Dependence.LevyClayton(List.of(), theta.value());
        return new DependenceFit(Optional.of(block), method, notes, List.of(theta), events, pairs, warnings);
    }

    private static double[] rates(List<CellFit> cells) {
        return cells.stream().mapToDouble(CellFit::completeRate).toArray();
    }
}
