package dev.opcap.sampling.tail;

import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import dev.opcap.measure.SamplingDesign;
import dev.opcap.model.Limits;
import dev.opcap.model.Model;
import dev.opcap.sampling.block.LossBins;
import dev.opcap.sampling.move.BinnedModel;
import dev.opcap.sampling.move.MovableModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses a {@link TailPlan} from a {@link TailPilot}, or none where plain sampling does about as well. The pilot has a fixed
 * seed, so the plan depends on the model and its levels alone.
 *
 * <p>Derivation: docs/methods.md#tuning-the-plan.
 */
final class TailTuner {
    /** Past this many losses a scenario, even the smallest pilot takes too long. */
    private static final double TOO_BUSY = 2e6;

    private static final double GROUP_SHARE = 0.1;
    private static final double SHORTFALL_SHARE = 0.3;
    private static final double PILOT_TILT_SHARE = 0.35;

    /** The share of the moves that is spread as in the pilot, whatever that finds. */
    private static final double SPREAD = 0.1;

    /** Jumps alone will do if the bad years' weights have a mean square under this many squared means, and tilts help no goal. */
    private static final double EVEN_WEIGHTS = 4;

    private static final double WORTHWHILE_GAIN = 2;
    private static final int STEPS = 20;

    // Rough costs, in units of one plain loss.
    private static final double CANDIDATE_COST = 8;
    private static final double MOVED_LOSS_COST = 2.5;
    private static final double STORED_VALUE_COST = 6;
    private static final double TILTED_TALLY_COST = 2;

    /** About how many candidates it takes for their own noise to fall to that of the plain scenario that they share. */
    private static final double NOISE_OF_A_CANDIDATE = 50;

    private final Model model;
    private final JumpKinds kinds;
    private final double groupShare;
    private final double[] slopes;
    private final double[] broad;
    private final TailPilot pilot;

    private TailTuner(MovableModel movable, SizeScales scales) {
        model = movable.model;
        kinds = new JumpKinds(new BinnedModel(movable, scales.bins()));
        groupShare = kinds.servesGroups() ? GROUP_SHARE : 0;
        slopes = scales.ladder(kinds.binned);
        broad = broadShares(kinds.binned.binOf(scales.leastJump()));
        pilot = new TailPilot(kinds, broad, groupShare, slopes);
    }

    static TailSettings tune(SamplerTables tables) {
        Model model = tables.model;
        if (!tables.wantsTail()
                || model.expectedDraws() > TOO_BUSY
                || MovableModel.countTableSize(model) > Limits.COUNT_TABLE) {
            return TailSettings.PLAIN;
        }
        return SizeScales.of(tables.movable())
                .map(scales -> new TailTuner(tables.movable(), scales).choose(scales.bins()))
                .orElse(TailSettings.PLAIN);
    }

    /** Even over the kinds of jump from a bin on. What the bank keeps may be small, so those jumps go by their rates. */
    private double[] broadShares(int leastBin) {
        int bins = kinds.binned.bins();
        double commonest =
                DoubleStream.of(kinds.expected).limit(bins).skip(leastBin).sum();
        double[] shares = new double[kinds.expected.length + 1];
        double above = 0;
        for (int kind = kinds.expected.length - 1; kind >= 0; kind--) {
            shares[kind] = kinds.isPossible(kind) && (kind < bins ? kind >= leastBin : above < commonest) ? 1 : 0;
            above += kinds.expected[kind];
        }
        shares[shares.length - 1] =
                slopes.length == 0 ? 0 : DoubleStream.of(shares).sum() * PILOT_TILT_SHARE / (1 - PILOT_TILT_SHARE);
        return scaled(shares);
    }

    private TailSettings choose(LossBins bins) {
        double[] jumpsAlone = broad.clone();
        jumpsAlone[broad.length - 1] = 0;
        double[] withTilts = tuned(broad);
        double[] without = tuned(scaled(jumpsAlone));
        double[] means = pilot.moments(without, 1);
        double[] squares = pilot.moments(without, 2);
        double[] tilted = pilot.moments(withTilts, 1);
        boolean jumpsSuffice = IntStream.range(0, means.length)
                .allMatch(goal -> squares[goal] < EVEN_WEIGHTS * means[goal] * means[goal]
                        && means[goal] < WORTHWHILE_GAIN * tilted[goal]);
        double[] shares = jumpsSuffice && timeOf(without) < timeOf(withTilts) ? without : withTilts;
        double[] left = pilot.moments(shares, 1);
        if (IntStream.range(0, left.length)
                .allMatch(goal -> left[goal] * pilot.goals.get(goal).mass() * WORTHWHILE_GAIN > 1)) {
            return TailSettings.PLAIN;
        }
        double tiltShare = shares[shares.length - 1];
        List<Double> listed = DoubleStream.of(shares).boxed().toList();
        return TailSettings.of(
                SamplingDesign.LATEST_SAMPLER,
                clusterSize(),
                bins,
                listed.subList(0, bins.count()),
                new FurtherMoves(
                        candidatesFor(shares),
                        listed.subList(bins.count(), shares.length - 1),
                        groupShare,
                        tiltShare > 0 ? DoubleStream.of(slopes).boxed().toList() : List.of(),
                        tiltShare));
    }

    /** A low level rests on the plain scenarios, so it needs more of them. */
    private int clusterSize() {
        double lowest = Collections.min(model.levels());
        return lowest >= 0.97 ? TailSettings.LARGEST_CLUSTER : lowest >= 0.85 ? 4 : 2;
    }

    private double clusterCost(double[] shares) {
        return model.expectedDraws() * (shares[shares.length - 1] > 0 ? 1 + TILTED_TALLY_COST : 1)
                + clusterSize() * STORED_VALUE_COST * (model.cells().size() + 6);
    }

    private double candidateCost(double[] shares) {
        double tiltShare = shares[shares.length - 1];
        return CANDIDATE_COST + MOVED_LOSS_COST * ((1 - tiltShare) * pilot.work[0] + tiltShare * pilot.work[1]);
    }

    /** The count that gives the least variance in a given time. */
    private int candidatesFor(double[] shares) {
        double best = sqrt(NOISE_OF_A_CANDIDATE * clusterCost(shares) / candidateCost(shares));
        return (int) Math.min(Math.max(best, 2 * clusterSize()), TailSettings.MOST_CANDIDATES);
    }

    /** The time to a given precision at the hardest goal, in arbitrary units. */
    private double timeOf(double[] shares) {
        return DoubleStream.of(errorsUnder(shares)).max().orElse(0)
                * (clusterCost(shares) / candidatesFor(shares) + candidateCost(shares));
    }

    /** For each goal, its VaR's squared relative error from one candidate. */
    private double[] errorsUnder(double[] shares) {
        double[] errors = pilot.moments(shares, 1);
        Arrays.setAll(errors, goal -> errors[goal] * pow(pilot.goals.get(goal).elasticity(), 2));
        return errors;
    }

    /**
     * Lowers the bad years' mean weight w, which is convex in the shares. Each step multiplies a kind's share by √E[w² r], where
     * r is its likelihood ratio. Each step also gives more say to the goal that is least precise.
     */
    private double[] tuned(double[] start) {
        double[] says = pilot.goals.stream().mapToDouble(goal -> 1).toArray();
        double[] shares = start;
        for (int step = 0; step < STEPS && says.length > 0; step++) {
            double[] errors = errorsUnder(shares);
            double worst = DoubleStream.of(errors).max().orElseThrow();
            Arrays.setAll(says, goal -> Math.max(says[goal] * sqrt(errors[goal] / worst), 0.2));
            double[] stakes = IntStream.range(0, says.length)
                    .mapToDouble(goal -> says[goal]
                            / errors[goal]
                            * pow(
                                    pilot.goals.get(goal).elasticity()
                                            / pilot.goals.get(goal).mass(),
                                    2))
                    .toArray();
            double[] gains = gainsUnder(shares, stakes);
            double[] before = shares;
            shares = scaled(IntStream.range(0, gains.length)
                    .mapToDouble(kind -> before[kind] * (sqrt(gains[kind]) + Double.MIN_NORMAL))
                    .toArray());
        }
        double[] best = withShortfall(shares);
        return IntStream.range(0, best.length)
                .mapToDouble(kind -> (1 - SPREAD) * best[kind] + SPREAD * start[kind])
                .toArray();
    }

    /** With too few jumps to a far bin, a plain scenario that has such a loss outweighs all of them, and skews the error of ES. */
    private double[] withShortfall(double[] shares) {
        double[] far = kinds.sharesOfShortfall();
        double jumps = DoubleStream.of(shares).limit(far.length).sum();
        double left = 1 - SHORTFALL_SHARE * DoubleStream.of(far).sum();
        return IntStream.range(0, shares.length)
                .mapToDouble(kind ->
                        kind < far.length ? left * shares[kind] + SHORTFALL_SHARE * jumps * far[kind] : shares[kind])
                .toArray();
    }

    private double[] gainsUnder(double[] shares, double[] stakes) {
        double[] gains = new double[shares.length];
        for (TailPilot.PilotYear year : pilot.years) {
            double stake = 0;
            for (int goal = 0; goal < stakes.length; goal++) {
                stake += pilot.goals.get(goal).counts(year.row()) ? stakes[goal] : 0;
            }
            double ratio = year.ratioUnder(shares);
            for (int i = 0; i < year.kinds().length; i++) {
                gains[year.kinds()[i]] += stake * year.mass() * (year.ratios()[i] / ratio) / ratio;
            }
        }
        return gains;
    }

    /** So that they add up to what the groups leave. */
    private double[] scaled(double[] shares) {
        double sum = DoubleStream.of(shares).sum();
        return DoubleStream.of(shares)
                .map(share -> share / sum * (1 - groupShare))
                .toArray();
    }
}
