package dev.opcap;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.opcap.io.model.ModelFile;
import dev.opcap.measure.Summary;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.release.KeptFields;
import dev.opcap.spark.RunOptions;
import dev.opcap.spark.RunResult;
import dev.opcap.spark.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpcapTest extends SparkSuite {
    private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");
    private static final Model MODEL =
            Opcap.load(FORMAT_1.resolve("model.yaml")).withScenarios(70_000);

    private RunResult run(Model model, Path folder, int partitions) {
        return Opcap.run(spark(), model, RunOptions.into(folder.toString()).withPartitions(partitions));
    }

    private static String withoutProvenance(String json) {
        return json.substring(0, json.indexOf("\"run\": {"));
    }

    private static void assertSameRows(Dataset<Row> expected, Dataset<Row> actual) {
        assertThat(actual.columns()).isEqualTo(expected.columns());
        assertThat(actual.orderBy("scenario")
                        .collectAsList()
                        .equals(expected.orderBy("scenario").collectAsList()))
                .isTrue();
    }

    @Slow
    @Test
    void anyPartitioningAndEitherWriterGiveTheSameRowsAndSummary(@TempDir Path folder) {
        RunResult one = run(MODEL, folder.resolve("1"), 1);
        List<RunResult> others =
                new ArrayList<>(List.of(run(MODEL, folder.resolve("2"), 2), run(MODEL, folder.resolve("7"), 7)));
        spark().conf().set("spark.opcap.parquet", "rows");
        try {
            others.add(run(MODEL, folder.resolve("rows"), 3));
        } finally {
            spark().conf().unset("spark.opcap.parquet");
        }
        for (RunResult other : others) {
            assertSameRows(one.scenarios(), other.scenarios());
            assertThat(withoutProvenance(other.toJson())).isEqualTo(withoutProvenance(one.toJson()));
        }
        assertThat(others).extracting(other -> other.provenance().partitions()).containsExactly(2, 7, 3);
        assertThat(one.summary()).isEqualTo(Drawn.of(MODEL, 70_000).summary());
        assertSameRows(one.scenarios(), Opcap.scenarios(spark(), MODEL));
    }

    @Slow
    @Test
    void aRunToAPrecisionIsTheSameOnAnyPartitioning(@TempDir Path folder) {
        Model model =
                Opcap.load(Path.of("conf/insurance.yaml")).withPrecision(0.006).withScenarios(4096);
        RunResult one = run(model, folder.resolve("1"), 1);
        spark().conf().set("spark.opcap.parquet", "rows");
        try {
            RunResult other = run(Opcap.load(folder.resolve("1/model.yaml")), folder.resolve("5"), 5);
            assertThat(withoutProvenance(other.toJson())).isEqualTo(withoutProvenance(one.toJson()));
            assertSameRows(one.scenarios(), other.scenarios());
        } finally {
            spark().conf().unset("spark.opcap.parquet");
        }
        Summary summary = one.summary();
        assertThat(summary.scenarios())
                .isGreaterThan(20_000)
                .isEqualTo(one.scenarios().count());
        assertThat(summary.total().levels()).allMatch(at -> at.valueAtRisk().relativeError() <= 0.006);
        assertThat(one.scenarios().columns()).endsWith("total_net");
    }

    @Slow
    @Test
    void sparkSqlFindsTheSameFiguresInTheFolder(@TempDir Path folder) throws IOException {
        // With every variance finite, ES comes from the rows alone.
        Model model = Opcap.parse(ModelFile.write(MODEL).replace("xi: 0.6", "xi: 0.4"));
        Summary summary = run(model, folder, 2).summary();
        Dataset<Row> rows = spark().read().parquet(folder.resolve("scenarios").toString());
        double var = rows.select("total")
                .orderBy("total")
                .as(Encoders.DOUBLE())
                .collectAsList()
                .get(69_930 - 1);
        Row found = rows.selectExpr(
                        "count(distinct scenario)",
                        "min(scenario)",
                        "max(scenario)",
                        "sum(weight)",
                        "avg(greatest(total - " + var + "D, 0))")
                .head();
        Row measures = spark().read()
                .parquet(folder.resolve("measures").toString())
                .where("scope = 'total' and level = 0.999")
                .select("var", "es", "name", "tag")
                .head();

        assertThat(rows.columns())
                .startsWith("scenario", "weight", "total")
                .endsWith(MODEL.cellNames().toArray(String[]::new));
        assertThat(List.of(found.get(0), found.get(1), found.get(2), found.get(3)))
                .containsExactly(70_000L, 0L, 69_999L, 70_000.0);
        assertThat(summary.total().at(0.999).valueAtRisk().value())
                .isEqualTo(var)
                .isEqualTo(measures.getDouble(0));
        assertThat(summary.total().at(0.999).expectedShortfall().value())
                .isEqualTo(measures.getDouble(1))
                .isCloseTo(var + 1000 * found.getDouble(4), withinPercentage(1e-9));
        // Filters rely on the pages' statistics.
        assertThat(rows.where(col("total").gt(var)).count()).isEqualTo(70);
        try (Stream<Path> entries = Files.list(folder)) {
            assertThat(entries.map(entry -> entry.getFileName().toString()))
                    .containsExactlyInAnyOrder(
                            "scenarios", "measures", "summary.json", "model.yaml", "report.html", "_SUCCESS");
        }
    }

    /** If this fails on purpose, raise Sampler.VERSION, and keep the stored run as a test of reading only. */
    @Test
    void aStoredFormatOneRunIsReproducedToTheBit(@TempDir Path folder) {
        Path stored = FORMAT_1.resolve("run");
        RunResult again = run(Opcap.load(stored.resolve("model.yaml")), folder, 1);
        JsonNode then = Fixtures.json(Fixtures.read(stored.resolve("summary.json")));

        assertSameTable(spark().read().parquet(stored.resolve("scenarios").toString()), again.scenarios());
        assertSameTable(
                spark().read().parquet(stored.resolve("measures").toString()).drop("es", "es_low", "es_high"),
                spark().read().parquet(folder.resolve("measures").toString()).drop("es", "es_low", "es_high"));
        KeptFields.assertKeptByAPlainRun(then.<ObjectNode>deepCopy().without("run"), Fixtures.json(again.toJson()));
        assertThat(again.provenance().modelSha256())
                .isEqualTo(then.at("/run/model_sha256").asText());

        assertThat(Opcap.load(stored.resolve("model.yaml"))).isEqualTo(Opcap.load(FORMAT_1.resolve("model.yaml")));
    }

    /** One run for each sampler, of the same model. */
    @ParameterizedTest
    @ValueSource(strings = {"weighted-run", "second-sampler-run"})
    void aStoredWeightedRunGivesTheSameRowsAgain(String name) {
        StoredRun stored = StoredRun.open(spark(), FORMAT_1.resolve(name).toString());
        Model model = stored.model();
        List<Row> rows = stored.scenarios().orderBy("scenario").collectAsList();
        double[][] again = Drawn.of(
                        stored.samplerSpec().sampler(), model.simulation().seed(), rows.size())
                .columns();

        assertThat(model).isEqualTo(Opcap.load(FORMAT_1.resolve("weighted.yaml")));
        assertThat(stored.scenarios()
                        .where("weight < 0.5 and total_net < total")
                        .count())
                .isPositive();
        for (int column = 0; column < again.length; column++) {
            String own = ScenarioColumns.names(model).get(column);
            assertThat(rows.stream()
                            .mapToDouble(row -> row.getDouble(row.fieldIndex(own)))
                            .toArray())
                    .as(own)
                    .isEqualTo(again[column]);
        }
    }

    @Slow
    @Test
    void whatIsInfiniteIsNull(@TempDir Path folder) {
        JsonNode json = Fixtures.json(run(Fixtures.reference("infinite-mean").withScenarios(5000), folder, 2)
                .toJson());
        assertThat(Stream.of("/total/mean", "/total/levels/0/es", "/total/levels/0/unexpected_loss", "/cells/0/mean"))
                .allMatch(path -> json.at(path).isNull());
        assertThat(json.at("/total/levels/0/var").asDouble()).isPositive();
        assertThat(spark().read()
                        .parquet(folder.resolve("measures").toString())
                        .where("es is null and mean is null")
                        .count())
                .isEqualTo(6);
    }

    @Slow
    @Test
    void twoThousandCellsRun(@TempDir Path folder) {
        List<Cell> cells = IntStream.range(0, 2000)
                .mapToObj(i -> Fixtures.counter("cell " + i, 0.5))
                .toList();
        Summary summary = run(
                        Model.of("wide", cells, new Dependence.LevyClayton(List.of(), 0.3))
                                .withScenarios(4096),
                        folder,
                        2)
                .summary();
        // For a Poisson count of mean 0.5, P(N ≤ 2) = 0.9856 and P(N ≤ 3) = 0.9982.
        assertThat(summary.cells())
                .hasSize(2000)
                .filteredOn(cell -> cell.at(0.99).valueAtRisk().value() == 3)
                .hasSizeGreaterThan(1950);
    }

    @Slow
    @Test
    void progressEndsWithEveryScenario(@TempDir Path folder) {
        List<Long> reports = Collections.synchronizedList(new ArrayList<>());
        Opcap.run(spark(), MODEL, RunOptions.into(folder.toString()).withProgress((done, total) -> reports.add(done)));
        assertThat(reports).isSorted().startsWith(0L).endsWith(70_000L).containsOnlyOnce(70_000L);
    }
}
