package dev.opcap.measure;

import dev.opcap.model.Cell;
import dev.opcap.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What a reader of the figures should know, in plain words. */
public final class Warnings {

    private static final double NOTABLE_NEGATIVE = 1e-6;
    private static final double NOTABLE_ERROR = 5e-4;
    private static final int NAMES_SHOWN = 3;

    private Warnings() {}

    /** Warnings that follow from the model alone. An infinite variance matters only to a simulation. */
    public static List<String> ofModel(Model model, boolean simulated) {
        List<String> warnings = new ArrayList<>();
        named(model, cell -> cell.tailIndex() <= 1)
                .ifPresent(
                        cells -> warnings.add(
                                "The mean is infinite for " + cells
                                        + ", and so for the total. Expected loss, unexpected loss and ES do not exist there; VaR does."));
        named(model, cell -> simulated && cell.tailIndex() > 1 && cell.tailIndex() <= 2)
                .ifPresent(
                        cells -> warnings.add(
                                "The variance is infinite for " + cells
                                        + ", and so for the total. ES then rests on losses too rare to simulate or to have seen, so opcap calculates their part of it from the model's distributions."));
        named(model, cell -> cell.law().cdf(-Double.MIN_VALUE) > NOTABLE_NEGATIVE)
                .ifPresent(cells -> warnings.add("Draws fall below zero with a probability over 1e-6 for " + cells
                        + ". They count as zero; give the law min: 0 to condition it instead."));
        return warnings;
    }

    /** Warnings on how the total compares with its cells. */
    public static List<String> ofFigures(Risk total, List<Risk> cells) {
        List<String> warnings = new ArrayList<>();
        for (Risk.AtLevel at : total.levels()) {
            List<Estimate> parts = cells.stream()
                    .map(cell -> cell.at(at.level()).valueAtRisk())
                    .toList();
            double sum = parts.stream().mapToDouble(Estimate::value).sum();
            double excess = at.valueAtRisk().value() - sum;
            // An error in the total and one in the sum, taken as independent of each other.
            double error = StrictMath.hypot(
                    at.valueAtRisk().value() - at.valueAtRisk().low(),
                    parts.stream()
                            .mapToDouble(part -> part.high() - part.value())
                            .sum());
            if (sum == 0) {
                warnings.add("Every cell's VaR is 0 at " + Digits.level(at.level())
                        + ", so the diversification ratio is undefined there.");
            } else if (excess > error + NOTABLE_ERROR * sum) {
                warnings.add("VaR is superadditive at " + Digits.level(at.level())
                        + ": the total exceeds the sum of the cells' own, so adding those up is not prudent.");
            }
        }
        return warnings;
    }

    /** A warning if the exact engine could not reach its usual accuracy. */
    public static List<String> ofNumericalError(Stream<Risk> risks) {
        ToDoubleFunction<Risk> error = risk -> risk.levels().stream()
                .mapToDouble(at -> Math.max(
                        at.valueAtRisk().relativeError(), at.expectedShortfall().relativeError()))
                .max()
                .orElse(0);
        return risks
                .max(Comparator.comparingDouble(error))
                .filter(worst -> error.applyAsDouble(worst) > NOTABLE_ERROR)
                .map(worst -> String.format(
                        Locale.ROOT,
                        "The finest grid leaves an estimated error of up to %.2f%%, for \"%s\". Go by the intervals.",
                        100 * error.applyAsDouble(worst),
                        worst.name()))
                .stream()
                .toList();
    }

    private static Optional<String> named(Model model, Predicate<Cell> condition) {
        return listed(model.cells().stream().filter(condition).map(Cell::name).toList(), "cells");
    }

    /** A few names in quotes, or else their number and the first. Empty if there is none. */
    public static Optional<String> listed(List<String> unsorted, String kind) {
        List<String> names =
                unsorted.stream().sorted().map(name -> "\"" + name + "\"").toList();
        if (names.size() <= NAMES_SHOWN) {
            return names.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", names));
        }
        return Optional.of(names.size() + " " + kind + ", such as " + names.get(0));
    }
}
