package dev.opcap.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.exact.ManyCellCase.Pair;
import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks of more than two cells that are solved by quadrature. {@link ManyCellStudy} runs every stored case. */
class ManyCellTest {
    private static final String THREE = """
            cells:
            - {name: a, frequency: {type: poisson, rate: 4}, severity: {type: gpd, xi: 0.3, beta: 2}}
            - {name: b, frequency: {type: poisson, rate: 0.4}, severity: {type: lognormal, mu: 2, sigma: 1}}
            - {name: c, frequency: {type: poisson, rate: 2}, severity: {type: gamma, shape: 2, scale: 3}}
            """;

    static Stream<ManyCellCase> smallBanks() {
        return ManyCellCase.all().stream().filter(one -> one.bank().equals("heavy-3"));
    }

    static Stream<ManyCellCase> largerBanks() {
        return ManyCellCase.all().stream()
                .filter(one ->
                        one.toString().matches("(light|rare).*|bank-21 (gumbel 3|nested 0.3.*)|bank-56 student.*"));
    }

    @ParameterizedTest
    @MethodSource("smallBanks")
    void smallBanksMeetSciPysFigures(ManyCellCase one) {
        assertMeets(one);
    }

    @Slow
    @ParameterizedTest
    @MethodSource("largerBanks")
    void largerBanksMeetSciPysFigures(ManyCellCase one) {
        assertMeets(one);
    }

    private static void assertMeets(ManyCellCase one) {
        assertThat(one.pairs(new ExactEngine(one.model()).total()))
                .hasSize(4)
                .allMatch(Pair::isHeld)
                .allMatch(pair -> pair.found().relativeError() < 5e-4);
    }

    @Slow
    @ParameterizedTest
    @ValueSource(
            strings = {
                "rare-21 clayton 5",
                "light-56 frank 10",
                "light-56 gumbel 1.05",
                "rare-21 student-t 0.7 3",
                "rare-21 nested 0.3 0.6"
            })
    void theSimulationAgrees(String name) {
        Model model = ManyCellCase.named(name).model().withSampling(Simulation.Sampling.TAIL);
        Risk simulated = Drawn.of(model, 262_144).summary().total();
        for (Risk.AtLevel exact : new ExactEngine(model).total().levels()) {
            Risk.AtLevel at = simulated.at(exact.level());
            Fixtures.assertAgrees("VaR", at.valueAtRisk(), exact.valueAtRisk().value());
            Fixtures.assertAgrees(
                    "ES", at.expectedShortfall(), exact.expectedShortfall().value());
        }
    }

    /** Beside two constants, a Pareto loss must keep its own law under any copula. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "clayton, theta: 1e-9",
                "clayton, theta: 30",
                "gumbel, delta: 1.000000001",
                "gumbel, delta: 20",
                "frank, theta: 1e-9",
                "frank, theta: 500",
                "student-t, rho: 0, dof: 0.5",
                "student-t, rho: 0.98, dof: 4",
                "student-t, rho: 0.3, dof: 1e6"
            })
    void extremeCopulasKeepAMargin(String copula) {
        Model model = Opcap.parse("""
                levels: [0.5, 0.99999999]
                cells:
                - {name: a, annual_loss: {type: pareto, alpha: 2.5, scale: 3}}
                - {name: b, annual_loss: {type: constant, value: 1}}
                - {name: c, annual_loss: {type: constant, value: 2}}
                dependence: {type: annual-copula, copula: {type: %s}}
                """.formatted(copula));
        for (Risk.AtLevel at : new ExactEngine(model).total().levels()) {
            double var = 3 * StrictMath.pow(1 - at.level(), -0.4);
            assertHolds(at.valueAtRisk(), var);
            assertHolds(at.expectedShortfall(), var * 2.5 / 1.5);
        }
    }

    /** The methods for two cells share no quadrature with those for many. */
    @ParameterizedTest
    @ValueSource(strings = {"clayton, theta: 2", "gumbel, delta: 2", "frank, theta: 6", "student-t, rho: 0.4, dof: 3"})
    void aThirdCellThatNeverLosesChangesNothing(String copula) {
        String cells = """
                levels: [0.999]
                cells:
                - {name: a, annual_loss: {type: gamma, shape: 2, scale: 3}}
                - {name: b, frequency: {type: poisson, rate: 0.5}, severity: {type: gpd, xi: 0.2, beta: 4}}
                - {name: none, annual_loss: {type: constant, value: 0}}
                """;
        String tie = "dependence: {type: annual-copula, copula: {type: " + copula + "}";
        assertSame(Opcap.parse(cells + tie + "}"), Opcap.parse(cells + tie + ", cells: [a, b]}"));
    }

    @Test
    void aGroupWithNearlyTheBlocksThetaIsNoGroup() {
        Model nested = Opcap.parse(THREE
                + "dependence: {type: levy-nested-clayton, theta: 0.8, groups: [{cells: [a, b], theta: 0.800001}]}");
        assertSame(nested, nested.withDependence(new Dependence.LevyClayton(List.of(), 0.8)));
    }

    /** With wide pieces of the severities, two lattices agree on figures that are 0.015% to 0.02% low. */
    @Slow
    @Test
    void manyBusyCellsKeepTheirCovariance() {
        ManyCellCase one = ManyCellCase.named("light-56 nested 0.3 0.6");
        assertThat(one.pairs(new ExactEngine(one.model()).total())).allMatch(pair -> pair.error() < 5e-5);
        // By levy_clayton in reference_models.py, on 65,536 points with a step of 0.12 in the frailty's logarithm.
        Model flat = one.model().withDependence(new Dependence.LevyClayton(List.of(), 0.3));
        assertThat(new ExactEngine(flat).total().at(0.999).valueAtRisk().value())
                .isCloseTo(4243.56, withinPercentage(0.005));
    }

    @Test
    void aSmallAllowanceLeavesWideIntervalsThatHoldAndAWarning() {
        ManyCellCase one = ManyCellCase.named("light-56 clayton 0.3");
        Summary summary = new ExactEngine(one.model(), 0.05).summary();
        assertThat(one.pairs(summary.total()))
                .allMatch(Pair::isHeld)
                .anyMatch(pair -> pair.found().relativeError() > 5e-4);
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("Go by the intervals"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bank-56 student-t 0.3 4", "bank-56 gumbel 1.5", "bank-56 nested 0.7 1.5"})
    void aShortRunIsNotCheckedAtGreatCost(String name) {
        ExactCheck check = ExactCheck.cheap(ManyCellCase.named(name).model().withScenarios(10_000));
        assertThat(check.gross()).isEmpty();
        assertThat(check.failure()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "frequency-copula, copula: {type: gumbel, delta: 2} | frequency-copula on more than two cells",
                "annual-copula, copula: {type: student-t, rho: -0.2, dof: 4} | differ or are negative",
                "annual-copula, copula: {type: gaussian, correlation: [[1, 0.2, 0.3], [0.2, 1, 0.2], [0.3, 0.2, 1]]} | differ or are negative",
                "annual-copula, copula: {type: gumbel, delta: 1e6} | dependence so close",
                "annual-copula, copula: {type: student-t, rho: 0.9999999999, dof: 4} | dependence so close",
                "levy-nested-clayton, theta: 1, groups: [{cells: [a, b], theta: 1e6}] | dependence so close"
            })
    void whatCannotBeSolvedIsRefusedWithItsReason(String dependence, String reason) {
        ExactEngine engine = new ExactEngine(Opcap.parse(THREE + "dependence: {type: " + dependence + "}"));
        assertThatThrownBy(engine::total)
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining(reason);
    }

    private static void assertHolds(Estimate found, double truth) {
        assertThat(truth).isBetween(found.low(), found.high());
        assertThat(found.relativeError()).isLessThan(5e-4);
    }

    private static void assertSame(Model model, Model simpler) {
        Risk.AtLevel found = new ExactEngine(model).total().at(0.999);
        Risk.AtLevel known = new ExactEngine(simpler).total().at(0.999);
        assertThat(found.valueAtRisk().value()).isCloseTo(known.valueAtRisk().value(), withinPercentage(0.02));
        assertThat(found.expectedShortfall().value())
                .isCloseTo(known.expectedShortfall().value(), withinPercentage(0.02));
    }
}
