package dev.opcap.sampling;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.block.ReplayObserver;
import dev.opcap.sampling.kernel.RandomStream;

/** One thread's way of filling batches: plainly, or by one sampler's tail sampling. */
interface RowFiller {
    BatchColumns rows();

    /** Fills the rows with a batch of a run that has at most so many scenarios. */
    void fill(RandomStream run, long number, long scenarios);

    /** Fills a range of scenarios within one batch, and shows an observer their losses. */
    void replay(RandomStream run, long from, long to, ReplayObserver observer);

    /** How many plain scenarios a batch of them must have, when each serves a cluster. */
    static int plainNeeded(long plainBatch, long scenarios, int clusterSize) {
        return (int) Math.min(
                (scenarios + clusterSize - 1) / clusterSize - plainBatch * ScenarioColumns.BATCH,
                ScenarioColumns.BATCH);
    }

    /** The place, in its own batch, of the plain scenario behind a scenario. */
    static int plainBehind(long scenario, int clusterSize) {
        return (int) (scenario / clusterSize % ScenarioColumns.BATCH);
    }
}
