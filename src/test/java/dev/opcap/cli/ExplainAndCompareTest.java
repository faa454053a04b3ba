package dev.opcap.cli;

import static dev.opcap.Fixtures.items;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.SparkSuite;
import dev.opcap.io.model.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One sweep on Spark, whose runs are then compared, explained and exported. */
class ExplainAndCompareTest extends SparkSuite {
    private static final String MODEL = """
            levels: 0.99
            simulation: {scenarios: 3000}
            cells:
              - {name: "=1+1", frequency: {type: poisson, rate: 3}, severity: {type: exponential, mean: 10}}
              - {name: 'a,"b";@c <i>', frequency: {type: poisson, rate: 3}, severity: {type: exponential, mean: 10}}
              - {name: legal, annual_loss: {type: exponential, mean: 1}}
            dependence: {type: common-shock, cells: ["=1+1", 'a,"b";@c <i>'], shocks: [{name: "-storm", rate: 2}]}
            """;

    private Path folder;
    private String base;
    private JsonNode sweep;

    @BeforeAll
    void runASweep(@TempDir Path shared) throws IOException {
        folder = shared;
        Files.writeString(folder.resolve("bank.yaml"), MODEL);
        sweep = sweep("--json").json();
        base = at("sweep/mean=10");
    }

    private Outcome sweep(String option) {
        return Outcome.of(
                "run", at("bank.yaml"), "--sweep", "cells[0].severity.mean=10,12", "--out", at("sweep"), option);
    }

    private String at(String name) {
        return folder.resolve(name).toString();
    }

    private static void assertRefused(Outcome outcome, String message) {
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void aSweepStoresItsRunsAndCanBeResumed() {
        assertThat(Fixtures.json(Fixtures.read(folder.resolve("sweep/sweep.json"))))
                .isEqualTo(sweep);
        assertThat(sweep.at("/comparisons/0/moves/0/correlation").asDouble()).isPositive();
        assertRefused(sweep("--all"), "already holds a run");
        String summary = Fixtures.read(folder.resolve("sweep/mean=12/summary.json"));
        assertThat(sweep("--resume").out()).contains("2 values of cells[0].severity.mean", "#####");
        assertThat(folder.resolve("sweep/mean=12/summary.json")).hasContent(summary);
    }

    @Test
    void compareNamesTheChangeAndIsWiderWithoutTheRows() {
        Outcome table = Outcome.of("compare", base, at("sweep/mean=12"), "--html", at("moves.html"));
        assertThat(table.out())
                .containsPattern("cells\\[=1\\+1].severity.mean +10 +12")
                .contains("--paired");
        assertThat(Jsoup.parse(Fixtures.read(folder.resolve("moves.html")))
                        .select("td")
                        .eachText())
                .contains("a,\"b\";@c <i>");
        JsonNode move = Outcome.of("compare", base, at("sweep/mean=12"), "--json")
                .json()
                .at("/comparisons/0/moves/0");
        assertThat(move.get("to")).isEqualTo(sweep.at("/runs/1/total/levels/0/var"));
        assertThat(move.get("change_low").asDouble())
                .isLessThan(sweep.at("/comparisons/0/moves/0/change_low").asDouble());
        assertRefused(Outcome.of("compare", base, base), "twice");
        assertRefused(Outcome.of("compare", base, at("sweep/mean=12"), "--level", "99.9%"), "99%");
    }

    @Test
    void explainTellsTheScenariosAroundTheVar() {
        JsonNode told = Outcome.of("explain", base, "--json", "--html", at("years.html"), "--export", at("years.csv"))
                .json();
        assertThat(told.at("/scenarios/1/total")).isEqualTo(sweep.at("/runs/0/total/levels/0/var"));
        for (JsonNode story : items(told.get("scenarios"))) {
            double dated = items(story.get("events")).stream()
                    .mapToDouble(event -> event.get("amount").asDouble())
                    .sum();
            double whole = items(story.get("cells")).stream()
                    .filter(cell -> cell.get("drawn_whole").asBoolean())
                    .mapToDouble(cell -> cell.get("amount").asDouble())
                    .sum();
            assertThat(dated + whole).isCloseTo(story.get("total").asDouble(), within(1e-9));
        }
        Document page = Jsoup.parse(Fixtures.read(folder.resolve("years.html")));
        assertThat(page.select("figure")).hasSize(6);
        assertThat(page.text()).contains("shock -storm", "one amount, no events");

        List<String> lines = Fixtures.read(folder.resolve("years.csv")).lines().toList();
        assertThat(lines).hasSize(told.at("/export/losses").asInt() + 1);
        assertThat(lines.get(0))
                .isEqualTo("\ufeffscenario,weight,event,time,day,cell,amount,claim,cause,block,shock,extra");
        assertThat(lines)
                .anyMatch(line -> line.matches("\\d+,1,\\d+,[\\d.]+,\\d+,'=1\\+1,[\\d.]+,0,shock,0,'-storm,false"))
                .anyMatch(line -> line.contains(",\"a,\"\"b\"\";'@c <i>\","))
                .anyMatch(line -> line.matches("\\d+,1,,,,legal,[\\d.]+,0,annual,,,false"));
        assertRefused(Outcome.of("explain", base, "--export", at("years.csv")), "exists already");
    }

    @Slow
    @Test
    void theParquetExportAddsUpToTheStoredRowsAndReplacesOnlyItself() {
        assertThat(Outcome.of("explain", base, "--scenario", "1000-2099,5", "--export", at("events"))
                        .err())
                .contains("1,101 scenarios");
        Row check = spark().read()
                .parquet(at("events"))
                .groupBy("scenario")
                .sum("amount")
                .join(spark().read().parquet(base + "/scenarios"), "scenario")
                .selectExpr("count(*)", "max(abs(`sum(amount)` / total - 1))")
                .first();
        assertThat(check.getLong(0)).isEqualTo(1101);
        assertThat(check.getDouble(1)).isLessThan(1e-14);
        assertRefused(Outcome.of("explain", base, "--export", at("events")), "already holds an export");
        Outcome.of("explain", base, "--scenario", "20-39", "--export", at("events"), "--overwrite");
        assertThat(spark().read()
                        .parquet(at("events"))
                        .selectExpr("max(scenario)")
                        .first()
                        .getLong(0))
                .isEqualTo(39);
        assertThat(folder).isDirectoryNotContaining("glob:**/events.opcap*");
        assertRefused(
                Outcome.of("explain", base, "--export", at("sweep"), "--overwrite"), "something other than an export");
        assertRefused(
                Outcome.of("explain", base, "--export", base + "/scenarios", "--overwrite"), "within the run folder");
        assertRefused(
                Outcome.of("explain", base, "--html", base + "/report.html", "--overwrite"), "within the run folder");
    }

    @Slow
    @Test
    void aRunOfTheFirstReleaseIsReplayedToTheLastBit() {
        JsonNode told = Outcome.of(
                        "explain",
                        "src/test/resources/format-1/run",
                        "--scenario",
                        "all",
                        "--export",
                        at("old.csv"),
                        "--json")
                .json();
        assertThat(told.at("/export/scenarios").asInt()).isEqualTo(50);
    }

    @Test
    void scenariosThatTheRunLacksAreRefused() {
        assertRefused(Outcome.of("explain", base, "--scenario", "3000"), "from 0 to 2999");
        assertRefused(Outcome.of("explain", base, "--scenario", "1,000"), "without separators");
        assertRefused(Outcome.of("explain", base, "--scenario", "all"), "--export PATH");
    }

    @Slow
    @Test
    void aRunOfAnotherSamplerOrSeedIsRefusedAndNothingIsWritten() throws IOException {
        // Its parts are only numbered, so nothing but the replay can tell that they are another seed's.
        Path released = Path.of("src/test/resources/format-1/run");
        Path copy = folder.resolve("copy");
        try (Stream<Path> files = Files.walk(released)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(released.relativize(file).toString()));
            }
        }
        String summary = Fixtures.read(copy.resolve("summary.json"));
        Files.writeString(
                copy.resolve("summary.json"), summary.replace("\"sampler_version\": 1", "\"sampler_version\": 99"));
        assertRefused(Outcome.of("explain", copy.toString()), "sampler version 99");

        String model = Fixtures.read(copy.resolve("model.yaml"));
        String reseeded = model.replace("seed: 20260101", "seed: 2");
        Files.writeString(copy.resolve("model.yaml"), reseeded);
        Files.writeString(
                copy.resolve("summary.json"), summary.replace(ModelFile.sha256(model), ModelFile.sha256(reseeded)));
        assertRefused(
                Outcome.of("explain", copy.toString(), "--scenario", "all", "--export", at("none")),
                "cannot be explained");
        assertThat(folder.resolve("none")).doesNotExist();
    }
}
