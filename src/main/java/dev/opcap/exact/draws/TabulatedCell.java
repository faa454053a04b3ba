package dev.opcap.exact.draws;

import static java.lang.StrictMath.exp;

import dev.opcap.exact.part.CellPart;
import dev.opcap.law.Law;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.TabulatedMath;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * A cell whose severity is a power law between some sixty of its quantiles. It goes on a lattice a hundred times as fast as
 * the law itself, and moves a VaR by a few parts in a thousand.
 *
 * <p>Derivation: docs/methods.md#the-totals-of-the-draws.
 */
public final class TabulatedCell {
    /** −ln S at the knots. */
    private static final double[] HAZARDS = DoubleStream.iterate(
                    1e-3,
                    hazard -> hazard < 34,
                    hazard -> hazard + Math.min(Math.min(1.5 * hazard, 0.04 + 0.1 * hazard), 2))
            .toArray();

    private static final double[] ABOVE =
            DoubleStream.of(HAZARDS).map(hazard -> exp(-hazard)).toArray();
    private static final int LAST = HAZARDS.length - 1;

    /** A table that misses a quantile between its knots by this share is not used. */
    private static final double ROUGH = 0.03;

    private final double shortfall;
    private final double count;
    private final double[] losses = new double[HAZARDS.length];
    private final double[] logs = new double[HAZARDS.length];

    /** −d ln S/d ln x from each knot to the next. */
    private final double[] powers = new double[LAST];

    /** E[min(X, knot)]. */
    private final double[] limitedMeans = new double[HAZARDS.length];

    /** The cell itself, where the table is too rough to stand for it. */
    private Optional<CellPart> whole = Optional.empty();

    /** For a law that may have atoms or gaps, which a table would smear. Such a cell goes on a lattice as it is. */
    static TabulatedCell ofAnyLaw(Cell cell, double horizon) {
        TabulatedCell table = new TabulatedCell(cell.frequency(), cell.law(), horizon);
        boolean rough = cell.law().hasAtoms()
                || IntStream.range(0, 4 * LAST).anyMatch(at -> {
                    int piece = at / 4;
                    double past = (at % 4 + 0.5) / 4 * (HAZARDS[piece + 1] - HAZARDS[piece]);
                    double log = TabulatedMath.log(cell.law().lossExceededWith(exp(-HAZARDS[piece] - past)));
                    return HAZARDS[piece] > 0.1
                            && Math.abs(log - table.logs[piece] - past / table.powers[piece]) > ROUGH;
                });
        table.whole = Optional.of(new CellPart(cell, horizon)).filter(any -> rough);
        return table;
    }

    Optional<CellPart> whole() {
        return whole;
    }

    /**
     * For a smooth law.
     *
     * @param frequency empty if the law is that of the horizon's loss
     */
    public TabulatedCell(Optional<Frequency> frequency, Law law, double horizon) {
        count = frequency.map(counts -> counts.meanRate() * horizon).orElse(1.0);
        shortfall = count == 0
                ? 0
                : frequency
                        .map(counts -> 1 - counts.countVariance(horizon) / count)
                        .orElse(1.0);
        for (int knot = 0; knot <= LAST; knot++) {
            double least = knot == 0 ? 1e-280 : losses[knot - 1] * (1 + 1e-9);
            losses[knot] = Math.max(Math.min(law.lossExceededWith(ABOVE[knot]), 1e280), least);
            logs[knot] = TabulatedMath.log(losses[knot]);
        }
        limitedMeans[0] = losses[0];
        for (int piece = 0; piece < LAST; piece++) {
            powers[piece] = (HAZARDS[piece + 1] - HAZARDS[piece]) / (logs[piece + 1] - logs[piece]);
            limitedMeans[piece + 1] = limitedMean(piece, losses[piece + 1], logs[piece + 1], ABOVE[piece + 1]);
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

    /** What rounding adds to one loss, in steps squared. A loss x below one step gains x (step − x), and any at most step²/4. */
    double roundingVariance(double step) {
        return Math.min(limitedMean(step) / step, 0.2);
    }

    /** ∫ S dx over a piece is the logarithmic mean of x S(x) at its ends, times its length in ln x. */
    private double limitedMean(int piece, double limit, double log, double survival) {
        double start = losses[piece] * ABOVE[piece];
        double growth = (log - logs[piece]) * (1 - powers[piece]);
        double mean = Math.abs(growth) < 1e-4 ? start * (1 + growth / 2) : (limit * survival - start) / growth;
        return limitedMeans[piece] + mean * (log - logs[piece]);
    }

    private int pieceOf(double loss) {
        return Math.max(Bisection.firstIndex(LAST, knot -> losses[knot] > loss) - 1, 0);
    }

    private double survival(int piece, double log) {
        double hazard = HAZARDS[piece] + powers[piece] * (log - logs[piece]);
        return log < logs[0] ? 1 : hazard < TabulatedMath.DEPTH ? TabulatedMath.decay(hazard) : FastMath.exp(-hazard);
    }

    /** The single loss that is exceeded about so often in a horizon, or else a typical one. */
    double largeLoss(double tail) {
        double hazard = Math.min(Math.max(TabulatedMath.log(count / tail), 0.5), HAZARDS[LAST]);
        int piece = Bisection.firstIndex(LAST, knot -> HAZARDS[knot] > hazard) - 1;
        return FastMath.exp(logs[piece] + (hazard - HAZARDS[piece]) / powers[piece]);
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

    /**
     * Adds factor × S at ascending losses.
     *
     * @param averaged so many first losses are 1, 2, 3 … steps, and get the mean of S over the step below them
     */
    void addSurvivals(double[] sums, double factor, double[] at, double[] logsAt, int averaged) {
        int piece = 0;
        double limited = 0;
        for (int node = 0; node < at.length; node++) {
            while (piece < LAST - 1 && logs[piece + 1] <= logsAt[node]) {
                piece++;
            }
            double above = survival(piece, logsAt[node]);
            if (node < averaged) {
                double next = at[node] <= losses[0] ? at[node] : limitedMean(piece, at[node], logsAt[node], above);
                above = (next - limited) / at[0];
                limited = next;
            } else if (above < 1e-18) {
                return;
            }
            sums[node] += factor * above;
        }
    }

    /** 1 − the count's variance over its mean: 0 for Poisson, below 0 for negative binomial counts, and 1 for one draw. */
    double shortfall() {
        return shortfall;
    }
}
