package dev.opcap.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.opcap.Opcap;
import dev.opcap.io.BadInputException;
import dev.opcap.model.Limits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadModelTest {
    private static final String VALID = """
            cells:
              - name: fraud
                frequency: {type: poisson, rate: 2}
                severity: {type: lognormal, mu: 0, sigma: 1}
              - name: legal
                frequency: {type: poisson, rate: 3}
                severity: {type: gpd, xi: 0.5, beta: 1}
            dependence: {type: levy-complete}
            levels: [0.99]
            """;

    @TempDir
    Path folder;

    private static List<String> problems(String text) {
        return catchThrowableOfType(BadInputException.class, () -> ModelFile.parse("bank.yaml", text, List.of()))
                .problems();
    }

    @Test
    void allProblemsComeTogetherWithTheirLines() {
        assertThat(problems("""
                        horizon: .nan
                        cells:
                          - name: fraud
                            frequency: {type: poisson, rate: 0.5}
                            severity: {type: lognormal, mu: 0, sigma: -1.2}
                          - name: Fraud
                            frequency: {type: poison, rate: 1}
                            severity: {type: weibull, shape: 0, scael: 1}
                          - name: legal
                            frequency: {type: poisson, rate: 1, rate: 2}
                            severity: {type: constant, value: 1}
                        dependence:
                          - type: common-shock
                            cells: [fraud, leagl]
                            shocks: [{name: outage, rate: 0.6}]
                        levels: [0.99, 99.9]
                        """))
                .containsExactly(
                        "bank.yaml:1: horizon must be a finite number, but is \".nan\"",
                        "bank.yaml:5: cells[0].severity.sigma must be above 0, but is -1.2",
                        "bank.yaml:6: cells[1].name \"Fraud\" clashes with cells[0], \"fraud\": names must differ in more than letter case",
                        "bank.yaml:7: cells[1].frequency.type \"poison\" is not known; did you mean \"poisson\"?",
                        "bank.yaml:8: cells[1].severity.shape must be above 0, but is 0",
                        "bank.yaml:8: cells[1].severity has the unknown key \"scael\"; did you mean \"scale\"?",
                        "bank.yaml:10: cells[2].frequency has the duplicate key \"rate\", first given on line 10",
                        "bank.yaml:14: dependence[0].cells[1] names \"leagl\", which is no cell of the model; did you mean \"legal\"?",
                        "bank.yaml:15: dependence[0].shocks hit \"fraud\" 0.6 times a year, which exceeds its rate of 0.5; a cell's rate includes its shocks",
                        "bank.yaml:16: levels[1] must lie between 0 and 1, but is 99.9 (write 99.9% for a percentage)");
    }

    /** One slip gives one message: nothing that merely follows from it is reported. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "rate: 2 | rate: NaN | 3: cells[0].frequency.rate must be a finite number",
                "rate: 2 | rate: -2 | 3: cells[0].frequency.rate must be at least 0, but is -2",
                "rate: 2 | rate: 1e999 | outside the range of a double",
                "rate: 2 | rate: 2e8 | losses a scenario; the limit is 100000000",
                "rate: 2 | rate: 2, 500 | if it is the end of a number with a comma",
                "rate: 2 | rate: \"2,500\" | a comma could mean two things",
                "rate: 2 | rate:2 | put a space after the colon",
                "rate: 2 | rate: [2] | must be a number, but is a list",
                "rate: 2 | rate: 2, volume: [1,5, 2,5] | 3: the list has \"1,5\", which could be one number or two",
                "rate: 2 | rate: 2, volume: [1,050] | could be one number or two",
                "rate: 2 | rate: 2, volume: [] | volume must have from 1 to 366",
                "poisson, rate: 2 | negative-binomial, rate: 2, size: 1 | 8: dependence is levy-complete, which needs Poisson cells, but \"fraud\" is not one",
                "poisson, rate: 2 | binomial, rate: 2, trials: 2.5 | trials must be a whole number",
                ", sigma: 1} | } | 4: cells[0].severity.sigma is missing",
                "sigma: 1 | sigma: 1, max: | max must be a number, but is empty",
                "sigma: 1 | sigma: 1, min: 5, max: 4 | max must not be below min",
                "sigma: 1 | sigma: 1, max: -1 | max leaves the law no probability",
                "sigma: 1 | sigma: 100 | 4: cells[0].severity gives losses that overflow",
                "mu: 0, sigma: 1 | quantiles: {0.5: 9, 0.9: 3} | must give the larger loss at the larger probability",
                "mu: 0, sigma: 1 | quantiles: {0.5: 9} | must have two entries",
                "mu: 0, sigma: 1 | mu: 0, quantiles: {0.5: 1, 0.9: 3} | mu cannot be given beside quantiles",
                "type: gpd, | `` | severity.type is missing; choose from lognormal,",
                "gpd, xi: 0.5, beta: 1 | mixture, components: [{weight: 0.9, law: {type: constant, value: 1}}] | they add up to 0.9",
                "gpd, xi: 0.5, beta: 1 | spliced, threshold: 5, tail_weight: 0.1, body: {type: constant, value: 9}, tail: {xi: 0, beta: 1} | body has no probability below",
                "gpd, xi: 0.5, beta: 1 | empirical, values: [1, x] | values[1] must be a finite number, but is \"x\"",
                "name: legal | name: Total | clashes with a column of the scenario table",
                "name: legal | name: fraud | which has the same name",
                "name: legal | name: \"a\\tb\" | control character",
                "name: legal | nmae: legal | did you mean \"name\"?",
                "levy-complete | levy-clayton, theta: 0 | 8: dependence.theta must be above 0",
                "levy-complete | levy-complete, cells: [] | is empty; leave it out",
                "levy-complete | levy-complete, cells: [fraud, fraud] | names \"fraud\" a second time",
                "{type: levy-complete} | [{type: levy-complete}, {type: independent, cells: [legal]}] | already in dependence[0]",
                "levy-complete | common-shock, shocks: [{rate: 1, hits: {fraud: 1.5}}] | hits.fraud must be from 0 to 1",
                "levy-complete | common-shock, cells: [fraud], shocks: [{rate: 1, cells: [legal]}] | not among its block's cells",
                "levels: [0.99] | simulation: {scenarios: 0} | scenarios must be from 1 to",
                "levy-complete | annual-copula, copula: {type: gaussian, correlation: [[1, 0.5], [0.4, 1]]} | correlation[1][0] is 0.4 but [0][1] is 0.5; the matrix must be symmetric",
                "levy-complete | annual-copula, copula: {type: gaussian, correlation: [[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]} | it has the eigenvalue -0.8,",
                "levy-complete | annual-copula, copula: {type: gaussian, correlation: [[1, 0.5], [0.5]]} | correlation[1] has 1 entries",
                "levy-complete | annual-copula, copula: {type: gaussian, correlation: [[1, x], [0.5, 1]]} | correlation[0][1] must be a finite number",
                "levy-complete | annual-copula, copula: {type: gaussian, correlation: [[0.9, 0], [0, 1]]} | on the diagonal and must be 1",
                "levy-complete | annual-copula, copula: {type: gaussian, correlation: [[1]]} | one for each of 2 cells",
                "levy-complete | annual-copula, copula: {type: student-t, rho: 0.5} | dependence.copula.dof is missing",
                "levy-complete | annual-copula, copula: {type: gumbel, delta: 0.5} | delta must be from 1",
                "levy-complete | annual-copula | dependence.copula is missing",
                "levy-complete | annual-chain, copulas: [] | a chain of 2 cells needs 1",
                "levy-complete | levy-from-copula, cells: [legal], copula: {type: frank, theta: 2} | joins two cells, but has 1",
                "levy-complete | levy-nested-clayton, theta: 2, groups: [{cells: [fraud, legal], theta: 1}] | groups[0].theta must be at least the outer theta, 2",
                "levy-complete | levy-nested-clayton, theta: 1, groups: [{cells: [fraud], theta: 1}, {cells: [fraud], theta: 1}] | already in a group",
                "levels: [0.99] | levels: [0.9999999999] | must be at most 0.99999999",
                "levels: [0.99] | horizon: null | horizon must be a finite number",
                "levels: [0.99] | format: 2 | this version of opcap reads format 1",
                "levels: [0.99] | levels: [0.99 | is not valid YAML",
                "levels: [0.99] | levels: *missing | 9: the alias *missing refers to no anchor",
                "`    severity: {type: gpd` | `\tseverity: {type: gpd` | 7: is not valid YAML: it is indented with a tab"
            })
    void aSlipIsNamedOnce(String clean, String typed, String message) {
        assertThat(VALID).contains(clean);
        assertThat(problems(VALID.replace(clean, typed)))
                .singleElement()
                .asString()
                .startsWith("bank.yaml:")
                .contains(message);
    }

    @Test
    void shocksMustFitWithinTheLowestVolume() {
        String text = VALID.replace("levy-complete", "common-shock, shocks: [{rate: 1.5}]");
        assertThat(Opcap.parse(text).dependence()).hasSize(1);
        assertThat(problems(text.replace("rate: 2", "rate: 2, volume: [1, 0.5]")))
                .singleElement()
                .asString()
                .contains("rate of 1 at its lowest volume");
    }

    @Test
    void aCellTooBusyForItsAnnualLawIsRefused() {
        String text = VALID.replace("levy-complete", "annual-copula, copula: {type: comonotone}")
                .replace("rate: 2", "rate: 1e6");
        assertThat(problems(text))
                .singleElement()
                .asString()
                .contains("3: cells[0].frequency.rate", "the limit is 300000");
    }

    @Test
    void inputPastALimitIsRefused() {
        String bomb = IntStream.range(0, 12)
                .mapToObj(i -> "a" + (i + 1) + ": &a" + (i + 1) + " [" + ("*a" + i + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 x\n", ""));
        String cell = "- {name: c%d, annual_loss: {type: constant, value: 1}}\n";
        IntFunction<String> cells = count ->
                IntStream.range(0, count).mapToObj(cell::formatted).collect(Collectors.joining("", "cells:\n", ""));

        assertThat(problems(bomb)).singleElement().asString().contains("more keys and values than the limit");
        assertThat(problems("a: " + "[".repeat(100_000)))
                .singleElement()
                .asString()
                .contains("nested deeper than the limit of 32");
        assertThat(problems("a: &a [*a]")).singleElement().asString().contains("refers to no anchor");
        assertThat(problems("a: &a 1\nb: [" + "*a, ".repeat(50_001) + "]"))
                .singleElement()
                .asString()
                .contains("more aliases than the limit");
        assertThat(Opcap.parse(cells.apply(Limits.CELLS)).cells()).hasSize(2500);
        assertThat(problems(cells.apply(Limits.CELLS + 1)))
                .singleElement()
                .asString()
                .contains("has 2501 entries; the limit is 2500");
        assertThat(problems(cells.apply(500).replace("value", "x")))
                .hasSize(101)
                .last()
                .isEqualTo("... and 900 more");
    }

    @Test
    void whatIsNoModelFileIsNamedAsSuch() throws IOException {
        byte[] mixed = ("name: Zürich ä\n#  \n" + VALID).getBytes(StandardCharsets.UTF_8);
        mixed[20] = (byte) 0xe9;
        Map.of(
                        folder.resolve("absent.yaml"),
                        "no such file",
                        folder,
                        "is a folder",
                        Files.writeString(folder.resolve("empty.yaml"), "# nothing\n"),
                        "is empty",
                        Files.writeString(folder.resolve("losses.csv"), "date,amount\n2020,1\n"),
                        "is not a model",
                        Files.writeString(folder.resolve("two.yaml"), VALID + "---\n" + VALID),
                        ":11: starts a second YAML document",
                        Files.write(folder.resolve("mixed.yaml"), mixed),
                        ":2: is in another encoding",
                        Files.write(folder.resolve("book.xlsx"), new byte[] {'P', 'K', 3, 4, 0, 0, -1}),
                        "is not a text file",
                        Files.write(folder.resolve("big.yaml"), new byte[ModelFile.MAX_BYTES + 1]),
                        "larger than the limit of 32 MiB")
                .forEach((file, message) -> assertThatThrownBy(() -> Opcap.load(file))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageStartingWith(file.toString())
                        .hasMessageContaining(message));
    }
}
