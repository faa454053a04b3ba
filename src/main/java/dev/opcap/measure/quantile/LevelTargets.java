package dev.opcap.measure.quantile;

import static java.lang.StrictMath.pow;

import dev.opcap.measure.Estimate;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.scan.ClusterSums;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.StandardNormal;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One confidence level of a sample: which quantiles give its VaR and interval, as the mass that lies above each.
 * Unweighted rows have the mass 1 and a distribution-free interval. Weights are counted in small whole units, and their
 * interval is the quantiles at the ends of the tail probability's own interval (Woodruff 1952).
 *
 * <p>Derivation: docs/methods.md#the-interval-of-a-var.
 */
public final class LevelTargets {
    /** Rungs of the ladder of quantiles on each side of a weighted VaR, at 1, 1/√2, ½, … of the tail probability. */
    private static final int RUNGS = 28;

    /** Half the window of a weighted VaR's contributions, as a share of the tail probability. */
    private static final double WEIGHTED_WINDOW = 0.1;

    public final BinomialRanks ranks;
    private final long scenarios;
    private final SamplingDesign design;

    public LevelTargets(double level, long scenarios, SamplingDesign design) {
        ranks = BinomialRanks.of(level, scenarios);
        this.scenarios = scenarios;
        this.design = design;
    }

    /** All weights add up to about the scenario count, so this leaves their units well within a long. */
    public static double unitsAWeight(long scenarios, SamplingDesign design) {
        return design.isWeighted()
                ? 0x1p58 / (double) Long.highestOneBit(Math.max(scenarios, ScenarioColumns.BATCH))
                : 1;
    }

    /** The weight that lies beyond the level. */
    public double tailWeight() {
        return ranks.tail() * (double) scenarios;
    }

    public double clusters() {
        return (double) scenarios / design.clusterSize();
    }

    public long atVar() {
        return design.isWeighted() ? massAt(0) : scenarios - ranks.rank();
    }

    public LongStream exactTargets() {
        return design.isWeighted()
                ? LongStream.of(atVar())
                : LongStream.of(atVar(), scenarios - ranks.low(), scenarios - ranks.high());
    }

    public LongStream roughTargets() {
        return IntStream.range(0, design.isWeighted() ? RUNGS : 0)
                .mapToDouble(LevelTargets::rung)
                .flatMap(share -> DoubleStream.of(share, -share))
                .mapToLong(this::massAt);
    }

    /**
     * The ends of the window around the VaR. It narrows as m^−0.2 for m rows beyond, which balances bias and noise.
     *
     * <p>Derivation: docs/methods.md#contributions.
     */
    public long[] window() {
        double share = design.isWeighted() ? WEIGHTED_WINDOW : Math.min(pow(tailWeight(), -0.2), 0.5);
        share *= Math.min(ranks.level() / ranks.tail(), 1);
        return new long[] {Math.max(massAt(share), atVar()), Math.min(massAt(-share), atVar())};
    }

    /** The VaR of unweighted rows. */
    public Estimate valueAtRisk(QuantileSearch search) {
        return new Estimate(
                search.lossAt(atVar()),
                search.lossAt(scenarios - ranks.low()),
                search.lossAt(scenarios - ranks.high()));
    }

    /** The VaR of weighted rows, given the sums of {@code TailSum.Beyond}. Its bounds are read off the ladder. */
    public Estimate valueAtRisk(QuantileSearch search, ClusterSums.Totals beyond) {
        double var = search.lossAt(atVar());
        if (clusters() < 2) {
            return new Estimate(var, 0, Double.POSITIVE_INFINITY);
        }
        double more = shareMore(var, beyond);
        double less = shareLess(var, beyond);
        // Within an atom the quantile stays where it is.
        double low = (1 + more) * tailWeight() <= beyond.a() ? var : Math.min(onLadder(search, more, 1), var);
        double high = (1 - less) * tailWeight() >= beyond.b() && beyond.b() > 0
                ? var
                : Math.max(onLadder(search, less, -1), var);
        return new Estimate(var, low, high);
    }

    /** The masses above a weighted VaR's lower bound, the VaR and its upper bound, for a search that finds all three among the rows. */
    public long[] withBounds(double var, ClusterSums.Totals beyond) {
        return new long[] {
            massAt(Math.min(shareMore(var, beyond), 1 / ranks.tail())),
            atVar(),
            clusters() < 2 ? -1 : massAt(-Math.min(shareLess(var, beyond), 2))
        };
    }

    /** The share of the tail's weight that may be too much in the rows, which sets the lower bound. */
    private double shareMore(double var, ClusterSums.Totals beyond) {
        return design.isFormer()
                ? formerShare(var, beyond)
                : beyond.error(clusters()).atFixedWeight(tailWeight()).below() / tailWeight();
    }

    /** The share that they may lack. On an atom only the rows above it decide that, if there are any. */
    private double shareLess(double var, ClusterSums.Totals beyond) {
        if (design.isFormer()) {
            return formerShare(var, beyond);
        }
        return beyond.b() > 0
                ? beyond.swapped().error(clusters()).atFixedWeight(tailWeight()).above() / tailWeight()
                : beyond.error(clusters()).above() / beyond.a();
    }

    private double formerShare(double var, ClusterSums.Totals beyond) {
        return StandardNormal.Z_95 * (var > 0 ? beyond : beyond.swapped()).errorOf(0, clusters()) / tailWeight();
    }

    private double onLadder(QuantileSearch search, double share, int side) {
        if (share >= 1) {
            return side > 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        int inner = Bisection.firstIndex(RUNGS, rung -> rung(rung) <= share);
        double innerShare = inner == RUNGS ? 0 : rung(inner);
        double innerLoss = search.lossAt(massAt(side * innerShare));
        return innerLoss
                + (search.lossAt(massAt(side * rung(inner - 1))) - innerLoss)
                        * (share - innerShare)
                        / (rung(inner - 1) - innerShare);
    }

    private static double rung(int number) {
        return pow(2, -number / 2.0);
    }

    /** The mass of the tail with a share added. */
    private long massAt(double share) {
        return (long) (tailWeight() * (1 + share) * unitsAWeight(scenarios, design));
    }
}
