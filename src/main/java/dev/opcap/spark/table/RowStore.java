package dev.opcap.spark.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.shiftright;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.spark.folder.Lease;
import dev.opcap.spark.folder.PartFile;
import dev.opcap.spark.folder.StampedModel;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.storage.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Through Spark's own Parquet writer and reader. It works wherever Spark can write, at a cost for every value. */
record RowStore(SparkSession spark, StampedModel stamped, Location folder) implements ScenarioStore {
    private static final int ROW_GROUP_BYTES = 64 << 20;

    /** Spark's writer keeps nothing of a job that is cut off, so a job has only so many tasks a core. */
    private static final int WAVES_A_JOB = 4;

    private static final int LEAST_TASKS_A_JOB = 64;

    /** On an object store a rename is a copy, which the driver only waits for. */
    private static final int RENAMES_AT_ONCE = 32;

    private static final StructType PARCEL =
            new StructType().add("share", DataTypes.IntegerType).add("content", DataTypes.BinaryType);

    private static final Pattern WRITTEN = Pattern.compile("part-(\\d+)-.*\\.parquet");

    @Override
    public void write(SamplerSpec spec, List<PartFile> parts, Lease lease, ProgressWatch watch) throws IOException {
        for (int from = 0; from < parts.size(); ) {
            // A cluster may grow while the run goes on.
            int to = Math.min(from + Math.max(WAVES_A_JOB * Host.cores(spark), LEAST_TASKS_A_JOB), parts.size());
            List<PartFile> some = parts.subList(from, to);
            Location job = folder.child(TEMPORARY).child(UUID.randomUUID().toString());
            // Random doubles do not repeat, so a dictionary only costs time.
            ScenarioTable.draw(spark, stamped.model(), spec, some, watch.counter())
                    .write()
                    .option("compression", "snappy")
                    .option("maxRecordsPerFile", 0)
                    .option("parquet.enable.dictionary", false)
                    .option("parquet.block.size", ROW_GROUP_BYTES)
                    .option(
                            "parquet.page.size",
                            Math.min(
                                    1 << 20,
                                    ROW_GROUP_BYTES / stamped.model().cells().size()))
                    .parquet(job.forSpark());
            lease.check();
            publish(job, some);
            watch.stored(some);
            from = to;
        }
    }

    /** Spark numbers a file by the task that wrote it. */
    private void publish(Location job, List<PartFile> parts) throws IOException {
        List<Matcher> files = job.list().stream()
                .map(WRITTEN::matcher)
                .filter(Matcher::matches)
                .sorted(Comparator.comparingInt(name -> Integer.parseInt(name.group(1))))
                .toList();
        if (files.size() != parts.size()) {
            throw new IOException(files.size() + " files were found of " + parts.size() + "; " + NOT_SHARED);
        }
        String tag = stamped.tag();
        ExecutorService renamers = Executors.newFixedThreadPool(RENAMES_AT_ONCE);
        try {
            CompletableFuture.allOf(IntStream.range(0, parts.size())
                            .mapToObj(i -> CompletableFuture.runAsync(
                                    () -> publish(
                                            job.child(files.get(i).group()),
                                            parts.get(i).name(tag)),
                                    renamers))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            renamers.shutdown();
        }
    }

    private void publish(Location file, String name) {
        try {
            file.renameTo(folder.child(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<byte[]> pass(
            List<PartFile> parts, long scenarios, BitSet columns, boolean inBatches, PassSteps steps, int finishers) {
        Column scenario = col(ScenarioTable.SCENARIO);
        List<String> names = ScenarioColumns.names(stamped.model());
        int width = names.size();
        int[] wanted = columns.stream().toArray();
        Stream<Column> amounts = IntStream.of(wanted)
                .mapToObj(column -> col("`" + names.get(column).replace("`", "``") + "`"));
        Dataset<Row> table = ScenarioTable.read(spark, stamped.model(), folder)
                .where(scenario.lt(scenarios))
                .select(Stream.concat(Stream.of(scenario), amounts).toArray(Column[]::new));
        if (inBatches) {
            // Spark may split a file anywhere.
            table = table.repartition(
                            Partitions.forShuffling(scenarios, wanted.length, Host.cores(spark)),
                            shiftright(scenario, Integer.numberOfTrailingZeros(ScenarioColumns.BATCH)))
                    .sortWithinPartitions(scenario);
        }
        MapPartitionsFunction<Row, Row> filling =
                rows -> steps.fill(sink -> transpose(rows, width, wanted, sink)).stream()
                        .map(parcel -> RowFactory.create(parcel.share(), parcel.content()))
                        .iterator();
        MapPartitionsFunction<Row, byte[]> finishing =
                rows -> steps.finish(Parcel.allOf(rows, row -> new Parcel(row.getInt(0), (byte[]) row.get(1))))
                        .iterator();
        return table.mapPartitions(filling, Encoders.row(PARCEL))
                .repartition(finishers, col("share"))
                .mapPartitions(finishing, Encoders.BINARY())
                .collectAsList();
    }

    /** Hands on runs of consecutive rows, none longer than a batch. */
    private static void transpose(Iterator<Row> rows, int width, int[] wanted, Sink sink) {
        double[][] columns = new double[width][ScenarioColumns.BATCH];
        long first = 0;
        int size = 0;
        while (rows.hasNext()) {
            Row row = rows.next();
            long scenario = row.isNullAt(0) ? -1 : row.getLong(0);
            if (size == ScenarioColumns.BATCH || (size > 0 && scenario != first + size)) {
                sink.accept(first, columns, size);
                size = 0;
            }
            first = size == 0 ? scenario : first;
            for (int i = 0; i < wanted.length; i++) {
                columns[wanted[i]][size] = row.get(1 + i) instanceof Double value ? value : Double.NaN;
            }
            size++;
        }
        if (size > 0) {
            sink.accept(first, columns, size);
        }
    }
}
