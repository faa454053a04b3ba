package dev.opcap.spark;

import dev.opcap.measure.Design;
import dev.opcap.model.Model;
import dev.opcap.sampling.Sampler;

/** How many tasks a run gets by default. */
final class Partitions {
    // Rough costs, from the benchmark.
    private static final double SECONDS_PER_LOSS = 6e-9;
    private static final double SECONDS_PER_VALUE = 2e-8;

    private static final double SECONDS_PER_TASK = 10;
    private static final double BYTES_PER_FILE = 256e6;

    private Partitions() {}

    /** Whole waves of tasks that are short enough to retry cheaply, and whose files are of a handy size. */
    static int choose(Model model, Design design, long scenarios, int cores) {
        double values = (double) scenarios * (model.cells().size() + 3);
        double seconds = (double) scenarios * model.expectedDraws() / design.clusterSize() * SECONDS_PER_LOSS
                + values * SECONDS_PER_VALUE;
        double tasks = Math.max(seconds / SECONDS_PER_TASK, values * Double.BYTES / BYTES_PER_FILE);
        double waves = Math.ceil(tasks / cores);
        return (int) Math.min(Math.min(waves * cores, RunOptions.MAX_PARTITIONS), (double) Sampler.batches(scenarios));
    }
}
