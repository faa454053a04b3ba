package dev.opcap.exact.draws;

import static java.lang.StrictMath.exp;

import dev.opcap.exact.lattice.LatticeSum;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.exact.lattice.Spectrum;
import dev.opcap.law.Law;
import dev.opcap.model.Frequency;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.TabulatedMath;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/**
 * A cell whose severity is a power law between some fifty of its quantiles. It goes on a lattice a hundred times as fast as
 * the law itself, and moves a VaR by a few parts in a thousand.
 *
 * <p>Derivation: docs/methods.md#the-totals-of-the-draws.
 */
public final class TabulatedCell implements LossPart {
    /** −ln S at the knots. */
    private static final double[] HAZARDS = DoubleStream.iterate(
                    1e-3,
                    hazard -> hazard < 34,
                    hazard -> hazard + Math.min(Math.min(1.5 * hazard, 0.035 + 0.14 * hazard), 1.5))
            .toArray();

    private static final double[] ABOVE =
            DoubleStream.of(HAZARDS).map(hazard -> exp(-hazard)).toArray();
    private static final int LAST = HAZARDS.length - 1;

    /** So many first steps keep their mean exactly. Past them, S is straight over this share of the loss. */
    private static final int EXACT_STEPS = 24;

    private final Optional<Frequency> frequency;
    private final double horizon;
    private final double count;
    private final double[] losses = new double[HAZARDS.length];
    private final double[] logs = new double[HAZARDS.length];

    /** E[min(X, knot)]. */
    private final double[] limitedMeans = new double[HAZARDS.length];

    /** @param frequency empty if the law is that of the horizon's loss */
    public TabulatedCell(Optional<Frequency> frequency, Law law, double horizon) {
        this.frequency = frequency;
        this.horizon = horizon;
        count = frequency.map(counts -> counts.meanRate() * horizon).orElse(1.0);
        for (int knot = 0; knot <= LAST; knot++) {
            double least = knot == 0 ? 1e-280 : losses[knot - 1] * (1 + 1e-9);
            losses[knot] = Math.max(Math.min(law.lossExceededWith(ABOVE[knot]), 1e280), least);
            logs[knot] = TabulatedMath.log(losses[knot]);
            limitedMeans[knot] = knot == 0 ? losses[0] : limitedMean(knot - 1, losses[knot], logs[knot], ABOVE[knot]);
        }
    }

    /** The expected number of losses. */
    double count() {
        return count;
    }

    /** E[min(X, limit)] for one loss. */
    double limitedMean(double limit) {
        if (limit <= losses[0]) {
            return limit;
        }
        int piece = pieceOf(limit);
        double log = TabulatedMath.log(limit);
        return limitedMean(piece, limit, log, survival(piece, log));
    }

    /** ∫ S dx over a piece is the logarithmic mean of x S(x) at its ends, times its length in ln x. */
    private double limitedMean(int piece, double limit, double log, double survival) {
        double start = losses[piece] * ABOVE[piece];
        double growth = (log - logs[piece]) * (1 - power(piece));
        double mean = Math.abs(growth) < 1e-4 ? start * (1 + growth / 2) : (limit * survival - start) / growth;
        return limitedMeans[piece] + mean * (log - logs[piece]);
    }

    private int pieceOf(double loss) {
        return Math.max(Bisection.firstIndex(LAST, knot -> losses[knot] > loss) - 1, 0);
    }

    private double power(int piece) {
        return (HAZARDS[piece + 1] - HAZARDS[piece]) / (logs[piece + 1] - logs[piece]);
    }

    private double survival(int piece, double log) {
        double hazard = HAZARDS[piece] + power(piece) * (log - logs[piece]);
        return log < logs[0] ? 1 : hazard < TabulatedMath.DEPTH ? TabulatedMath.decay(hazard) : FastMath.exp(-hazard);
    }

    /** The single loss that is exceeded about so often in a horizon, or else a typical one. */
    double largeLoss(double tail) {
        double hazard = Math.min(Math.max(TabulatedMath.log(count / tail), 0.5), HAZARDS[LAST]);
        int piece = Bisection.firstIndex(LAST, knot -> HAZARDS[knot] > hazard) - 1;
        return FastMath.exp(logs[piece] + (hazard - HAZARDS[piece]) / power(piece));
    }

    /** One large loss, and the mean of the others. It ranks cells much as their VaRs do. */
    public double roughQuantile(double tail) {
        double large = largeLoss(tail);
        return count == 0 ? 0 : large + count * limitedMean(large);
    }

    /** The least loss, near enough. */
    double leastLoss() {
        return losses[0];
    }

    @Override
    public void addTo(LatticeSum sum) {
        if (frequency.orElse(null) instanceof Frequency.Poisson) {
            addMasses(sum.jumps, count, sum.grid.step());
        } else if (count > 0) {
            // (1 + d (φ − 1))^(mean/d), where the variance is (1 − d) × mean: binomial, negative binomial, or one draw.
            double lack = frequency
                    .map(counts -> 1 - counts.countVariance(horizon) / count)
                    .orElse(1.0);
            double shortfall = Math.abs(lack) < 1e-9 ? -1e-9 : lack;
            double[] masses = new double[sum.grid.size()];
            addMasses(masses, 1, sum.grid.step());
            sum.add(Spectrum.of(sum.grid, masses).raise(shortfall, count / shortfall), 0);
        }
    }

    /** Adds factor × (masses less one at zero). A point's survival is the mean of S over the step above it. */
    private void addMasses(double[] masses, double factor, double step) {
        double before = 0;
        double limited = 0;
        for (int k = 0; k < EXACT_STEPS; k++) {
            double next = limitedMean((k + 1) * step);
            double above = (next - limited) / step;
            masses[k] += factor * (before - above);
            before = above;
            limited = next;
        }
        int piece = 0;
        for (int k = EXACT_STEPS; k < masses.length && before > 1e-30; ) {
            int end = Math.min(k + k / EXACT_STEPS, masses.length);
            double log = TabulatedMath.log((end - 0.5) * step);
            while (piece < LAST - 1 && logs[piece + 1] <= log) {
                piece++;
            }
            double above = survival(piece, log);
            double each = factor * (before - above) / (end - k);
            for (; k < end; k++) {
                masses[k] += each;
            }
            before = above;
        }
    }

    @Override
    public double cost(LossGrid grid) {
        return LossPart.costOf(1, grid);
    }
}
