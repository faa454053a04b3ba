package dev.opcap.sampling;

import java.util.List;

/** Draws the losses of cells that are independent of all others. Implementations are immutable. */
interface BlockSampler {
    /** The most losses drawn in one go. It bounds the work wasted when a busy model is asked for few scenarios. */
    double LOSSES_PER_SPAN = 0x1p24;

    /** How many scenarios are drawn together: a power of two, at most the batch. */
    int span();

    /** What this block's stream is split by. */
    long label();

    /** Adds the losses of one span of scenarios, at which the workspace is aimed. */
    void sample(RandomStream random, Workspace workspace);

    static int spanFor(double lossesPerScenario) {
        return Integer.highestOneBit((int) Math.max(1, Math.min(Sampler.BATCH, LOSSES_PER_SPAN / lossesPerScenario)));
    }

    /** A block goes by its least label. Blocks share no cell, so no two go by the same. */
    static long labelOf(List<Column> columns) {
        return columns.stream().mapToLong(Column::label).min().orElseThrow();
    }
}
