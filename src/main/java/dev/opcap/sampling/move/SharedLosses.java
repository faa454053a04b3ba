package dev.opcap.sampling.move;

import dev.opcap.model.Insurance;
import dev.opcap.sampling.block.LossObserver;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.Arrays;

/** One cell's sequence of plain losses in a pool. Each candidate takes the first so many, and none is stored. */
final class SharedLosses {
    private static final int PLACE_BITS = 16;

    private final Candidates pool;
    private final SampledCell column;
    private final int source;

    /** The running sums over the losses drawn so far. */
    private final double[] tally;

    private double sum;
    private double claims;
    private long drawn;
    private int next;

    SharedLosses(Candidates pool, SampledCell column, int source) {
        this.pool = pool;
        this.column = column;
        this.source = source;
        tally = new double[pool.plainTally.length];
    }

    /** Deals to the given candidates by their counts. Every other one gets what the first of them does. */
    void deal(int[] candidates, long[] counts, RandomStream random) {
        long[] order = new long[counts.length];
        Arrays.setAll(order, i -> counts[i] << PLACE_BITS | i);
        Arrays.sort(order);
        long[] taken = new long[pool.witness == null ? 0 : pool.size];
        Arrays.fill(taken, counts[0]);
        for (int i = 0; i < counts.length && taken.length > 0; i++) {
            taken[candidates[i]] = counts[i];
        }
        double[] sums = new double[counts.length];
        double[] claimed = new double[counts.length];
        pool.chunk.size = 0;
        for (long key : order) {
            int i = (int) key & ((1 << PLACE_BITS) - 1);
            drawUpTo(counts[i], order[order.length - 1] >> PLACE_BITS, taken, random);
            sums[i] = sum;
            claimed[i] = claims;
            Candidates.add(1, tally, pool.tallies[candidates[i]]);
        }
        pool.chunk.size = 0;
        spread(sums, candidates, pool.losses[column.position()]);
        spread(claimed, candidates, pool.claims[column.position()]);
    }

    private void drawUpTo(long count, long most, long[] taken, RandomStream random) {
        DrawBuffer chunk = pool.chunk;
        Insurance cover = pool.covers[column.position()];
        double floor = pool.mixture.floorOf(source);
        while (drawn < count) {
            if (next == chunk.size) {
                chunk.size = (int) Math.min(most - drawn, DrawBuffer.CAPACITY);
                chunk.drawSurvivals(random);
                column.table().toLosses(chunk);
                next = 0;
            }
            int end = (int) Math.min(chunk.size, next + count - drawn);
            double running = sum;
            for (int i = next; i < end; i++) {
                double loss = chunk.argument[i];
                running += loss;
                if (cover != null) {
                    claims += cover.claimOf(loss);
                }
                if (loss > floor) {
                    pool.mixture.noteAlone(source, loss, tally);
                }
            }
            show(end, taken);
            sum = running;
            drawn += end - next;
            next = end;
        }
    }

    private void show(int end, long[] taken) {
        Candidates.Witness witness = pool.witness;
        for (int candidate = 0; witness != null && candidate < taken.length; candidate++) {
            for (int i = next; i < end && taken[candidate] > drawn; i++) {
                witness.see(
                        candidate,
                        column.position(),
                        LossObserver.OWN,
                        drawn + 1 + i - next,
                        pool.chunk.argument[i],
                        false);
            }
        }
    }

    private static void spread(double[] amounts, int[] candidates, double[] all) {
        Arrays.fill(all, amounts[0]);
        for (int i = 1; i < candidates.length && all.length > 0; i++) {
            all[candidates[i]] = amounts[i];
        }
    }
}
