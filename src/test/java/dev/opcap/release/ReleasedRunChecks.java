package dev.opcap.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.SparkSuite;
import dev.opcap.spark.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What the quick and the full tests of released runs both check, in one Spark session. */
abstract class ReleasedRunChecks extends SparkSuite {
    static JsonNode summaryOf(Path run) {
        return Fixtures.json(Fixtures.read(run.resolve("summary.json")));
    }

    void assertOpensWhole(Path run) {
        JsonNode then = summaryOf(run);
        RunResult opened = Opcap.open(spark(), run.toString());
        KeptFields.assertKept(then, Fixtures.json(opened.toJson()));
        assertThat(opened.summary().total().valuesAtRisk().stream().map(var -> var.value()))
                .containsExactlyElementsOf(Fixtures.items(then.at("/total/levels")).stream()
                        .map(at -> at.get("var").asDouble())
                        .toList());
        assertThat(opened.scenarios().count()).isEqualTo(then.get("scenarios").asLong());
    }

    /** The command prints every field that it did, and what it writes has every column. Only a new run may change values. */
    void assertAsRecorded(RecordedCommand command, Path copy) throws IOException {
        boolean isRun = command.words().get(0).equals("run");
        boolean redrawn =
                isRun && command.printedThen().path("sampling").asText().equals("tail");
        Pattern free = redrawn ? KeptFields.REDRAWN : KeptFields.REMEASURED;
        if (isRun) {
            KeptFields.assertKept(command.printedThen(), command.printedNow(copy), free);
        } else {
            KeptFields.assertKept(command.printedThen(), command.printedNow(copy));
        }
        for (String output : command.output().stream().toList()) {
            Path then = command.release().folder().resolve(output);
            Path now = copy.resolve(output);
            assertThat(now).exists();
            if (output.startsWith("runs/")) {
                KeptFields.assertKept(summaryOf(then), summaryOf(now), free);
                assertColumnsKept(
                        then.resolve("scenarios"),
                        now.resolve("scenarios"),
                        column -> !redrawn || column.equals("scenario"));
                assertColumnsKept(
                        then.resolve("measures"),
                        now.resolve("measures"),
                        column -> redrawn ? column.equals("level") : !column.matches("es(_low|_high)?"));
            } else if (output.startsWith("exports/")) {
                assertColumnsKept(then, now, column -> true);
            }
        }
    }

    /** New columns may follow the old ones, which a reader may take by position. */
    private void assertColumnsKept(Path then, Path now, Predicate<String> keepsValues) {
        Dataset<Row> expected = table(then);
        Dataset<Row> actual = table(now);
        int[] same = IntStream.range(0, expected.columns().length)
                .filter(column -> keepsValues.test(expected.columns()[column]))
                .toArray();

        assertThat(actual.schema().fields()).startsWith(expected.schema().fields());
        assertThat(valuesOf(actual, same)).isNotEmpty().containsExactlyInAnyOrderElementsOf(valuesOf(expected, same));
    }

    private Dataset<Row> table(Path path) {
        return path.toString().endsWith(".csv")
                ? spark().read().option("header", true).csv(path.toString())
                : spark().read().parquet(path.toString());
    }

    private static List<String> valuesOf(Dataset<Row> table, int[] columns) {
        return table.collectAsList().stream()
                .map(row -> IntStream.of(columns).mapToObj(row::get).toList().toString())
                .toList();
    }

    /** The run that the release left when it was killed keeps its parts, and ends with the undisturbed run's digits. */
    void assertResumes(RecordedCommand undisturbed, Path copy) throws IOException {
        undisturbed.release().copyTo(copy);
        String folder = undisturbed.name().replace("cut-off-", "cut-off/");
        Map<Path, byte[]> parts = partsOf(copy.resolve(folder));
        assertThat(copy.resolve(folder).resolve("_SUCCESS")).doesNotExist();
        List<String> words = new ArrayList<>(undisturbed.words());
        words.set(words.indexOf("--out") + 1, "@" + folder);
        // The tasks that are asked for share out only what is missing.
        words.set(words.indexOf("--partitions") + 1, Integer.toString(4 - parts.size()));
        words.add("--resume");

        KeptFields.assertKept(undisturbed.printedThen(), RecordedCommand.runIn(copy, words));

        assertThat(parts).isNotEmpty().allSatisfy((part, bytes) -> {
            assertThat(part).hasBinaryContent(bytes);
            assertThat(part.toFile().lastModified())
                    .as("when the part was written")
                    .isZero();
        });
        assertOpensWhole(copy.resolve(folder));
    }

    /** Each is dated back, so that one drawn again would show. */
    private static Map<Path, byte[]> partsOf(Path run) throws IOException {
        Map<Path, byte[]> parts = new HashMap<>();
        try (Stream<Path> files = Files.list(run.resolve("scenarios"))) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith(".parquet")).toList()) {
                assertThat(file.toFile().setLastModified(0)).isTrue();
                parts.put(file, Files.readAllBytes(file));
            }
        }
        return parts;
    }
}
