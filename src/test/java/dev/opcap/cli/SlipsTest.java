package dev.opcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slips on the command line: in numbers, in the names of outputs, and in the kind of an input. None needs Spark. */
class SlipsTest {
    private static final Path RELEASED = Path.of("src/test/resources/releases/0.1.0");
    private static final String SWEEP = "exact @m.yaml --sweep cells[0].severity.mean=1,2 ";

    @TempDir
    Path folder;

    @BeforeEach
    void layOutFiles() throws IOException {
        Path model = Files.writeString(folder.resolve("m.yaml"), """
                cells:
                  - name: fraud
                    frequency: {type: poisson, rate: 1}
                    severity: {type: exponential, mean: 100}
                    insurance: {deductible: 500, limit: 10.000, haircut: 15%}
                """);
        Files.createSymbolicLink(folder.resolve("link.html"), model);
        Files.createLink(folder.resolve("hard.html"), model);
        Files.createSymbolicLink(folder.resolve("here"), folder);
        Files.writeString(folder.resolve("mine.html"), "<!DOCTYPE html>\n<p>Mine</p>");
        Files.write(folder.resolve("book.xlsx"), new byte[] {'P', 'K', 3, 4, 0, 0});
        Files.write(folder.resolve("old.xls"), new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 0});
        Files.copy(RELEASED.resolve("inputs/losses.csv"), folder.resolve("l.csv"));
        Files.copy(RELEASED.resolve("inputs/losses.csv"), folder.resolve("export"));
        Files.copy(RELEASED.resolve("json/fit.json"), folder.resolve("fit.json"));
        Files.copy(RELEASED.resolve("fitted/bank.yaml"), folder.resolve("fitted.yaml"));
        Files.copy(RELEASED.resolve("exports/tail.csv"), folder.resolve("events.csv"));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("l.gz")))) {
            Files.copy(folder.resolve("l.csv"), out);
        }
        Path run = RELEASED.resolve("runs/tail");
        try (Stream<Path> files = Files.walk(run)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("r").resolve(run.relativize(file)));
            }
        }
    }

    private Outcome opcap(String line) {
        return Outcome.of(Stream.of(line.split(" +"))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new));
    }

    private Map<Path, Integer> contents() throws IOException {
        Map<Path, Integer> found = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                found.put(file, Files.isRegularFile(file) ? Arrays.hashCode(Files.readAllBytes(file)) : 0);
            }
        }
        return found;
    }

    private void assertRefused(String line, String message) throws IOException {
        Map<Path, Integer> before = contents();
        Outcome refused = opcap(line);
        assertThat(refused.err().replace(folder + "/", "")).contains(message);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(contents()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                SWEEP + "--html @m.yaml --overwrite | m.yaml: is the model file, which is never replaced",
                SWEEP + "--html @link.html --overwrite | link.html: is the model file",
                SWEEP + "--html @hard.html --overwrite | hard.html: is the model file",
                SWEEP + "--html file:@here/r/../m.yaml --overwrite | is the model file",
                SWEEP + "--html @mine.html --overwrite | is not a page that opcap wrote",
                SWEEP + "--html @fitted.yaml --overwrite | is not a page that opcap wrote",
                "explain @r --export @l.csv --overwrite | is not an export of events that opcap wrote",
                "explain @r --export @new.csv --html @here/new.csv | is named for two outputs",
                "explain @r --export @new --html @new/page.html | one output lies within the other",
                "explain @r --log @r/spark.log | lies within the run folder",
                "report @r --out @mine.html | is not a page that opcap wrote",
                "report @r --out @here/r/other.html | lies within the run folder",
                "run @m.yaml --log @m.yaml | is no log",
                "run @m.yaml --out @new --log @new/summary.json | one output lies within the other",
                "run @r/model.yaml --seed 99 --out @r --overwrite | holds the model file r/model.yaml",
                "run @r/model.yaml --out @r/again | lies within the run folder",
                "granularity --mean 9 --sd 1 --cells 2 --out @r/split.yaml | lies within the run folder",
                "fit @l.csv --out @m.yaml --overwrite | is not a model file that opcap wrote",
                "fit @l.csv --out @mine.yaml --overwrite | mine.html: already exists, and is not a page",
                "fit @l.csv --rows-out @events.csv --overwrite | is not a list of rows that opcap wrote",
                "fit @events.csv --rows-out @here/events.csv --overwrite | is the loss file",
                "fit @l.csv --out @new.yaml --log @new.yaml | is named for two outputs",
                "fit @l.csv --out @fitted.yaml | exists already",
                "explain @r --export @events.csv | exists already"
            })
    void onlyWhatOpcapWroteIsReplaced(String line, String message) throws IOException {
        assertRefused(line, message);
    }

    @Test
    void anEarlierOutputOrAnEmptyFileIsReplaced() throws IOException {
        Files.writeString(folder.resolve("rows.csv"), "first_line,last_line,rows,fate\n1,1,1,header\n");
        Files.createFile(folder.resolve("fitted.html"));
        for (int time = 0; time < 2; time++) {
            Outcome fit = opcap("fit @l.csv --severity lognormal --out @fitted.yaml --rows-out @rows.csv --overwrite");
            assertThat(fit.status()).as(fit.err()).isZero();
        }
        assertThat(Fixtures.read(folder.resolve("fitted.html"))).startsWith("<!DOCTYPE html>");
        assertThat(opcap("check @fitted.yaml").err()).doesNotContain("was read as");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            run @l.csv              | l.csv: is a table, not a model file; if it holds losses, opcap fit l.csv
            check @export           | opcap fit export
            exact @book.xlsx        | is a workbook or zip archive, not a model file
            approx @old.xls         | opcap fit old.xls
            check @l.gz             | opcap fit l.gz
            run @r                  | is a run folder, not a model file; its model is r/model.yaml
            run @r/scenarios        | the run's model is r/model.yaml
            run @r/summary.json     | is a run's summary, not a model file; the run's model is r/model.yaml
            check @fit.json         | opcap fit LOSSES --out MODEL writes the model
            check @mine.html        | is a web page
            fit @m.yaml             | is a model file, not a loss file; opcap run m.yaml
            fit @fitted.yaml        | is a model file
            fit @r                  | is a run folder, not a loss file
            report @m.yaml          | is a model file, not a run folder; opcap run m.yaml --out DIR
            explain @r/summary.json | give the folder itself, r
            compare @r @l.csv       | opcap fit l.csv
            report @here            | name one of them, such as here/r
            """)
    void theWrongKindOfFileGetsAPointer(String line, String message) throws IOException {
        assertRefused(line, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            run                               | run needs a model file
            compare @r                        | compare needs two or more run folders
            granularity --mean 1              | granularity needs --sd
            @m.yaml                           | put one before it, as in opcap run m.yaml
            help rnu                          | did you mean run?
            check @m.yaml @l.csv              | "l.csv" is one argument too many; check takes one MODEL
            run @m.yaml --scenarios 1 000 000 | if it belongs to "1", leave out the space
            run @m.yaml --out --json          | --out needs a value after it
            run @m.yaml --seed 1 --seed 2     | --seed is given more than once
            run @m.yaml --partitions 1.5      | --partitions 1.5: must be a whole number
            run @m.yaml --json=foo            | --json takes no value
            run @m.yaml -seed 5               | did you mean --seed?
            fit @l.csv --exchange-rate USD    | must be written as --exchange-rate CODE=RATE
            fit @l.csv --level 0.999%         | did you mean 99.9%?
            explain @r --level 0.999%         | did you mean 99.9%?
            granularity --mean 1,000 --sd 5   | write 1000 if it marks thousands, or 1 if it marks decimals
            """)
    void aFaultyCommandLineIsExplainedInPlainWords(String line, String message) throws IOException {
        assertRefused(line, message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "check @m.yaml | m.yaml:5: cells[0].insurance.limit is 10.000, which was read as 10",
                "approx @m.yaml --no-exact | limit is 10.000",
                "exact @m.yaml --levels 0.999% | For the level 99.9%",
                SWEEP + "| limit is 10.000"
            })
    void aDoubtIsOnTheTerminalOnceAndInTheJson(String line, String warning) {
        Outcome outcome = opcap(line + " --json");
        assertThat(outcome.err()).containsOnlyOnce(warning);
        assertThat(outcome.json().findValues("warnings").toString()).contains(warning);
    }

    @Test
    void checkShowsTheInsurance() {
        assertThat(opcap("check @m.yaml --set cells[0].insurance.limit=1,000,000")
                        .out())
                .containsPattern("fraud +500 +1,000,000 +0 +none +15%");
        JsonNode cover = opcap("check @m.yaml --json").json().at("/insurance/0");
        assertThat(cover.get("limit").asDouble()).isEqualTo(10);
        assertThat(cover.get("aggregate_limit").isNull()).isTrue();
    }

    @Test
    void optionsTakeGroupedDigitsAndMultiples() {
        Outcome outcome = opcap("granularity --mean 2.5M --sd 1.000.000 --cells 1 --levels 0,99,0,999 --json");
        assertThat(outcome.json().get("mean").asDouble()).isEqualTo(2_500_000);
        assertThat(outcome.json().get("sd").asDouble()).isEqualTo(1_000_000);
        assertThat(outcome.json().findValuesAsText("level")).containsOnly("0.99", "0.999");
        assertThat(opcap("fit @l.csv --severity lognormal --threshold 10.000").err())
                .containsOnlyOnce("--threshold 10.000 was read as 10, not as 10000");
        assertThat(opcap("granularity --mean 10.000 --sd 5 --cells 1").err())
                .contains("--mean 10.000 was read as 10, not as 10000");
    }
}
