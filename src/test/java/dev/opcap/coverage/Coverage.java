package dev.opcap.coverage;

import dev.opcap.Drawn;
import dev.opcap.RandomModels;
import dev.opcap.exact.ExactCells;
import dev.opcap.exact.ExactEngine;
import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.measure.reduce.RoundSizes;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.Sampler;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** How often runs' intervals hold the exact engine's figures. The tests make a small study, and {@link CoverageStudy} the full one. */
final class Coverage {
    /** The ways to run a model. A first round is small here, which is the harder case for the stopping rule. */
    enum Way {
        PLAIN,
        TAIL,
        PRECISION;

        Model of(Model model) {
            return switch (this) {
                case PLAIN -> model.withScenarios(131_072);
                case TAIL -> model.withSampling(Simulation.Sampling.TAIL).withScenarios(16_384);
                case PRECISION ->
                    model.with(new Simulation(4096, 1, Simulation.Sampling.TAIL, OptionalDouble.of(0.01), 131_072));
            };
        }
    }

    /** Counts of one kind of interval. */
    static final class Count {
        int all;
        int held;
        int warned;
        int missedUnwarned;

        private void add(Estimate interval, Estimate truth, boolean isWarned) {
            // An interval on a lattice may be one point, and a truth that is not sure itself can judge nothing.
            double reach = Math.max((interval.high() - interval.low()) / 2, 1e-3 * truth.value());
            if (Double.isFinite(truth.value()) && truth.high() - truth.value() <= reach / 2) {
                double slack = interval.low() == interval.value() || interval.high() == interval.value()
                        ? truth.high() - truth.value() + 1e-9 * truth.value()
                        : 0;
                boolean holds = interval.low() - slack <= truth.value() && truth.value() <= interval.high() + slack;
                all++;
                held += holds ? 1 : 0;
                warned += isWarned ? 1 : 0;
                missedUnwarned += holds || isWarned ? 0 : 1;
            }
        }

        double heldShare() {
            return (double) held / all;
        }
    }

    final Count var = new Count();
    final Count es = new Count();
    final Count groupVar = new Count();
    final Count groupEs = new Count();
    int runs;
    long scenarios;

    /** Counts the totals, gross and net, and the groups of some runs. The run's own check against the truth is left out. */
    Coverage add(Model model, Summary truth, LongStream seeds) {
        Sampler sampler = new Sampler(model);
        ExactCells laws = new ExactCells(model);
        seeds.forEach(seed -> {
            Summary run = drawn(sampler, seed).reduction(1).summary(laws);
            runs++;
            scenarios += run.scenarios();
            count(run, run.total(), truth.total(), var, es);
            truth.net().ifPresent(net -> count(run, run.net().orElseThrow(), net, var, es));
            truth.groups().forEach(group -> count(run, run.group(group.tag(), group.name()), group, groupVar, groupEs));
        });
        return this;
    }

    private static void count(Summary run, Risk found, Risk truth, Count vars, Count shortfalls) {
        List<String> doubts = run.warnings().stream()
                .filter(warning -> warning.contains("cannot be trusted")
                        && (!warning.contains("\"")
                                || warning.contains(found.name() + "\"")
                                || warning.contains("such as")))
                .toList();
        for (Risk.AtLevel exact : truth.levels()) {
            Risk.AtLevel at = found.at(exact.level());
            vars.add(at.valueAtRisk(), exact.valueAtRisk(), doubts.stream().anyMatch(doubt -> !doubt.startsWith("ES")));
            shortfalls.add(at.expectedShortfall(), exact.expectedShortfall(), !doubts.isEmpty());
        }
    }

    private static Drawn drawn(Sampler sampler, long seed) {
        Simulation simulation = sampler.model().simulation();
        for (long scenarios = RoundSizes.first(simulation); ; ) {
            Drawn drawn = Drawn.of(sampler, seed, (int) scenarios);
            long next = simulation.precision().isEmpty()
                    ? scenarios
                    : RoundSizes.next(
                            simulation,
                            sampler.design(),
                            scenarios,
                            drawn.reduction(1).attained());
            if (next == scenarios) {
                return drawn;
            }
            scenarios = next;
        }
    }

    /** Each way's counts over some random models, each run under a few seeds. */
    static Map<Way, Coverage> ofRandomModels(long firstModel, int models, int seeds) {
        Map<Way, Coverage> found = new EnumMap<>(Way.class);
        for (long number = firstModel; number < firstModel + models; number++) {
            Model model = new RandomModels(number).mixed();
            long firstSeed = 1000 * number;
            solved(model)
                    .ifPresent(truth -> Stream.of(Way.values())
                            .forEach(way -> found.computeIfAbsent(way, absent -> new Coverage())
                                    .add(way.of(model), truth, LongStream.range(firstSeed, firstSeed + seeds))));
        }
        return found;
    }

    static Optional<Summary> solved(Model model) {
        try {
            return Optional.of(new ExactEngine(model, 1).summary());
        } catch (UnsolvableException tooCostly) {
            return Optional.empty();
        }
    }
}
