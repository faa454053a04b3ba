package dev.opcap.measure.reduce;

import dev.opcap.measure.Digits;
import dev.opcap.measure.LossSeries;
import dev.opcap.measure.Risk;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.Warnings;
import dev.opcap.measure.quantile.BinomialRanks;
import dev.opcap.model.Cell;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.setting.Setting;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The warnings that a run has too few scenarios for what was asked. */
final class SampleWarnings {
    /** With fewer scenarios than this beyond a level, a heavy tail's VaR is uncertain by 10% or more. */
    private static final int ENOUGH_BEYOND = 100;

    private static final String UNTRUSTED = " and their intervals cannot be trusted";

    /** A tail is steep if its losses grow as this power of their rarity, as where there is no variance. */
    private static final double STEEP = 0.52;

    /** Steepness is measured at the sample's edge: from the loss that it holds this often, to one that it holds as seldom. */
    private static final double EDGE = 10;

    private SampleWarnings() {}

    static List<String> ofSample(long scenarios, List<BinomialRanks> levels, SamplingDesign design) {
        return levels.stream()
                .filter(at -> scenarios - at.rank() < ENOUGH_BEYOND)
                .map(at -> String.format(
                        Locale.ROOT,
                        "Too few scenarios lie beyond the %s level (%d of %,d), so its figures are rough%s. Use at least %,.0f scenarios, or %s.",
                        Digits.level(at.level()),
                        scenarios - at.rank(),
                        scenarios,
                        at.high() > scenarios
                                ? " and their intervals have no upper end"
                                : design.isFormer() ? "" : UNTRUSTED,
                        Math.ceil(ENOUGH_BEYOND / at.tail() - 1e-6),
                        Setting.PRECISION))
                .toList();
    }

    static List<String> ofWeightedSample(List<String> rough, SamplingDesign design) {
        return Warnings.listed(rough, "sums")
                .map(sums -> "Too few independent scenarios lie beyond a level for " + sums
                        + ", so the figures there are rough" + (design.isFormer() ? "" : UNTRUSTED)
                        + ". Use more scenarios.")
                .stream()
                .toList();
    }

    /** Most plain samples of a steep tail lack the losses that carry its ES, and show no sign of that. */
    static List<String> ofSteepTails(Model model, long scenarios, List<LossSeries> series, List<Risk> risks) {
        List<String> steep = IntStream.range(0, series.size())
                .filter(i -> series.get(i).tailIndex() > 1
                        && series.get(i).members().stream()
                                .map(model.cells()::get)
                                .anyMatch(cell -> isSteep(
                                        cell,
                                        (double) scenarios * cell.expectedDraws(model.horizon()),
                                        risks.get(i).valuesAtRisk().get(0).value())))
                .mapToObj(i -> series.get(i).name())
                .toList();
        return Warnings.listed(steep, "cells and sums")
                .map(names -> "ES rests on losses that so few plain scenarios seldom hold for " + names
                        + ", so its interval cannot be trusted there. Use " + Setting.PRECISION
                        + ", which samples the tail.")
                .stream()
                .toList();
    }

    /** The far tail of a cell with no variance is taken from the exact engine, so it needs no scenarios. */
    private static boolean isSteep(Cell cell, double draws, double var) {
        if (cell.tailIndex() <= 2 || draws < 2 * EDGE) {
            return false;
        }
        double held = Math.max(cell.law().lossExceededWith(EDGE / draws), var);
        return cell.law().lossExceededWith(1 / EDGE / draws) > held * StrictMath.pow(EDGE * EDGE, STEEP);
    }

    static List<String> ofPrecision(Simulation simulation, long scenarios, double reached) {
        double target = simulation.precision().orElse(Double.POSITIVE_INFINITY);
        return reached <= target
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "The precision of %s was not reached: the run stopped at its ceiling of %,d scenarios, %s. Raise %s, or ask for less.",
                        Digits.level(target),
                        scenarios,
                        Double.isFinite(reached)
                                ? String.format(Locale.ROOT, "at %.3g%%", 100 * reached)
                                : "with an interval still open",
                        Setting.MAX_SCENARIOS));
    }
}
