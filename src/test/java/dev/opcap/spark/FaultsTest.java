package dev.opcap.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.SparkSuite;
import dev.opcap.io.BadInputException;
import dev.opcap.io.results.SummaryJson;
import dev.opcap.law.Lognormal;
import dev.opcap.model.Cell;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.spark.folder.Lease;
import dev.opcap.spark.folder.PartFile;
import dev.opcap.spark.folder.StampedModel;
import dev.opcap.spark.table.ScenarioStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that are cut off, retried or crowded, and folders that are damaged. */
@Slow
class FaultsTest extends SparkSuite {
    private static final Model MODEL =
            Model.of("m", List.of(Cell.annual("a", new Lognormal(0, 1)))).withScenarios(5000);
    private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");

    private Path unbroken;
    private RunResult expected;

    @Override
    public SparkConf conf() {
        return super.conf().setMaster("local[2,3]").set("spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName());
    }

    @BeforeAll
    void runUnbroken(@TempDir Path folder) {
        unbroken = folder;
        expected = Opcap.run(spark(), MODEL, resuming(folder).withPartitions(5));
    }

    private static RunOptions resuming(Path folder) {
        return RunOptions.into(folder.toString()).withResume(true);
    }

    private static Path part(Path run, int batch) {
        return part(run, batch, MODEL);
    }

    private static Path part(Path run, int batch, Model model) {
        return run.resolve("scenarios")
                .resolve(new PartFile(batch, batch + 1, true)
                        .name(StampedModel.of(model).tag()));
    }

    private static Progress onceDrawn(Runnable action) {
        return (done, total) -> {
            if (done == total) {
                action.run();
            }
        };
    }

    private <T> T inWay(String way, Supplier<T> work) {
        spark().conf().set(ScenarioStore.SETTING, way);
        try {
            return work.get();
        } finally {
            spark().conf().unset(ScenarioStore.SETTING);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"columns", "rows"})
    void retriedTasksAddNoRowTwice(String way, @TempDir Path folder) {
        FlakyFileSystem.FAILURES.set(0);
        RunResult result = inWay(
                way,
                () -> Opcap.run(
                        spark(), MODEL, RunOptions.into("flaky:" + folder).withPartitions(2)));
        assertThat(FlakyFileSystem.FAILURES.get()).isGreaterThanOrEqualTo(way.equals("rows") ? 2 : 4);
        assertThat(result.summary()).isEqualTo(expected.summary());
        assertThat(spark().read()
                        .parquet(folder + "/scenarios")
                        .orderBy("scenario")
                        .collectAsList())
                .isEqualTo(expected.scenarios().orderBy("scenario").collectAsList());
    }

    @Test
    void aRunToAPrecisionGoesOnFromAnyRoundByEitherWriter(@TempDir Path folder) throws IOException {
        Model model = MODEL.withPrecision(0.04)
                .withSampling(Simulation.Sampling.PLAIN)
                .withLevels(List.of(0.99))
                .withScenarios(2048);
        Progress dyingInRoundTwo = (done, total) -> {
            if (done == total && total > 2048) {
                throw new IllegalStateException("the cluster went away");
            }
        };
        assertThatThrownBy(() -> Opcap.run(spark(), model, resuming(folder).withProgress(dyingInRoundTwo)))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("the cluster went away. The finished work is kept");
        assertThat(folder.resolve("_SUCCESS")).doesNotExist();
        // A part of another model takes the place of one of its own.
        Files.delete(part(folder, 1, model));
        List<String> kept = List.of(folder.resolve("scenarios").toFile().list((in, name) -> name.startsWith("part")));

        Files.copy(part(unbroken, 1), part(folder, 1));

        RunResult resumed = inWay("rows", () -> Opcap.run(spark(), model, resuming(folder)));

        assertThat(kept)
                .hasSizeGreaterThan(1)
                .isSubsetOf(folder.resolve("scenarios").toFile().list());
        assertThat(resumed.summary())
                .isEqualTo(Opcap.run(spark(), model, resuming(folder.resolve("unbroken")))
                        .summary());
    }

    @ParameterizedTest
    @CsvSource({"columns, .parquet is damaged", "rows, '3,976 scenarios where 5,000 were written'"})
    void aPartThatIsDamagedBeforeTheEndIsDrawnAgain(String way, String message, @TempDir Path folder) {
        RunOptions options = resuming(folder).withPartitions(5);
        Progress emptying = onceDrawn(() -> edit(
                folder.resolve("scenarios")
                        .resolve(new PartFile(2, 3, way.equals("columns"))
                                .name(StampedModel.of(MODEL).tag())),
                bytes -> new byte[0]));
        assertThatThrownBy(() -> inWay(way, () -> Opcap.run(spark(), MODEL, options.withProgress(emptying))))
                .hasMessageContaining(message);
        assertThat(Opcap.run(spark(), MODEL, options).summary()).isEqualTo(expected.summary());
    }

    @Test
    void aFinishedRunIsReturnedAsItIsAndOnlyForItsOwnModel() throws IOException {
        assertThat(Opcap.run(spark(), MODEL, resuming(unbroken)).toJson()).isEqualTo(expected.toJson());
        assertThatThrownBy(() -> Opcap.run(spark(), MODEL.withScenarios(6000), resuming(unbroken)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cannot be resumed", "scenarios: 5000", "scenarios: 6000");
        assertThat(Files.readString(unbroken.resolve("summary.json"))).isEqualTo(expected.toJson());
    }

    @Test
    void aSecondRunIsRefusedWhileTheFirstLives(@TempDir Path folder) {
        List<Throwable> refusals = new ArrayList<>();
        Progress rival = onceDrawn(() -> refusals.add(catchThrowableOfType(
                BadInputException.class,
                () -> Opcap.run(spark(), MODEL.withSeed(2), resuming(folder).withOverwrite(true)))));
        assertThat(Opcap.run(spark(), MODEL, resuming(folder).withProgress(rival))
                        .summary())
                .isEqualTo(expected.summary());
        assertThat(refusals.get(0)).hasMessageContaining("another run is writing to it now");
    }

    @Test
    void aRunThatHasLostItsFolderStopsAndRemovesNothing(@TempDir Path folder) {
        Progress usurper = onceDrawn(() -> editText(folder.resolve(Lease.OWNER), text -> "another run"));
        assertThatThrownBy(() -> Opcap.run(
                        spark(), MODEL, RunOptions.into(folder.toString()).withProgress(usurper)))
                .hasMessageContaining("was taken over by another run");
        assertThat(folder.resolve("_SUCCESS")).doesNotExist();
        assertThat(folder.resolve("model.yaml")).exists();
    }

    @Test
    void anUnwritableFolderIsRefused(@TempDir Path folder) {
        assertThatThrownBy(() -> Opcap.run(spark(), MODEL, RunOptions.into("flaky:" + folder + "/read-only/run")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("read-only/run: cannot be written", "permission denied");
    }

    private interface Harm {
        void to(Path run) throws IOException;
    }

    private static Arguments harm(String way, String message, Harm harm) {
        return Arguments.of(way, message, harm);
    }

    static Stream<Arguments> harms() {
        Harm flip = run -> edit(part(run, 1), bytes -> {
            bytes[bytes.length * 3 / 4] ^= 1;
            return bytes;
        });
        Harm cut = run -> edit(part(run, 1), bytes -> Arrays.copyOf(bytes, bytes.length - 100));
        Harm doubled = run -> Files.copy(part(run, 0), part(run, 1), StandardCopyOption.REPLACE_EXISTING);
        String named = part(Path.of(""), 1) + " is damaged";
        return Stream.of(
                harm("columns", named, flip),
                harm("rows", named, flip),
                harm("columns", named, cut),
                harm("rows", named, cut),
                harm("columns", named + ": it holds other scenarios", doubled),
                harm("rows", "has some scenarios twice", doubled),
                harm("columns", "scenarios 1,024 to 2,047 is missing", run -> Files.delete(part(run, 1))),
                harm(
                        "columns",
                        "copy.parquet is no part",
                        run -> Files.copy(part(run, 1), part(run, 1).resolveSibling("copy.parquet"))),
                harm(
                        "columns",
                        "measures is damaged",
                        run -> FileUtils.deleteDirectory(run.resolve("measures").toFile())),
                harm("columns", "has no _SUCCESS", run -> Files.delete(run.resolve("_SUCCESS"))),
                harm("columns", "model.yaml: is missing", run -> Files.delete(run.resolve("model.yaml"))),
                harm(
                        "columns",
                        "model.yaml: has been changed",
                        run -> editText(run.resolve("model.yaml"), text -> text.replace("5000", "5001"))),
                harm(
                        "columns",
                        "has the format 2, but",
                        inSummary(text -> text.replace("\"format\": 1", "\"format\": 2"))),
                harm("columns", "is cut short or is not JSON", inSummary(text -> text.substring(0, 500))),
                harm("columns", "var_low is missing", inSummary(text -> text.replaceFirst("var_low", "other"))),
                harm(
                        "columns",
                        "its rows have the VaR",
                        inSummary(text -> text.replaceFirst("\"var\": ", "\"var\": 1"))));
    }

    private static Harm inSummary(UnaryOperator<String> change) {
        return run -> editText(run.resolve("summary.json"), change);
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("harms")
    void aDamagedFolderGivesItsCauseAndNoFigure(String way, String message, Harm harm, @TempDir Path run)
            throws IOException {
        FileUtils.copyDirectory(unbroken.toFile(), run.toFile());
        harm.to(run);
        assertThatThrownBy(() -> inWay(way, () -> Opcap.open(spark(), run.toString())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(run.toString(), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "weighted-run", "named-parts-run", "planned-run"})
    void aFormatOneFolderOpensWhole(String name) {
        Path folder = FORMAT_1.resolve(name);
        RunResult stored = Opcap.open(spark(), folder.toString());
        assertThat(SummaryJson.write(stored.summary(), stored.provenance())
                        .replaceFirst(" *\"sampling_asked\".*\n", ""))
                .isEqualTo(Fixtures.read(folder.resolve("summary.json")));
        assertThat(stored.scenarios().count()).isEqualTo(stored.summary().scenarios());
    }

    @Test
    void aSummaryIsReadBackAsItWasWritten() {
        assertThat(StoredRun.open(spark(), unbroken.toString()).summary()).isEqualTo(expected.summary());
    }

    private static void editText(Path file, UnaryOperator<String> change) {
        edit(
                file,
                bytes -> change.apply(new String(bytes, StandardCharsets.UTF_8)).getBytes(StandardCharsets.UTF_8));
    }

    private static void edit(Path file, UnaryOperator<byte[]> change) {
        try {
            Files.write(file, change.apply(Files.readAllBytes(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
