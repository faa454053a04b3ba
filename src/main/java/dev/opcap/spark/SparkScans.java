package dev.opcap.spark;

import static org.apache.spark.sql.functions.col;

import dev.opcap.measure.Scan;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Runs scans over the stored scenarios. Tasks fill their states; each key's states are shuffled to one task, which merges
 * and finishes them. The driver receives one result a key, whatever the scenario count.
 */
record SparkScans(ScenarioStore store, int cores) implements Scan.Runner {
    static final String NOT_SHARED =
            "the scenarios that were written cannot all be found; the run folder must be on a file system that the driver and all executors share";

    private static final StructType BY_SHARE =
            new StructType().add("share", DataTypes.IntegerType).add("states", DataTypes.BinaryType);

    @Override
    public <S extends Serializable, R extends Serializable> Map<Integer, R> run(Scan<S, R> scan, long scenarios) {
        List<Row> found = store.read(scenarios, scan.columns(), scan.needsBatches(), filling(scan, cores), BY_SHARE)
                .repartition(cores, col("share"))
                .mapPartitions(finishing(scan), Encoders.row(BY_SHARE))
                .collectAsList();
        Map<Integer, R> results = new TreeMap<>();
        found.forEach(row -> results.putAll(SparkScans.<R>contentOf(row)));
        if (results.isEmpty()) {
            throw new UncheckedIOException(new IOException(NOT_SHARED));
        }
        return results;
    }

    /** Keys travel in a few shares, since a row for each would cost more than its content. */
    private static <S extends Serializable> ScenarioStore.Reader filling(Scan<S, ?> scan, int cores) {
        return feed -> {
            Map<Integer, S> states = scan.start();
            feed.into((columns, count) -> scan.add(states, columns, count));
            Map<Integer, HashMap<Integer, S>> shares = new HashMap<>();
            states.forEach((key, state) -> shares.computeIfAbsent(key % (4 * cores), share -> new HashMap<>())
                    .put(key, state));
            return shares.entrySet().stream()
                    .map(share -> rowOf(share.getKey(), share.getValue()))
                    .iterator();
        };
    }

    private static <S extends Serializable, R extends Serializable> MapPartitionsFunction<Row, Row> finishing(
            Scan<S, R> scan) {
        return rows -> {
            Map<Integer, S> merged = new HashMap<>();
            rows.forEachRemaining(
                    row -> SparkScans.<S>contentOf(row).forEach((key, state) -> merged.merge(key, state, scan::merge)));
            HashMap<Integer, R> results = new HashMap<>();
            merged.forEach((key, state) -> results.put(key, scan.finish(key, state)));
            return List.of(rowOf(0, results)).iterator();
        };
    }

    private static Row rowOf(int share, Serializable content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return RowFactory.create(share, bytes.toByteArray());
    }

    /** The bytes come from {@link #rowOf} in this job's own tasks, never from a file. */
    @SuppressWarnings("unchecked")
    private static <T> Map<Integer, T> contentOf(Row row) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream((byte[]) row.get(1)))) {
            return (Map<Integer, T>) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
