package dev.opcap.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program written against a release keeps working: its Java calls, flags, model keys and JSON fields. */
class ReleasedInterfaceTest {
    /** The start of an option's line in the help. An = says that it takes a value. */
    private static final Pattern OPTION = Pattern.compile("(?m)^ {2,6}(-[-\\w]+(, -[-\\w]+)*(\\[?=)?)");

    /** JavaApiTest holds the code to the list, and this holds the list to the release's. */
    @ParameterizedTest
    @MethodSource("dev.opcap.release.Release#all")
    void theJavaApiHasLostNoLine(Release release) {
        assertThat(membersIn(Path.of("docs/java-api.txt")))
                .containsAll(membersIn(release.folder().resolve("java-api.txt")));
    }

    private static List<String> membersIn(Path list) {
        List<String> members = new ArrayList<>();
        String type = "";
        for (String line : Fixtures.read(list).lines().toList()) {
            type = line.startsWith(" ") ? type : line;
            members.add(line.equals(type) ? type : type + line);
        }
        return members;
    }

    @ParameterizedTest
    @MethodSource("dev.opcap.release.Release#all")
    void everyCommandStillHasItsOptions(Release release) {
        List<String> then = release.lines("options.txt");
        Stream<String> now = then.stream()
                .map(line -> line.split(" ")[0])
                .distinct()
                .flatMap(command -> OPTION.matcher(Printed.by("help", command))
                        .results()
                        .flatMap(found -> Stream.of(found.group(1).split(", ")))
                        .map(option -> command + " " + option));
        assertThat(now).containsAll(then);
    }

    @ParameterizedTest
    @MethodSource("dev.opcap.release.Release#all")
    void modelsWithEveryKeyStillLoad(Release release) {
        String[] documents =
                Fixtures.read(release.folder().resolve("inputs/every-key.yaml")).split("(?m)^---\n");
        assertThat(documents).hasSizeGreaterThan(1).allSatisfy(document -> {
            // A document's keys replace those of the first.
            Map<String, String> byKey = new TreeMap<>();
            for (String entry : (documents[0] + document).split("(?m)^(?=\\w+:)")) {
                byKey.put(entry.split(":")[0], entry);
            }
            assertThat(Opcap.parse(String.join("", byKey.values())).cells()).isNotEmpty();
        });
    }

    static Stream<RecordedCommand> commandsWithoutSpark() {
        return RecordedCommand.all().filter(command -> !command.needsSpark());
    }

    @ParameterizedTest
    @MethodSource("commandsWithoutSpark")
    void aCommandPrintsEveryFieldAndFitsTheSameModel(RecordedCommand command, @TempDir Path copy) throws IOException {
        KeptFields.assertKept(command.printedThen(), command.printedNow(copy), KeptFields.REWORDED);
        command.output()
                .ifPresent(model -> assertThat(Opcap.load(copy.resolve(model)).withoutFit())
                        .isEqualTo(Opcap.load(command.release().folder().resolve(model))));
    }

    @ParameterizedTest
    @MethodSource("dev.opcap.release.Release#all")
    void everyCommandOfTheReleaseWasRecorded(Release release) throws IOException {
        assertThat(release.commands().map(command -> command.words().get(0)))
                .containsAll(Files.readAllLines(release.folder().resolve("options.txt")).stream()
                        .map(line -> line.split(" ")[0])
                        .filter(command -> !command.equals("help"))
                        .toList());
    }

    @Test
    void aLostOrChangedFieldIsFoundAndANewOneIsNot() {
        JsonNode then = Fixtures.json("""
                {"a": [{"var": 0.1, "es": null}], "b": [1], "c": 1, "run": {"started": "then"}}""");
        JsonNode now = Fixtures.json("""
                {"a": [{"var": 0.10000000000000002, "new": 1}], "b": [1, 2], "c": 1, "run": {"started": "now"}}""");
        assertThat(KeptFields.broken("", then, now, KeptFields.REMEASURED))
                .containsExactly(
                        "/a/0/var was 0.1 and is 0.10000000000000002", "/a/0/es is gone", "/b was [1] and is [1,2]");
    }
}
