package dev.opcap.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.opcap.Opcap;
import dev.opcap.exact.ExactEngine;
import dev.opcap.exact.draws.InventedDraws;
import dev.opcap.exact.draws.ModelEstimation;
import dev.opcap.io.BadInputException;
import dev.opcap.measure.Summary;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitFormTest {
    private static final Model MODEL = InventedDraws.bank(2, new Dependence.LevyClayton(List.of(), 0.5));
    private static final String TEXT = ModelFile.write(MODEL);

    @Test
    void theDrawsAreReadBackAsWrittenAlsoAfterAnotherProgramHasSavedThem() throws IOException {
        assertThat(Opcap.parse(TEXT).fit()).isEqualTo(MODEL.fit());
        assertThat(Opcap.parse(TEXT.replace("\n", "  \r\n").replace("|  ", "|")).fit())
                .isEqualTo(MODEL.fit());
        assertThat(Opcap.parse(new YAMLMapper().readTree(TEXT).toString()).fit())
                .isEqualTo(MODEL.fit());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "(rows: \\|\\n.*\\n).*\\n; $1; has 59 rows and should have 60",
                "(rows: \\|\\n.*\\n.*)gpd; $1gdp; is damaged in row 2: its third word is no law",
                "(rows: \\|\\n *\\d+)\\.; $1,; is no number",
                "(rows: \\|\\n.*) 20; $1 -20; is damaged in row 1: beta must be above 0",
                "(rows: \\|\\n.*) 20; $1; it has 1 parameter in place of 2",
                "(?s).{30}$; ''; fit.draws.dependence.rows has 59 rows",
                "name: b(\\s+min); name: a$1; has the draws of \"a\" a second time"
            })
    void damagedDrawsAreRefusedWithTheirPlace(String pattern, String replacement, String message) {
        assertThatThrownBy(() -> ModelFile.parse("bank.yaml", TEXT.replaceFirst(pattern, replacement), List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching("bank.yaml:\\d+: fit.draws.*")
                .hasMessageContaining(message);
    }

    @Test
    void theyAreNoChangeOfTheModel() {
        assertThat(ModelChanges.between(MODEL, MODEL.withoutFit())).isEmpty();
    }

    /** The model's cells must go on being known as those that were fitted, or every stored model would lose its range. */
    @Test
    void aStoredModelKeepsItsDraws() {
        Model stored = Opcap.load(Path.of("src/test/resources/format-1/averaged.yaml"));
        Summary summary = new ModelEstimation(stored, 60).applyTo(new ExactEngine(stored).summary());
        assertThat(summary.warnings()).noneMatch(warning -> warning.contains("certain"));
        InventedDraws.assertClose(
                summary.estimation().orElseThrow().at(0.999), InventedDraws.solvedOneByOne(stored, 0.999), 3);
    }
}
