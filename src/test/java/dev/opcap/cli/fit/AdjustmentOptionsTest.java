package dev.opcap.cli.fit;

import static dev.opcap.cli.fit.LossFiles.losses;
import static dev.opcap.cli.fit.LossFiles.read;
import static dev.opcap.cli.fit.LossFiles.refusal;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.cli.Outcome;
import dev.opcap.exact.ExactEngine;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.losses.LossFile;
import dev.opcap.model.Cell;
import dev.opcap.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The adjustments through the command, on losses few enough to work out by hand with an exponential law. */
class AdjustmentOptionsTest {
    /** Ten losses a year over three years, each with a recovery of 5 and a threshold of 100 or 150. */
    private static final String LOSSES = "Date,Cell,Amount,Back,Least\n"
            + IntStream.range(0, 30)
                    .mapToObj(i -> LocalDate.of(2020 + i % 3, 1 + i % 12, 15) + "," + (i < 15 ? "a" : "b") + ","
                            + amount(i) + ",5," + (i % 2 == 0 ? 100 : 150) + "\n")
                    .collect(Collectors.joining());

    @TempDir
    private Path folder;

    private static int amount(int row) {
        return 161 + 3 * row * row;
    }

    @BeforeEach
    void writeLosses() throws IOException {
        Files.writeString(folder.resolve("losses.csv"), LOSSES);
    }

    /** An @ in the options stands for the folder. */
    private Outcome run(String options) {
        return Outcome.of(("fit @losses.csv --severity exponential --min-losses 10 " + options)
                .replace("@", folder + "/")
                .split(" "));
    }

    private JsonNode fit(String options) {
        return run("--json " + options).json();
    }

    private static double mean(IntToDoubleFunction ofRow) {
        return IntStream.range(0, 30).mapToDouble(ofRow).average().orElseThrow();
    }

    private static void assertCell(JsonNode cell, double start, double mean, double rate) {
        assertThat(cell.get("model_from").asDouble()).isCloseTo(start, withinPercentage(1e-4));
        assertThat(cell.at("/severity/parameters/mean").asDouble()).isCloseTo(mean, withinPercentage(1e-3));
        assertThat(cell.at("/frequency/parameters/rate").asDouble()).isCloseTo(rate, withinPercentage(1e-3));
    }

    @Test
    void inflationMovesEachLossAndItsThreshold() {
        double mean = mean(row -> (amount(row) - 100) * pow(1.1, 2 - row % 3));
        DoubleUnaryOperator rateFrom = start -> 30
                / DoubleStream.of(121, 110, 100)
                        .map(threshold -> exp((start - threshold) / mean))
                        .sum();
        String options = "--cell none --threshold 100 --inflation 10%";
        assertCell(fit(options).at("/cells/0"), 121, mean, rateFrom.applyAsDouble(121));
        assertCell(fit(options + " --model-from 50").at("/cells/0"), 50, mean, rateFrom.applyAsDouble(50));
        assertCell(fit(options + " --model-from 500").at("/cells/0"), 500, mean, rateFrom.applyAsDouble(500));
    }

    @Test
    void aLossStandsForThoseThatItsOwnThresholdHid() {
        double mean = mean(row -> amount(row) - 5 - (row % 2 == 0 ? 100 : 150));
        assertCell(
                fit("--cell none --threshold-column Least --recovery Back").at("/cells/0"),
                150,
                mean,
                (15 + 15 * exp(-50 / mean)) / 3);
    }

    @Test
    void aDoubtAboutAnOptionStaysWithTheFit() {
        assertThat(fit("--threshold 10.000").get("warnings").toString()).contains("--threshold 10.000");
    }

    @Test
    void eachCellHasItsThreshold() {
        JsonNode fit = fit("--threshold 100 --threshold B=1k");
        assertCell(
                fit.at("/cells/0"),
                100,
                IntStream.range(0, 15).map(row -> amount(row) - 100).average().orElseThrow(),
                5);
        assertCell(
                fit.at("/cells/1"),
                1000,
                IntStream.range(17, 30).map(row -> amount(row) - 1000).average().orElseThrow(),
                13 / 3.0);
    }

    @Test
    void recoveriesComeOffBeforeTheThresholdWhateverTheirSign() {
        String text = "Date,Gross,Recovered\n2020,120,30\n2020,150,\n2020,200,50\n2020,10,40\n";
        for (String form : List.of(text, text.replaceAll(",(\\d+)\n", ",-$1\n"))) {
            LossFile file = read(form, "--recovery", "Recovered", "--threshold", "100");
            assertThat(file.losses().amount()).containsExactly(150, 150);
            assertThat(file.warnings())
                    .singleElement()
                    .asString()
                    .contains("More was recovered than lost in 1 row (line 5)");
        }
        assertThat(refusal(text.replace("30", "tbc"), "--recovery", "Recovered"))
                .startsWith("f:2: Recovered \"tbc\" is not an amount");
        assertThat(refusal("Date,Gross,Recovered\n2021-03-04,5,yes\n2021-09-04,7,yes\n", "--recovery", "Recovered"))
                .contains("No row can", "--recovery");
        assertThat(read(text.replace("Gross", "Net loss"), "--recovery", "Recovered")
                        .warnings())
                .anyMatch(warning -> warning.contains("twice"));
    }

    @Test
    void aThresholdOnTotalsKeepsOnlyWhatEveryYearRecorded() {
        String text = "Date,A,B\n2020,60,45\n2021,60,45\n2021,60,55\n";
        assertThat(losses(read(
                        text, "--wide", "A,B", "--threshold", "100", "--threshold-on", "event", "--inflation", "10%")))
                .containsExactly(
                        "2020-01-01 A 60.0 #0", "2020-01-01 B 45.0 #0", "2021-01-01 A 60.0 #1", "2021-01-01 B 55.0 #1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2020,100|2021,110|2022,121",
                "Prices|Jahr;Index|2022;60,5|2021;55,0|2020;50,0|2019;7,5|Source: invented",
                "Month,Change,CPI|2020-01,1,99|2020-07,2,101|2021-01,9,110|2022-06,9,121"
            })
    void anIndexGivesWhatItsRateGives(String index) throws IOException {
        Files.writeString(folder.resolve("index.csv"), index.replace('|', '\n'));
        assertThat(fit("--threshold 100 --inflation @index.csv")
                        .at("/cells/0/var")
                        .asDouble())
                .isCloseTo(
                        fit("--threshold 100 --inflation 10%")
                                .at("/cells/0/var")
                                .asDouble(),
                        withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            2020,100|2022,121                           # has no index for 2021
            Year,Inflation|2020,2.1|2021,2.2|2022,2.4   # seems to hold rates
            Year,CPI (previous year = 100)|2020,102|2021,103|2022,101 # to change its base
            2020,2%|2021,3%|2022,1%                     # seems to hold rates
            2020,2.1|2021,0.5|2022,2.4                  # seems to hold rates
            2020,100|2021,n/a|2022,121                  # index.csv:2: the index "n/a" is not a number
            2020,100|2020,110|2022,121                  # index.csv:2: "2020" is on line 1 too
            Year,DE,FR|2020,100,100                     # several columns
            nothing                                     # has no row with a year
            """)
    void refusesWhatIsNoIndex(String index, String cause) throws IOException {
        Files.writeString(folder.resolve("index.csv"), index.replace('|', '\n'));
        assertRefused("--inflation @index.csv", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --inflation 3                               | would be 300% a year; write it with its sign, as in 3%
            --inflation 1.03                            | as in 3%
            --inflation @none.csv                       | no such file
            --inflation 3% --date none --years 3        | has no dates, which --inflation needs
            --threshold c=5                             | has no cell "c"
            --threshold 5 --threshold 6                 | given twice
            --max 2000                                  | has a largest loss of 2,684, which --max 2,000 rules out
            --model-from 3000                           | no loss would be in a model
            --inflation @losses.csv --out @losses.csv   | never replaced
            """)
    void refusesOptionsThatCannotHold(String options, String cause) {
        assertRefused(options, cause);
    }

    private void assertRefused(String options, String cause) {
        Outcome outcome = run(options);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
    }

    @Test
    void eachEffectIsThatOfLeavingItsOptionOut() throws IOException {
        Map<String, String> options = new TreeMap<>(Map.of(
                "recoveries",
                " --recovery Back",
                "thresholds",
                " --threshold-column Least",
                "inflation",
                " --inflation 10%",
                "model-from",
                " --model-from 200",
                "max",
                " --max 3500"));
        String all = "--cell none --threshold 100" + String.join("", options.values());
        JsonNode fit = fit(all + " --out @bank.yaml");
        String model = Fixtures.read(folder.resolve("bank.yaml")).replace("\n#   ", " ");
        String page = Jsoup.parse(folder.resolve("bank.html"))
                .select("section:has(h2:containsOwn(Adjustments))")
                .text();
        assertThat(fit.get("adjustments")).hasSize(5);
        for (JsonNode adjustment : fit.get("adjustments")) {
            double without = fit(all.replace(options.get(adjustment.get("type").asText()), ""))
                    .at("/cells/0/var")
                    .asDouble();
            assertThat(adjustment.get("var_without").asDouble())
                    .isEqualTo(without)
                    .isNotEqualTo(adjustment.get("var").asDouble());
            assertThat(List.of(model, page))
                    .allSatisfy(text -> assertThat(text)
                            .contains(adjustment.get("description").asText(), FitDigits.amount(without)));
        }
        Cell cell = Opcap.load(folder.resolve("bank.yaml")).cells().get(0);
        assertThat(List.of(cell.law().cdf(199.99), cell.law().survival(3500))).containsOnly(0.0);
        assertThat(new ExactEngine(Model.of("bank", List.of(cell)))
                        .cells()
                        .get(0)
                        .at(0.999)
                        .valueAtRisk()
                        .value())
                .isCloseTo(fit.at("/adjustments/0/var").asDouble(), withinPercentage(0.3));
    }
}
