package dev.opcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.SparkSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reads a finished run: opcap report, the Databricks notebook on local Spark, and DuckDB. */
@Slow
class StoredRunReadersTest extends SparkSuite {
    private static final String ODD_CELL = "a.b` FROM x; -- ${y} :run";
    private static final Pattern TITLE = Pattern.compile("-- DBTITLE 1,(.*)");
    private static final Pattern WIDGET = Pattern.compile("CREATE WIDGET TEXT (\\w+) DEFAULT \"(.*)\"");

    /** Whole-number losses, so that many rows share the VaR. */
    private Path plain;

    private Path weighted;

    @BeforeAll
    void run(@TempDir Path folder) throws IOException {
        plain = run(folder, "plain", "{type: constant, value: 1}", "plain");
        weighted = run(folder, "it's `q[4]` {*}", "{type: lognormal, mu: 0, sigma: 2}", "tail");
    }

    private static Path run(Path folder, String name, String severity, String sampling) throws IOException {
        Path model = Files.writeString(folder.resolve(sampling + ".yaml"), """
                cells:
                  - {name: "%s", tags: {line: a}, frequency: {type: poisson, rate: 5}, severity: %s}
                  - {name: var, tags: {line: b}, frequency: {type: poisson, rate: 2}, severity: {type: constant, value: 2}}
                simulation: {scenarios: 20000, sampling: %s}
                """.formatted(ODD_CELL, severity, sampling));
        Path out = folder.resolve(name);
        Outcome.of("run", model.toString(), "--out", out.toString(), "--json").json();
        return out;
    }

    private static JsonNode summary(Path run) {
        return Fixtures.json(Fixtures.read(run.resolve("summary.json")));
    }

    /** The rows of each titled cell. Widgets are Databricks' own, so here they only declare the parameters. */
    private Map<String, List<Row>> notebook(Map<String, String> widgets, String only) {
        String source = Fixtures.read(Path.of("notebooks/explore-run.sql"));
        assertThat(source).startsWith("-- Databricks notebook source\n").doesNotContain("$");
        assertThat(WIDGET.matcher(source).results().map(widget -> widget.group(1)))
                .containsExactlyInAnyOrderElementsOf(widgets.keySet());
        Map<String, List<Row>> results = new LinkedHashMap<>();
        for (String cell : source.split("\n-- COMMAND ----------\n")) {
            if (!cell.contains("-- MAGIC %md") && !WIDGET.matcher(cell).find()) {
                String title =
                        TITLE.matcher(cell).results().findFirst().orElseThrow().group(1);
                if (title.matches(only)) {
                    results.put(title, spark().sql(cell, Map.copyOf(widgets)).collectAsList());
                }
            }
        }
        return results;
    }

    @Test
    void everyCellOfTheNotebookRunsOnWeightedRowsWithOddNames() {
        Map<String, List<Row>> cells =
                notebook(Map.of("run", weighted.toString(), "level", "0.999", "cell", ODD_CELL), ".*");
        JsonNode summary = summary(weighted);
        double var = summary.at("/total/levels/1/var").asDouble();
        assertThat(cells.values()).hasSize(6).noneMatch(List::isEmpty);
        assertThat(cells.get("VaR from the rows")).containsExactly(RowFactory.create(var, var, true));
        assertThat(cells.get("Capital").get(1).<Double>getAs("var")).isEqualTo(var);
        assertThat(cells.get("Scenarios from the VaR up").get(0).<Double>getAs("total"))
                .isEqualTo(var);
        assertThat(cells.get("Cells and groups").get(0).<String>getAs("name")).isEqualTo(ODD_CELL);
        // The allocated ES also counts the part of the row at the VaR that lies in the tail: one row of thousands.
        assertThat(cells.get("One cell").get(0).<Double>getAs("mean_loss_beyond_var"))
                .isCloseTo(summary.at("/cells/0/levels/1/es_contribution").asDouble(), withinPercentage(0.1));
        for (Row point : cells.get("Exceedance curve")) {
            assertThat(point.<Double>getAs("chance") > 0.001).isEqualTo(point.<Double>getAs("loss") <= var);
            if (point.<Double>getAs("chance") < 0.01) {
                assertThat(point.<Long>getAs("rows_at_or_above") / 20_000.0)
                        .isGreaterThan(2 * point.<Double>getAs("chance"));
            }
        }
    }

    @Test
    void theNotebookFindsAVarThatManyRowsShare() {
        double var = summary(plain).at("/total/levels/0/var").asDouble();
        assertThat(notebook(Map.of("run", plain.toString(), "level", "0.99", "cell", "total"), "VaR.*")
                        .get("VaR from the rows"))
                .containsExactly(RowFactory.create(var, var, true));
    }

    /** The query is the manual's. */
    @Test
    void duckDbFindsTheSameVar() throws Exception {
        String query = Pattern.compile("(?s)```sql\n(.*?)```")
                .matcher(Fixtures.read(Path.of("docs/notebooks.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        Properties offline = new Properties();
        offline.putAll(Map.of("autoinstall_known_extensions", "false", "autoload_known_extensions", "false"));
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:", offline)) {
            for (Path run : List.of(plain, weighted)) {
                for (JsonNode at : summary(run).at("/total/levels")) {
                    String sql = query.replace("'runs/q4/scenarios/*.parquet'", "?")
                            .replace("0.999", at.get("level").asText());
                    try (PreparedStatement statement = duckDb.prepareStatement(sql)) {
                        statement.setString(1, run.toString().replaceAll("[\\[*]", "[$0]") + "/scenarios/*.parquet");
                        ResultSet found = statement.executeQuery();
                        assertThat(found.next()).isTrue();
                        assertThat(found.getDouble(1)).isEqualTo(at.get("var").asDouble());
                    }
                }
            }
        }
    }

    @Test
    void reportWritesTheRunsOwnPageAgain() throws IOException {
        Path page = weighted.resolve("report.html");
        String first = Fixtures.read(page);
        assertThat(Jsoup.parse(first).select("td").eachText())
                .contains(ODD_CELL, summary(weighted).at("/run/model_sha256").asText());
        Files.delete(page);
        assertThat(Outcome.of("report", weighted.toString(), "--json")
                        .json()
                        .get("report")
                        .asText())
                .isEqualTo(page.toString());
        assertThat(Fixtures.read(page)).isEqualTo(first);
    }

    @Test
    void aRunOfTheFirstReleaseGetsAPageElsewhere(@TempDir Path folder) {
        Path page = folder.resolve("old.html");
        Outcome report = Outcome.of("report", "src/test/resources/format-1/run", "--exact", "--out", page.toString());
        assertThat(report.out()).as(report.err()).isEqualTo("Wrote " + page + "\n");
        assertThat(Jsoup.parse(Fixtures.read(page)).select("h2").eachText()).contains("Capital", "Provenance");
        assertThat(Path.of("src/test/resources/format-1/run/report.html")).doesNotExist();
    }

    @Test
    void reportRefusesWhatIsNoRunAndNoPage() {
        Path summary = plain.resolve("summary.json");
        assertThat(Outcome.of("report", plain.toString(), "--out", summary.toString()))
                .matches(outcome -> outcome.status() == 2 && outcome.err().contains("ends in .html"));
        assertThat(Outcome.of("report", plain.resolve("scenarios").toString()))
                .matches(
                        outcome -> outcome.status() == 2 && outcome.err().contains("give the folder itself, " + plain));
    }
}
