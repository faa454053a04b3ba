package dev.opcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
    @Test
    void twoLevyCellsShowTheirRatesAndMatrices() {
        Outcome check = Outcome.of("check", "conf/levy-two-cells.yaml");
        assertThat(check.status()).isZero();
        assertThat(check.out())
                .contains("Expected loss: 60\n", "20 losses from 15 events, of which 5 hit two or more cells")
                .containsPattern("2 cell-2 +0.500 +1.000");
        assertThat(check.err()).startsWith("warning: The variance is infinite");
    }

    /** Powojowski, Reynolds and Tuenter give a correlation of 0.2. */
    @Test
    void shocksShowThePapersCorrelation() {
        JsonNode json = Outcome.of("check", "conf/common-shock.yaml", "--json").json();
        assertThat(json.at("/blocks/0/frequency_correlations/0/7").asDouble()).isCloseTo(0.2, within(1e-15));
        assertThat(json.at("/blocks/0/joint_rates/1/2").asDouble()).isEqualTo(0.1);
        assertThat(json.at("/total/event_rate").asDouble()).isCloseTo(8 * 0.4 + 0.1, within(1e-14));
        assertThat(json.at("/total/joint_event_rate").asDouble()).isEqualTo(0.1);
    }

    @Test
    void severalBlocksAddUp() {
        JsonNode json = Outcome.of("check", "src/test/resources/format-1/model.yaml", "--json")
                .json();
        assertThat(Fixtures.items(json.get("blocks")))
                .extracting(block -> block.get("type").asText())
                .containsExactly("levy-clayton", "levy-complete", "common-shock", "independent");
        assertThat(json.at("/blocks/1/event_rate").asDouble()).isEqualTo(5);
        assertThat(json.at("/blocks/1/joint_event_rate").asDouble()).isEqualTo(2);
        assertThat(json.at("/blocks/2/joint_event_rate").asDouble()).isCloseTo(0.2 + 0.3 * 0.9, within(1e-15));
        assertThat(json.at("/blocks/2/event_rate").asDouble()).isCloseTo(13 - 0.47, within(1e-14));
        assertThat(json.at("/total/loss_rate").asDouble()).isCloseTo(44 + 3 + 7 + 13 + 36, within(1e-12));
    }

    @Test
    void aLargeBankGetsASummaryWithTheLargestCellsFirst() {
        String out = Outcome.of("check", "conf/bank-56.yaml").out();
        assertThat(out)
                .contains("amounts in EUR k", "Expected loss: 716,646", "and 46 more", "highest")
                .containsPattern("Share\nretail-banking/execution-delivery");
        assertThat(out.lines()).hasSizeLessThan(50);
        assertThat(Outcome.of("check", "conf/bank-56.yaml", "--all").out())
                .contains("agency-services/physical-assets")
                .doesNotContain("more;");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--help | Exit status",
                "run --help | --overwrite",
                "check --help | --set",
                "help run | Examples",
                "--version | sampler 2"
            })
    void helpGoesToStandardOutput(String args, String text) {
        Outcome help = Outcome.of(args.split(" "));
        assertThat(help.status()).isZero();
        assertThat(help.out()).contains(text);
    }
}
