package dev.opcap.sampling.move;

import dev.opcap.sampling.block.LossBins;
import dev.opcap.sampling.kernel.WeightedChoice;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The law by which a plain scenario is moved, and the likelihood ratio that follows. There are two kinds of move. A jump
 * forces one large loss, and serves bad years that have one cause. A tilt raises all losses a little, and serves those that
 * have many. Whichever move made a scenario, its ratio is that of the whole mixture (Hesterberg 1995).
 *
 * <p>A scenario's <em>tally</em> is what that ratio needs: each tilt's log ratio, and then the sum of its losses' scores. In
 * a pilot, counts of its losses follow.
 *
 * <p>Derivation: docs/methods.md#the-mixture-of-moves.
 */
public final class MoveMixture {
    final BinnedModel binned;
    final Tilts tilts;
    final List<Mover> movers;

    /** By source and bin: the share of the moves that are such jumps, over the number of such losses that is expected. */
    private final double[][] scores;

    private final double tiltShare;
    private final WeightedChoice moves;

    /** For each source, the first fine range that a tally notes, and the size at which that starts. */
    private final int[] firstRanges;

    private final double[] floors;

    /** The counts that a loss adds to, by source and bin; empty unless they are kept. */
    private final int[][][] counters;

    private final int width;

    /**
     * The jumps' shares and the tilts' must add up to 1. The tilts have equal parts of theirs.
     *
     * @param counters empty, or else by source and bin the numbers of the counts that a loss there adds to
     */
    public MoveMixture(BinnedModel binned, double[][] scores, double[] slopes, double tiltShare, int[][][] counters) {
        this.binned = binned;
        this.scores = scores;
        this.tiltShare = tiltShare;
        tilts = new Tilts(slopes, binned.ranges);
        movers = binned.moversUnder(tilts);
        int sources = scores.length;
        moves = new WeightedChoice(DoubleStream.concat(
                        IntStream.range(0, sources * binned.bins())
                                .mapToDouble(at -> scores[at % sources][at / sources]
                                        * binned.sources.get(at % sources).expectedIn(at / sources)),
                        DoubleStream.of(slopes).map(slope -> tiltShare / slopes.length))
                .toArray());
        firstRanges = Stream.of(scores)
                .mapToInt(own -> slopes.length > 0
                        ? 0
                        : IntStream.range(0, own.length)
                                        .filter(bin -> own[bin] > 0)
                                        .findFirst()
                                        .orElse(own.length)
                                << BinnedSource.FINE_BITS)
                .toArray();
        floors = IntStream.of(firstRanges).mapToDouble(binned.ranges::start).toArray();
        this.counters = counters;
        width = countAt(Stream.of(counters)
                        .flatMap(Stream::of)
                        .flatMapToInt(IntStream::of)
                        .max()
                        .orElse(-1)
                + 1);
    }

    /** The length of a tally. */
    public int width() {
        return width;
    }

    /** Where a pilot's tally holds a count. */
    public int countAt(int counter) {
        return tilts.count + 1 + counter;
    }

    /** Gives a candidate the move at a place in (0, 1). Jumps come in order of size, so even places spread them evenly. */
    void assign(double place, Candidates pool, int candidate) {
        int move = moves.indexAt(place);
        int jumps = scores.length * binned.bins();
        pool.sourceOf[candidate] = move < jumps ? move % scores.length : -1;
        pool.binOf[candidate] = move / scores.length;
        pool.tiltOf[candidate] = Math.max(move - jumps, -1);
    }

    /** Notes a loss's score, and returns its fine range; −1 if the loss is too small to matter. */
    int noteLoss(int source, double loss, double[] tally) {
        if (!(loss > floors[source])) {
            return -1;
        }
        int range = binned.ranges.binOf(loss);
        noteRange(source, range, tally);
        return range;
    }

    /** Whether a tally is nothing but the sum of its losses' scores. */
    boolean hasScoresAlone() {
        return width == 1;
    }

    /** Adds each of so many losses' scores to its own sum, with no branch to be mispredicted. */
    void addScores(int source, double[] losses, double[] sums, int count) {
        double[] own = scores[source];
        LossBins ranges = binned.ranges;
        for (int i = 0; i < count; i++) {
            int range = ranges.binOf(losses[i]);
            sums[i] += own[Math.max(range, 0) >> BinnedSource.FINE_BITS] * (1 + (range >> 31));
        }
    }

    /** The same as {@link #noteLoss} for an annual loss, which is known by its rank. */
    void noteRank(int source, double survival, double[] tally) {
        int range = binned.sources.get(source).rangeOf(survival, firstRanges[source]);
        if (range >= 0) {
            noteRange(source, range, tally);
        }
    }

    /** Notes a loss that is an event of its own. */
    void noteAlone(int source, double loss, double[] tally) {
        int range = noteLoss(source, loss, tally);
        for (int tilt = 0; range >= 0 && tilt < tilts.count; tilt++) {
            tally[tilt] += tilts.logFactor(range, tilt);
        }
    }

    /** The size above which a source's losses must be noted. */
    double floorOf(int source) {
        return floors[source];
    }

    private void noteRange(int source, int range, double[] tally) {
        int bin = range >> BinnedSource.FINE_BITS;
        tally[tilts.count] += scores[source][bin];
        if (counters.length > 0) {
            for (int counter : counters[source][bin]) {
                tally[countAt(counter)]++;
            }
        }
    }

    /** The mixture's likelihood ratio. */
    public double ratioOf(double[] tally) {
        return jumpRatioOf(tally) + tiltShare * tiltRatioOf(tally);
    }

    /** The jumps' ratios, each times its share. */
    public double jumpRatioOf(double[] tally) {
        return Math.max(tally[tilts.count], 0);
    }

    /** The mean of the tilts' ratios. It is held below overflow, where the weight is nil either way. */
    public double tiltRatioOf(double[] tally) {
        double sum = 0;
        for (int tilt = 0; tilt < tilts.count; tilt++) {
            sum += FastMath.exp(Math.min(tally[tilt], 300)) / tilts.count;
        }
        return sum;
    }
}
