package dev.opcap.exact.draws;

import static java.lang.StrictMath.log;

import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Estimation;
import dev.opcap.measure.Summary;
import dev.opcap.measure.scan.Scan;
import dev.opcap.model.Model;
import dev.opcap.model.fitted.FitRecord;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The estimation error of any model that carries draws, for the summary of a run or of the exact engine. */
public final class ModelEstimation {
    /** Estimated seconds that the exact engine may take over a dependence, beside a run. */
    public static final double SECONDS_IN_A_RUN = 20;

    private static final int NAMES_SHOWN = 5;

    /** The width of the sampling interval, as a share of the range's, from which it is reported. */
    private static final double NOTABLE_NOISE = 0.25;

    private final List<String> warnings = new ArrayList<>();
    private final Optional<DrawnModels> models;
    private Optional<EstimationEngine> engine = Optional.empty();
    private Optional<TieEffect> effect = Optional.empty();

    /** Does all that needs no scenarios. */
    public ModelEstimation(Model model, double seconds) {
        Optional<DrawnModels> all = model.fit().flatMap(FitRecord::draws).map(draws -> new DrawnModels(model, draws));
        models = all.filter(drawn -> IntStream.range(0, model.cells().size()).anyMatch(drawn::isDrawn));
        all.ifPresent(drawn -> warnings.addAll(warningsOn(drawn, models.isPresent())));
        try {
            engine = models.map(drawn -> new EstimationEngine(drawn, model.headlineLevel()));
            effect = engine.flatMap(started -> started.effectWithin(seconds));
        } catch (IllegalArgumentException | IllegalStateException | UnsolvableException failure) {
            // The model's own figures do not depend on the range, and must not be lost with it.
            engine = Optional.empty();
            warnings.add("The estimation range could not be found, so the parameters are taken as certain: "
                    + failure.getMessage());
        }
    }

    private static List<String> warningsOn(DrawnModels drawn, boolean anyLeft) {
        if (!anyLeft) {
            return List.of(
                    "No cell is as the fit wrote it, so its draws are not used, and the parameters are taken as certain. Fit the model again for a range.");
        }
        List<String> names = drawn.model().cellNames();
        Set<String> edited = Set.copyOf(drawn.edited());
        List<String> added = IntStream.range(0, names.size())
                .filter(cell -> !drawn.isDrawn(cell) && !edited.contains(names.get(cell)))
                .mapToObj(names::get)
                .toList();
        List<String> warnings = new ArrayList<>();
        if (!edited.isEmpty()) {
            warnings.add(
                    "Edited since the fit: " + listed(drawn.edited())
                            + ". The draws of an edited cell are stale and are not used, so the estimation range takes it as certain, and is too narrow.");
        }
        if (!added.isEmpty()) {
            warnings.add("Added or renamed since the fit: " + listed(added)
                    + ". Such a cell has no draws, so the estimation range takes it as certain.");
        }
        if (added.isEmpty() && !drawn.removed().isEmpty()) {
            warnings.add("Removed since the fit: " + listed(drawn.removed()) + ". The figures lack those losses.");
        }
        if (drawn.isDependenceEdited()) {
            warnings.add("The dependence has been edited since the fit, so the estimation range takes it as certain.");
        }
        return warnings;
    }

    private static String listed(List<String> names) {
        return names.stream().limit(NAMES_SHOWN).map(name -> "\"" + name + "\"").collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }

    /** For the exact engine's summary. */
    public Summary applyTo(Summary summary) {
        return with(
                summary,
                effect,
                engine.isPresent() && effect.isEmpty()
                        ? Optional.of(
                                "The estimation range is left out, since this dependence would take too long. A run gives it.")
                        : Optional.empty());
    }

    /** For a run's summary. Its scenarios serve where the exact engine cannot. */
    public Summary applyTo(Summary summary, Supplier<Scan.Runner> runner) {
        if (effect.isPresent() || engine.isEmpty()) {
            return applyTo(summary);
        }
        DrawnModels drawn = models.orElseThrow();
        Summary found = with(
                summary,
                Optional.of(engine.get().effectBy(new ScenarioAnchors(drawn, runner.get(), summary.scenarios()))),
                Optional.of(
                                "The estimation range holds the dependence at its fitted strength, since the exact engine would take too long over its draws.")
                        .filter(any -> drawn.isDependenceDrawn()));
        double level = summary.model().headlineLevel();
        Estimation.TotalRange range = found.estimation().orElseThrow().at(level);
        Estimate simulated = summary.total().at(level).valueAtRisk();
        return log(simulated.high() / simulated.low()) > NOTABLE_NOISE * log(range.high() / range.low())
                ? found.withWarnings(Stream.concat(
                                found.warnings().stream(),
                                Stream.of(
                                        "The estimation range comes from this run's scenarios, and their sampling error is large beside it. Run more of them, or give "
                                                + Setting.PRECISION + "."))
                        .toList())
                : found;
    }

    private Summary with(Summary summary, Optional<TieEffect> found, Optional<String> warning) {
        return summary.withEstimation(engine.flatMap(started -> found.map(started::with)))
                .withWarnings(Stream.of(summary.warnings().stream(), warnings.stream(), warning.stream())
                        .flatMap(some -> some)
                        .toList());
    }
}
