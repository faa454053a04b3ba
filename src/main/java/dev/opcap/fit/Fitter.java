package dev.opcap.fit;

import dev.opcap.exact.draws.FittedTies;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.dependence.DependenceFit.WithCells;
import dev.opcap.fit.dependence.LevyFitter;
import dev.opcap.fit.dependence.LossesByEvent;
import dev.opcap.fit.dependence.ShockFitter;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.input.Adjustment;
import dev.opcap.fit.input.Adjustment.AdjustmentKind;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.FitSettings.DependenceKind;
import dev.opcap.fit.input.FitSettings.FrequencyKind;
import dev.opcap.fit.input.FitSettings.LevyMethod;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.margin.FrequencyFit;
import dev.opcap.fit.margin.MarginFitter;
import dev.opcap.fit.margin.PeriodCounts;
import dev.opcap.fit.margin.YearlyCounts;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.severity.Families;
import dev.opcap.fit.severity.SeverityFitter;
import dev.opcap.fit.severity.ThresholdTies;
import dev.opcap.fit.uncertainty.Bootstrap;
import dev.opcap.law.Checks;
import dev.opcap.law.Constant;
import dev.opcap.law.InvalidParameters;
import dev.opcap.measure.Digits;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** From losses to a model: the margins, then the dependence, then any bootstrap. */
public final class Fitter {
    private final LossHistory losses;
    private final FitSettings settings;
    private final SeverityFitter severities;
    private final AdjustedLosses adjusted;

    /** The cells before any fit of the dependence has moved them. */
    private List<CellFit> margins = List.of();

    Fitter(LossHistory losses, FitSettings settings) {
        this.losses = losses;
        this.settings = settings;
        severities = new SeverityFitter(settings);
        adjusted = adjust(losses, settings, settings.limits());
    }

    static AdjustedLosses adjust(LossHistory losses, FitSettings settings, FitSettings.LossLimits limits) {
        return new ThresholdTies(settings.margins().severity()).settle(new AdjustedLosses(losses, limits));
    }

    AdjustedLosses adjusted() {
        return adjusted;
    }

    /**
     * Fits the laws that rank best.
     *
     * @param adjustments those that the losses have had
     * @param progress told now and then how far a bootstrap has got
     * @throws UnfittableException if the losses cannot give what the settings ask for
     */
    public static Fit fit(
            LossHistory losses, List<Adjustment> adjustments, FitSettings settings, Consumer<String> progress) {
        return new Fitter(losses, settings).fit(adjustments, progress);
    }

    Fit fit(List<Adjustment> adjustments, Consumer<String> progress) {
        Fit fit = run(true);
        List<Adjustment> all = withOwn(adjustments);
        return fit.with(
                all.isEmpty()
                        ? AdjustmentEffects.NONE
                        : AdjustmentEffects.of(fit, all, (other, asked) -> new Fitter(other, asked).run(true)),
                settings.replicates() > 0
                        ? Optional.of(new Bootstrap(fit.estimate(), severities, progress).run())
                        : Optional.empty());
    }

    /** With those that the fit itself makes. */
    List<Adjustment> withOwn(List<Adjustment> adjustments) {
        return Stream.concat(adjustments.stream(), ownAdjustments()).toList();
    }

    /** The model that other losses of the same cells give, with a fit's dependence. Cells whose losses are the same stay as they are. */
    Model refitted(AdjustedLosses other, Fit fit) {
        PeriodCounts yearly = new PeriodCounts(other.complete(), FitSettings.CountPeriod.YEAR);
        List<Cell> cells = new MarginFitter(other, settings, SeverityFitter.hurried(settings), yearly)
                .fit(margins).stream().map(CellFit::cell).toList();
        return model(
                cells,
                fit.dependence().block().map(block -> FittedTies.with(block, FittedTies.parametersOf(block), cells)));
    }

    private Stream<Adjustment> ownAdjustments() {
        Map<AdjustmentKind, String> done = new EnumMap<>(AdjustmentKind.class);
        rounding().ifPresent(text -> done.put(AdjustmentKind.ROUNDING, text));
        settings.limits()
                .modelFrom()
                .ifPresent(start -> done.put(
                        AdjustmentKind.MODEL_FROM,
                        "The model describes losses from " + Digits.exact(start)
                                + " on, and not from each cell's highest threshold."));
        settings.limits()
                .max()
                .ifPresent(max -> done.put(
                        AdjustmentKind.MAX,
                        "No loss can exceed " + Digits.exact(max) + ", and the laws were fitted given that."));
        return done.entrySet().stream().map(one -> new Adjustment(one.getKey(), one.getValue(), losses));
    }

    private Optional<String> rounding() {
        long rounded = adjusted.countRounded();
        return rounded == 0
                ? Optional.empty()
                : Optional.of("Of " + FitDigits.losses(losses.amount().length) + ", " + Digits.exact((double) rounded)
                        + " are heaped on rounded amounts or on the threshold, and were fitted as intervals."
                        + (adjusted.reach() < 1
                                ? " More lie on the threshold than the others explain, so some were taken to be smaller losses that were rounded up."
                                : ""));
    }

    /** @param jointly whether a Lévy fit may move the margins, which is wasted where the average brings its own */
    Fit run(boolean jointly) {
        checkSettings();
        // A trial with stand-ins shows before any work whether a model can have these names and rates.
        double years = losses.period().years();
        Frequency even = new Frequency.Poisson(
                losses.amount().length / years / losses.cells().size());
        model(losses.cells().stream().map(label -> standIn(label, even)).toList(), Optional.empty());
        LossHistory complete = adjusted.complete();
        PeriodCounts yearly = new PeriodCounts(complete, FitSettings.CountPeriod.YEAR);
        margins = new MarginFitter(adjusted, settings, severities, yearly).fit(List.of());
        WithCells tied = switch (settings.ties().type()) {
            case NONE -> new WithCells(DependenceFit.independent(unusedEvents()), margins);
            case LEVY_CLAYTON -> new LevyFitter(adjusted, settings, severities, margins).fit(jointly);
            case COMMON_SHOCK -> new ShockFitter(complete, settings, margins).fit();
        };
        return new Fit(
                settings,
                model(
                        tied.cells().stream().map(CellFit::cell).toList(),
                        tied.dependence().block()),
                losses.period(),
                years,
                yearly.yearLabels(),
                losses.recording().commonThreshold(),
                tied.cells(),
                tied.dependence(),
                AdjustmentEffects.NONE,
                Optional.empty(),
                warnings(yearly, years));
    }

    private void checkSettings() {
        FitSettings.DependenceSettings ties = settings.ties();
        String type = Setting.DEPENDENCE + " " + FitSettings.key(ties.type());
        require(losses.amount().length > 0, "has no loss to fit");
        require(
                ties.type() == DependenceKind.NONE || losses.cells().size() > 1,
                "has one cell, and " + type + " needs two or more; give " + Setting.CELL + " or " + Setting.WIDE);
        require(
                ties.type() != DependenceKind.LEVY_CLAYTON
                        || settings.margins().frequency() != FrequencyKind.NEGATIVE_BINOMIAL,
                type + " needs Poisson cells; leave out " + Setting.FREQUENCY + " negative-binomial");
        require(
                losses.identifiesEvents()
                        || ties.levyMethod() == LevyMethod.AUTO
                        || ties.levyMethod() == LevyMethod.COUNTS,
                "does not say which losses belong to one event, which " + Setting.LEVY_FIT + " "
                        + FitSettings.key(ties.levyMethod()) + " needs; give " + Setting.EVENT + " or " + Setting.WIDE
                        + ", or use " + Setting.LEVY_FIT + " counts");
        checkLimits();
        settings.margins().splice().ifPresent(point -> {
            long above = adjusted.amounts().filter(x -> x > point).count();
            long below = losses.amount().length - above;
            require(
                    Math.min(above, below) >= 2 * Families.LOSSES_A_PARAMETER,
                    "has " + FitDigits.losses(below) + " up to " + Setting.SPLICE + " " + Checks.show(point) + " and "
                            + FitDigits.losses(above) + " above it, and each side needs "
                            + 2 * Families.LOSSES_A_PARAMETER);
        });
    }

    private void checkLimits() {
        double largest = adjusted.amounts().max().orElseThrow();
        String hasLargest = "has a largest loss of " + Digits.exact(largest)
                + (losses.recording().prices().areConstant() ? "" : " in today's prices");
        settings.limits().max().ifPresent(max -> {
            require(largest <= max, hasLargest + ", which " + Setting.MAX + " " + Digits.exact(max) + " rules out");
            require(
                    !adjusted.isCapped(),
                    "has many losses of just " + Digits.exact(max) + ", as if larger ones were capped there, but "
                            + Setting.MAX + " says that none was larger. Give their amounts before the cap");
            IntStream.range(0, losses.cells().size())
                    .forEach(cell -> require(
                            adjusted.coverage(cell).complete() < max,
                            Setting.MAX + " " + Digits.exact(max) + " must be above the least loss of "
                                    + losses.cells().get(cell).name() + ", which is "
                                    + Digits.exact(adjusted.coverage(cell).complete())));
        });
        settings.limits()
                .modelFrom()
                .ifPresent(start -> require(
                        start < largest,
                        hasLargest + ", so no loss would be in a model from " + Setting.MODEL_FROM + " "
                                + Digits.exact(start)));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new UnfittableException(otherwise);
        }
    }

    private static Cell standIn(LossHistory.CellLabel label, Frequency frequency) {
        try {
            return new Cell(label.name(), label.tags(), Optional.of(frequency), new Constant(1));
        } catch (InvalidParameters refused) {
            throw new UnfittableException("has a cell that a model cannot hold: its "
                    + refused.faults().get(0));
        }
    }

    private Model model(List<Cell> cells, Optional<Dependence> block) {
        List<Double> levels = Stream.concat(Model.DEFAULT_LEVELS.stream(), Stream.of(settings.level()))
                .toList();
        try {
            return new Model(
                    settings.name(), settings.unit(), 1, cells, block.stream().toList(), levels, Simulation.DEFAULT);
        } catch (InvalidParameters refused) {
            throw new UnfittableException(
                    "gives a model that opcap cannot run: " + refused.faults().get(0));
        }
    }

    private List<String> unusedEvents() {
        int joint = losses.identifiesEvents() ? LossesByEvent.of(losses).countJoint() : 0;
        return joint == 0
                ? List.of()
                : List.of("The model takes the cells as independent, but " + Digits.count(joint, "event")
                        + " hit two or more of them. The total may then be too low, and its range too narrow. "
                        + Setting.DEPENDENCE + " levy-clayton fits that.");
    }

    private List<String> warnings(PeriodCounts yearly, double years) {
        List<String> warnings = new ArrayList<>();
        if (settings.limits().rounding().isEmpty()) {
            rounding()
                    .ifPresent(text ->
                            warnings.add(text + " If the amounts are exact, give " + Setting.ROUNDING + " none."));
        }
        long below = adjusted.countBelowModel();
        if (settings.limits().modelFrom().isEmpty() && 2 * below > losses.amount().length) {
            warnings.add("The model starts at each cell's highest threshold, so it has no loss as small as "
                    + Digits.exact((double) below) + " of the " + Digits.exact(losses.amount().length)
                    + " on file, and its VaR lacks what they cost. " + Setting.MODEL_FROM + " sets a lower start.");
        }
        if (years < 3) {
            warnings.add("The period is shorter than 3 years, too short to show a trend or how much years differ.");
        }
        if (losses.cells().size() > 1) {
            warnings.addAll(Concern.summary(
                    YearlyCounts.of(yearly.ofAll())
                            .trendConcern("All cells together", FrequencyFit.SIGNIFICANCE)
                            .stream()));
        }
        return warnings;
    }
}
