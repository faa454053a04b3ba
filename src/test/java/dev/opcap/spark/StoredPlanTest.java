package dev.opcap.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.SparkSuite;
import dev.opcap.cli.Outcome;
import dev.opcap.io.BadInputException;
import dev.opcap.io.model.ModelFile;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.Sampler;
import dev.opcap.sampling.tail.TailSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run goes by the tail plan in its folder. The plans here are ones that no tuner of today would choose. */
class StoredPlanTest extends SparkSuite {
    private static final String PLAN = "tail-plan.json";
    private static final Path RELEASED = Path.of("src/test/resources/releases/0.1.0");

    /** It was drawn by sampler 1, with the jumps of {@link #OTHER_PLAN}. */
    private static final Path FIXTURE = Path.of("src/test/resources/format-1/planned-run");

    private static final int SCENARIOS = 2048;
    private static final Model MODEL = Opcap.load(RELEASED.resolve("inputs/one-cell.yaml"))
            .withSampling(Simulation.Sampling.TAIL)
            .withScenarios(SCENARIOS);
    private static final TailSettings OTHER_PLAN = Fixtures.evenPlan(2, 10.0 / 3, 7);

    private Path cutOff;

    @BeforeAll
    void cutARunOff(@TempDir Path folder) throws IOException {
        cutOff = cutOff(folder, OTHER_PLAN);
    }

    private static RunOptions resuming(Path folder) {
        return RunOptions.into(folder.toString()).withResume(true).withPartitions(2);
    }

    /** A run that has stored the first of its two parts. */
    private Path cutOff(Path folder, TailSettings plan) throws IOException {
        Progress dying = (done, total) -> {
            if (done == total) {
                throw new IllegalStateException("the cluster went away");
            }
        };
        assertThatThrownBy(() -> CapitalRun.run(spark(), MODEL, resuming(folder).withProgress(dying), plan))
                .hasMessageContaining("The finished work is kept");
        try (Stream<Path> parts = Files.list(folder.resolve("scenarios"))) {
            Files.delete(parts.filter(part -> part.toString().contains("part-000000001"))
                    .findFirst()
                    .orElseThrow());
        }
        return folder;
    }

    private static Path copy(Path run, Path to) throws IOException {
        FileUtils.copyDirectory(run.toFile(), to.toFile());
        return to;
    }

    private static JsonNode planIn(Path run) {
        return Fixtures.json(Fixtures.read(run.resolve(PLAN)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tail", "shocks"})
    void whatTheTunerChoseIsStoredBeforeAnyScenario(String released, @TempDir Path folder) {
        Model model = Opcap.load(RELEASED.resolve("runs/" + released + "/model.yaml"));
        List<Boolean> stored = Collections.synchronizedList(new ArrayList<>());
        Progress watching = (done, total) -> stored.add(Files.exists(folder.resolve(PLAN)));

        RunResult result = Opcap.run(spark(), model, resuming(folder).withProgress(watching));

        assertThat(stored).containsOnly(true);
        assertThat(planIn(folder).get("cluster_size").asInt())
                .isEqualTo(new Sampler(model).settings().clusterSize());
        assertThat(Fixtures.json(result.toJson()).at("/run/tail_plan_sha256").asText())
                .isEqualTo(ModelFile.sha256(Fixtures.read(folder.resolve(PLAN))));
    }

    static Stream<Arguments> otherPlans() {
        return Stream.of(Arguments.of(OTHER_PLAN, "rows"), Arguments.of(TailSettings.PLAIN, "columns"));
    }

    @Slow
    @ParameterizedTest
    @MethodSource("otherPlans")
    void aResumedRunGoesOnByItsStoredPlan(TailSettings plan, String writer, @TempDir Path folder) throws IOException {
        assertThat(new Sampler(MODEL).settings().clusterSize()).isNotEqualTo(plan.clusterSize());
        cutOff(folder, plan);

        spark().conf().set("spark.opcap.parquet", writer);
        try {
            assertThat(Opcap.run(spark(), MODEL, resuming(folder)).summary())
                    .isEqualTo(Drawn.of(
                                    new Sampler(MODEL, plan), MODEL.simulation().seed(), SCENARIOS)
                            .summary());
        } finally {
            spark().conf().unset("spark.opcap.parquet");
        }
        assertThat(StoredRun.open(spark(), folder.toString()).samplerSpec().settings())
                .isEqualTo(plan);
    }

    @Test
    void everyReaderGoesByTheStoredPlan(@TempDir Path folder) throws IOException {
        Path run = copy(FIXTURE, folder.resolve("run"));
        Model model = Opcap.open(spark(), run.toString()).summary().model();
        assertThat(new Sampler(model).settings().clusterSize()).isNotEqualTo(2);
        assertThat(StoredRun.open(spark(), run.toString())
                        .samplerSpec()
                        .settings()
                        .shares())
                .isEqualTo(OTHER_PLAN.shares());

        Outcome.of("report", run.toString(), "--json").json();
        assertThat(Fixtures.read(run.resolve("report.html"))).contains("tail sampling in clusters of 2");

        // The driver replays for a CSV file and the executors for Parquet, and both hold each row to the last bit.
        for (String export : List.of("events.csv", "events")) {
            String path = folder.resolve(export).toString();
            JsonNode told = Outcome.of("explain", run.toString(), "--scenario", "all", "--export", path, "--json")
                    .json();
            assertThat(told.at("/export/scenarios").asInt()).isEqualTo(256);
        }
    }

    @Test
    void aRunOfTheReleaseGetsThatReleasesPlanWhenItIsResumed(@TempDir Path folder) throws IOException {
        copy(RELEASED.resolve("cut-off/tail"), folder);
        Model model = Opcap.load(folder.resolve("model.yaml"));

        RunResult resumed = CapitalRun.run(spark(), model, resuming(folder), OTHER_PLAN);

        assertThat(Fixtures.json(resumed.toJson()).get("total"))
                .isEqualTo(Fixtures.resource("releases/0.1.0/json/cut-off-tail.json")
                        .get("total"));
        assertThat(planIn(folder).get("cluster_size").asInt()).isEqualTo(4);
    }

    private static Arguments harm(String message, UnaryOperator<String> change) {
        return Arguments.of(message, change);
    }

    /** An empty text stands for no file. */
    static Stream<Arguments> harms() {
        return Stream.of(
                harm("is missing", text -> ""),
                harm("is cut short or is not JSON", text -> text.substring(0, text.length() - 20)),
                harm(
                        "has been changed since the run began",
                        text -> text.replace("3.3333333333333335", "3.333333333333333")),
                harm("has been changed since the run began", text -> text.replace("size\": 2", "size\": 1")),
                harm("a cluster must have", text -> text.replace("size\": 2", "size\": 3")),
                harm("the shares must", text -> text.replaceFirst("0\\.142", "0.242")),
                harm("the bins must", text -> text.replace("bin\": 2.0", "bin\": 3.0")),
                harm("bin_floor must have one value", text -> text.replace("bin_floor", "floor")),
                harm("was made for another model", text -> text.replace("sha256\": \"", "sha256\": \"0")),
                harm(
                        "was made for another model or sampler",
                        text -> text.replaceFirst("version\": \\d", "version\": 3")
                                .replaceFirst("(?s),\\s*\"bin_floor.*", "}")
                                .replace("size\": 2", "size\": 1")),
                harm("has the format 3", text -> text.replaceFirst("format\": \\d", "format\": 3")));
    }

    private static void change(Path file, UnaryOperator<String> change) throws IOException {
        String text = change.apply(Fixtures.read(file));
        Files.delete(file);
        if (!text.isEmpty()) {
            Files.writeString(file, text);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("harms")
    void aPlanThatIsNotTheRunsOwnGivesItsCauseAndNoFigure(
            String message, UnaryOperator<String> harm, @TempDir Path folder) throws IOException {
        Path finished = copy(FIXTURE, folder.resolve("finished"));
        Path unfinished = copy(cutOff, folder.resolve("unfinished"));
        change(finished.resolve(PLAN), harm);
        change(unfinished.resolve(PLAN), harm);
        long size = FileUtils.sizeOfDirectory(folder.toFile());

        assertThatThrownBy(() -> Opcap.open(spark(), finished.toString()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(finished.resolve(PLAN).toString(), message);
        assertThatThrownBy(() -> Opcap.run(spark(), MODEL, resuming(unfinished)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(unfinished.resolve(PLAN).toString(), message, "`overwrite` to start again");
        assertThat(FileUtils.sizeOfDirectory(folder.toFile())).isEqualTo(size);
    }

    @Test
    void rowsWhosePlanIsLostAreDrawnAgainIfTheyMayBeReplaced(@TempDir Path folder) throws IOException {
        Files.delete(copy(cutOff, folder).resolve(PLAN));
        assertThat(Opcap.run(spark(), MODEL, resuming(folder).withOverwrite(true))
                        .summary())
                .isEqualTo(Drawn.of(MODEL, SCENARIOS).summary());
    }
}
