package dev.opcap.io.yaml;

import dev.opcap.io.Spelling;
import dev.opcap.io.TypedNumber;
import dev.opcap.law.InvalidParameters;
import dev.opcap.law.ParameterFault;
import dev.opcap.model.NameRules;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a model file, present or not, from which typed values are read. A value that cannot be read is noted as a
 * problem and a stand-in is returned, so that reading goes on and finds the file's other problems.
 */
public final class Field {
    private final @Nullable YamlNode node;
    private final Place place;
    private final List<String> path;
    private final Problems problems;
    private final Set<String> knownKeys = new LinkedHashSet<>();

    public Field(@Nullable YamlNode node, Place place, List<String> path, Problems problems) {
        this.node = node;
        this.place = place;
        this.path = path;
        this.problems = problems;
    }

    /** Whether the key is there, and is not an explicit null. */
    public boolean isPresent() {
        return node != null && !(node instanceof YamlNode.Scalar scalar && scalar.isNull());
    }

    /** Whether the key is absent, null or has nothing after its colon. */
    public boolean isBlank() {
        return !isPresent()
                || (node instanceof YamlNode.Scalar scalar && scalar.text().isEmpty());
    }

    public boolean isList() {
        return node instanceof YamlNode.Items;
    }

    public boolean isFaulty() {
        return problems.holdsFault(path);
    }

    public void fail(String cause) {
        problems.add(place, path, cause);
    }

    /** The value of a key of this mapping. Asking for it makes the key a known one. */
    public Field get(String key) {
        knownKeys.add(key);
        String wanted = Spelling.keyword(key);
        return entries().stream()
                .filter(entry -> Spelling.keyword(entry.key()).equals(wanted))
                .findFirst()
                .map(entry -> child(key, entry))
                .orElseGet(() -> child(key, null, place));
    }

    public double number(String key) {
        return get(key).number();
    }

    /** An explicit null may be a lost value, so it stands only for an absent bound. */
    public double number(String key, double absent) {
        Field value = get(key);
        return value.isPresent() || (value.node != null && Double.isFinite(absent)) ? value.number() : absent;
    }

    /** NaN if there is none. */
    public double number() {
        return decimal().map(BigDecimal::doubleValue).orElse(Double.NaN);
    }

    public long wholeNumber(String key, long absent) {
        return get(key).isPresent() ? get(key).wholeNumber() : absent;
    }

    /** The stand-in is 1. */
    public long wholeNumber() {
        Optional<BigDecimal> count = typed().flatMap(number -> countIn(place, number));
        try {
            return count.or(this::decimal).map(BigDecimal::longValueExact).orElse(1L);
        } catch (ArithmeticException notWhole) {
            fail("must be a whole number of at most 18 digits, but is " + text());
            return 1;
        }
    }

    /** An option's 50.000 is fifty thousand. A file's is 50, since stored files must keep their results. */
    public static Optional<BigDecimal> countIn(Place place, TypedNumber number) {
        return place.line() > 0 && !number.isAmbiguous() && number.isWhole()
                ? Optional.of(number.value())
                : number.asCount();
    }

    /** The number as it was typed, if this is one. Nothing is noted. */
    public Optional<TypedNumber> typed() {
        return node instanceof YamlNode.Scalar scalar ? TypedNumber.of(scalar.text()) : Optional.empty();
    }

    private Optional<BigDecimal> decimal() {
        if (!(node instanceof YamlNode.Scalar scalar) || scalar.text().isEmpty()) {
            expected("a number");
            return Optional.empty();
        }
        Optional<TypedNumber> typed = typed();
        if (typed.isEmpty()) {
            fail("must be a finite number, but is \"" + scalar.text() + "\"" + TypedNumber.adviceOn(scalar.text()));
            return Optional.empty();
        }
        BigDecimal number = typed.get().value();
        if (typed.get().isAmbiguous()) {
            fail("is " + scalar.text() + ", and " + typed.get().twoReadings());
            return Optional.empty();
        }
        if (Double.isInfinite(number.doubleValue()) || (number.doubleValue() == 0 && number.signum() != 0)) {
            fail("is " + scalar.text() + ", which is outside the range of a double");
            return Optional.empty();
        }
        return Optional.of(number);
    }

    /** The stand-in is empty. */
    public String text() {
        if (node instanceof YamlNode.Scalar scalar && !scalar.text().isEmpty()) {
            return scalar.text();
        }
        expected("text");
        return "";
    }

    /** The choice that this value spells, in any letter case. */
    public Optional<String> keyword(Collection<String> choices) {
        String text = text();
        Optional<String> choice = choices.stream()
                .filter(known -> Spelling.keyword(known).equals(Spelling.keyword(text)))
                .findFirst();
        if (choice.isEmpty() && !text.isEmpty()) {
            fail("\"" + text + "\" is not known" + NameRules.advice(text, choices));
        }
        return choice;
    }

    public List<Field> list() {
        if (!(node instanceof YamlNode.Items list)) {
            expected("a list, as in [a, b]");
            return List.of();
        }
        return IntStream.range(0, list.items().size()).mapToObj(this::item).toList();
    }

    public List<Double> numbers() {
        return list().stream().map(Field::number).toList();
    }

    /** A mapping whose keys the user chooses. */
    public Map<String, Field> named() {
        Map<String, Field> fields = new LinkedHashMap<>();
        if (requireMapping()) {
            for (YamlNode.Entry entry : entries()) {
                Field earlier = fields.putIfAbsent(entry.key(), child(entry.key(), entry));
                if (earlier != null) {
                    duplicate(entry, earlier.place);
                }
            }
        }
        return fields;
    }

    /**
     * Reads a mapping with fixed keys. The reader must ask for every key that it allows, and may throw
     * {@link InvalidParameters}. The result is empty if it does, or if this is no mapping.
     */
    public <T> Optional<T> read(Function<Field, T> reader) {
        if (!requireMapping()) {
            return Optional.empty();
        }
        Optional<T> result = build(() -> reader.apply(this));
        refuseOtherKeys();
        return result;
    }

    /** Reads a mapping with the reader that its {@code type} names. */
    <T> Optional<T> readByType(Map<String, Function<Field, T>> readers) {
        if (!requireMapping()) {
            return Optional.empty();
        }
        if (!get("type").isPresent()) {
            get("type").fail("is missing; choose from " + String.join(", ", readers.keySet()));
            return Optional.empty();
        }
        return get("type").keyword(readers.keySet()).map(readers::get).flatMap(this::read);
    }

    /** Runs a constructor, and notes each of its faults at its own line unless it follows from a known problem. */
    public <T> Optional<T> build(Supplier<T> constructor) {
        try {
            return Optional.of(constructor.get());
        } catch (InvalidParameters e) {
            List<ParameterFault> fresh = e.faults().stream()
                    .filter(fault -> !problems.isFaulty(at(fault.path()).path))
                    .filter(fault -> fault.premises().stream()
                            .noneMatch(premise -> at(premise).isFaulty()))
                    .toList();
            fresh.forEach(fault -> at(fault.path()).fail(fault.cause()));
            return Optional.empty();
        }
    }

    private Field at(List<String> keys) {
        Field field = new Field(node, place, path, problems);
        for (String key : keys) {
            if (field.node instanceof YamlNode.Items list
                    && key.matches("\\d{1,9}")
                    && Integer.parseInt(key) < list.items().size()) {
                field = field.item(Integer.parseInt(key));
            } else if (!key.equals("0") || field.get(key).isPresent()) {
                // A single value may stand for a list of one.
                field = field.get(key);
            }
        }
        return field;
    }

    private void refuseOtherKeys() {
        Map<String, Place> seen = new HashMap<>();
        Set<String> known = knownKeys.stream().map(Spelling::keyword).collect(Collectors.toSet());
        for (YamlNode.Entry entry : entries()) {
            Place earlier = seen.putIfAbsent(Spelling.keyword(entry.key()), entry.place());
            if (earlier != null) {
                duplicate(entry, earlier);
            } else if (!known.contains(Spelling.keyword(entry.key()))) {
                NameRules.nearest(entry.key(), knownKeys)
                        .map(this::get)
                        .filter(meant -> meant.node == null)
                        .ifPresent(meant -> problems.retract(meant.path));
                String advice = entry.key().matches("\\d[\\d.,]*%?")
                        ? "; if it is the end of a number with a comma, write that number without commas"
                        : entry.key().contains(":")
                                ? "; put a space after the colon"
                                : NameRules.advice(entry.key(), knownKeys);
                problems.add(entry.place(), path, "has the unknown key \"" + entry.key() + "\"" + advice);
            }
        }
    }

    private void duplicate(YamlNode.Entry entry, Place earlier) {
        problems.add(
                entry.place(),
                path,
                "has the duplicate key \"" + entry.key() + "\", first given on line " + earlier.line());
    }

    private boolean requireMapping() {
        if (!(node instanceof YamlNode.Mapping)) {
            expected("a mapping, as in {key: value}");
        }
        return node instanceof YamlNode.Mapping;
    }

    private void expected(String kind) {
        if (node == null) {
            fail("is missing");
        } else if (node instanceof YamlNode.Scalar scalar) {
            fail("must be " + kind + ", but is " + (scalar.text().isEmpty() ? "empty" : "\"" + scalar.text() + "\""));
        } else {
            fail("must be " + kind + ", but is a " + (isList() ? "list" : "mapping"));
        }
    }

    private List<YamlNode.Entry> entries() {
        return node instanceof YamlNode.Mapping mapping ? mapping.entries() : List.of();
    }

    private Field item(int index) {
        YamlNode item = ((YamlNode.Items) Objects.requireNonNull(node)).items().get(index);
        return child(Integer.toString(index), item, item.place());
    }

    private Field child(String key, YamlNode.Entry entry) {
        return child(key, entry.value(), entry.place());
    }

    private Field child(String key, @Nullable YamlNode value, Place where) {
        List<String> longer = new ArrayList<>(path);
        longer.add(key);
        return new Field(value, where, longer, problems);
    }
}
