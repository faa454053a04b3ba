package dev.opcap.spark.table;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.Batch;
import dev.opcap.sampling.Sampler;
import dev.opcap.spark.folder.Lease;
import dev.opcap.spark.folder.PartFile;
import dev.opcap.spark.folder.StampedModel;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.storage.DirectStorage;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.storage.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/**
 * Each task writes one Parquet file, a column at a time, straight from the sampler's arrays. A part has a fixed name
 * and fixed rows, and gets its name only when whole, so a retried or speculative task can add no row twice.
 *
 * <p>The jobs are on RDDs. They have nothing for Spark SQL to optimise, and its start and its plans would cost seconds.
 */
record ColumnStore(SparkSession spark, StampedModel stamped, Location folder) implements ScenarioStore {
    /** What tasks need to know of the table. */
    private record PartFolder(
            DirectStorage files, String folder, List<String> columns, String tag, List<PartFile> parts)
            implements Serializable {
        void write(PartFile part, Sampler.Worker worker, Lease.Fence fence, ProgressWatch.Counter counter)
                throws IOException {
            fence.check(files);
            String attempt = folder + "/" + TEMPORARY + "/" + UUID.randomUUID();
            try {
                try (OutputStream out = files.create(attempt)) {
                    PartWriter writer = new PartWriter(out, columns, part.to() - part.from());
                    for (long number = part.from(); number < part.to(); number++) {
                        if (TaskContext.get().isInterrupted()) {
                            throw new TaskKilledException();
                        }
                        Batch batch = worker.draw(number);
                        writer.add(batch);
                        counter.add(batch.size());
                    }
                    writer.finish();
                }
                fence.check(files);
                publish(attempt, folder + "/" + part.name(tag));
            } catch (IOException | RuntimeException | FSError failure) {
                files.delete(attempt);
                throw failure;
            }
        }

        /** Another attempt may have been first, with the same rows. */
        private void publish(String attempt, String name) throws IOException {
            try {
                files.rename(attempt, name);
            } catch (IOException e) {
                if (files.kind(name) != Storage.PathKind.FILE) {
                    throw e;
                }
            }
        }

        /** Of so many tasks, each reads an equal share of the first scenarios, in whole row groups. */
        void read(long task, int tasks, long scenarios, BitSet wanted, Sink sink) throws IOException {
            PartReader reader = new PartReader(files, columns, wanted, tag);
            long from = (long) ((double) scenarios * (double) task / tasks);
            long to = task + 1 == tasks ? scenarios : (long) ((double) scenarios * (double) (task + 1) / tasks);
            for (PartFile part : parts) {
                if (part.firstScenario() < to && part.to() * ScenarioColumns.BATCH > from) {
                    reader.read(folder, part, from, to, scenarios, sink);
                }
            }
        }
    }

    private PartFolder tableOf(List<PartFile> parts) {
        return new PartFolder(
                (DirectStorage) folder.storage(),
                folder.path(),
                ScenarioColumns.names(stamped.model()),
                stamped.tag(),
                List.copyOf(parts));
    }

    @Override
    public void write(SamplerSpec spec, List<PartFile> parts, Lease lease, ProgressWatch watch) {
        PartFolder table = tableOf(parts);
        Lease.Fence fence = lease.fence();
        ProgressWatch.Counter counter = watch.counter();
        tasks(parts.size())
                .foreach(part ->
                        table.write(table.parts.get(part), spec.sampler().newWorker(), fence, counter));
    }

    @Override
    public List<byte[]> pass(
            List<PartFile> parts, long scenarios, BitSet columns, boolean inBatches, PassSteps steps, int finishers) {
        PartFolder table = tableOf(parts);
        int tasks = Partitions.forReading(scenarios, columns.cardinality(), Host.cores(spark));
        return tasks(tasks)
                .flatMapToPair(task -> steps.fill(sink -> table.read(task, tasks, scenarios, columns, sink)).stream()
                        .map(parcel -> new Tuple2<>(parcel.share(), parcel.content()))
                        .iterator())
                .partitionBy(new HashPartitioner(finishers))
                .mapPartitions(pairs -> steps.finish(Parcel.allOf(pairs, pair -> new Parcel(pair._1(), pair._2())))
                        .iterator())
                .collect();
    }

    /** The numbers below a count, each in a task of its own. */
    private JavaRDD<Integer> tasks(int count) {
        return JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(IntStream.range(0, count).boxed().toList(), count);
    }
}
