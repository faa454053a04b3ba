package dev.opcap.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;

/**
 * Reports the scenarios drawn so far. Remote tasks count when they end, through an accumulator. Tasks in the driver's
 * own JVM count after every batch.
 */
final class ProgressWatch implements AutoCloseable {
    /** What tasks tell of their work. */
    interface Counter extends Serializable {
        void add(long scenarios);
    }

    private static final Map<String, LongAdder> IN_THIS_JVM = new ConcurrentHashMap<>();

    private final String id = UUID.randomUUID().toString();
    private final LongAccumulator ofEndedTasks;
    private final Progress progress;
    private final long before;
    private final long total;
    private final Thread reporter = new Thread(this::report, "opcap-progress");

    ProgressWatch(SparkSession spark, Progress progress, long before, long total) {
        this.before = before;
        ofEndedTasks = spark.sparkContext().longAccumulator();
        this.progress = progress;
        this.total = total;
        IN_THIS_JVM.put(id, new LongAdder());
        reporter.setDaemon(true);
        reporter.start();
    }

    Counter counter() {
        String key = id;
        LongAccumulator accumulator = ofEndedTasks;
        return scenarios -> {
            accumulator.add(scenarios);
            IN_THIS_JVM.getOrDefault(key, new LongAdder()).add(scenarios);
        };
    }

    /** Reports that every scenario is stored. */
    void finish() {
        close();
        progress.simulated(total, total);
    }

    private void report() {
        try {
            while (true) {
                long drawn = Math.max(
                        ofEndedTasks.sum(),
                        IN_THIS_JVM.getOrDefault(id, new LongAdder()).sum());
                progress.simulated(Math.min(before + drawn, total - 1), total);
                Thread.sleep(200);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        reporter.interrupt();
        try {
            reporter.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        IN_THIS_JVM.remove(id);
    }
}
