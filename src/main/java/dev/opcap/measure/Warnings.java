package dev.opcap.measure;

import dev.opcap.law.Checks;
import dev.opcap.model.Cell;
import dev.opcap.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** What a reader of the figures should know, in plain words. */
public final class Warnings {
    /** With fewer scenarios than this beyond a level, a heavy tail's VaR is uncertain by 10% or more. */
    private static final int ENOUGH_BEYOND = 100;

    private static final double NOTABLE_NEGATIVE = 1e-6;
    private static final int NAMES_SHOWN = 3;

    private Warnings() {}

    /** Warnings that follow from the model alone. */
    public static List<String> ofModel(Model model) {
        List<String> warnings = new ArrayList<>();
        named(model, cell -> cell.tailIndex() <= 1)
                .ifPresent(
                        cells -> warnings.add(
                                "The mean is infinite for " + cells
                                        + ", and so for the total. Expected loss, unexpected loss and ES do not exist there; VaR does."));
        named(model, cell -> cell.tailIndex() > 1 && cell.tailIndex() <= 2)
                .ifPresent(
                        cells -> warnings.add(
                                "The variance is infinite for " + cells
                                        + ", and so for the total. A simulated ES is then usually too low: go by its interval, which allows for that. VaR is not affected."));
        named(model, cell -> cell.law().cdf(-Double.MIN_VALUE) > NOTABLE_NEGATIVE)
                .ifPresent(cells -> warnings.add("Draws fall below zero with a probability over 1e-6 for " + cells
                        + ". They count as zero; give the law min: 0 to condition it instead."));
        return warnings;
    }

    static List<String> ofSample(Model model, List<Ranks> levels) {
        long scenarios = model.simulation().scenarios();
        return levels.stream()
                .filter(at -> scenarios - at.rank() < ENOUGH_BEYOND)
                .map(at -> String.format(
                        Locale.ROOT,
                        "Too few scenarios lie beyond the %s level (%d of %,d), so its figures are rough%s. Use at least %,.0f scenarios.",
                        percent(at.level()),
                        scenarios - at.rank(),
                        scenarios,
                        at.high() > scenarios ? " and their intervals have no upper end" : "",
                        Math.ceil(ENOUGH_BEYOND / at.tail() - 1e-6)))
                .toList();
    }

    static List<String> ofCells(List<Risk> cells) {
        return cells.get(0).levels().stream()
                .map(Risk.AtLevel::level)
                .filter(level -> cells.stream()
                        .allMatch(cell -> cell.at(level).valueAtRisk().value() == 0))
                .map(level -> "Every cell's VaR is 0 at " + percent(level)
                        + ", so the diversification ratio is undefined there.")
                .toList();
    }

    /** A level as people say it: 99.9%. */
    public static String percent(double level) {
        return Checks.show(100 * level) + "%";
    }

    private static Optional<String> named(Model model, Predicate<Cell> condition) {
        List<String> names = model.cells().stream()
                .filter(condition)
                .map(cell -> "\"" + cell.name() + "\"")
                .sorted()
                .toList();
        if (names.size() <= NAMES_SHOWN) {
            return names.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", names));
        }
        return Optional.of(names.size() + " cells, such as " + names.get(0));
    }
}
