package dev.opcap.spark.table;

import dev.opcap.measure.scan.Scan;
import dev.opcap.spark.folder.PartFile;
import dev.opcap.spark.folder.PartList;
import dev.opcap.spark.folder.StampedModel;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.storage.SerializedValues;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * Runs scans over the stored scenarios. Tasks fill their states; each key's states are shuffled to one task, which merges
 * and finishes them. The driver receives one result a key, whatever the scenario count.
 */
public record SparkScans(ScenarioStore store, PartList stored, int cores) implements Scan.Runner {
    private static final int MOST_SHARES = 256;

    /** What Spark's and Parquet's readers say of a file that is cut short or altered. */
    private static final Pattern DAMAGE = Pattern.compile(
            "(?i)(is damaged|checksum|not a Parquet file|CANNOT_READ_FILE_FOOTER|could not read footer|FAILED_READ_FILE|error while reading file|corrupt|could not obtain block)");

    /** The states or results of some keys, and the roll of the rows that went into them. */
    private record Share<T>(Map<Integer, T> byKey, RowChecksum roll) implements Serializable {}

    public static Scan.Runner over(SparkSession spark, StampedModel stamped, PartList stored) {
        boolean byColumns = ScenarioStore.byColumns(spark)
                && !stored.parts().isEmpty()
                && stored.parts().stream().allMatch(PartFile::byColumns);
        return new SparkScans(ScenarioStore.of(spark, stamped, stored.folder(), byColumns), stored, Host.cores(spark));
    }

    @Override
    public <S extends Serializable, R extends Serializable> Map<Integer, R> run(Scan<S, R> scan, long scenarios) {
        int shares = Math.min(4 * cores, MOST_SHARES);
        List<byte[]> found;
        try {
            found = store.pass(
                    stored.parts(),
                    scenarios,
                    scan.columns(),
                    scan.needsBatches(),
                    new ScanSteps<>(scan, shares, RowChecksum.of(0, scenarios)),
                    Math.min(cores, shares));
        } catch (Exception e) {
            String part = Failures.mention(e, PartFile.MENTION).orElse("");
            if (part.isEmpty() || Failures.mention(e, DAMAGE).isEmpty()) {
                throw e;
            }
            String cause = Failures.describe(e).replaceFirst(".* is damaged: ", "");
            throw new DamagedTableException(stored.folder().child(part) + " is damaged: " + cause, part);
        }
        List<Share<R>> results =
                found.stream().map(SerializedValues::<Share<R>>unpack).toList();
        Map<Integer, R> byKey = new TreeMap<>();
        for (Share<R> share : results.isEmpty() ? List.of(new Share<R>(Map.of(), RowChecksum.NONE)) : results) {
            share.roll.faultFor(scenarios).ifPresent(fault -> {
                throw new DamagedTableException(stored.folder() + " is damaged: " + fault, "");
            });
            byKey.putAll(share.byKey);
        }
        return byKey;
    }

    /** Keys travel in a few shares, since a parcel for each would cost more than its content. */
    private record ScanSteps<S extends Serializable, R extends Serializable>(
            Scan<S, R> scan, int shares, RowChecksum whole) implements ScenarioStore.PassSteps {
        /** Every task sends every share. */
        @Override
        public List<ScenarioStore.Parcel> fill(ScenarioStore.Feed feed) throws IOException {
            Map<Integer, S> states = scan.start();
            RowChecksum[] roll = {RowChecksum.NONE};
            feed.into((first, columns, count) -> {
                roll[0] = roll[0].plus(RowChecksum.of(first, count));
                scan.add(states, first, columns, count);
            });
            return IntStream.range(0, shares)
                    .mapToObj(share -> {
                        Map<Integer, S> own = new HashMap<>(states);
                        own.keySet().removeIf(key -> Math.floorMod(key, shares) != share);
                        return new ScenarioStore.Parcel(share, SerializedValues.pack(new Share<>(own, roll[0])));
                    })
                    .toList();
        }

        /** Nothing is made of states whose rows were not each scenario once. */
        @Override
        public List<byte[]> finish(Stream<ScenarioStore.Parcel> parcels) {
            Map<Integer, Map<Integer, S>> merged = new HashMap<>();
            Map<Integer, RowChecksum> rolls = new HashMap<>();
            parcels.forEach(parcel -> {
                Share<S> share = SerializedValues.unpack(parcel.content());
                rolls.merge(parcel.share(), share.roll, RowChecksum::plus);
                Map<Integer, S> states = merged.computeIfAbsent(parcel.share(), number -> new HashMap<>());
                share.byKey.forEach((key, state) -> states.merge(key, state, scan::merge));
            });
            return rolls.entrySet().stream()
                    .map(roll -> {
                        Map<Integer, R> results = new HashMap<>();
                        if (roll.getValue().equals(whole)) {
                            merged.getOrDefault(roll.getKey(), Map.of())
                                    .forEach((key, state) -> results.put(key, scan.finish(key, state)));
                        }
                        return SerializedValues.pack(new Share<>(results, roll.getValue()));
                    })
                    .toList();
        }
    }
}
