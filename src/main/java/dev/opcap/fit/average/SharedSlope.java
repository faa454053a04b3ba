package dev.opcap.fit.average;

import static java.lang.StrictMath.exp;

import dev.opcap.fit.input.TailPrior;
import dev.opcap.fit.posterior.SlopeGrid;
import dev.opcap.fit.posterior.TailEvidence;
import dev.opcap.fit.posterior.TailHabit;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.TabulatedMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The posterior of what a bank's cells share. Each cell's tail slope is normal about the bank's typical slope m, with the
 * deviation spread × m, and above 0. The bank may also favour one kind of tail. All three lie on a grid.
 *
 * <p>Derivation: docs/methods.md#what-the-cells-share.
 */
final class SharedSlope {
    /** The spreads run from a quarter of the prior's to four times it, under a normal prior on the logarithm. */
    private static final int SPREADS = 9;

    private static final double SPREAD_STEP = 0.34657359027997264;
    private static final double SPREAD_DOUBT = 0.6931471805599453;

    private static final int COLUMNS = SPREADS * TailHabit.ALL.size();
    private static final int STRIDE = 12;

    /** In log posterior. */
    private static final double NEGLIGIBLE = 12;

    /** A bin of the grid, with a place within its weight under a habit. */
    record SlopeChoice(int bin, TailHabit habit, double share) {}

    /** One point of the grid. */
    final class SharedDraw {
        private final int typical;
        private final int spread;
        private final TailHabit habit;

        private SharedDraw(int place) {
            typical = place / COLUMNS;
            spread = place / TailHabit.ALL.size() % SPREADS;
            habit = TailHabit.ALL.get(place % TailHabit.ALL.size());
        }

        BankDraws.SharedTail tail() {
            return new BankDraws.SharedTail(SlopeGrid.slope(typical), spreads[spread]);
        }

        /** A quantile of one cell's slope, given what the cells share. */
        SlopeChoice slopeOf(int number, double quantile) {
            TailEvidence cell = cells.get(number);
            double[] likelihood = cell.under(habit);
            double left = quantile * weight(cell);
            for (int i = 0; i < likelihood.length; i++) {
                double own = likelihood[i] * kernels[spread][offset(cell) + i];
                if (left < own) {
                    return new SlopeChoice(cell.first() + i, habit, left / own);
                }
                left -= own;
            }
            return new SlopeChoice(cell.first() + likelihood.length - 1, habit, 1);
        }

        private int offset(TailEvidence cell) {
            return SlopeGrid.SIZE + cell.first() - typical;
        }

        private double weight(TailEvidence cell) {
            double[] likelihood = cell.under(habit);
            double[] kernel = kernels[spread];
            int offset = offset(cell);
            double sum = 0;
            for (int i = 0; i < likelihood.length; i++) {
                sum += likelihood[i] * kernel[offset + i];
            }
            return sum;
        }
    }

    private final double[] spreads;

    /** For each spread, the probability of a cell's bin, by its distance from that of m plus the grid's size. */
    private final double[][] kernels = new double[SPREADS][];

    private final List<TailEvidence> cells;
    private final double[] cumulative;

    SharedSlope(List<TailEvidence> cells, TailPrior prior) {
        this.cells = cells;
        spreads = IntStream.range(0, SPREADS)
                .mapToDouble(k -> prior.spread() * exp(stepsOff(k) * SPREAD_STEP))
                .toArray();
        Arrays.setAll(kernels, k -> kernel(spreads[k]));
        double[] logs = new double[SlopeGrid.SIZE * COLUMNS];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        IntStream.range(0, COLUMNS).parallel().forEach(column -> fill(logs, column, prior));
        double greatest = DoubleStream.of(logs).max().orElseThrow();
        cumulative = new double[logs.length];
        Arrays.setAll(cumulative, at -> (at == 0 ? 0 : cumulative[at - 1]) + FastMath.exp(logs[at] - greatest));
    }

    private static double stepsOff(int spread) {
        return spread - (SPREADS - 1) / 2.0;
    }

    /** It is never 0, so that a cell which the others cannot explain still has a slope. */
    private static double[] kernel(double spread) {
        double[] above = IntStream.rangeClosed(-SlopeGrid.SIZE, SlopeGrid.SIZE)
                .mapToDouble(apart -> StandardNormal.survival(FastMath.expm1((apart - 0.5) * SlopeGrid.WIDTH) / spread))
                .toArray();
        return IntStream.range(0, above.length - 1)
                .mapToDouble(i -> (above[i] - above[i + 1]) / above[0] + 1e-30)
                .toArray();
    }

    /** For one spread and habit. Every few typical slopes are tried, and then all that lie beside a likely one. */
    private void fill(double[] logs, int column, TailPrior prior) {
        double[] coarse = new double[SlopeGrid.SIZE / STRIDE + 1];
        Arrays.setAll(coarse, k -> logPosterior(new SharedDraw(k * STRIDE * COLUMNS + column), prior));
        double least = DoubleStream.of(coarse).max().orElseThrow() - NEGLIGIBLE;
        for (int typical = 0; typical < SlopeGrid.SIZE; typical++) {
            int below = typical / STRIDE;
            if (Math.max(coarse[below], coarse[Math.min(below + 1, coarse.length - 1)]) > least) {
                logs[typical * COLUMNS + column] = logPosterior(new SharedDraw(typical * COLUMNS + column), prior);
            }
        }
    }

    private double logPosterior(SharedDraw shared, TailPrior prior) {
        double typical = SlopeGrid.slope(shared.typical);
        double score = (typical - prior.slope()) / prior.doubt();
        double spreadScore = stepsOff(shared.spread) * SPREAD_STEP / SPREAD_DOUBT;
        double sum = TabulatedMath.log(typical * shared.habit.probability)
                - score * score / 2
                - spreadScore * spreadScore / 2;
        for (TailEvidence cell : cells) {
            sum += TabulatedMath.log(shared.weight(cell));
        }
        return sum;
    }

    /** The same typical slope, with the spread and the habit at a quantile of their own. It moves less with the prior. */
    SharedDraw at(double quantile, double within) {
        int first = at(quantile).typical * COLUMNS;
        double before = first == 0 ? 0 : cumulative[first - 1];
        double wanted = before + within * (cumulative[first + COLUMNS - 1] - before);
        return new SharedDraw(first + Bisection.firstIndex(COLUMNS - 1, i -> cumulative[first + i] > wanted));
    }

    /** In order of the typical slope. */
    SharedDraw at(double quantile) {
        double wanted = quantile * cumulative[cumulative.length - 1];
        return new SharedDraw(Bisection.firstIndex(cumulative.length - 1, i -> cumulative[i] > wanted));
    }
}
