package dev.opcap.sampling.tail;

import dev.opcap.measure.SamplingDesign;
import dev.opcap.sampling.block.LossBins;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * All that a tuner chooses, as the numbers that a run stores and sends to its executors. With the model and the seed they
 * decide the rows.
 *
 * @param samplerVersion the sampler that draws by them
 * @param clusterSize the scenarios in a cluster; 1 for plain sampling, which has no bins
 * @param binFloor the loss at which the first bin starts
 * @param doublingsPerBin how often a loss doubles across one bin: a power of two, such as ½
 * @param shares for each bin, the share of the moves that jump there for the total
 */
public record TailSettings(
        int samplerVersion,
        int clusterSize,
        double binFloor,
        double doublingsPerBin,
        List<Double> shares,
        FurtherMoves further)
        implements TailPlanner, Serializable {
    /** No plan: plain sampling was asked for, or does as well. */
    public static final TailSettings PLAIN = plain(SamplingDesign.LATEST_SAMPLER);

    /** More bins would not fit beside an event's word. */
    static final int MOST_BINS = 128;

    static final int MOST_CANDIDATES = 64;

    /** The sums behind a run's curves have room for no larger cluster. */
    static final int LARGEST_CLUSTER = 16;

    /** A loss doubles where this bit of it carries. */
    private static final int EXPONENT_BIT = 52;

    /** @throws IllegalArgumentException if no rows could be drawn by them */
    public TailSettings {
        shares = List.copyOf(shares);
        require(
                Integer.bitCount(clusterSize) == 1 && clusterSize > 0 && clusterSize <= LARGEST_CLUSTER,
                "a cluster must have 1, 2, 4, 8 or 16 scenarios");
        if (clusterSize > 1) {
            int exponent = Math.getExponent(doublingsPerBin);
            require(
                    binFloor > 0
                            && Double.isFinite(binFloor)
                            && Math.abs(exponent) <= 10
                            && doublingsPerBin == Math.scalb(1.0, exponent),
                    "the bins must start above 0, and span a power of two of doublings");
            double[] all = Stream.of(shares, further.netShares(), List.of(further.groupShare(), further.tiltShare()))
                    .flatMap(List::stream)
                    .mapToDouble(share -> share)
                    .toArray();
            require(
                    DoubleStream.of(all).allMatch(share -> share >= 0)
                            && Math.abs(DoubleStream.of(all).sum() - 1) < 1e-9,
                    "the shares must be at least 0 and add up to 1");
            if (samplerVersion > SamplingDesign.FIRST_SAMPLER) {
                require(
                        further.candidates() >= clusterSize && further.candidates() <= MOST_CANDIDATES,
                        "the candidates must be at least a cluster, and at most " + MOST_CANDIDATES);
                require(
                        shares.size() <= MOST_BINS
                                && (further.netShares().isEmpty()
                                        || further.netShares().size() == shares.size()),
                        "the bins must be at most " + MOST_BINS + ", and the same after insurance");
                require(
                        further.tilts().stream().allMatch(slope -> slope > 0 && Double.isFinite(slope))
                                && further.tilts().isEmpty() == (further.tiltShare() == 0),
                        "the tilts must be above 0, and have a share just if there are any");
            }
        }
    }

    public static TailSettings plain(int samplerVersion) {
        return new TailSettings(samplerVersion, 1, 0, 0, List.of(), FurtherMoves.NONE);
    }

    public static TailSettings of(
            int samplerVersion, int clusterSize, LossBins bins, List<Double> shares, FurtherMoves further) {
        return new TailSettings(
                samplerVersion,
                clusterSize,
                bins.floor(),
                Math.scalb(1.0, bins.shift() - EXPONENT_BIT),
                shares,
                further);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }

    public boolean isPlain() {
        return clusterSize == 1;
    }

    /** How rows that are drawn by these are measured. */
    public SamplingDesign design() {
        return new SamplingDesign(samplerVersion, clusterSize, List.of());
    }

    public LossBins bins() {
        return new LossBins(binFloor, EXPONENT_BIT + Math.getExponent(doublingsPerBin), shares.size());
    }

    @Override
    public TailSettings plan(SamplerTables tables) {
        return this;
    }
}
