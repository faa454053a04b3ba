package dev.opcap.sampling.move;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.block.LossObserver;
import dev.opcap.sampling.kernel.DrawBuffer;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Tallies the Poisson events of a batch of plain scenarios. The samplers draw a joint event's losses far apart, so under tilts
 * those are kept until their block and span are done, and are then brought together by their event's word.
 */
final class PlainTallies implements LossObserver {
    /** A word's bits that name the scenario, which hold the loss's range while it is kept. */
    private static final long LOW_BITS = ScenarioColumns.BATCH - 1;

    private final MoveMixture mixture;
    private final EventBlocks events;
    private final JointEvent event;
    private final double[][] tallies;
    private final long[][] kept = new long[ScenarioColumns.BATCH][0];
    private final int[] keptCounts = new int[ScenarioColumns.BATCH];
    private int keptBlock = -1;
    private int keptSpan;
    private int from;
    private int to;

    PlainTallies(MoveMixture mixture) {
        this.mixture = mixture;
        events = mixture.binned.movable.events;
        event = new JointEvent(mixture.tilts);
        tallies = new double[ScenarioColumns.BATCH][mixture.width()];
    }

    /** Only the scenarios from one up to another will be tallied. */
    void start(int first, int end) {
        from = first;
        to = end;
        keptSpan = -1;
        Stream.of(tallies).forEach(tally -> Arrays.fill(tally, 0));
    }

    double[] of(int scenario) {
        return tallies[scenario];
    }

    @Override
    public void enter(int origin, int position) {}

    @Override
    public void seeChunk(int cell, DrawBuffer chunk, int first, int mask) {
        if (first != keptSpan) {
            closeEvents();
            keptSpan = first;
        }
        double floor = mixture.floorOf(events.sourceOf(cell));
        for (int i = nextAbove(floor, chunk, 0); i < chunk.size; i = nextAbove(floor, chunk, i + 1)) {
            seeOne(cell, ((int) chunk.word[i] & mask) | first, chunk.word[i], chunk.argument[i]);
        }
    }

    /** With no call in it, the loop stays tight. */
    private static int nextAbove(double floor, DrawBuffer chunk, int start) {
        double[] losses = chunk.argument;
        int size = chunk.size;
        for (int i = start; i < size; i++) {
            if (losses[i] > floor) {
                return i;
            }
        }
        return size;
    }

    @Override
    public void seeOne(int cell, int plain, long word, double loss) {
        int source = events.sourceOf(cell);
        if (plain < from || plain >= to || !(loss > mixture.floorOf(source))) {
            return;
        }
        int block = mixture.tilts.count == 0 ? -1 : events.jointBlockOf(source);
        // Blocks are tallied in their order, so that a replay of a few scenarios gives the same bits.
        if (block != keptBlock) {
            closeEvents();
            keptBlock = block;
        }
        if (block < 0) {
            mixture.noteAlone(source, loss, tallies[plain]);
            return;
        }
        int range = mixture.noteLoss(source, loss, tallies[plain]);
        if (keptCounts[plain] == kept[plain].length) {
            kept[plain] = Arrays.copyOf(kept[plain], 16 + keptCounts[plain] * 3 / 2);
        }
        kept[plain][keptCounts[plain]++] = (word & ~LOW_BITS) | range;
    }

    /** Tallies the losses that are kept. */
    void closeEvents() {
        for (int plain = from; keptBlock >= 0 && plain < to; plain++) {
            long[] words = kept[plain];
            int count = keptCounts[plain];
            Arrays.sort(words, 0, count);
            for (int i = 0; i < count; i++) {
                event.add((int) (words[i] & LOW_BITS));
                if (i + 1 == count || ((words[i] ^ words[i + 1]) & ~LOW_BITS) != 0) {
                    event.closeInto(tallies[plain]);
                }
            }
            keptCounts[plain] = 0;
            kept[plain] = count > LOW_BITS ? new long[0] : words;
        }
        keptBlock = -1;
    }
}
