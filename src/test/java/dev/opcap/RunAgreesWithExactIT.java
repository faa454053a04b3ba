package dev.opcap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.exact.ExactEngine;
import dev.opcap.io.model.ModelFile;
import dev.opcap.law.Copula;
import dev.opcap.law.Exponential;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sampler and the exact engine are two separate ways to each figure. */
class RunAgreesWithExactIT {
    private static final List<Double> LEVELS = List.of(0.8, 0.99, 0.999, 0.9997);

    private static final String COMPOUND = """
            horizon: 2
            cells:
            - {name: a, frequency: {type: poisson, rate: 1.5, volume: [1, 2]}, severity: {type: gpd, xi: 0.4, beta: 2}}
            - {name: b, frequency: {type: poisson, rate: 0.4}, severity: {type: lognormal, mu: 1, sigma: 1.3}}
            - {name: c, frequency: {type: poisson, rate: 3}, severity: {type: weibull, shape: 0.6, scale: 1}}
            """;

    private static final String ANNUAL = """
            cells:
            - {name: a, annual_loss: {type: gamma, shape: 2, scale: 3}}
            - {name: b, annual_loss: {type: pareto, alpha: 3, scale: 6}}
            - {name: c, frequency: {type: negative-binomial, rate: 2, size: 1}, severity: {type: exponential, mean: 2}}
            """;

    static Stream<String> copulas() {
        return Stream.of(
                "{type: gaussian, rho: 0.6}",
                "{type: gaussian, rho: -0.7}",
                "{type: gaussian, rho: 0.999}",
                "{type: gaussian, correlation: [[1, -1], [-1, 1]]}",
                "{type: student-t, rho: 0.3, dof: 3}",
                "{type: gumbel, delta: 2.5}",
                "{type: gumbel-alpha, alpha: 1}",
                "{type: clayton, theta: 2}",
                "{type: frank, theta: 6}",
                "{type: frank, theta: -4}",
                "{type: comonotone}");
    }

    @ParameterizedTest
    @MethodSource("copulas")
    void everyCopulaOfTwoCells(String copula) {
        assertAgree(
                Opcap.parse(ANNUAL + "dependence: {type: annual-copula, cells: [a, b], copula: " + copula + "}"),
                300_000);
        assertAgree(
                Opcap.parse(COMPOUND + "dependence: {type: frequency-copula, cells: [a, c], copula: " + copula + "}"),
                300_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "{type: levy-clayton, theta: 0.6}",
                "{type: levy-complete}",
                "{type: levy-nested-clayton, theta: 0.3, groups: [{cells: [a, b, c], theta: 2}]}",
                "{type: levy-nested-clayton, cells: [a, b], theta: 0.8, groups: [{cells: [a], theta: 4}]}",
                "{type: levy-nested-clayton, theta: 0.4, groups: [{cells: [a, b], theta: 3}]}",
                "{type: levy-from-copula, cells: [a, b], copula: {type: gaussian, rho: 0.8}}",
                "{type: common-shock, shocks: [{rate: 0.2}, {rate: 1, hits: {a: 0.7, c: 0.5}}]}",
                "{type: annual-copula, copula: {type: gaussian, rho: 0.5}}",
                "{type: annual-copula, copula: {type: student-t, rho: 0.4, dof: 3}}",
                "{type: annual-copula, copula: {type: gumbel, delta: 1.7}}",
                "{type: annual-copula, copula: {type: clayton, theta: 3}}",
                "{type: annual-copula, copula: {type: frank, theta: 7}}",
                "{type: annual-copula, copula: {type: comonotone}}",
                "{type: annual-copula, cells: [b, a], copula: {type: gumbel, delta: 2}}",
                "{type: annual-chain, cells: [b, c, a], copulas: [{type: gumbel, delta: 1.5}, {type: gaussian, rho: 0.7}]}",
                "{type: annual-chain, copulas: [{type: comonotone}, {type: frank, theta: -3}]}"
            })
    void everyKindOfBlockOnCompoundCells(String dependence) {
        assertAgree(Opcap.parse(COMPOUND + "dependence: " + dependence), 600_000);
    }

    @Test
    void aChainOfWholeNumbersKeepsItsMargins() {
        Dependence chain = new Dependence.AnnualChain(List.of(), List.of(new Copula.Gumbel(2), new Copula.Gumbel(3)));
        Drawn drawn = assertAgree(
                Model.of(
                        "m",
                        List.of(Fixtures.counter("a", 0.3), Fixtures.counter("b", 2), Fixtures.counter("c", 5)),
                        chain),
                500_000);
        assertThat(DoubleStream.of(drawn.total())).allMatch(count -> count == Math.rint(count));
    }

    @Test
    void busyCellsUnderAFrequencyCopula() {
        List<Cell> cells = List.of(
                Cell.compound("a", new Frequency.Poisson(1000), new Exponential(1)),
                Cell.compound("b", new Frequency.Binomial(2000, 500), new Exponential(2)));
        assertAgree(Model.of("m", cells, new Dependence.FrequencyCopula(List.of(), new Copula.Gumbel(3))), 100_000);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomSmallModels(long seed) {
        Model model = new RandomModels(seed).next();
        assertThat(Opcap.parse(ModelFile.write(model))).isEqualTo(model);
        assertAgree(model, 100_000);
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("random.models", 16));
    }

    private static Drawn assertAgree(Model given, int scenarios) {
        Model model = given.withLevels(LEVELS);
        Summary exact = new ExactEngine(model).summary();
        Drawn drawn = Drawn.of(model, scenarios);
        assertAgree(ModelFile.write(model), exact.total(), drawn.total());
        exact.cells().forEach(cell -> assertAgree(ModelFile.write(model), cell, drawn.cell(cell.name())));
        return drawn;
    }

    /** At most 1 − level of the losses lie above a VaR, and at least that share at or above it: true at an atom too. */
    private static void assertAgree(String model, Risk exact, double[] losses) {
        for (Risk.AtLevel at : exact.levels()) {
            String what = exact.name() + " at " + at.level() + " of\n" + model;
            Estimate var = at.valueAtRisk();
            double tail = 1 - at.level();
            double slack = Fixtures.Z * Math.sqrt(losses.length * tail * at.level()) + 3;
            assertThat(var.relativeError()).as(what).isLessThan(0.01);
            assertThat((double) DoubleStream.of(losses)
                            .filter(x -> x > var.high() * (1 + 1e-8))
                            .count())
                    .as(what)
                    .isLessThan(losses.length * tail + slack);
            assertThat((double) DoubleStream.of(losses)
                            .filter(x -> x >= var.low() * (1 - 1e-8))
                            .count())
                    .as(what)
                    .isGreaterThan(losses.length * tail - slack);
            if (Double.isFinite(exact.mean()) && at.level() <= 0.99) {
                double[] capped = DoubleStream.of(losses)
                        .map(x -> Math.min(x, var.value()))
                        .toArray();
                double error =
                        (at.expectedShortfall().high() - at.expectedShortfall().low() + var.high() - var.low()) * tail;
                Fixtures.assertMean(
                        "ES of " + what,
                        capped,
                        exact.mean() - (at.expectedShortfall().value() - var.value()) * tail,
                        error);
            }
        }
    }
}
