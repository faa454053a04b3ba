package dev.opcap.fit.average;
import org.apache.commons.math3.util.FastMath;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.fit.input.TailPrior;
import dev.opcap.fit.posterior.SlopeGrid;
import dev.opcap.law.Normal;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.TabulatedMath;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The posterior of what a bank's cells share. Each cell's tail slope is normal about the bank's typical slope m, with the
 * deviation spread × m, and above 0. Both m and the spread lie on a grid.
 *
 * <p>Derivation: docs/methods.md#what-the-cells-share.
 */
final class SharedSlope {
    /** The spreads run from a quarter of the prior's to four times it, under a normal prior on the logarithm. */
    private static final int SPREADS = 9;

    private static final double SPREAD_STEP = 0.34657359027997264;
    private static final double SPREAD_DOUBT = 0.6931471805599453;

    /** A slope and its bin of the grid, with a place within the bin's weight. */
    record SlopeChoice(int bin, double share) {}

    /** A typical slope and a spread, by their places on the grid. */
    final class SharedDraw {
private final int typical; private final int spread;

private SharedDraw(int place) { typical = place / SPREADS; spread = place % SPREADS; }

BankDraws.SharedTail tail() { return new BankDraws.SharedTail(SlopeGrid.slope(typical), spreads[spread]); }

/** A quantile of one cell's slope, given what the cells share. */
SlopeChoice slopeOf(int cell, double quantile) { return choose(cells.get(cell), this, quantile); } }

    /** A cell's likelihood from the first bin that has any. */
    @SuppressWarnings("ArrayRecordComponent")
    private record SlopeLikelihood(int first, double[] values) {}

    private final double[] spreads;

    /** For each spread, the density of ln(slope/m), by the difference of their bins plus the grid's size. */
    private final double[][] kernels = new double[SPREADS][];

    private final List<SlopeLikelihood> cells;
    private final double[] cumulative = new double[SlopeGrid.SIZE * SPREADS];

    SharedSlope(List<double[]> likelihoods, TailPrior prior) {
        spreads = IntStream.range(0, SPREADS)
                .mapToDouble(k -> prior.spread() * exp(stepsOff(k) * SPREAD_STEP))
                .toArray();
        Arrays.setAll(kernels, k -> kernel(spreads[k]));
        cells = likelihoods.stream().map(SharedSlope::trimmed).toList();
        // No cell lies eight deviations above the typical slope.
double lowest = cells.stream().mapToInt(SlopeLikelihood::first).max().orElseThrow() - log(1 + 8 * spreads[SPREADS - 1]) / SlopeGrid.WIDTH;
double[] logs = IntStream.range(0, cumulative.length)
                .parallel()
                .mapToDouble(at -> at / SPREADS < lowest ? Double.NEGATIVE_INFINITY : logPosterior(new SharedDraw(at), prior))
                .toArray();
        double greatest = DoubleStream.of(logs).max().orElseThrow();
        Arrays.setAll(cumulative, at -> (at == 0 ? 0 : cumulative[at - 1]) + exp(logs[at] - greatest));
    }

    private static double stepsOff(int spread) {
        return spread - (SPREADS - 1) / 2.0;
    }

    /** It is never 0, so that a cell which the others cannot explain still has a slope. */
    private static double[] kernel(double spread) {
        return IntStream.range(-SlopeGrid.SIZE, SlopeGrid.SIZE)
                .mapToDouble(apart -> {
                    double low = (FastMath.exp((apart - 0.5) * SlopeGrid.WIDTH) - 1) / spread;
                    double high = (FastMath.exp((apart + 0.5) * SlopeGrid.WIDTH) - 1) / spread;
                    return (low > 0 ? StandardNormal.survival(low) - StandardNormal.survival(high) : StandardNormal.cdf(high) - StandardNormal.cdf(low)) / StandardNormal.cdf(1 / spread) + 1e-30;
                })
                .toArray();
    }

    private static SlopeLikelihood trimmed(double[] likelihood) {
        IntSummaryStatistics used = IntStream.range(0, likelihood.length)
                .filter(bin -> likelihood[bin] > 0)
                .summaryStatistics();
        return new SlopeLikelihood(used.getMin(), Arrays.copyOfRange(likelihood, used.getMin(), used.getMax() + 1));
    }

    private double logPosterior(SharedDraw shared, TailPrior prior) {
        double typical = SlopeGrid.slope(shared.typical);
        double score = (typical - prior.slope()) / prior.doubt();
        double spreadScore = stepsOff(shared.spread) * SPREAD_STEP / SPREAD_DOUBT;
        double sum = log(typical) - score * score / 2 - spreadScore * spreadScore / 2;
        for (SlopeLikelihood cell : cells) {
            sum += TabulatedMath.log(weight(cell, shared));
        }
        return sum;
    }

    private double weight(SlopeLikelihood cell, SharedDraw shared) {
        double[] kernel = kernels[shared.spread];
        int offset = SlopeGrid.SIZE + cell.first - shared.typical;
        double sum = 0;
        for (int i = 0; i < cell.values.length; i++) {
            sum += cell.values[i] * kernel[offset + i];
        }
        return sum;
    }

    /** In order of the typical slope. */
    SharedDraw at(double quantile) {
        double wanted = quantile * cumulative[cumulative.length - 1];
        int at = Bisection.firstIndex(cumulative.length - 1, i -> cumulative[i] > wanted);
        return new SharedDraw(at);
    }

    private SlopeChoice choose(SlopeLikelihood cell, SharedDraw shared, double quantile) {
        double[] kernel = kernels[shared.spread];
        int offset = SlopeGrid.SIZE + cell.first - shared.typical;
        double left = quantile * weight(cell, shared);
        for (int i = 0; i < cell.values.length; i++) {
            double own = cell.values[i] * kernel[offset + i];
            if (left < own) {
                return new SlopeChoice(cell.first + i, left / own);
            }
            left -= own;
        }
        return new SlopeChoice(cell.first + cell.values.length - 1, 1);
    }
}
