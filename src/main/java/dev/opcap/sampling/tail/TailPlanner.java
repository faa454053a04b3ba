package dev.opcap.sampling.tail;

/** Where a tail plan comes from: a tuner, or the {@link TailSettings} that a run has stored. */
public interface TailPlanner {
    /** Tunes a new run. A run stores what it chose, so this tuner may improve without a new sampler. */
    TailPlanner FOR_NEW_RUNS = TailTuner::tune;

    TailSettings plan(SamplerTables tables);
}
