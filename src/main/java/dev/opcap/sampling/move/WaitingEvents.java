package dev.opcap.sampling.move;

import dev.opcap.sampling.block.ManyEvents;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.Arrays;

/** A pool's extra events in one block, which wait to be drawn together. */
final class WaitingEvents implements ManyEvents.ColumnSink {
    private static final int MOST = 64;

    private final Candidates pool;
    private final EventBlocks sources;
    private final ManyEvents block;
    private final RandomStream random;
    private final int[] candidates = new int[MOST];
    private final int[] numbers = new int[MOST];
    private final int[] places = new int[MOST];
    private final int[] origins = new int[MOST];
    private final double[] survivals = new double[MOST];

    private final double[] scores = new double[MOST];

    /** Empty without tilts. */
    private final JointEvent[] factors;

    private int count;
    private int columns;

    WaitingEvents(Candidates pool, EventBlocks sources, ManyEvents block, RandomStream random) {
        this.pool = pool;
        this.sources = sources;
        this.block = block;
        this.random = random;
        factors = new JointEvent[pool.mixture.tilts.count > 0 ? MOST : 0];
        Arrays.setAll(factors, event -> new JointEvent(pool.mixture.tilts));
    }

    void add(int candidate, int place, double survival) {
        candidates[count] = candidate;
        numbers[count] = pool.openEvent(candidate);
        places[count] = place;
        survivals[count] = survival;
        if (++count == MOST) {
            drawAll();
        }
    }

    void drawAll() {
        pool.chunk.size = count;
        block.drawAll(places, survivals, random, pool.chunk, this);
        for (int event = 0; event < count; event++) {
            double[] tally = pool.tallies[candidates[event]];
            tally[pool.mixture.tilts.count] += scores[event];
            scores[event] = 0;
            pool.work[candidates[event]] += columns;
            if (factors.length > 0) {
                factors[event].closeInto(tally);
            }
        }
        columns = 0;
        pool.chunk.size = 0;
        count = 0;
    }

    @Override
    public void cameFrom(int event, int origin) {
        origins[event] = origin;
    }

    @Override
    public void addColumn(int cell, double[] losses) {
        int source = sources.sourceOf(cell);
        columns++;
        pool.addExtras(cell, losses, candidates, count);
        for (int event = 0; pool.witness != null && event < count; event++) {
            pool.witness.see(candidates[event], cell, origins[event], numbers[event], losses[event], true);
        }
        if (pool.mixture.hasScoresAlone()) {
            pool.mixture.addScores(source, losses, scores, count);
            return;
        }
        for (int event = 0; event < count; event++) {
            int range = pool.mixture.noteLoss(source, losses[event], pool.tallies[candidates[event]]);
            if (factors.length > 0) {
                factors[event].add(range);
            }
        }
    }
}
