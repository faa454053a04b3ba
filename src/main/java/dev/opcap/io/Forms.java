package dev.opcap.io;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The types that a family of values has in a model file: for each, its name, how to read it and how to write it. */
final class Forms<T> {
    private final Map<String, Function<Field, T>> readers = new LinkedHashMap<>();
    private final Map<Class<?>, Function<T, Flow>> writers = new HashMap<>();

    /** @param writer adds a value's keys to a mapping that already has its type */
    <S extends T> Forms<T> add(
            String type, Class<S> kind, Function<Field, S> reader, BiFunction<S, Flow, Flow> writer) {
        readers.put(type, reader::apply);
        writers.put(kind, value -> writer.apply(kind.cast(value), Flow.typed(type)));
        return this;
    }

    Optional<T> read(Field field) {
        return field.readByType(readers);
    }

    Flow write(T value) {
        return Objects.requireNonNull(writers.get(value.getClass())).apply(value);
    }
}
