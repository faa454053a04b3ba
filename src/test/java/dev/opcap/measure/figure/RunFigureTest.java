package dev.opcap.measure.figure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Fixtures;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Subject.Scope;
import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunFigureTest {
    /** Made-up figures: the gross VaR is 1,000, the cells' are 700 and 550, and the net one is as given. */
    private static Summary summary(double netVar) {
        Model model = Model.of("m", List.of(Fixtures.counter("a", 1), Fixtures.counter("b", 1)))
                .withLevels(List.of(0.999));
        return new Summary(
                model,
                1000,
                Simulation.Sampling.PLAIN,
                risk("total", 1000),
                List.of(risk("a", 700), risk("b", 550)),
                List.of(),
                List.of(risk("a", 600), risk("b", 400)),
                Optional.of(risk("net total", netVar)),
                List.of());
    }

    private static Risk risk(String name, double var) {
        return new Risk(
                "",
                name,
                100,
                List.of(new Risk.AtLevel(0.999, Estimate.within(var, 50), Estimate.within(2 * var, 200))));
    }

    @ParameterizedTest
    @CsvSource({
        "TOTAL, UNEXPECTED_LOSS, 900",
        "TOTAL, SUM_OF_CELL_VAR, 1250",
        "TOTAL, DIVERSIFICATION_RATIO, 0.8",
        "TOTAL, CAPITAL, NaN",
        "CELL, ES, 1400",
        "CELL, VAR_CONTRIBUTION, 600",
        "CELL, ES_CONTRIBUTION, 1200",
        "CELL, SUM_OF_CELL_VAR, NaN",
        "NET, CAPITAL, 900",
        "NET, VAR_CONTRIBUTION, NaN"
    })
    void eachFigureIsWhatItsNameSays(Scope scope, RunFigure figure, Double expected) {
        assertThat(expected)
                .isEqualTo(Double.valueOf(
                        figure.of(FigureRow.of(summary(900), scope).get(0)).value()));
    }

    @Test
    void cappedCapitalHasTheGrossVarsInterval() {
        FigureRow net = FigureRow.of(summary(300), Scope.NET).get(0);
        assertThat(RunFigure.CAPITAL.of(net)).isEqualTo(new Estimate(800, 760, 840));
        assertThat(FigureColumn.texts(List.of(FigureColumn.RELIEF, FigureColumn.CAPITAL_SET_BY), net))
                .containsExactly("20%", "the cap on relief");
    }

    @Test
    void theManualNamesEveryFigure() {
        assertThat(Fixtures.read(Path.of("docs/results.md")))
                .contains(Stream.of(RunFigure.values())
                        .map(figure -> "`" + figure.key() + "`")
                        .toList());
    }
}
