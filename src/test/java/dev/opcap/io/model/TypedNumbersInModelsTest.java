package dev.opcap.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opcap.io.BadInputException;
import dev.opcap.io.TextFile;
import dev.opcap.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedNumbersInModelsTest {
    private static final String MODEL = """
            unit: EUR
            cells:
              - name: fraud
                frequency: {type: poisson, rate: 2}
                severity: {type: lognormal, mu: 0, sigma: 1}
                insurance: {limit: 7, haircut: 0}
            levels: [0.99]
            simulation: {scenarios: 9}
            """;

    private final List<String> warnings = new ArrayList<>();

    private Model read(String text, ModelOverride... settings) {
        return ModelFile.parse("m", new TextFile.Decoded(text, Optional.empty()), List.of(settings), warnings::add);
    }

    private Model read(String clean, String typed) {
        assertThat(MODEL).contains(clean);
        return read(MODEL.replace(clean, typed));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limit: 7                   | limit: 1,000,000                                  | limit: 1e6
            limit: 7                   | limit: 1,250,500.5                                | limit: 1250500.5
            limit: 7, haircut: 0       | limit: 1.234,5,haircut: 12,5%                     | limit: 1234.5, haircut: 0.125
            limit: 7                   | "limit":2,5M                                      | limit: 2500000
            scenarios: 9               | scenarios: 50,000                                 | scenarios: 50000
            scenarios: 9               | scenarios: 1.500                                  | scenarios: 1500
            mu: 0, sigma: 1            | mu: 10.125, sigma: 1.250                          | mu: 10.125, sigma: 1.25
            rate: 2                    | rate: 2.500                                       | rate: 2.5
            mu: 0, sigma: 1            | quantiles: {0,5: 10k, 0,95: 2,000,000}            | quantiles: {0.5: 1e4, 0.95: 2e6}
            lognormal, mu: 0, sigma: 1 | gpd, xi: 0.497, beta: 6.975                       | gpd, xi: 0.497, beta: 6975e-3
            lognormal, mu: 0, sigma: 1 | empirical, values: [1,000,000, 2,500,000]         | empirical, values: [1e6, 25e5]
            lognormal, mu: 0, sigma: 1 | empirical, values: [0.125, 1.500]                 | empirical, values: [0.125, 1.5]
            lognormal, mu: 0, sigma: 1 | empirical, values: [100,200,300]                  | empirical, values: [100, 200, 300]
            name: fraud                | name: 1.000                                       | name: "1.000"
            """)
    void whatHasOneReadingIsReadWithoutAWord(String clean, String typed, String plain) {
        assertThat(ModelFile.write(read(clean, typed))).isEqualTo(ModelFile.write(read(clean, plain)));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limit: 7     | limit: 10.000     | m:6: cells[0].insurance.limit is 10.000, which was read as 10, not as 10000. Write 10000 if the point marks thousands, or 10 if
            limit: 7     | limit: 12.345     | or 12.3450 if it marks decimals
            sigma: 1     | sigma: 1, max: 2.500 | m:5: cells[0].severity.max is 2.500, which was read as 2.5, not as 2500
            rate: 2      | rate: 12.000      | was read as 12, not as 12000
            limit: 7     | limit: 80%        | was read as the amount 0.8
            scenarios: 9 | scenarios: 50.000 | m:8: simulation.scenarios is 50.000, which was read as 50, not as 50000
            scenarios: 9 | precision: 0.1    | was read as 10%
            scenarios: 9 | precision: 0.0025% | Write 0.25% or 0.0025
            [0.99]       | [0.999%]          | For the level 99.9%, write 99.9% or 0.999
            [0.99]       | 0.01              | For the level 99%
            haircut: 0   | haircut: 0.15%    | Write 15% or 0.15
            """)
    void aLikelySlipGetsOneWarning(String clean, String typed, String warning) {
        read(clean, typed);
        assertThat(warnings).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limit: 7  | limit: 10,000             | write 10000 if it marks thousands, or 10 if it marks decimals
            limit: 7  | limit: €1M                | leave out the currency
            limit: 7  | limit: &all 1,000,000     | the end of a number with a comma
            rate: 2   | rate: 2, volume: [1,5M, 2] | could be one number or two
            unit: EUR | horizon: 6m               | such as 0.5 for six months
            [0.99]    | [99,9%]                   | write 99.9% for one level
            [0.99]    | 0.99, 0.999               | as in [0.99, 0.999]
            """)
    void whatHasTwoReadingsIsRefused(String clean, String typed, String message) {
        assertThatThrownBy(() -> read(clean, typed))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFileKeepsItsReleasedReadingAndAnOptionsCountIsInThousands() {
        Model stored = read(MODEL.replace("limit: 7", "limit: 10.000").replace("scenarios: 9", "scenarios: 50.000"));
        assertThat(stored.cells().get(0).insurance().orElseThrow().limit()).isEqualTo(10);
        assertThat(stored.simulation().scenarios()).isEqualTo(50);
        assertThat(read(MODEL, ModelOverride.parse("simulation.scenarios=50.000"))
                        .simulation()
                        .scenarios())
                .isEqualTo(50_000);
    }

    @Test
    void pointsThatGroupDigitsElsewhereCastDoubtOnAnEstimate() {
        read(MODEL.replace("limit: 7", "limit: 1.000.000").replace("sigma: 1", "sigma: 1, max: 125.375"));
        assertThat(warnings).singleElement().asString().contains("max is 125.375");
    }

    @Test
    void aMultipleOnTopOfAScaledUnitIsPointedOut() {
        read(MODEL.replace("EUR", "EUR k").replace("limit: 7", "limit: 10M"));
        assertThat(warnings).singleElement().asString().contains("10000000 times the model's unit, \"EUR k\"");
    }

    @Test
    void noExampleOrFittedModelGetsAWarning() throws IOException {
        for (String folder :
                List.of("conf", "src/test/resources/reference", "src/test/resources/releases/0.1.0/fitted")) {
            try (Stream<Path> files = Files.list(Path.of(folder))) {
                files.filter(file -> file.toString().endsWith(".yaml"))
                        .forEach(file -> ModelFile.read(file, List.of(), warnings::add));
            }
        }
        assertThat(warnings).isEmpty();
    }
}
