package dev.opcap.sampling.tail;

import static java.lang.StrictMath.log;

import dev.opcap.model.Model;
import dev.opcap.numeric.Bisection;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.move.MoveMixture;
import dev.opcap.sampling.move.PoolDraws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * A small sample under a broad mixture that has every kind of move, so that it meets every way to a bad year. Any other mixture's
 * weights on those years follow from it.
 *
 * <p>Derivation: docs/methods.md#tuning-the-plan.
 */
final class TailPilot {
    private static final long SEED = 0x7a11;
    private static final int CLUSTERS = 512;

    /** A busy model gets as many plain scenarios as have this many losses, and uses each of them several times. */
    private static final double MOST_LOSSES = 1.5e6;

    private static final int FEWEST_PLAIN = 32;

    /** A year counts as bad from a little below the pilot's VaR, which is rough. */
    private static final double WIDER = 1.2;

    /**
     * The VaR of the total or of the net total at a level.
     *
     * @param mass the probability of a year that is bad for it
     * @param elasticity by how many percent the VaR moves when its tail probability moves by one
     */
    record Goal(double[] losses, double var, double mass, double elasticity) {
        boolean counts(int row) {
            return losses[row] >= var && losses[row] > 0;
        }
    }

    /**
     * A scenario. Its likelihood ratio under a mixture is {@code fixed} + Σ share × ratio over the listed kinds of move.
     *
     * @param mass the probability that it stands for
     */
    record PilotYear(int row, double mass, double fixed, int[] kinds, double[] ratios) {
        double ratioUnder(double[] shares) {
            double ratio = fixed;
            for (int i = 0; i < kinds.length; i++) {
                ratio += shares[kinds[i]] * ratios[i];
            }
            return ratio;
        }
    }

    final List<Goal> goals = new ArrayList<>();

    /** Those that are bad for any goal. */
    final List<PilotYear> years = new ArrayList<>();

    /** The mean number of losses that a jump and a tilt drew. */
    final double[] work = new double[2];

    /** @param shares by kind of jump, and then that of the tilts */
    TailPilot(JumpKinds kinds, double[] shares, double groupShare, double[] slopes) {
        Model model = kinds.binned.movable.model;
        int size = TailSettings.MOST_CANDIDATES;
        MoveMixture mixture = new MoveMixture(
                kinds.binned, kinds.scores(shares, groupShare), slopes, shares[shares.length - 1], kinds.kindsOf);
        PoolDraws draws = new PoolDraws(mixture, size, Kernels.FASTEST);
        int plain = Integer.highestOneBit(
                (int) Math.min(Math.max(MOST_LOSSES / model.expectedDraws(), FEWEST_PLAIN), CLUSTERS));
        RandomStream random = new RandomStream(SEED);
        draws.drawPlain(random.split(-1), 0, plain);
        double[] totals = new double[CLUSTERS * size];
        double[] nets = new double[totals.length];
        int[] moves = new int[2];
        for (int cluster = 0; cluster < CLUSTERS; cluster++) {
            draws.draw(cluster % plain, random.split(cluster), null);
            System.arraycopy(draws.totals, 0, totals, cluster * size, size);
            System.arraycopy(draws.nets, 0, nets, cluster * size, draws.nets.length);
            for (int i = 0; i < size; i++) {
                years.add(yearOf(
                        years.size(), draws.weights[i] / totals.length, draws.pool.tallies[i], mixture, kinds, shares));
                int kind = draws.pool.tiltOf[i] < 0 ? 0 : 1;
                work[kind] += (draws.pool.work[i] - work[kind]) / ++moves[kind];
            }
        }
        addGoals(totals, model.levels());
        addGoals(nets, model.levels());
        years.removeIf(year -> goals.stream().noneMatch(goal -> goal.counts(year.row)));
    }

    private static PilotYear yearOf(
            int row, double mass, double[] tally, MoveMixture mixture, JumpKinds kinds, double[] shares) {
        int[] met = new int[shares.length];
        double[] ratios = new double[shares.length];
        int count = 0;
        double ofGroups = mixture.jumpRatioOf(tally);
        for (int kind = 0; kind < shares.length - 1 && mixture.countAt(kind) < tally.length; kind++) {
            if (shares[kind] > 0 && tally[mixture.countAt(kind)] > 0) {
                met[count] = kind;
                ratios[count] = tally[mixture.countAt(kind)] / kinds.expected[kind];
                ofGroups -= shares[kind] * ratios[count++];
            }
        }
        met[count] = shares.length - 1;
        ratios[count++] = mixture.tiltRatioOf(tally);
        return new PilotYear(
                row,
                mass,
                1.0 / TailSettings.MOST_CANDIDATES + Math.max(ofGroups, 0),
                Arrays.copyOf(met, count),
                Arrays.copyOf(ratios, count));
    }

    private void addGoals(double[] losses, List<Double> levels) {
        // The row's number rides in the low bits of its loss, so that plain longs can be sorted.
        long[] keys = new long[losses.length];
        Arrays.setAll(keys, row -> -(Double.doubleToLongBits(losses[row]) >>> 16 << 16 | row));
        Arrays.sort(keys);
        IntUnaryOperator rowAt = place -> (int) (-keys[place] & 0xffff);
        double[] above = new double[keys.length];
        Arrays.setAll(above, place -> years.get(rowAt.applyAsInt(place)).mass + (place == 0 ? 0 : above[place - 1]));
        DoubleUnaryOperator quantile =
                tail -> losses[rowAt.applyAsInt(Bisection.firstIndex(above.length - 1, place -> above[place] > tail))];
        for (double level : levels) {
            double var = quantile.applyAsDouble(WIDER * (1 - level));
            double spread = quantile.applyAsDouble((1 - level) / 1.5) / quantile.applyAsDouble((1 - level) * 1.5);
            int bad = Bisection.firstIndex(
                    above.length, place -> losses[rowAt.applyAsInt(place)] < Math.max(var, Double.MIN_VALUE));
            if (bad > 0) {
                goals.add(new Goal(
                        losses,
                        var,
                        above[bad - 1],
                        Double.isFinite(spread) ? Math.max(log(spread) / log(2.25), 0.01) : 0.01));
            }
        }
    }

    /** For each goal, the mean over its bad years of a power of their weight, with the weights in units of its mass. */
    double[] moments(double[] shares, int power) {
        double[] moments = new double[goals.size()];
        for (PilotYear year : years) {
            double ratio = year.ratioUnder(shares);
            for (int i = 0; i < moments.length; i++) {
                Goal goal = goals.get(i);
                double term = goal.counts(year.row) ? year.mass / goal.mass : 0;
                for (int factor = 0; factor < power; factor++) {
                    term /= ratio * goal.mass;
                }
                moments[i] += term;
            }
        }
        return moments;
    }
}
