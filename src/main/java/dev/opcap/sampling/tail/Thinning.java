package dev.opcap.sampling.tail;

import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.ScalarKernels;
import dev.opcap.sampling.move.PoolDraws;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Chooses a cluster's K rows among its C candidates, by systematic sampling in order of their totals (Madow 1949). A candidate
 * of weight w that is kept with the probability π gets the weight (K/C) w/π, which is unbiased however π was chosen (Horvitz and
 * Thompson 1952). So the rows hold nearly all that the candidates know of the total, and the fewer rows are stored and read.
 *
 * <p>Derivation: docs/methods.md#thinning.
 */
public final class Thinning {
    /** Probabilities are whole numbers of this part, so that they add up to the rows exactly. */
    private static final long CERTAIN = 1L << 30;

    private static final int PLACE_BITS = 8;

    /** The share of the rows that go by weight, which bounds the weights. */
    private static final double BY_WEIGHT = 0.05;

    /** The shares that are spread evenly, with groups and without. The rest goes by rarity. */
    private static final double EVEN_WITH_GROUPS = 0.15;

    private static final double EVEN = 0.03;

    /** The kept candidates and their weights. */
    public final int[] kept;

    public final double[] weights;

    private final int size;
    private final double rarest;
    private final double commonest;
    private final double evenShare;
    private final long[] order;
    private final double[] claims;
    private final long[] chances;

    Thinning(int candidates, int rows, List<Double> levels, boolean servesGroups) {
        size = candidates;
        rarest = 1 - Collections.max(levels);
        commonest = 2 * (1 - Collections.min(levels));
        evenShare = servesGroups ? EVEN_WITH_GROUPS : EVEN;
        kept = new int[rows];
        weights = new double[rows];
        order = new long[size];
        claims = new double[size];
        chances = new long[size];
    }

    /** The plain candidate is always kept. */
    public void choose(PoolDraws draws, RandomStream random) {
        double moved = 0;
        for (int i = 1; i < size; i++) {
            moved += draws.weights[i];
        }
        for (int i = 1; i < size; i++) {
            claims[i] = evenShare / (size - 1) + BY_WEIGHT * draws.weights[i] / moved;
        }
        double byRarity = 1 - evenShare - BY_WEIGHT;
        if (draws.nets.length > 0) {
            byRarity /= 2;
            addRarities(draws.nets, draws.weights, byRarity);
        }
        addRarities(draws.totals, draws.weights, byRarity);
        setChances();
        // The rows start at a random one, so that a run may end within a cluster and stay unbiased.
        int row = (int) random.nextLong();
        long passed = random.nextLong() & (CERTAIN - 1);
        for (long key : order) {
            int candidate = placeIn(key);
            passed += chances[candidate];
            if (passed >= CERTAIN) {
                passed -= CERTAIN;
                row = (row + 1) & (kept.length - 1);
                kept[row] = candidate;
                weights[row] = draws.weights[candidate] * kept.length / size * CERTAIN / (double) chances[candidate];
            }
        }
    }

    /** Shares out some of the rows by the stretch of {@link #rarity} that each candidate's weight covers. It leaves them in order. */
    private void addRarities(double[] losses, double[] given, double share) {
        for (int i = 0; i < size; i++) {
            order[i] =
                    (Long.MAX_VALUE - Double.doubleToRawLongBits(Math.abs(losses[i]))) >>> PLACE_BITS << PLACE_BITS | i;
        }
        Arrays.sort(order);
        double all = 0;
        for (double weight : given) {
            all += weight / size;
        }
        double scale = share / rarity(all);
        double above = 0;
        double before = 0;
        for (long key : order) {
            above += given[placeIn(key)] / size;
            double after = rarity(above);
            claims[placeIn(key)] += scale * Math.max(after - before, 0);
            before = after;
        }
    }

    /** A scale of tail probability that is logarithmic across the levels, and has a finite length on either side of them. */
    private double rarity(double tail) {
        if (tail <= rarest) {
            return 2 * Math.sqrt(tail / rarest);
        }
        return 2 + ScalarKernels.logOf(Math.min(tail, commonest) / rarest) + Math.max(1 - commonest / tail, 0);
    }

    /** Probabilities in proportion to the claims, but none above 1. */
    private void setChances() {
        Arrays.fill(chances, 0);
        chances[0] = CERTAIN;
        long left = 0;
        for (boolean capped = true; capped; ) {
            double open = 0;
            left = kept.length * CERTAIN;
            for (int i = 0; i < size; i++) {
                open += chances[i] == CERTAIN ? 0 : claims[i];
                left -= chances[i] == CERTAIN ? CERTAIN : 0;
            }
            double scale = (double) left / open;
            capped = false;
            for (int i = 1; i < size; i++) {
                if (chances[i] < CERTAIN) {
                    chances[i] = Math.min((long) (claims[i] * scale), CERTAIN);
                    left -= chances[i];
                    capped |= chances[i] == CERTAIN;
                }
            }
        }
        for (int i = 1; left != 0; i++) {
            long mended = Math.min(Math.max(chances[i] + left, 0), CERTAIN);
            left -= mended - chances[i];
            chances[i] = mended;
        }
    }

    private static int placeIn(long key) {
        return (int) key & ((1 << PLACE_BITS) - 1);
    }
}
