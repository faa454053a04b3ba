package dev.opcap.exact.draws;

import dev.opcap.measure.scan.Scan;
import dev.opcap.numeric.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Solves draws from a run's own scenarios, in one pass, for a dependence that the exact engine cannot solve. The cells' annual
 * losses keep their ranks, which is exact for a copula on annual losses and close for the others.
 *
 * <p>Derivation: docs/methods.md#draws-on-spark.
 */
record ScenarioAnchors(DrawnModels models, Scan.Runner runner, long scenarios) implements AnchorSolver {
    /** The probabilities of a greater loss at the normal scores from −3.4 to 5.2. */
    private static final double[] KNOTS = IntStream.rangeClosed(-17, 26)
            .mapToDouble(k -> StandardNormal.survival(k / 5.0))
            .toArray();

    /** The bins reach so many doublings above the guess at the highest level. */
    private static final int HEADROOM = 6;

    @Override
    public int anchors() {
        return Math.max(Math.min(4_000 / models.model().cells().size(), 40), 10);
    }

    @Override
    public List<double[]> solve(List<Integer> draws, double[] tails, double[] guesses) {
        double[][] stated = quantiles(DrawnModels.certain(models.model()).tabulated(0));
        List<double[][]> byDraw =
                draws.stream().map(draw -> quantiles(models.tabulated(draw))).toList();
        double[][][] drawn = new double[stated.length][KNOTS.length][];
        for (int cell = 0; cell < stated.length; cell++) {
            int own = cell;
            Arrays.setAll(
                    drawn[cell],
                    knot -> byDraw.stream().mapToDouble(all -> all[own][knot]).toArray());
        }
        long[] firstBins = DoubleStream.of(guesses)
                .mapToLong(guess ->
                        Math.max(RankScan.binOf(Math.scalb(Math.min(guess, 1e290), HEADROOM)) - RankScan.BINS, 0))
                .toArray();
        // The weights average 1, so this leaves room for a thousand times their expected sum.
        double unitsAWeight = 0x1p53 / (double) scenarios;
        long[] weights =
                Objects.requireNonNull(runner.run(new RankScan(stated, drawn, firstBins, unitsAWeight), scenarios)
                        .get(0));
        return IntStream.range(0, draws.size())
                .mapToObj(draw -> DoubleStream.of(tails)
                        .map(tail -> exceededWith(tail * 0x1p53, weights, draw * RankScan.BINS, firstBins[draw]))
                        .toArray())
                .toList();
    }

    private static double[][] quantiles(List<TabulatedCell> cells) {
        return cells.parallelStream()
                .map(cell -> CoarseQuantiles.ofIndependent(List.of(cell)).at(KNOTS))
                .toArray(double[][]::new);
    }

    private static double exceededWith(double units, long[] weights, int offset, long firstBin) {
        double left = units;
        for (int bin = RankScan.BINS - 1; bin > 0; bin--) {
            double own = (double) weights[offset + bin];
            if (own > left) {
                double end = RankScan.startOf(firstBin + bin + 1);
                return end - left / own * (end - RankScan.startOf(firstBin + bin));
            }
            left -= own;
        }
        return 0;
    }
}
