package dev.opcap.spark;

import static org.apache.spark.sql.functions.col;

import dev.opcap.measure.Reduction;
import dev.opcap.measure.Search;
import dev.opcap.measure.Tallies;
import dev.opcap.measure.Tally;
import dev.opcap.model.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * One pass over the stored scenarios. Tasks tally their rows; each series' tallies are shuffled to one task, which
 * merges them and advances its search. The driver receives one {@link Search} a series, whatever the scenario count.
 */
final class SparkPass implements Reduction.Pass {
    static final String NOT_SHARED =
            "the scenarios that were written cannot all be found; the run folder must be on a file system that the driver and all executors share";

    private static final StructType BY_SERIES =
            new StructType().add("series", DataTypes.IntegerType).add("state", DataTypes.BinaryType);

    private final ScenarioStore store;
    private final int[][] groups;
    private final int cores;

    SparkPass(ScenarioStore store, Model model, int cores) {
        this.store = store;
        groups = Tallies.groupsOf(model);
        this.cores = cores;
    }

    @Override
    public List<Search> advance(List<Search> searches, long scenarios, Reduction.Step step) {
        List<Row> found = store.scan(scenarios, tallying(searches, groups), BY_SERIES)
                .repartition(Math.min(cores, searches.size()), col("series"))
                .mapPartitions(merging(searches, step), Encoders.row(BY_SERIES))
                .collectAsList();
        if (found.isEmpty()) {
            throw new UncheckedIOException(new IOException(NOT_SHARED));
        }
        List<Search> advanced = new ArrayList<>(searches);
        found.forEach(row -> advanced.set(row.getInt(0), stateOf(row, Search.class)));
        return advanced;
    }

    private static ScenarioStore.Scan tallying(List<Search> searches, int[][] groups) {
        return source -> {
            Tallies tallies = new Tallies(searches, groups);
            source.feed(tallies::add);
            return tallies.bySeries().entrySet().stream()
                    .map(tally -> rowOf(tally.getKey(), tally.getValue()))
                    .iterator();
        };
    }

    private static MapPartitionsFunction<Row, Row> merging(List<Search> searches, Reduction.Step step) {
        return rows -> {
            Map<Integer, Tally> merged = new HashMap<>();
            rows.forEachRemaining(row -> merged.merge(row.getInt(0), stateOf(row, Tally.class), Tally::merge));
            return merged.entrySet().stream()
                    .map(tally -> rowOf(tally.getKey(), step.apply(searches.get(tally.getKey()), tally.getValue())))
                    .iterator();
        };
    }

    private static Row rowOf(int series, Serializable state) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(state);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return RowFactory.create(series, bytes.toByteArray());
    }

    /** The bytes come from this job's own tasks, never from a file. */
    private static <T> T stateOf(Row row, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream((byte[]) row.get(1)))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
