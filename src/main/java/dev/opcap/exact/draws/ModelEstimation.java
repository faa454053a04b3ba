package dev.opcap.exact.draws;

import dev.opcap.measure.Summary;
import dev.opcap.measure.scan.Scan;
import dev.opcap.model.Model;
import dev.opcap.model.fitted.FitRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The estimation error of any model that carries draws, for the summary of a run or of the exact engine. */
public final class ModelEstimation {
    /** Estimated seconds that the exact engine may take over a dependence, beside a run. */
    public static final double SECONDS_IN_A_RUN = 20;

    private static final int NAMES_SHOWN = 5;

    private final List<String> warnings = new ArrayList<>();
    private final Optional<DrawnModels> models;
    private final Optional<EstimationEngine> engine;
    private final Optional<TieEffect> effect;

    /** Does all that needs no scenarios. */
    public ModelEstimation(Model model, double seconds) {
        Optional<DrawnModels> all = model.fit().flatMap(FitRecord::draws).map(draws -> new DrawnModels(model, draws));
        models = all.filter(drawn -> IntStream.range(0, model.cells().size()).anyMatch(drawn::isDrawn));
        all.ifPresent(drawn -> warnings.addAll(warningsOn(drawn, models.isPresent())));
        engine = models.map(drawn -> new EstimationEngine(drawn, model.headlineLevel()));
        effect = engine.flatMap(started -> started.effectWithin(seconds));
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
        if (drawn.isDependenceEdited()) {
            warnings.add(
                    "The dependence has been edited since the fit, so its draws are not used, and the estimation range takes it as certain.");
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
    public Summary applyTo(Summary summary, Scan.Runner runner) {
        if (effect.isPresent() || engine.isEmpty()) {
            return applyTo(summary);
        }
        DrawnModels drawn = models.orElseThrow();
        return with(
                summary,
                Optional.of(engine.get().effectBy(new ScenarioAnchors(drawn, runner, summary.scenarios()))),
                Optional.of(
                                "The estimation range holds the dependence at its fitted strength, since the exact engine would take too long over its draws.")
                        .filter(any -> drawn.isDependenceDrawn()));
    }

    private Summary with(Summary summary, Optional<TieEffect> found, Optional<String> warning) {
        return summary.withEstimation(engine.flatMap(started -> found.map(started::with)))
                .withWarnings(Stream.of(summary.warnings().stream(), warnings.stream(), warning.stream())
                        .flatMap(some -> some)
                        .toList());
    }
}
