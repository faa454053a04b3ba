package dev.opcap.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarningsTest {
    private static Summary run(String severity, int scenarios) {
        return Drawn.of(
                        Model.of("m", List.of(Cell.compound("a", new Frequency.Poisson(2), Fixtures.law(severity)))),
                        scenarios)
                .summary();
    }

    @Test
    void aLightTailWithEnoughScenariosHasNone() {
        assertThat(run("{type: gpd, xi: -0.2, beta: 1}", 100_000).warnings()).isEmpty();
    }

    @Test
    void anInfiniteVarianceIsNamed() {
        Summary summary = run("{type: gpd, xi: 0.5, beta: 1}", 100_000);
        assertThat(summary.warnings()).singleElement().asString().startsWith("The variance is infinite for \"a\"");
        assertThat(summary.total().mean()).isEqualTo(4);
    }

    @Test
    void anInfiniteMeanLeavesOnlyTheVar() {
        Summary summary = run("{type: gpd, xi: 1.2, beta: 1}", 100_000);
        assertThat(summary.warnings()).singleElement().asString().startsWith("The mean is infinite for \"a\"");
        assertThat(summary.total().mean()).isInfinite();
        assertThat(summary.total().at(0.999).expectedShortfall().value()).isInfinite();
        assertThat(summary.total().at(0.999).valueAtRisk().high()).isFinite();
    }

    @Test
    void tooFewScenariosAreCountedAndLeaveTheIntervalOpen() {
        Summary summary = run("{type: exponential, mean: 1}", 1000);
        assertThat(summary.warnings())
                .hasSize(2)
                .last()
                .asString()
                .contains("99.9% level (1 of 1,000)", "no upper end", "at least 100,000 scenarios");
        assertThat(summary.total().at(0.999).valueAtRisk().high()).isInfinite();
    }

    @Test
    void negativeDrawsAreNamedFromOneInAMillion() {
        assertThat(run("{type: normal, mean: 4.7, sd: 1}", 100_000).warnings())
                .singleElement()
                .asString()
                .startsWith("Draws fall below zero");
        assertThat(run("{type: normal, mean: 4.8, sd: 1}", 100_000).warnings()).isEmpty();
    }

    @Test
    void aRatioOverZeroIsExplained() {
        Summary summary = Drawn.of(Model.of("m", List.of(Fixtures.counter("a", 0.003))), 100_000)
                .summary();
        assertThat(summary.warnings())
                .containsExactly("Every cell's VaR is 0 at 99%, so the diversification ratio is undefined there.");
        // At an atom, ES is the mean over the tail's probability.
        assertThat(summary.total().at(0.99).expectedShortfall().value())
                .isCloseTo(0.3, within(Fixtures.Z * Math.sqrt(0.003 / 100_000) / 0.01));
    }
}
