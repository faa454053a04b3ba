package dev.opcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormCommandsTest {
    @Test
    void exactHasTheShapeOfASummary() {
        JsonNode exact = Outcome.of("exact", "src/test/resources/format-1/model.yaml", "--json")
                .json();
        JsonNode run = Fixtures.resource("format-1/run/summary.json");
        for (String path : List.of(
                "", "/total", "/total/levels/0", "/cells/0", "/cells/0/levels/1", "/groups/2", "/groups/2/levels/0")) {
            assertThat(exact.at(path).fieldNames())
                    .toIterable()
                    .isNotEmpty()
                    .filteredOn(field -> !field.equals("sampling_asked"))
                    .containsExactlyElementsOf(() -> run.at(path).fieldNames());
        }
        assertThat(exact.get("engine").asText()).isEqualTo("exact");
        assertThat(Outcome.of("exact", "conf/poisson-lognormal.yaml", "--levels", "99.9%")
                        .out())
                .containsPattern("99.9% +5,853\\.\\d ")
                .doesNotContain("\n99% ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dependence={type: annual-copula, copula: {type: student-t, rho: -0.1, dof: 4}}",
                "dependence={type: frequency-copula, copula: {type: gaussian, rho: 0.3}}",
                "dependence={type: levy-nested-clayton, theta: 1, groups: [{cells: [other, internal-fraud], theta: 1e6}]}",
                "dependence={type: levy-clayton, theta: 1e6}"
            })
    void whatExactCannotSolveIsSentToRun(String setting) {
        Outcome exact = Outcome.of("exact", "conf/common-shock.yaml", "--set", setting);
        assertThat(exact.status()).isEqualTo(2);
        assertThat(exact.err()).contains("cannot solve", "Use opcap run");
        assertThat(Outcome.of("approx", "conf/common-shock.yaml", "--set", setting)
                        .err())
                .contains("no exact form to compare with");
    }

    @Test
    void approxShowsEachFormBesideTheExactFigureWithItsConditions() {
        assertThat(Outcome.of("approx", "conf/levy-two-cells.yaml").out())
                .containsPattern("Dominating cell +99.9% +2,153 +2,281 +-5.6%")
                .containsPattern("cell-1 +2,142 +3.372 +1.066 ")
                .contains("When each holds:", "- GPD formula: ");
        JsonNode json = Outcome.of(
                        "approx",
                        "conf/levy-two-cells.yaml",
                        "--no-exact",
                        "--correlation",
                        "[[1, 1], [1, 1]]",
                        "--json")
                .json();
        assertThat(json.at("/total/levels/0/ima_correlated/value").asDouble())
                .isCloseTo(json.at("/total/levels/0/ima_sum/value").asDouble(), withinPercentage(1e-9));
        assertThat(json.at("/cells/0/levels/0/gpd/exact").isNull()).isTrue();
    }

    /** At θ = 1 and equal rates, joint losses have the survival function 2S/(1 + S), and lone ones 2S²/(1 + S). */
    @Test
    void checkSplitsTwoLevyCellsIntoJointAndLoneLosses() {
        JsonNode second =
                Outcome.of("check", "conf/levy-two-cells.yaml", "--json").json().at("/blocks/0/loss_split/1");
        assertThat(second.at("/joint/rate").asDouble()).isCloseTo(5, within(1e-12));
        assertThat(second.at("/joint/severity_quantiles/0/loss").asDouble()).isCloseTo(Math.sqrt(3) - 1, within(1e-12));
        assertThat(second.at("/lone/severity_quantiles/1/loss").asDouble()).isCloseTo(1, within(1e-12));
    }

    @Test
    void granularityWritesABankThatHasTheFiguresItShowed(@TempDir Path folder) {
        String file = folder.resolve("bank.yaml").toString();
        String[] args = {
            "granularity",
            "--mean",
            "100",
            "--sd",
            "50",
            "--cells",
            "8",
            "--factor-share",
            "30%",
            "--levels",
            "0.999",
            "--out",
            file,
            "--json"
        };
        JsonNode shown = Outcome.of(args).json().at("/banks/0/levels/0");
        JsonNode solved = Outcome.of("exact", file, "--json").json().at("/total/levels/0");
        assertThat(solved.get("var").asDouble()).isCloseTo(shown.get("var").asDouble(), withinPercentage(0.01));
        assertThat(solved.get("diversification_ratio").asDouble())
                .isCloseTo(shown.get("diversification_ratio").asDouble(), withinPercentage(0.01));
        assertThat(Outcome.of(args).err()).contains("already exists");
        assertThat(Outcome.of("granularity", "--mean", "100", "--sd", "50", "--cells", "56")
                        .out())
                .containsPattern("56 +99.9% +522.1 .* 0.1251")
                .contains("alpha is 1.4142");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "granularity --mean 100 --sd -1 | --sd must be above 0",
                "granularity --mean x --sd 1 | --mean x: must be a number",
                "granularity --mean 9 --sd 1 --cells 8,100,000 | commas only between them",
                "granularity --mean 9 --sd 1 --cells 1e9 | --cells must be from 1 to 100000",
                "granularity --mean 9 --sd 1 --tail-index 1 | --tail-index must be from",
                "granularity --mean 9 --sd 1 --levels 2 | must lie between 0 and 1",
                "granularity --mean 9 --sd 1 --out x.yaml | give --cells one count",
                "approx conf/common-shock.yaml --correlation -0.5 | not positive semi-definite",
                "approx conf/common-shock.yaml --correlation [[1]] | one for each of 8 cells"
            })
    void badOptionsAreNamed(String args, String message) {
        Outcome outcome = Outcome.of(args.split(" "));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }
}
