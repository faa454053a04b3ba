package dev.opcap.sampling.former;

import static java.lang.StrictMath.sqrt;

import dev.opcap.measure.SamplingDesign;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.numeric.Roots;
import dev.opcap.sampling.block.LossBins;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.move.StartingCell;
import dev.opcap.sampling.plain.BlockSamplers;
import dev.opcap.sampling.tail.FurtherMoves;
import dev.opcap.sampling.tail.SamplerTables;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.sampling.tail.TailSettings;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses a {@link FormerPlan} from a pilot sample, or none where plain sampling does about as well. The pilot has a
 * fixed seed, so the plan depends on the model and its levels alone. A poor plan would cost precision, and never bias a
 * figure.
 *
 * <p>Runs of release 0.1.0 store no plan, and are opened and resumed by repeating this choice, to the bit.
 *
 * <p>Derivation: docs/methods.md#sampler-1.
 */
public final class FormerTuner {
    /** The same object every time, so that a cache knows it. */
    public static final TailPlanner PLANNER = FormerTuner::tune;

    private static final TailSettings PLAIN = TailSettings.plain(SamplingDesign.FIRST_SAMPLER);
    private static final int MOST_BINS = 48;
    private static final long PILOT_SEED = 0x7a11;
    private static final double PILOT_LOSSES = 2e7;
    private static final int FEWEST_BASES = 256;
    private static final int MOST_BASES = 1 << 15;
    private static final int TRIAL_ROWS = 1 << 16;

    /** Past this many losses a scenario, even the smallest pilot takes too long. */
    private static final double TOO_BUSY = 1e6;

    /** The lowest bin starts where a scenario expects this many larger losses, or half of all if that is fewer. */
    private static final double LOSSES_ABOVE_FLOOR = 10;

    /** The last bin starts where losses are this much rarer than the highest level's tail. */
    private static final double RARER_THAN_TAIL = 100;

    /** The share of extra events that is spread over all bins, whatever the pilot says. */
    private static final double SPREAD = 0.06;

    /** Cluster sizes, and for each the most variance a row that it may have at any level, with plain sampling's as 1. */
    private static final SortedMap<Integer, Double> SIZES = new TreeMap<>(Map.of(2, 2.5, 4, 1.2, 16, 0.5));

    private static final double WORTHWHILE_GAIN = 1.5;

    private final Model model;
    private final ExtraEvents extras;
    private final double[] tails;
    private final RandomStream random = new RandomStream(PILOT_SEED);

    private FormerTuner(Model model, ExtraEvents extras) {
        this.model = model;
        this.extras = extras;
        tails = model.levels().stream().mapToDouble(level -> 1 - level).toArray();
    }

    private static TailSettings tune(SamplerTables tables) {
        Model model = tables.model;
        List<StartingCell> starts = tables.wantsTail() ? StartingCell.allIn(tables.plain()) : List.of();
        if (starts.isEmpty() || model.expectedDraws() > TOO_BUSY) {
            return PLAIN;
        }
        return new FormerTuner(model, new ExtraEvents(starts, model.horizon(), binsFor(model, starts)))
                .choose(tables.plain());
    }

    private static LossBins binsFor(Model model, List<StartingCell> starts) {
        DoubleUnaryOperator expectedAbove = x -> starts.stream()
                .mapToDouble(start -> start.cell().expectedDraws(model.horizon())
                        * start.cell().law().survival(x))
                .sum();
        DoubleUnaryOperator lossWith =
                expected -> Roots.firstNonNegative(x -> expected - expectedAbove.applyAsDouble(x), 1e-300, 1e300);
        // The odd factor keeps round losses, which may be atoms, off the edges.
        double floor = lossWith.applyAsDouble(Math.min(LOSSES_ABOVE_FLOOR, expectedAbove.applyAsDouble(0) / 2))
                * (Math.PI / 4);
        double tail = 1 - Collections.max(model.levels());
        return LossBins.spanning(floor, Math.max(lossWith.applyAsDouble(tail / RARER_THAN_TAIL), floor), MOST_BINS);
    }

    private TailSettings choose(BlockSamplers blocks) {
        FormerPilot.Bases bases = drawBases(blocks);
        double[] even = normalised(IntStream.range(0, extras.bins().count())
                .mapToDouble(bin -> extras.expected(bin) > 1e-250 ? 1 : 0)
                .toArray());
        FormerPilot first =
                new FormerPilot(new FormerPlan(extras, SIZES.lastKey(), even), bases, TRIAL_ROWS / 2, true, random);
        double[] elasticities = DoubleStream.of(tails).map(first::elasticity).toArray();
        double[] tuned = bestShares(first, even, elasticities);
        double[] shares = IntStream.range(0, even.length)
                .mapToDouble(bin -> (1 - SPREAD) * tuned[bin] + SPREAD * even[bin])
                .toArray();

        TailSettings best = PLAIN;
        double leastWork =
                workFor(1, elasticities, DoubleStream.of(tails).map(tail -> 1).toArray()) / WORTHWHILE_GAIN;
        for (Map.Entry<Integer, Double> size : SIZES.entrySet()) {
            FormerPlan plan = new FormerPlan(extras, size.getKey(), shares);
            FormerPilot trial = new FormerPilot(plan, bases, TRIAL_ROWS, false, random);
            double[] variances =
                    DoubleStream.of(tails).map(trial::varianceOverPlain).toArray();
            double work = workFor(plan.size, elasticities, variances);
            if (work < leastWork && DoubleStream.of(variances).allMatch(variance -> variance <= size.getValue())) {
                best = TailSettings.of(
                        SamplingDesign.FIRST_SAMPLER,
                        plan.size,
                        extras.bins(),
                        DoubleStream.of(shares).boxed().toList(),
                        FurtherMoves.NONE);
                leastWork = work;
            }
        }
        return best;
    }

    private FormerPilot.Bases drawBases(BlockSamplers blocks) {
        int count = (int) Math.min(Math.max(PILOT_LOSSES / model.expectedDraws(), FEWEST_BASES), MOST_BASES);
        Workspace workspace = new Workspace(model, Optional.of(extras.binned()), Kernels.FASTEST);
        double[] totals = new double[count];
        int[][] largeLosses = new int[count][];
        for (int first = 0; first < count; first += ScenarioColumns.BATCH) {
            int size = Math.min(ScenarioColumns.BATCH, count - first);
            blocks.sample(random.split(first), size, workspace);
            for (int row = 0; row < size; row++) {
                for (double[] cell : workspace.losses) {
                    totals[first + row] += cell[row];
                }
                largeLosses[first + row] = workspace.watch.largeLosses[row].clone();
            }
        }
        return new FormerPilot.Bases(totals, largeLosses);
    }

    /** The time to a given precision at the hardest level, in arbitrary units. */
    private double workFor(int clusterSize, double[] elasticities, double[] variancesOverPlain) {
        double rowCost =
                model.expectedDraws() / clusterSize + 6.0 * model.cells().size() + (clusterSize > 1 ? 40 : 15);
        return rowCost
                * IntStream.range(0, tails.length)
                        .mapToDouble(i ->
                                elasticities[i] * elasticities[i] * variancesOverPlain[i] * (1 - tails[i]) / tails[i])
                        .max()
                        .orElseThrow();
    }

    /**
     * Lowers E[w; total &gt; VaR], the second moment of the weights w beyond each VaR, which is convex in the shares.
     * Each step multiplies a bin's share by √E[w² n/ν; total &gt; VaR], where n is the bin's count of losses and ν its
     * mean. Each step also gives more say to the level whose VaR is least precise.
     */
    private double[] bestShares(FormerPilot pilot, double[] start, double[] elasticities) {
        double[] vars = DoubleStream.of(tails).map(pilot::quantile).toArray();
        double[] says = DoubleStream.of(tails).map(tail -> 1).toArray();
        double[] shares = start;
        for (int step = 0; step < 25; step++) {
            FormerPlan plan = new FormerPlan(extras, SIZES.lastKey(), shares);
            double[] gains = new double[shares.length];
            double[] errors = new double[tails.length];
            for (int row = 0; row < pilot.totals.length; row++) {
                double weight = 1 / plan.ratioOf(pilot.largeLosses[row]);
                double stake = 0;
                for (int i = 0; i < tails.length && pilot.totals[row] >= vars[i] && pilot.totals[row] > 0; i++) {
                    double error =
                            pilot.weights[row] * weight * (elasticities[i] / tails[i]) * (elasticities[i] / tails[i]);
                    errors[i] += error;
                    stake += says[i] * error * weight;
                }
                for (int bin = 0; stake > 0 && bin < gains.length; bin++) {
                    gains[bin] += stake * pilot.largeLosses[row][bin];
                }
            }
            double[] before = shares;
            double[] next = IntStream.range(0, gains.length)
                    .mapToDouble(bin -> before[bin] > 0 ? before[bin] * sqrt(gains[bin] / extras.expected(bin)) : 0)
                    .toArray();
            shares = DoubleStream.of(next).sum() > 0 ? normalised(next) : before;
            double worst = DoubleStream.of(errors).max().orElseThrow();
            Arrays.setAll(says, i -> worst > 0 ? Math.max(says[i] * sqrt(errors[i] / worst), 0.2) : 1);
        }
        return shares;
    }

    private static double[] normalised(double[] shares) {
        double sum = DoubleStream.of(shares).sum();
        return DoubleStream.of(shares).map(share -> share / sum).toArray();
    }
}
