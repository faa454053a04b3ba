package dev.opcap.sampling.tail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.exact.ExactCells;
import dev.opcap.exact.ExactEngine;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.Sampler;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailSamplingTest {
    private static final String CELLS = """
            horizon: 1.5
            levels: [0.99, 0.999, 0.9999]
            cells:
            - {name: a, tags: {t: x}, frequency: {type: poisson, rate: 3, volume: [1, 3]}, severity: {type: gpd, xi: 0.7, beta: 2}}
            - {name: b, tags: {t: x}, frequency: {type: poisson, rate: 1}, severity: {type: gpd, xi: 0.7, beta: 5}}
            - {name: c, tags: {t: y}, frequency: {type: poisson, rate: 2}, severity: {type: lognormal, mu: 0, sigma: 1.5}}
            - {name: d, frequency: {type: poisson, rate: 2}, severity: {type: exponential, mean: 1}}
            """;

    private static Model tail(String text) {
        return Opcap.parse(text).withSampling(Simulation.Sampling.TAIL);
    }

    @Slow
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "{type: levy-clayton, theta: 0.6}",
                "{type: levy-clayton, theta: 25}",
                "{type: levy-complete}",
                "{type: levy-nested-clayton, cells: [a, b], theta: 0.3, groups: [{cells: [a, b], theta: 2}]}",
                "{type: levy-from-copula, cells: [a, b], copula: {type: clayton, theta: 2}}",
                "{type: common-shock, shocks: [{rate: 0.5}, {rate: 1, hits: {a: 0.7, b: 0.5}}]}",
                "{type: frequency-copula, cells: [c, d], copula: {type: gumbel, delta: 2}}"
            })
    void weightedRowsMeetTheExactEngine(String dependence) {
        Model model = tail(CELLS + "dependence: " + dependence);
        Drawn drawn = Drawn.of(model, 200_000);
        Summary exact = new ExactEngine(model).summary();
        Summary summary = drawn.summary();

        assertThat(drawn.design().clusterSize()).isGreaterThan(1);
        Fixtures.assertMean("the weights", drawn.byCluster(row -> 1), 1);
        for (double level : model.levels()) {
            double var = exact.total().at(level).valueAtRisk().value();
            Fixtures.assertMean(
                    "beyond the VaR at " + level,
                    drawn.byCluster(row -> drawn.total()[row] > var ? 1 : 0),
                    1 - level,
                    4e-4 * (1 - level));
            Fixtures.assertAgrees(
                    "ES",
                    summary.total().at(level).expectedShortfall(),
                    exact.total().at(level).expectedShortfall().value());
            Fixtures.assertAgrees(
                    "a group",
                    summary.group("t", "x").at(level).valueAtRisk(),
                    exact.group("t", "x").at(level).valueAtRisk().value());
        }
        assertThat(summary.cells()).isEqualTo(exact.cells());
        assertThat(summary.warnings()).noneMatch(warning -> warning.contains("cannot be trusted"));
    }

    /** At these thresholds, events hit two cells at the rate of their pair's Clayton copula. */
    @Slow
    @Test
    void extraEventsOfANestedBlockHaveTheRightCompanions() {
        Model model = tail("""
                cells:
                - {name: a, frequency: &rate {type: poisson, rate: 1}, severity: &size {type: pareto, alpha: 1, scale: 1}}
                - {name: b, frequency: *rate, severity: *size}
                - {name: c, frequency: *rate, severity: *size}
                - {name: d, frequency: *rate, severity: *size}
                dependence: {type: levy-nested-clayton, theta: 0.5, groups: [{cells: [a, b], theta: 3}, {cells: [c, d], theta: 1}]}
                """);
        Drawn drawn = Drawn.of(model, 400_000);
        Map.of("ab", 3.0, "cd", 1.0, "ac", 0.5).forEach((pair, theta) -> {
            double[] first = drawn.cell(pair.substring(0, 1));
            double[] second = drawn.cell(pair.substring(1));
            double joint = 1e-4 * Math.pow(2, -1 / theta);
            // Other losses of the same year add about 0.2%.
            Fixtures.assertMean(
                    pair,
                    drawn.byCluster(row -> first[row] > 9999 && second[row] > 9999 ? 1 : 0),
                    joint,
                    0.004 * joint);
        });
    }

    @Slow
    @Test
    void bankFiftySixGainsAtLeastSevenHundredfoldAtTheRegulatoryLevel() {
        Drawn drawn = Drawn.of(Fixtures.reference("bank-56").withSampling(Simulation.Sampling.TAIL), 131_072);
        double[] beyond = drawn.byCluster(row -> drawn.total()[row] > 4_885_200 ? 1 : 0);
        double variance = drawn.design().clusterSize()
                * DoubleStream.of(beyond)
                        .map(share -> (share - 0.001) * (share - 0.001))
                        .average()
                        .orElseThrow();
        Fixtures.assertMean("beyond the true VaR", beyond, 0.001, 2e-7);
        assertThat(0.001 * 0.999 / variance).isGreaterThan(700);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cells: [{name: a, annual_loss: {type: constant, value: 5}}]",
                "{levels: [0.5], cells: [{name: a, frequency: {type: poisson, rate: 3}, severity: {type: exponential, mean: 1}}]}"
            })
    void whereItCannotHelpItSaysSoAndIsPlainSampling(String text) {
        Drawn drawn = Drawn.of(tail(text), 5000);
        assertThat(drawn.columns())
                .isDeepEqualTo(Drawn.of(Opcap.parse(text), 5000).columns());
        assertThat(drawn.summary().warnings()).anyMatch(warning -> warning.contains("Plain sampling was used"));
        assertThat(drawn.summary().sampling()).isEqualTo(Simulation.Sampling.PLAIN);
    }

    @Slow
    @Test
    void theWeightedVarIsWhatSortingFindsHoweverTheWorkIsSplit() {
        Drawn drawn = Drawn.of(tail(CELLS + "dependence: {type: levy-clayton, theta: 1}"), 300_001);
        Summary summary = drawn.summary();
        List<Integer> largestFirst = IntStream.range(0, 300_001)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -drawn.total()[row]))
                .toList();
        double beyond = 0;
        int next = 0;
        for (; beyond <= 0.001 * 300_001; next++) {
            beyond += drawn.columns()[ScenarioColumns.WEIGHT][largestFirst.get(next)];
        }
        assertThat(summary.total().at(0.999).valueAtRisk().value())
                .isEqualTo(drawn.total()[largestFirst.get(next - 1)]);
        assertThat(drawn.reduction(7).summary(new ExactCells(drawn.model()))).isEqualTo(summary);
        assertThat(drawn.reduction(3).attained().precision())
                .isEqualTo(summary.total().valuesAtRisk().stream()
                        .mapToDouble(Estimate::relativeError)
                        .max()
                        .orElseThrow());
    }

    @Test
    void rowsOfUnderTwoClustersClaimNoPrecision() {
        Model model = Opcap.load(Path.of("conf/poisson-lognormal.yaml")).withSampling(Simulation.Sampling.TAIL);
        int scenarios = 2 * new Sampler(model).design().clusterSize() - 1;
        assertThat(Drawn.of(model, scenarios).summary().total().valuesAtRisk())
                .allMatch(var -> var.low() == 0 && var.high() == Double.POSITIVE_INFINITY);
    }
}
