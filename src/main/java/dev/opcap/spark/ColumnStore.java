package dev.opcap.spark;

import dev.opcap.model.Columns;
import dev.opcap.model.Model;
import dev.opcap.sampling.Batch;
import dev.opcap.sampling.Sampler;
import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.ForeachFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Each task writes one Parquet file, a column at a time, straight from the sampler's arrays. A part has a fixed name
 * and fixed rows, and gets its name only when whole, so a retried or speculative task can add no row twice.
 */
final class ColumnStore implements ScenarioStore {
    private static final String TEMPORARY = "_temporary";

    /** What tasks need to know of the table. Part p holds the batches from starts[p] up to starts[p + 1]. */
    private record Parts(SerializableConfiguration hadoop, String folder, List<String> columns, long[] starts)
            implements Serializable {
        Path path(int part) {
            return new Path(folder, String.format(Locale.ROOT, "part-%05d.snappy.parquet", part));
        }

        FileSystem files() throws IOException {
            return Destination.fileSystemOf(new Path(folder), hadoop.value());
        }

        void write(int part, Sampler.Worker worker, ProgressWatch.Counter counter) throws IOException {
            FileSystem files = files();
            Path attempt =
                    new Path(new Path(folder, TEMPORARY), UUID.randomUUID().toString());
            try (PartWriter writer = new PartWriter(files, attempt, columns, starts[part + 1] - starts[part])) {
                for (long number = starts[part]; number < starts[part + 1]; number++) {
                    Host.stopIfCancelled();
                    Batch batch = worker.draw(number);
                    writer.add(batch);
                    counter.add(batch.size());
                }
                writer.finish();
            }
            if (!files.rename(attempt, path(part)) && !files.exists(path(part))) {
                throw new IOException("could not rename " + attempt + " to " + path(part));
            }
        }

        /** Of so many tasks, each reads an equal share of the first scenarios, in whole row groups. */
        void read(long task, int tasks, long scenarios, BitSet wanted, ObjIntConsumer<double[][]> sink)
                throws IOException {
            PartReader reader = new PartReader(files(), columns.size(), wanted);
            long from = (long) ((double) scenarios * (double) task / tasks);
            long to = task + 1 == tasks ? scenarios : (long) ((double) scenarios * (double) (task + 1) / tasks);
            for (int part = 0; part + 1 < starts.length; part++) {
                long first = starts[part] * Sampler.BATCH;
                if (first < to && starts[part + 1] * Sampler.BATCH > from) {
                    reader.read(path(part), from - first, to - first, scenarios - first, sink);
                }
            }
        }
    }

    private final SparkSession spark;
    private final String modelText;
    private Parts parts;

    ColumnStore(SparkSession spark, Model model, String modelText, String folder) {
        this.spark = spark;
        this.modelText = modelText;
        parts = new Parts(
                new SerializableConfiguration(spark.sparkContext().hadoopConfiguration()),
                folder,
                Columns.names(model),
                new long[] {0});
    }

    @Override
    public void append(long fromBatch, long toBatch, int partitions, ProgressWatch.Counter counter) throws IOException {
        int before = parts.starts.length - 1;
        LongStream ends = LongStream.rangeClosed(1, partitions)
                .map(part -> fromBatch + part * (toBatch - fromBatch) / partitions);
        Parts all = new Parts(
                parts.hadoop,
                parts.folder,
                parts.columns,
                LongStream.concat(LongStream.of(parts.starts), ends).toArray());
        String text = modelText;
        ForeachFunction<Long> task =
                part -> all.write(part.intValue(), SamplerCache.of(text).newWorker(), counter);
        spark.range(before, (long) before + partitions, 1, partitions).foreach(task);
        parts = all;
        FileSystem files = all.files();
        Path folder = new Path(all.folder);
        files.delete(new Path(folder, TEMPORARY), true);
        if (!files.exists(folder)
                || files.listStatus(folder, path -> path.getName().startsWith("part-")).length != before + partitions) {
            throw new IOException(SparkScans.NOT_SHARED);
        }
    }

    @Override
    public Dataset<Row> read(long scenarios, BitSet columns, boolean inBatches, Reader reader, StructType result) {
        Parts all = parts;
        int tasks = (int) Math.min(Host.cores(spark), Sampler.batches(scenarios));
        MapPartitionsFunction<Long, Row> task = own -> reader.apply(sink -> {
            while (own.hasNext()) {
                all.read(own.next(), tasks, scenarios, columns, sink);
            }
        });
        return spark.range(0, tasks, 1, tasks).mapPartitions(task, Encoders.row(result));
    }
}
