package dev.opcap.sampling.tail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.exact.ExactEngine;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.model.Cell;
import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tail sampling under every frequency and dependence, held against closed forms, the exact engine and plain rows. */
class EveryKindTest {
    private static final String COUNTED = """
            levels: [0.99, 0.999]
            cells:
            - {name: a, frequency: {type: negative-binomial, rate: 6, size: 2}, severity: {type: gpd, xi: 0.45, beta: 2}}
            - {name: b, frequency: {type: binomial, trials: 9, rate: 3}, severity: {type: lognormal, mu: 0.5, sigma: 1.4}}
            """;

    private static final String THIRD = "- {name: c, annual_loss: {type: lognormal, mu: 2, sigma: 1}}\n";
    private static final int ROWS = 131_072;

    private static Model tail(String text) {
        return Opcap.parse(text).withSampling(Simulation.Sampling.TAIL);
    }

    /** By how much the variance of a tail probability's estimate is below that of as many plain rows. */
    private static double gainAt(Drawn drawn, double var, double tail) {
        double[] beyond = drawn.byCluster(row -> drawn.total()[row] > var ? 1 : 0);
        Fixtures.assertMean("beyond the true VaR", beyond, tail, 2e-3 * tail);
        double variance = DoubleStream.of(beyond)
                .map(share -> (share - tail) * (share - tail))
                .average()
                .orElseThrow();
        return tail * (1 - tail) / (variance * drawn.design().clusterSize());
    }

    private static void assertMeetsTheExactEngine(Model model) {
        Drawn drawn = Drawn.of(model, ROWS);
        Risk exact = new ExactEngine(model).total();

        Fixtures.assertMean("the weights", drawn.byCluster(row -> 1), 1);
        gainAt(drawn, exact.at(0.99).valueAtRisk().value(), 0.01);
        assertThat(gainAt(drawn, exact.at(0.999).valueAtRisk().value(), 0.001)).isGreaterThan(50);
        Fixtures.assertAgrees(
                "ES",
                drawn.summary().total().at(0.999).expectedShortfall(),
                exact.at(0.999).expectedShortfall().value());
        for (Cell cell : model.cells()) {
            double[] losses = drawn.cell(cell.name());
            Fixtures.assertMean(
                    "the mean of " + cell.name(),
                    drawn.byCluster(row -> losses[row]),
                    cell.expectedLoss(1),
                    1e-3 * cell.expectedLoss(1));
        }
    }

    @Test
    void independentCountsAndAnnualLossesMeetTheExactEngine() {
        assertMeetsTheExactEngine(tail(COUNTED + THIRD));
    }

    @Slow
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: gaussian, rho: 0.6}",
                "{type: gaussian, rho: -0.7}",
                "{type: student-t, rho: 0.3, dof: 3}",
                "{type: gumbel, delta: 1.7}",
                "{type: gumbel-alpha, alpha: 0.8}",
                "{type: clayton, theta: 2}",
                "{type: frank, theta: 6}",
                "{type: frank, theta: -6}",
                "{type: comonotone}"
            })
    void everyCopulaDoesOnAnnualLossesAndOnCounts(String copula) {
        assertMeetsTheExactEngine(tail(COUNTED + "dependence: {type: annual-copula, copula: " + copula + "}"));
        assertMeetsTheExactEngine(tail(COUNTED + "dependence: {type: frequency-copula, copula: " + copula + "}"));
    }

    /** Under these, a tilt's log ratio on a plain scenario can be below −10¹⁶. Each cell's own law is known all the same. */
    @Slow
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: gumbel, delta: 1000}",
                "{type: student-t, rho: 0.2, dof: 0.5}",
                "{type: frank, theta: 400}",
                "{type: clayton, theta: 300}"
            })
    void extremeCopulasKeepTheirMargins(String copula) {
        Drawn drawn = Drawn.of(tail("""
                levels: [0.99, 0.9999]
                cells:
                - {name: a, annual_loss: &own {type: exponential, mean: 1}}
                - {name: b, annual_loss: *own}
                - {name: c, annual_loss: *own}
                - {name: busy, frequency: {type: poisson, rate: 100}, severity: *own}
                dependence: {type: annual-copula, cells: [a, b, c], copula:\s""" + copula + "}"), ROWS);
        double[] losses = drawn.cell("b");

        assertThat(new Sampler(drawn.model()).settings().further().tilts()).isNotEmpty();
        for (int loss : new int[] {0, 5, 9, 12}) {
            Fixtures.assertMean("above " + loss, drawn.byCluster(row -> losses[row] > loss ? 1 : 0), Math.exp(-loss));
        }
    }

    @Slow
    @Test
    void aChainDoes() {
        assertMeetsTheExactEngine(tail(COUNTED + THIRD
                + "dependence: {type: annual-chain, copulas: [{type: gumbel, delta: 2}, {type: gaussian, rho: 0.5}]}"));
    }

    /** A geometric sum of exponentials of mean 1 exceeds x with the probability p e^(−(1 − p)x), for p = rate/(1 + rate). */
    @Test
    void aLightTailOfManyLossesGainsAtLeastTwentyfold() {
        Drawn geometric = Drawn.of(
                tail(
                        "cells: [{name: a, frequency: {type: negative-binomial, rate: 9, size: 1}, severity: {type: exponential, mean: 1}}]"),
                65_536);
        Drawn counts = Drawn.of(
                tail("cells: [{name: a, frequency: {type: poisson, rate: 300}, severity: {type: constant, value: 1}}]"),
                65_536);

        assertThat(gainAt(geometric, 10 * Math.log(900), 0.001)).isGreaterThan(20);
        assertThat(gainAt(counts, 355, 1 - new PoissonDistribution(300).cumulativeProbability(355)))
                .isGreaterThan(20);
    }

    /** No exact method has a matrix, or three cells under a frequency copula, so plain rows are the reference. */
    @Slow
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: annual-copula, copula: {type: student-t, dof: 5, correlation: [[1, 0.7, -0.2], [0.7, 1, 0.1], [-0.2, 0.1, 1]]}}",
                "{type: frequency-copula, copula: {type: gumbel, delta: 2}}",
                "{type: levy-nested-clayton, theta: 0.4, groups: [{cells: [a, b], theta: 3}]}"
            })
    void contributionsAndNetFiguresAreThoseOfPlainRows(String dependence) {
        Model model = Opcap.parse("""
                levels: [0.99]
                cells:
                - {name: a, frequency: {type: poisson, rate: 4}, severity: {type: lognormal, mu: 0, sigma: 1.3}}
                - {name: b, frequency: {type: poisson, rate: 1}, severity: {type: gpd, xi: 0.2, beta: 5}}
                - {name: c, frequency: {type: poisson, rate: 2}, severity: {type: gamma, shape: 2, scale: 3}}
                dependence:\s""" + dependence);
        if (!dependence.contains("annual-copula")) {
            List<Cell> cells = new ArrayList<>(model.cells());
            cells.set(0, cells.get(0).withInsurance(new Insurance(3, 40, 2, 50, 0.1)));
            model = new Model("insured", "", 1, cells, model.dependence(), model.levels(), model.simulation());
        }
        Summary plain = Drawn.of(model, 2_000_000).summary();
        Summary weighted =
                Drawn.of(model.withSampling(Simulation.Sampling.TAIL), ROWS).summary();

        assertThat(weighted.sampling()).isEqualTo(Simulation.Sampling.TAIL);
        assertAlike(plain.total(), weighted.total());
        plain.net().ifPresent(net -> assertAlike(net, weighted.net().orElseThrow()));
        IntStream.range(0, 3)
                .forEach(cell -> assertAlike(
                        plain.contributions().get(cell),
                        weighted.contributions().get(cell)));
    }

    private static void assertAlike(Risk plain, Risk weighted) {
        for (Function<Risk.AtLevel, Estimate> figure :
                List.<Function<Risk.AtLevel, Estimate>>of(Risk.AtLevel::valueAtRisk, Risk.AtLevel::expectedShortfall)) {
            Estimate first = figure.apply(plain.at(0.99));
            Estimate second = figure.apply(weighted.at(0.99));
            double error =
                    Math.hypot(first.high() - first.low(), second.high() - second.low()) / 2 / StandardNormal.Z_95;
            assertThat(Fixtures.Z * error).isLessThan(0.15 * first.value());
            assertThat(second.value()).as(plain.name()).isCloseTo(first.value(), within(Fixtures.Z * error));
        }
    }

    /** Its bad years at 99% come from many small losses, and those at 99.9% from one huge loss. */
    @Test
    void aWayToABadYearThatOnlyOneLevelMeetsIsSampledToo() {
        Model model = tail("""
                cells:
                - {name: wild, frequency: {type: poisson, rate: 0.3}, severity: {type: gpd, xi: 1.25, beta: 1}}
                - {name: busy, frequency: {type: poisson, rate: 14}, severity: {type: gamma, shape: 16, scale: 0.75}}
                """);
        Drawn drawn = Drawn.of(model, 65_536);
        Risk exact = new ExactEngine(model).total();

        assertThat(gainAt(drawn, exact.at(0.99).valueAtRisk().value(), 0.01)).isGreaterThan(5);
        assertThat(gainAt(drawn, exact.at(0.999).valueAtRisk().value(), 0.001)).isGreaterThan(200);
    }
}
