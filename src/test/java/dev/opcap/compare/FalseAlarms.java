package dev.opcap.compare;

import dev.opcap.Drawn;
import dev.opcap.Opcap;
import dev.opcap.compare.ComparedResult.FigureKey;
import dev.opcap.exact.ExactCells;
import dev.opcap.exact.ExactEngine;
import dev.opcap.measure.CellLaws;
import dev.opcap.measure.Subject;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.model.Model;
import dev.opcap.sampling.Sampler;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How often a comparison cries wolf. {@code main} makes the study in docs/compare.md. */
final class FalseAlarms {
    private static final Map<Sampler, CellLaws> LAWS = new WeakHashMap<>();

    private static final int PAIRED_SEEDS = 60;

    private FalseAlarms() {}

    /** Unequal Poisson–lognormal cells in four lines under one Clayton Lévy copula. */
    static Model bank(int cells, double theta, double shift, double level, String sampling) {
        return Opcap.parse(IntStream.range(0, cells)
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "{name: c%d, tags: {line: l%d}, frequency: {type: poisson, rate: %s},"
                                        + " severity: {type: lognormal, mu: %s, sigma: %s}}",
                                i,
                                i % 4,
                                0.5 + i % 3,
                                i % 2 * shift,
                                1.2 + 0.2 * (i % 5)))
                        .collect(Collectors.joining(", ", "cells: [", "]\n"))
                + "dependence: {type: levy-clayton, theta: " + theta + "}\nlevels: [" + level
                + "]\nsimulation: {sampling: " + sampling + "}");
    }

    static ComparedResult run(Sampler sampler, long seed, int scenarios) {
        Drawn drawn = Drawn.of(sampler, seed, scenarios);
        CellLaws laws = LAWS.computeIfAbsent(sampler, key -> new ExactCells(key.model()));
        return new ComparedResult(
                "seed " + seed, drawn.reduction(1).summary(laws), drawn.design(), Optional.of(() -> drawn.runner(2)));
    }

    static Moves between(ComparedResult first, ComparedResult second) {
        return Comparison.of(List.of(first, second), Setting.Naming.UNCHANGED)
                .moves()
                .get(0);
    }

    static Move total(Moves moves, RunFigure measure) {
        double level = moves.base().summary().model().levels().get(0);
        return moves.of(new FigureKey(Subject.TOTAL, level, measure)).orElseThrow();
    }

    static boolean isAlarm(Move move) {
        return move.verdict() == Move.Verdict.BEYOND_ERROR;
    }

    static boolean anyPart(Moves moves, Predicate<Move> test) {
        return moves.all().entrySet().stream()
                .anyMatch(entry -> entry.getKey().subject().isPart() && test.test(entry.getValue()));
    }

    static boolean misses(Move move, double truth) {
        return truth < move.change().low() || truth > move.change().high();
    }

    static double exactVar(Model model) {
        return new ExactEngine(model).total().valuesAtRisk().get(0).value();
    }

    /** The arguments are the sampling, the scenarios of a run, and the number of seeds. */
    public static void main(String[] args) {
        int scenarios = Integer.parseInt(args[1]);
        Sampler base = new Sampler(bank(56, 0.5, 0, 0.999, args[0]));
        Sampler changed = new Sampler(bank(56, 0.5, 0.05, 0.999, args[0]));
        List<ComparedResult> runs = new ArrayList<>();
        List<Moves> pairs = new ArrayList<>();
        List<Move> paired = new ArrayList<>();
        List<Move> unpaired = new ArrayList<>();
        for (int seed = 0; seed < Integer.parseInt(args[2]); seed++) {
            ComparedResult first = run(base, seed, scenarios);
            if (seed < PAIRED_SEEDS) {
                ComparedResult second = run(changed, seed, scenarios);
                paired.add(total(between(first, second), RunFigure.VAR));
                unpaired.add(total(between(withoutRows(first), withoutRows(second)), RunFigure.VAR));
            }
            runs.subList(Math.max(seed - 10, 0), seed)
                    .forEach(earlier -> pairs.add(between(earlier, withoutRows(first))));
            runs.add(withoutRows(first));
        }
        print("other seed: total VaR", pairs, moves -> isAlarm(total(moves, RunFigure.VAR)));
        print("other seed: total ES", pairs, moves -> isAlarm(total(moves, RunFigure.ES)));
        print("other seed: any part, each on its own", pairs, moves -> anyPart(moves, move -> move.pValue() < 0.05));
        print("other seed: any part", pairs, moves -> anyPart(moves, FalseAlarms::isAlarm));
        double truth = exactVar(changed.model()) - exactVar(base.model());
        print("one seed, paired: misses the exact change", paired, move -> misses(move, truth));
        print("one seed, paired: finds it", paired, FalseAlarms::isAlarm);
        print("one seed, unpaired: misses the exact change", unpaired, move -> misses(move, truth));
        print("one seed, unpaired: finds it", unpaired, FalseAlarms::isAlarm);
        System.out.printf(Locale.ROOT, "one seed: paired width over unpaired %.2f%n", width(paired) / width(unpaired));
    }

    static double width(List<Move> moves) {
        return moves.stream()
                .mapToDouble(move -> move.change().high() - move.change().low())
                .sum();
    }

    static ComparedResult withoutRows(ComparedResult run) {
        return new ComparedResult(run.label(), run.summary(), run.design(), Optional.empty());
    }

    private static <T> void print(String what, List<T> trials, Predicate<T> event) {
        System.out.printf(
                Locale.ROOT,
                "%s: %d of %d%n",
                what,
                trials.stream().filter(event).count(),
                trials.size());
    }
}
