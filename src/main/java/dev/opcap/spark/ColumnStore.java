package dev.opcap.spark;

import dev.opcap.model.Columns;
import dev.opcap.model.Model;
import dev.opcap.sampling.Batch;
import dev.opcap.sampling.Sampler;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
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
record ColumnStore(SparkSession spark, Model model, String folder, int partitions) implements ScenarioStore {
    private static final String TEMPORARY = "_temporary";

    /** What tasks need to know of the table. */
    private record Parts(
            SerializableConfiguration hadoop, String folder, List<String> columns, long scenarios, int count)
            implements Serializable {
        long firstBatch(long part) {
            return part * Sampler.batches(scenarios) / count;
        }

        Path path(long part) {
            return new Path(folder, String.format(Locale.ROOT, "part-%05d-of-%05d.snappy.parquet", part, count));
        }

        FileSystem files() throws IOException {
            return Destination.fileSystemOf(new Path(folder), hadoop.value());
        }

        void write(long part, Sampler.Worker worker, ProgressWatch.Counter counter) throws IOException {
            FileSystem files = files();
            Path attempt =
                    new Path(new Path(folder, TEMPORARY), UUID.randomUUID().toString());
            long batches = firstBatch(part + 1) - firstBatch(part);
            try (PartWriter writer = new PartWriter(files, attempt, columns, batches)) {
                for (long number = firstBatch(part); number < firstBatch(part + 1); number++) {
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

        void read(Iterator<Long> parts, long limit, ObjIntConsumer<double[][]> sink) throws IOException {
            PartReader reader = new PartReader(files(), columns.size());
            while (parts.hasNext()) {
                long part = parts.next();
                reader.read(path(part), limit - firstBatch(part) * Sampler.BATCH, sink);
            }
        }
    }

    @Override
    public void write(String modelText, ProgressWatch.Counter counter) throws IOException {
        Parts parts = parts();
        ForeachFunction<Long> task =
                part -> parts.write(part, SamplerCache.of(modelText).newWorker(), counter);
        spark.range(0, partitions, 1, partitions).foreach(task);
        FileSystem files = parts.files();
        files.delete(new Path(folder, TEMPORARY), true);
        if (!files.exists(new Path(folder)) || files.listStatus(new Path(folder)).length != partitions) {
            throw new IOException(SparkPass.NOT_SHARED);
        }
        files.create(new Path(folder, RunFolder.SUCCESS)).close();
    }

    @Override
    public Dataset<Row> scan(long scenarios, Scan scan, StructType result) {
        Parts parts = parts();
        long needed = LongStream.range(0, partitions)
                .filter(part -> parts.firstBatch(part) * Sampler.BATCH < scenarios)
                .count();
        MapPartitionsFunction<Long, Row> task = own -> scan.apply(sink -> parts.read(own, scenarios, sink));
        return spark.range(0, needed, 1, (int) Math.min(needed, Host.cores(spark)))
                .mapPartitions(task, Encoders.row(result));
    }

    private Parts parts() {
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        return new Parts(
                new SerializableConfiguration(hadoop),
                folder,
                Columns.names(model),
                model.simulation().scenarios(),
                partitions);
    }
}
