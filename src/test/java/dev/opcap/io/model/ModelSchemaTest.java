package dev.opcap.io.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** Holds schema/model.schema.json to the parser, in both directions. */
class ModelSchemaTest {
    private static final YAMLMapper YAML = new YAMLMapper();
    private static final JsonNode TEXT = Fixtures.json(Fixtures.read(Path.of("schema/model.schema.json")));
    private static final JsonSchema SCHEMA =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(TEXT);
    private static final String STRANGE = "qqqqqqqqqqqq";

    /** The parser's rules that join several values, which a schema cannot state. */
    private static final Pattern JOINT_RULE = Pattern.compile(
            "losses a scenario|no probability|below min|from only|overflow"
                    + "|larger probability|add up to|is no cell|outer theta|exceeds its rate|a chain of|the matrix|the diagonal|delete its draws");

    private static final List<JsonNode> PROBES =
            Fixtures.items(Fixtures.json("[-1000, -1, 0, 0.5, 1, 2, 1e7, 1e16, \"word\", \"\", [], {}]"));

    /** Visits each value that a document of every-key.yaml adds to its model. */
    private static void forEachValue(BiConsumer<JsonNode, JsonPointer> visitor) throws IOException {
        List<ObjectNode> documents = YAML.readerFor(ObjectNode.class)
                .<ObjectNode>readValues(
                        Path.of("src/test/resources/every-key.yaml").toFile())
                .readAll();
        for (ObjectNode document : documents) {
            JsonNode model = documents.get(0).deepCopy().setAll(document);
            assertThat(parserFaults(model)).isEmpty();
            assertThat(SCHEMA.validate(model)).isEmpty();
            walk(document, JsonPointer.empty(), (value, place) -> visitor.accept(model, place));
        }
    }

    private static void walk(JsonNode value, JsonPointer place, BiConsumer<JsonNode, JsonPointer> visitor) {
        visitor.accept(value, place);
        value.fields().forEachRemaining(field -> walk(field.getValue(), place.appendProperty(field.getKey()), visitor));
        for (int i = 0; value.isArray() && i < value.size(); i++) {
            walk(value.get(i), place.appendIndex(i), visitor);
        }
    }

    /** A copy with one value replaced, or removed if the new one is null. */
    private static JsonNode with(JsonNode model, JsonPointer place, JsonNode value) {
        JsonNode copy = model.deepCopy();
        JsonNode parent = copy.at(place.head());
        if (parent instanceof ArrayNode list) {
            list.remove(place.last().getMatchingIndex());
            if (value != null) {
                list.insert(place.last().getMatchingIndex(), value);
            }
        } else if (value == null) {
            ((ObjectNode) parent).remove(place.last().getMatchingProperty());
        } else {
            ((ObjectNode) parent).set(place.last().getMatchingProperty(), value);
        }
        return copy;
    }

    /** Jackson's own reader leaves an alias as text. */
    private static JsonNode withAliases(String yaml) {
        return YAML.valueToTree(new Yaml().load(yaml));
    }

    private static List<String> parserFaults(JsonNode model) {
        try {
            ModelFile.parse("m", model.toString(), List.of());
            return List.of();
        } catch (BadInputException e) {
            return e.problems();
        }
    }

    /** What the parser offers in place of an unknown word. */
    private static Set<String> parserChoices(JsonNode model) {
        Set<String> choices = new TreeSet<>();
        parserFaults(model).stream()
                .filter(fault -> fault.contains(STRANGE) && fault.contains("choose from "))
                .forEach(fault -> choices.addAll(
                        List.of(fault.replaceFirst(".*choose from ", "").split(", "))));
        return choices;
    }

    /** What the schema has beside the keyword that refuses an unknown word. */
    private static Set<String> schemaChoices(JsonNode model, String keyword) {
        Set<String> choices = new TreeSet<>();
        for (ValidationMessage message : SCHEMA.validate(model)) {
            if (message.getType().equals(keyword)) {
                JsonPointer rule = JsonPointer.compile(message.getSchemaPath().substring(1));
                TEXT.at(rule.head()).path("properties").fieldNames().forEachRemaining(choices::add);
                TEXT.at(rule).forEach(choice -> choices.add(choice.asText()));
            }
        }
        return choices;
    }

    @Test
    void hasTheParsersKeysAndTypesAndNoOthers() throws IOException {
        Set<String> offered = new TreeSet<>();
        Set<String> tried = new TreeSet<>();
        forEachValue((model, place) -> {
            JsonNode value = model.at(place);
            if (value.isObject() && !place.toString().endsWith("/hits")) {
                JsonNode strange = with(model, place.appendProperty(STRANGE), YAML.valueToTree(1));
                assertThat(schemaChoices(strange, "additionalProperties"))
                        .as("keys of %s", value)
                        .isEqualTo(parserChoices(strange));
                offered.addAll(parserChoices(strange));
                value.fieldNames().forEachRemaining(tried::add);
            } else if (place.toString().matches(".*/(type|sampling)")) {
                JsonNode strange = with(model, place, YAML.valueToTree(STRANGE));
                assertThat(schemaChoices(strange, "enum"))
                        .as("%s", place)
                        .isNotEmpty()
                        .isEqualTo(parserChoices(strange));
                offered.addAll(parserChoices(strange));
                tried.add(value.asText());
            }
        });
        tried.add("plain");
        assertThat(tried).as("the words of every-key.yaml").containsAll(offered);
        assertThat(offered).contains("insurance_cap", "g-and-h", "comonotone");
    }

    @Slow
    @Test
    void refusesWhatTheParserRefusesInOneValue() throws IOException {
        List<String> differences = new ArrayList<>();
        forEachValue((model, place) -> {
            for (int i = 0; i <= PROBES.size() && place.head() != null; i++) {
                JsonNode probe = i < PROBES.size() ? PROBES.get(i) : null;
                JsonNode changed = with(model, place, probe);
                List<String> faults = parserFaults(changed);
                Set<ValidationMessage> messages = SCHEMA.validate(changed);
                boolean jointly = faults.stream()
                        .allMatch(fault -> JOINT_RULE.matcher(fault).find());
                // The parser takes "" for an absent section. The schema takes only null.
                boolean blank =
                        probe != null && probe.isTextual() && probe.asText().isEmpty();
                if (faults.isEmpty() ? !messages.isEmpty() && !blank : messages.isEmpty() && !jointly) {
                    differences.add(place + " = " + probe + ": " + faults + messages);
                }
            }
        });
        assertThat(differences).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cells: [{name: total, annual_loss: {type: constant, value: 1}}]",
                "cells: [{name: a, annual_loss: {type: constant, value: '1,500'}}]",
                "cells: [{name: a, annual_loss: {type: constant, value: 1}, frequency: {type: poisson, rate: 1}}]",
                "cells: [{name: a, annual_loss: {type: constant, value: 1}, insurance: {limit: 1}}]",
                "cells: [{name: a, annual_loss: {type: lognormal, mu: 1, quantiles: {0.5: 1, 0.9: 2}}}]",
                "cells: [{name: a, annual_loss: {type: lognormal, quantiles: {median: 1, 0.9: 2}}}]"
            })
    void refusesKeysThatExcludeEachOther(String yaml) throws IOException {
        assertThat(parserFaults(YAML.readTree(yaml))).isNotEmpty();
        assertThat(SCHEMA.validate(YAML.readTree(yaml))).isNotEmpty();
    }

    @Test
    void acceptsEveryExampleAsItIsAndAsItIsWritten() throws IOException {
        List<Path> examples = new ArrayList<>();
        for (String folder : List.of("conf", "src/test/resources/reference", "src/test/resources/format-1")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                files.filter(file -> file.toString().endsWith(".yaml")).forEach(examples::add);
            }
        }
        assertThat(examples).hasSizeGreaterThan(25);
        for (Path example : examples) {
            String written = ModelFile.write(ModelFile.read(example, List.of(), notice -> {}));
            assertThat(SCHEMA.validate(withAliases(Fixtures.read(example))))
                    .as("%s", example)
                    .isEmpty();
            assertThat(SCHEMA.validate(YAML.readTree(written)))
                    .as("%s as written", example)
                    .isEmpty();
        }
    }

    @Test
    void describesEveryKeyForEditors() {
        walk(TEXT, JsonPointer.empty(), (value, place) -> {
            if (place.toString().matches(".*/properties/(?!type$)[^/]+")) {
                JsonNode target =
                        value.has("$ref") ? TEXT.at(value.get("$ref").asText().substring(1)) : value;
                assertThat(value.has("description") || target.has("description"))
                        .as("%s", place)
                        .isTrue();
            }
        });
    }
}
