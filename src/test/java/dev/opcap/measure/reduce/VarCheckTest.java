package dev.opcap.measure.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opcap.Drawn;
import dev.opcap.Opcap;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.measure.quantile.VarCheck;
import dev.opcap.model.ScenarioColumns;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VarCheckTest {
    private static Drawn drawn(String severity, String sampling) {
        return Drawn.of(Opcap.parse("""
                cells: [{name: a, frequency: {type: poisson, rate: 0.5}, severity: {type: %s}}]
                levels: [0.5, 0.99, 0.991, 0.999]
                simulation: {sampling: %s}
                """.formatted(severity, sampling)), 5000);
    }

    private static Summary misstated(Summary summary, DoubleUnaryOperator change) {
        List<Risk.AtLevel> levels = summary.total().levels().stream()
                .map(at -> new Risk.AtLevel(
                        at.level(),
                        Estimate.exactly(change.applyAsDouble(at.valueAtRisk().value())),
                        at.expectedShortfall()))
                .toList();
        Risk total = new Risk("", "total", 0, levels);
        return new Summary(
                summary.model(),
                summary.scenarios(),
                summary.sampling(),
                total,
                List.of(),
                List.of(),
                List.of(),
                summary.net(),
                List.of());
    }

    /** The VaR at 50% is 0, and constant losses give two levels one VaR that many rows share. */
    @ParameterizedTest
    @CsvSource({
        "'lognormal, mu: 0, sigma: 2', plain",
        "'lognormal, mu: 0, sigma: 2', tail",
        "'constant, value: 1', plain"
    })
    void theRowsOwnVarIsFoundWhateverTheSummarySays(String severity, String sampling) {
        Drawn drawn = drawn(severity, sampling);
        Summary summary = drawn.summary();
        List<Double> truth =
                summary.total().valuesAtRisk().stream().map(Estimate::value).toList();
        List<DoubleUnaryOperator> changes = List.of(
                var -> var,
                Math::nextUp,
                Math::nextDown,
                var -> var + 1,
                var -> -var,
                var -> 0,
                var -> Double.POSITIVE_INFINITY,
                var -> Double.NaN);
        assertThat(changes)
                .allSatisfy(change -> assertThat(
                                VarCheck.totalVar(misstated(summary, change), drawn.design(), drawn.runner(3)))
                        .isEqualTo(truth));
    }

    @ParameterizedTest
    @CsvSource({
        ScenarioColumns.WEIGHT + ", 0",
        ScenarioColumns.WEIGHT + ", NaN",
        ScenarioColumns.TOTAL + ", -1",
        ScenarioColumns.TOTAL + ", Infinity"
    })
    void aValueThatNoRunWritesIsDamage(int column, double value) {
        Drawn drawn = drawn("constant, value: 1", "plain");
        Summary summary = drawn.summary();
        drawn.columns()[column][7] = value;
        assertThatThrownBy(() -> VarCheck.totalVar(summary, drawn.design(), drawn.runner(1)))
                .hasMessageContaining("the scenario table is damaged");
    }
}
