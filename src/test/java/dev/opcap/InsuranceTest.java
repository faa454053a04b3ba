package dev.opcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.approx.Approximations;
import dev.opcap.approx.ClosedForm;
import dev.opcap.exact.ExactEngine;
import dev.opcap.io.model.ModelFile;
import dev.opcap.law.Constant;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InsuranceTest {
    private static final String CELLS = """
            cells:
            - {name: a, frequency: {type: poisson, rate: 3}, severity: {type: gpd, xi: 0.6, beta: 5}, insurance: {deductible: 10, limit: 400, haircut: 0.1}}
            - {name: b, frequency: {type: poisson, rate: 2}, severity: {type: lognormal, mu: 1, sigma: 1.5}, insurance: {deductible: 30}}
            - {name: c, frequency: {type: poisson, rate: 20}, severity: {type: exponential, mean: 1}}
            """;

    private static double[] net(Drawn drawn) {
        return drawn.columns()[ScenarioColumns.net(drawn.model())];
    }

    @Test
    void eachLayerAndTheHaircutApplyInTurn() {
        Model model = Opcap.parse("""
                cells:
                - name: a
                  frequency: {type: poisson, rate: 3}
                  severity: {type: constant, value: 100}
                  insurance: {deductible: 30, limit: 50, aggregate_deductible: 70, aggregate_limit: 100, haircut: 25%}
                """);
        Drawn drawn = Drawn.of(model, 5000);
        // Each loss claims 50. Of 2, 3 and 4 or more losses, 30, 80 and 100 are paid, and three quarters of that
        // counts.
        double[] recovered = {0, 0, 22.5, 60, 75};
        assertThat(net(drawn))
                .containsExactly(DoubleStream.of(drawn.total())
                        .map(gross -> gross - recovered[(int) Math.min(gross / 100, 4)])
                        .toArray());
        double none = Math.exp(-3);
        assertThat(drawn.summary().net().orElseThrow().mean())
                .isCloseTo(300 - 22.5 * 4.5 * none - 60 * 4.5 * none - 75 * (1 - 13 * none), withinPercentage(0.01));
        assertThat(new ExactEngine(model).summary())
                .matches(exact ->
                        exact.net().isEmpty() && exact.warnings().get(0).contains("aggregate layer"));
        assertThat(Opcap.parse(ModelFile.write(model))).isEqualTo(model);
        assertThat(model.cells())
                .containsExactly(Cell.compound("a", new Frequency.Poisson(3), new Constant(100))
                        .withInsurance(new Insurance(30, 50, 70, 100, 0.25)));
    }

    @Slow
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plain | []",
                "plain | {type: levy-nested-clayton, theta: 0.5, groups: [{cells: [a, b, c], theta: 2}]}",
                "plain | {type: levy-from-copula, cells: [a, b], copula: {type: clayton, theta: 2}}",
                "plain | {type: frequency-copula, cells: [a, b], copula: {type: gumbel, delta: 2}}",
                "tail | {type: levy-clayton, theta: 1}",
                "tail | {type: levy-complete}",
                "tail | {type: common-shock, shocks: [{rate: 1}]}"
            })
    void netFiguresMeetTheExactEngineAndGrossOnesAreUntouched(String sampling, String dependence) {
        String text = CELLS + "simulation: {sampling: " + sampling + "}\ndependence: " + dependence;
        Drawn drawn = Drawn.of(Opcap.parse(text), 300_000);
        Risk exact = new ExactEngine(drawn.model()).summary().net().orElseThrow();
        Risk net = drawn.summary().net().orElseThrow();

        assertThat(net.mean()).isCloseTo(exact.mean(), withinPercentage(1e-9));
        for (Risk.AtLevel at : exact.levels()) {
            Fixtures.assertAgrees(
                    "VaR", net.at(at.level()).valueAtRisk(), at.valueAtRisk().value());
            Fixtures.assertAgrees(
                    "ES",
                    net.at(at.level()).expectedShortfall(),
                    at.expectedShortfall().value());
        }
        Model uninsured = Opcap.parse(text.replaceAll(", insurance: \\{.*?}", ""));
        if (sampling.equals("plain")) {
            assertThat(Drawn.of(uninsured, 3000).total()).isEqualTo(Arrays.copyOf(drawn.total(), 3000));
        } else {
            // A tail plan serves the net total too, so insurance changes the rows.
            Fixtures.assertAgrees(
                    "the gross VaR",
                    drawn.summary().total().at(0.999).valueAtRisk(),
                    new ExactEngine(uninsured).total().at(0.999).valueAtRisk().value());
        }
    }

    @Test
    void reliefIsCapped() {
        Summary capped = new ExactEngine(Opcap.parse(CELLS)).summary();
        Summary free = new ExactEngine(Opcap.parse(CELLS + "insurance_cap: 1")).summary();
        assertThat(capped.capital(0.99))
                .isEqualTo(0.8 * capped.total().at(0.99).valueAtRisk().value());
        assertThat(free.capital(0.99))
                .isEqualTo(free.net().orElseThrow().at(0.99).valueAtRisk().value())
                .isLessThan(capped.capital(0.99));
    }

    /** For this law, E[min(X, d)] = 2 (√(1 + d) − 1). */
    @ParameterizedTest
    @CsvSource({
        "'deductible: 99', 36",
        "'deductible: 99, aggregate_deductible: 1e-9', 36",
        "'deductible: 99, haircut: 0.1', Infinity",
        "'limit: 1e6', Infinity"
    })
    void onlyUnlimitedCoverGivesAnInfiniteMeanAFiniteNet(String cover, double mean) {
        Model model = Opcap.parse(
                "cells: [{name: a, frequency: {type: poisson, rate: 2}, severity: {type: pareto, alpha: 0.5, scale: 1}, insurance: {"
                        + cover + "}}]");
        Risk net = Drawn.of(model, 20_000).summary().net().orElseThrow();
        assertThat(net.mean()).isCloseTo(mean, withinPercentage(1e-6));
        assertThat(Double.isFinite(net.at(0.99).expectedShortfall().value())).isEqualTo(Double.isFinite(mean));
    }

    @Test
    void theImaTakesEachLossNet() {
        Model model = Opcap.parse(
                "cells: [{name: a, frequency: {type: poisson, rate: 100}, severity: {type: exponential, mean: 1}, insurance: {deductible: 1}}]");
        ClosedForm net = Approximations.of(model, Optional.empty(), true)
                .levels()
                .get(1)
                .cells()
                .get(0)
                .get(ClosedForm.Formula.IMA_NET);
        // E[min(X, 1)²] = 2 − 4/e.
        assertThat(net.value()).isCloseTo(31.805 * Math.sqrt(2 - 4 / Math.E), withinPercentage(0.01));
        assertThat(Math.abs(net.relativeError())).isLessThan(0.03);
    }

    @Test
    void coverIsRefusedWhereThereAreNoSingleLosses() {
        assertThatThrownBy(() -> Opcap.parse(
                        CELLS + "dependence: {type: annual-copula, cells: [a, c], copula: {type: comonotone}}"))
                .hasMessageStartingWith(
                        "model:2: cells[0].insurance applies to single losses, but annual-copula draws");
        assertThatThrownBy(() -> Opcap.parse(
                        "cells: [{name: a, annual_loss: {type: constant, value: 1}, insurance: {limit: 5}}]"))
                .hasMessageContaining("a cell with an annual_loss has none");
    }
}
