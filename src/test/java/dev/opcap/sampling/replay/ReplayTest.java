package dev.opcap.sampling.replay;

import static dev.opcap.Fixtures.assertMean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.opcap.Drawn;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.measure.scan.NearScan;
import dev.opcap.measure.scan.RowScan;
import dev.opcap.measure.scan.StoredRow;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.Sampler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    /** Each block has its own pattern of volume over a two-year horizon. */
    private static final String SEASONS = """
            horizon: 2
            cells:
              - {name: alone, frequency: &rising {type: poisson, rate: 1, volume: [0, 1, 3, 0]}, severity: &heavy {type: pareto, alpha: 1.2, scale: 1}}
              - {name: alike1, frequency: *rising, severity: *heavy}
              - {name: alike2, frequency: *rising, severity: *heavy}
              - {name: early, frequency: &early {type: poisson, rate: 1, volume: [2, 1]}, severity: *heavy}
              - {name: late, frequency: &late {type: poisson, rate: 1, volume: [0, 1]}, severity: *heavy}
              - {name: early2, frequency: *early, severity: *heavy}
              - {name: late2, frequency: *late, severity: *heavy}
              - {name: struck, frequency: *early, severity: *heavy}
              - {name: struck2, frequency: &flat {type: poisson, rate: 1}, severity: *heavy}
              - {name: nest1, frequency: *flat, severity: *heavy}
              - {name: nest2, frequency: *flat, severity: *heavy}
              - {name: outer, frequency: *flat, severity: *heavy}
            dependence:
              - {type: levy-clayton, theta: 1, cells: [alike1, alike2]}
              - {type: levy-complete, cells: [early, late]}
              - {type: levy-from-copula, copula: {type: clayton, theta: 1}, cells: [early2, late2]}
              - type: common-shock
                cells: [struck, struck2]
                shocks: [{name: storm, rate: 0.6, hits: {struck: 1, struck2: 0.5}}, {name: outage, rate: 0.4}]
              - {type: levy-nested-clayton, theta: 0.5, cells: [nest1, nest2, outer], groups: [{theta: 2, cells: [nest1, nest2]}]}
            """;

    private static final Map<String, Replayed> STORED = new HashMap<>();

    private record Replayed(Sampler sampler, Drawn drawn) {
        static Replayed of(Model model, int scenarios) {
            Sampler sampler = new Sampler(model.withScenarios(scenarios));
            return new Replayed(sampler, Drawn.of(sampler, model.simulation().seed(), scenarios));
        }

        List<StoredRow> rows(long from, long to) {
            return RowScan.fetch(drawn.model(), LongStream.range(from, to), drawn.runner(3));
        }

        List<ExportedLoss> entries(long from, long to) {
            return all(new Replay(sampler).entries(rows(from, to).iterator()));
        }
    }

    private static List<ExportedLoss> all(Iterator<ExportedLoss> entries) {
        List<ExportedLoss> list = new ArrayList<>();
        entries.forEachRemaining(list::add);
        return list;
    }

    /** The models whose rows the stored runs pin. Between them they have every kind of block. */
    private static Replayed stored(String name) {
        return STORED.computeIfAbsent(
                name, key -> Replayed.of(Opcap.load(Path.of("src/test/resources/format-1", key + ".yaml")), 16_500));
    }

    @ParameterizedTest
    @ValueSource(strings = {"model", "weighted"})
    void theLossesOfEveryKindOfBlockAddUpToTheRows(String name) {
        Replayed run = stored(name);
        Model model = run.drawn.model();
        // The range crosses into a new batch of rows and, under tail sampling, a new batch of plain scenarios.
        int from = 16_379;
        List<ExportedLoss> entries = run.entries(from, from + 60);
        double[][] sums = new double[model.cells().size()][60];
        entries.stream()
                .map(ExportedLoss::loss)
                .forEach(loss -> sums[loss.cell()][(int) loss.scenario() - from] += loss.amount());
        for (int cell = 0; cell < sums.length; cell++) {
            for (int row = 0; row < 60; row++) {
                double expected = run.drawn.columns()[ScenarioColumns.FIRST_CELL + cell][from + row];
                assertThat(sums[cell][row]).isCloseTo(expected, within(1e-12 * expected));
            }
        }
        assertThat(entries).isSortedAccordingTo(Comparator.comparing(ExportedLoss::loss, ReplayedLoss.ORDER));
        assertThat(entries.stream()
                        .map(ExportedLoss::loss)
                        .filter(loss -> Double.isNaN(loss.time()))
                        .map(loss -> model.cellNames().get(loss.cell()))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        name.equals("model") ? List.of("legal") : List.of("h", "i", "j", "k"));
        assertThat(entries.stream().anyMatch(entry -> entry.loss().extra())).isEqualTo(name.equals("weighted"));

        // A scenario is the same on its own, and on pages that are far too small for it.
        assertThat(run.entries(from + 7, from + 8))
                .isEqualTo(entries.stream()
                        .filter(entry -> entry.loss().scenario() == from + 7)
                        .toList());
        assertThat(all(new PagedLosses(
                        new Replay(run.sampler), run.rows(from, from + 2).iterator(), 9)))
                .isEqualTo(entries.stream()
                        .filter(entry -> entry.loss().scenario() < from + 2)
                        .toList());
    }

    @Slow
    @ParameterizedTest
    @ValueSource(strings = {"plain", "tail"})
    void eventsHaveTheModelsCausesRatesAndTimes(String sampling) {
        int scenarios = 6144;
        Replayed run = Replayed.of(Opcap.parse(SEASONS + "simulation: {sampling: " + sampling + "}"), scenarios);
        assertThat(run.drawn.design().clusterSize() > 1).isEqualTo(sampling.equals("tail"));
        List<List<ReplayedLoss>> events = List.copyOf(run.entries(0, scenarios).stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.loss().scenario() * 1000 + entry.event(),
                        Collectors.mapping(ExportedLoss::loss, Collectors.toList())))
                .values());
        assertThat(events.stream().filter(event -> event.size() > 1))
                .allMatch(event -> event.stream()
                        .allMatch(loss -> loss.time() == event.get(0).time()
                                && loss.cause().equals(event.get(0).cause())));
        // Under tail sampling most losses above 1,000 are extra events.
        for (double least : sampling.equals("tail") ? new double[] {0, 1000} : new double[] {0}) {
            double share = Math.pow(1 + least, -1.2);
            Rates rates = new Rates(run.drawn, events, least);
            for (String cell : List.of("alone", "alike2")) {
                rates.expect(cell, 0, 0.5, any -> true, 0);
                rates.expect(cell, 0.5, 0.75, any -> true, 0.25 * share);
                rates.expect(cell, 1, 2, any -> true, 1.5 * share);
            }
            for (String block : List.of("", "2")) {
                rates.expect("early" + block, 0, 1, any -> true, 2 * share);
                rates.expect("late" + block, 0, 1, any -> true, 0);
                rates.expect("late" + block, 1.5, 2, any -> true, 0.5 * share);
            }
            rates.expect("struck", 0, 1, causedBy(Cause.CauseKind.OWN, ""), share);
            rates.expect("struck", 1, 2, causedBy(Cause.CauseKind.OWN, ""), 0);
            rates.expect("struck", 1, 2, causedBy(Cause.CauseKind.SHOCK, "storm"), 0.6 * share);
            rates.expect(
                    "struck2",
                    0,
                    1,
                    causedBy(Cause.CauseKind.SHOCK, "storm").and(event -> event.size() == 2),
                    0.3 * share);
            rates.expect("struck2", 0, 2, causedBy(Cause.CauseKind.SHOCK, "outage"), 0.8 * share);
        }
        // Joint rates (a^−θ + b^−θ)^(−1/θ) under Clayton, which a Clayton copula gives too at θ = 1; else the lesser.
        Rates rates = new Rates(run.drawn, events, 0);
        rates.expect("alike1", 0, 2, rates.hits("alike2"), 1);
        rates.expect("late", 0, 2, rates.hits("early"), 1);
        rates.expect("late2", 0, 2, rates.hits("early2"), 0.5);
        rates.expect("nest1", 0, 2, rates.hits("nest2"), 2 * Math.pow(2, -0.5));
        rates.expect(
                "nest1",
                0,
                2,
                rates.hits("outer").and(event -> event.get(0).cause().block() == 4),
                0.5);
        rates.expect("alone", 0, 2, event -> event.size() > 1, 0);
    }

    private static Predicate<List<ReplayedLoss>> causedBy(Cause.CauseKind kind, String shock) {
        return event -> event.get(0).cause().equals(new Cause(kind, 3, shock));
    }

    private record Rates(Drawn drawn, List<List<ReplayedLoss>> events, double least) {
        Predicate<List<ReplayedLoss>> hits(String name) {
            int cell = drawn.model().cellNames().indexOf(name);
            return event -> {
                for (ReplayedLoss loss : event) {
                    if (loss.cell() == cell) {
                        return loss.amount() > least;
                    }
                }
                return false;
            };
        }

        void expect(String cell, double from, double to, Predicate<List<ReplayedLoss>> which, double expected) {
            double[] counts = new double[drawn.total().length];
            events.stream()
                    .filter(hits(cell).and(which))
                    .filter(event -> event.get(0).time() >= from && event.get(0).time() < to)
                    .forEach(event -> counts[(int) event.get(0).scenario()]++);
            assertMean(cell + " above " + least + " from " + from, drawn.byCluster(row -> counts[row]), expected);
        }
    }

    @Slow
    @Test
    void aClusterSharesItsPlainEventsAndTheirTimes() {
        Replayed run = stored("weighted");
        int size = run.drawn.design().clusterSize();
        Map<Long, List<String>> plain = run.entries(size, 2L * size).stream()
                .map(ExportedLoss::loss)
                .filter(loss -> !loss.extra())
                .collect(Collectors.groupingBy(
                        ReplayedLoss::scenario,
                        Collectors.mapping(
                                loss -> loss.time() + " " + loss.cell() + " " + loss.amount(), Collectors.toList())));
        assertThat(plain).hasSize(size);
        assertThat(plain.values().stream().distinct()).hasSize(1);
    }

    /** Under these a row shares only some of its cluster's plain losses, and a tilt adds many. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "{type: frequency-copula, copula: {type: student-t, rho: 0.5, dof: 4}}",
                "{type: annual-chain, copulas: [{type: gumbel, delta: 2}]}"
            })
    void theLossesOfCountedAndRankedCellsAddUpToTheirWeightedRows(String dependence) {
        Replayed run = Replayed.of(Opcap.parse("""
                simulation: {sampling: tail}
                cells:
                  - {name: a, frequency: {type: negative-binomial, rate: 30, size: 3}, severity: {type: exponential, mean: 1}}
                  - {name: b, frequency: {type: binomial, trials: 4, rate: 1}, severity: {type: gpd, xi: 0.5, beta: 2}}
                dependence:\s""" + dependence), 2048);
        double[] sums = new double[80];
        run.entries(1000, 1080).stream()
                .map(ExportedLoss::loss)
                .forEach(loss -> sums[(int) loss.scenario() - 1000] += loss.amount());

        assertThat(run.sampler.settings().further().tilts().isEmpty()).isEqualTo(dependence.contains("chain"));
        assertThat(sums).containsExactly(Arrays.copyOfRange(run.drawn.total(), 1000, 1080), within(1e-9));
    }

    /** So busy a block is drawn in two spans, of which a replay draws one. Both must tally in the same order. */
    @Slow
    @Test
    void tiltedRowsOfABusyBlockAreReplayedToTheBit() {
        Replayed run = Replayed.of(Opcap.parse("""
                simulation: {sampling: tail}
                cells:
                  - {name: a, frequency: &busy {type: poisson, rate: 8300}, severity: &light {type: exponential, mean: 1}}
                  - {name: b, frequency: *busy, severity: *light}
                  - {name: c, frequency: {type: poisson, rate: 20}, severity: *light}
                dependence: {type: levy-clayton, theta: 1, cells: [a, b]}
                """), 16_384);

        assertThat(run.sampler.settings().further().tilts()).isNotEmpty();
        assertThat(run.entries(0, 2)).hasSizeGreaterThan(30_000);
    }

    @Test
    void aRowThatIsOffByOneBitIsRefused() {
        Replayed run = stored("weighted");
        Replay replay = new Replay(run.sampler);
        Map.of(0, "weight", 1, "total", 4, "c", 13, "total_net").forEach((column, name) -> {
            StoredRow row = run.rows(5, 6).get(0);
            row.values()[column] = Math.nextUp(row.values()[column]);
            assertThatThrownBy(() -> replay.entries(List.of(row).iterator()).hasNext())
                    .isInstanceOf(ReplayMismatch.class)
                    .hasMessageContainingAll("scenario 5", '"' + name + '"');
        });
    }

    @Test
    void aBusyScenarioKeepsItsLargestEventsAndSumsTheRest() {
        Model model = Opcap.parse("""
                cells:
                  - {name: a, frequency: &many {type: poisson, rate: 300}, severity: &size {type: lognormal, mu: 0, sigma: 2}, insurance: {deductible: 50, limit: 200, haircut: 0.2}}
                  - {name: b, frequency: *many, severity: *size}
                dependence: {type: levy-clayton, theta: 1}
                """);
        Replayed run = Replayed.of(model, 300);
        List<StoredRow> row = run.rows(258, 259);
        Replay replay = new Replay(run.sampler);
        Story story = new StoryTeller(model, sink -> replay.draw(row, sink), 100).tell(row.get(0), 5);

        List<ExportedLoss> entries = run.entries(258, 259);
        double[] largest = entries.stream()
                .collect(Collectors.groupingBy(
                        ExportedLoss::event,
                        Collectors.summingDouble(entry -> entry.loss().amount())))
                .values()
                .stream()
                .sorted(Comparator.reverseOrder())
                .limit(5)
                .mapToDouble(amount -> amount)
                .sorted()
                .toArray();
        assertThat(story.events().stream()
                        .mapToDouble(Story.Event::amount)
                        .sorted()
                        .toArray())
                .containsExactly(largest, within(1e-9));
        assertThat(story.losses()).isEqualTo(entries.size());
        double rest = row.get(0).total() - DoubleStream.of(largest).sum();
        assertThat(story.restAfter(story.events()).amount()).isCloseTo(rest, within(1e-6));
        assertThat(story.cells().stream()
                        .flatMapToDouble(part -> DoubleStream.of(part.unlisted()))
                        .sum())
                .isCloseTo(rest, within(1e-6));
        assertThat(row.get(0).total() - story.cells().get(0).recovery())
                .isCloseTo(row.get(0).values()[ScenarioColumns.net(model)], within(1e-6));
    }

    @Test
    void aScenarioOfALaterSpanIsDrawnWithoutThoseBeforeIt() {
        Replayed run = Replayed.of(
                Opcap.parse(
                        "cells: [{name: a, frequency: {type: poisson, rate: 16400}, severity: {type: constant, value: 1}}]"),
                600);
        assertThat(run.entries(599, 600)).hasSize((int) run.drawn.total()[599]);
    }

    @Test
    void theScenariosAroundAnAmountAreItsNeighboursOnAnyRunner() {
        Drawn drawn = Drawn.of(Opcap.parse("cells: [{name: a, annual_loss: {type: exponential, mean: 1}}]"), 5000);
        long[] ranked = IntStream.range(0, 5000)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> drawn.total()[row]))
                .mapToLong(row -> row)
                .toArray();
        for (int tasks : new int[] {1, 4}) {
            assertThat(NearScan.around(drawn.total()[(int) ranked[4949]], 3, 5000, drawn.runner(tasks)))
                    .containsExactlyInAnyOrder(ranked[4948], ranked[4949], ranked[4950]);
        }
        assertThat(NearScan.around(drawn.total()[(int) ranked[4999]], 3, 5000, drawn.runner(2)))
                .containsExactlyInAnyOrder(ranked[4997], ranked[4998], ranked[4999]);
    }
}
