package dev.opcap.cli;

import static dev.opcap.Fixtures.items;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import dev.opcap.io.model.Sweep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sweeps and comparisons, as far as they need no Spark. */
class SweepTest {
    private static final String MODEL = "conf/levy-two-cells.yaml";

    @Test
    void commasWithinYamlBelongToTheirValue() {
        assertThat(Sweep.parse("cells[a,b=c].x={type: t, q: [1, 2]}, [], 'a,''b', \"c\\\",]\", it's,7")
                        .values())
                .containsExactly("{type: t, q: [1, 2]}", "[]", "'a,''b'", "\"c\\\",]\"", "it's", "7");
    }

    @Test
    void everyValueGetsAFolderOfItsOwnWithinTheSweeps() {
        Sweep sweep = Sweep.parse("cells[a.b/c].severity.mu=-0.5,../..,5%,{a: 1},{a:  1},[],x,X," + "y".repeat(300));
        List<String> folders = sweep.values().stream().map(sweep::folderOf).toList();
        assertThat(folders.get(0)).isEqualTo("mu=-0.5");
        assertThat(folders).allMatch(name -> name.matches("mu=[\\w.-]{1,50}"));
        assertThat(folders.stream().map(name -> name.toLowerCase(Locale.ROOT))).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dependence.theta|must be path=value,value",
                "dependence.theta=2|needs from 2 to 100 values",
                "dependence.theta=1,,2|has an empty value",
                "dependence.theta=500,1,000|thousands separator",
                "dependence.theta=1,1.0|--sweep dependence.theta=1.0: gives the same model",
                "dependence.theta=1,-1,-2|--sweep dependence.theta=-2: dependence.theta must be above 0",
                "dependence.thta=1,2|thta",
                "levels=0.9,0.99|changes the levels"
            })
    void aBadValueIsRefusedBeforeAnyWork(String sweep, String message, @TempDir Path folder) {
        Outcome run = Outcome.of(
                "run", MODEL, "--sweep", sweep, "--out", folder.resolve("out").toString());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("Starting Spark");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFolderThatIsTakenIsRefusedBeforeTheFirstRun(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("theta=7")).resolve("notes.txt"), "mine");
        Outcome run =
                Outcome.of("run", MODEL, "--sweep", "dependence.theta=1,7", "--out", folder.toString(), "--overwrite");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("theta=7: is not empty").doesNotContain("Starting Spark");
        assertThat(folder.resolve("theta=1")).doesNotExist();
    }

    @Test
    void anExactSweepGivesTheKnownChangeAndOneChart(@TempDir Path folder) {
        String[] command = {
            "exact", "src/test/resources/reference/annual-gaussian-zero.yaml",
            "--set", "dependence=[]",
            "--set", "cells=[{name: <b>a</b>, annual_loss: {type: exponential, mean: 1}}]",
            "--sweep", "cells[0].annual_loss.mean=1,3,2",
            "--levels", "0.99",
            "--html", folder.resolve("sweep.html").toString(),
            "--json"
        };
        JsonNode json = Outcome.of(command).json();
        assertThat(items(json.at("/sweep/values"))).extracting(JsonNode::asText).containsExactly("1", "3", "2");
        JsonNode move = json.at("/comparisons/0/moves/0");
        assertThat(move.get("change").asDouble()).isCloseTo(2 * Math.log(100), withinPercentage(1e-6));
        assertThat(move.get("verdict").asText()).isEqualTo("beyond_error");
        assertThat(json.at("/comparisons/1/changes/0/path").asText()).isEqualTo("cells[<b>a</b>].annual_loss.mean");
        assertThat(Jsoup.parse(Fixtures.read(folder.resolve("sweep.html"))).select("figure"))
                .hasSize(1);
        assertThat(Outcome.of(command).err()).contains("exists already");
    }

    @Test
    void aSweepSaysWhatChangedAgainstWhatAndOfWhichModel(@TempDir Path folder) {
        Path file = folder.resolve("sweep.html");
        String model = "conf/poisson-lognormal.yaml";
        String path = "cells[0].frequency.rate";
        Outcome exact =
                Outcome.of("exact", model, "--levels", "0.99", "--sweep", path + "=2,3", "--html", file.toString());
        Document page = Jsoup.parse(Fixtures.read(file));
        for (String text : List.of(exact.out().replace('\n', ' '), page.text())) {
            assertThat(text).contains("that of the VaR, against the baseline " + path + " = 2", "VaR change from 2");
        }
        JsonNode chart = Fixtures.json(page.select("figure script").first().data());
        assertThat(chart.at("/x/title").asText()).isEqualTo("Value of " + path);
        assertThat(chart.at("/y/title").asText()).startsWith("VaR at 99%");
        assertThat(page.select(".subtitle").text()).containsPattern("run on \\d{4}-\\d\\d-\\d\\d");
        JsonNode alone = Outcome.of("exact", model, "--levels", "0.99", "--set", path + "=3", "--json")
                .json();
        assertThat(page.select("tr").eachText())
                .contains("3 " + alone.findValue("model_sha256").asText());
    }

    @Test
    void compareReadsOnlyTheSummariesOfLocalRuns(@TempDir Path copy) throws IOException {
        Path stored = Path.of("src/test/resources/format-1/run");
        for (String name : List.of("summary.json", "model.yaml", "_SUCCESS")) {
            Files.copy(stored.resolve(name), copy.resolve(name));
        }
        Outcome compare = Outcome.of("compare", stored.toString(), copy.toString());
        assertThat(compare.out()).contains("the same model and seed", "by cell: all unchanged");
        assertThat(compare.err()).doesNotContain("Starting Spark");
    }

    @Test
    void exactNamesTheValueThatItCannotSolve() {
        Outcome exact = Outcome.of(
                "exact",
                "conf/bank-56.yaml",
                "--sweep",
                "dependence=[],{type: frequency-copula, copula: {type: gumbel, delta: 2}}");
        assertThat(exact.status()).isEqualTo(2);
        assertThat(exact.err())
                .startsWith("--sweep dependence={type: frequency-copula")
                .contains("cannot solve");
    }
}
