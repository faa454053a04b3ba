package dev.opcap.sampling.move;

import dev.opcap.model.Cell;
import dev.opcap.model.Insurance;
import dev.opcap.sampling.block.ReplayObserver;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's candidates for a cluster. Candidate 0 is a plain scenario, and each of the others is that scenario after one
 * move. A block that a move leaves alone keeps its plain losses.
 */
public final class Candidates {
    /** Is shown the losses that are not among the plain Poisson events, as {@link ReplayObserver#seeInRow} describes them. */
    public interface Witness {
        void see(int candidate, int cell, int origin, long number, double loss, boolean extra);
    }

    public final int size;

    /** By cell and then by candidate. An uninsured cell's claims are empty. */
    public final double[][] losses;

    public final double[][] claims;

    /** By candidate. While a pool is being made, they lack {@link #plainTally}. */
    public final double[][] tallies;

    /** How many losses each candidate's move drew. */
    public final int[] work;

    /** Each candidate's tilt, or −1 if it has none. */
    public final int[] tiltOf;

    /** Each candidate's jump: its source, or −1 if it has none, and its bin. */
    final int[] sourceOf;

    final int[] binOf;
    /** That of the plain Poisson events, which all candidates have. */
    final double[] plainTally;

    final MoveMixture mixture;
    final DrawBuffer chunk;
    final @Nullable Insurance[] covers;

    @Nullable
    Witness witness;

    /** How many extra events each candidate has had. */
    private final int[] extras;

    /** The plain candidate's tally of the blocks that are done. */
    private final double[] settled;

    Candidates(MoveMixture mixture, int size, DrawBuffer chunk) {
        this.mixture = mixture;
        this.size = size;
        this.chunk = chunk;
        List<Cell> cells = mixture.binned.movable.model.cells();
        losses = new double[cells.size()][size];
        claims = new double[cells.size()][];
        covers = new Insurance[cells.size()];
        for (int cell = 0; cell < covers.length; cell++) {
            covers[cell] = cells.get(cell).insurance().orElse(null);
            claims[cell] = new double[covers[cell] == null ? 0 : size];
        }
        tallies = new double[size][mixture.width()];
        plainTally = new double[mixture.width()];
        settled = new double[mixture.width()];
        work = new int[size];
        extras = new int[size];
        tiltOf = new int[size];
        sourceOf = new int[size];
        binOf = new int[size];
        tiltOf[0] = -1;
        sourceOf[0] = -1;
    }

    /** Gives every candidate a plain scenario's Poisson events, and a move from its own stratum of the mixture. */
    void start(Workspace plain, int scenario, double[] tally, RandomStream random) {
        for (int cell = 0; cell < losses.length; cell++) {
            Arrays.fill(losses[cell], plain.losses[cell][scenario]);
            if (covers[cell] != null) {
                Arrays.fill(claims[cell], plain.watch.claims[cell][scenario]);
            }
        }
        System.arraycopy(tally, 0, plainTally, 0, tally.length);
        Arrays.fill(settled, 0);
        Arrays.fill(work, 0);
        Arrays.fill(extras, 0);
        for (int candidate = 0; candidate < size; candidate++) {
            Arrays.fill(tallies[candidate], 0);
            if (candidate > 0) {
                mixture.assign(
                        RandomStream.withinOpenUnit((candidate - 1 + random.nextUniform()) / (size - 1)),
                        this,
                        candidate);
            }
        }
    }

    /** Makes the tallies whole. */
    void finish() {
        add(1, settled, tallies[0]);
        for (double[] tally : tallies) {
            add(1, plainTally, tally);
        }
    }

    /** The plain candidate, and then those whose move draws a block again that has so many sources from a given one on. */
    int[] redrawn(int firstSource, int sources) {
        int[] found = new int[size];
        int count = 1;
        for (int candidate = 1; candidate < size; candidate++) {
            if (tiltOf[candidate] >= 0
                    || (sourceOf[candidate] >= firstSource && sourceOf[candidate] < firstSource + sources)) {
                found[count++] = candidate;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /**
     * After those candidates have tallied the block, this gives the others the plain one's tally of it. Nothing is ever subtracted,
     * since a log ratio may be so far below 0 that it would swallow the others.
     */
    void settle(int[] redrawn) {
        for (int candidate = 1, next = 1; candidate < size; candidate++) {
            if (next < redrawn.length && redrawn[next] == candidate) {
                next++;
            } else {
                add(1, tallies[0], tallies[candidate]);
            }
        }
        add(1, tallies[0], settled);
        Arrays.fill(tallies[0], 0);
    }

    /** Counts a new extra event, and returns its number. */
    int openEvent(int candidate) {
        return ++extras[candidate];
    }

    void addExtra(int candidate, int cell, int origin, int event, double loss) {
        losses[cell][candidate] += loss;
        work[candidate]++;
        Insurance cover = covers[cell];
        if (cover != null) {
            claims[cell][candidate] += cover.claimOf(loss);
        }
        if (witness != null) {
            witness.see(candidate, cell, origin, event, loss, true);
        }
    }

    /** Adds so many losses of one cell, each to its own candidate. */
    void addExtras(int cell, double[] amounts, int[] candidates, int count) {
        double[] column = losses[cell];
        for (int i = 0; i < count; i++) {
            column[candidates[i]] += amounts[i];
        }
        Insurance cover = covers[cell];
        for (int i = 0; cover != null && i < count; i++) {
            claims[cell][candidates[i]] += cover.claimOf(amounts[i]);
        }
    }

    static void add(double factor, double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * from[i];
        }
    }
}
