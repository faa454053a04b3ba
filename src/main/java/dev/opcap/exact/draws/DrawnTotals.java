package dev.opcap.exact.draws;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.numeric.Roots;
import dev.opcap.numeric.SampleQuantiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The total's curve under each draw. All are solved with independent cells. What the dependence adds is solved for a few
 * anchors, and regressed on what sets the draws apart.
 *
 * <p>Derivation: docs/methods.md#the-totals-of-the-draws.
 */
public final class DrawnTotals {
    /** A regression takes one term for so many anchors. */
    private static final double ANCHORS_A_TERM = 2.4;

    /** @param spread ln(the sum of the cells' own quantiles / the total's), which is 0 where one cell is everything */
    private record DrawnTotal(LossCurve curve, double spread) {}

    private final DrawnModels models;
    private final double tail;
    private final List<DrawnTotal> totals;

    private DrawnTotals(DrawnModels models, double tail, List<DrawnTotal> totals) {
        this.models = models;
        this.tail = tail;
        this.totals = totals;
    }

    /**
     * As if the cells were independent.
     *
     * @param tails descending
     * @param tail the one of them by which draws are ranked
     */
    public static DrawnTotals independent(DrawnModels models, double[] tails, double tail) {
        List<DrawnTotal> totals = IntStream.range(0, models.count())
                .parallel()
                .mapToObj(draw -> {
                    List<TabulatedCell> cells = models.tabulated(draw);
                    LossCurve curve = new LossCurve(
                            tails, CoarseQuantiles.ofIndependent(cells).at(tails));
                    double sum = cells.stream()
                            .mapToDouble(cell -> cell.roughQuantile(tail))
                            .sum();
                    return new DrawnTotal(curve, logRatio(sum, curve.lossAt(tail)));
                })
                .toList();
        return new DrawnTotals(models, tail, totals);
    }

    private static double logRatio(double above, double below) {
        double log = log(above / below);
        return Double.isFinite(log) ? log : 0;
    }

    /** So many draws, evenly spaced by the rank of their VaR, the smallest first. */
    public List<Integer> evenlySpaced(int count) {
        List<Integer> ranked = IntStream.range(0, totals.size())
                .boxed()
                .sorted(Comparator.comparingDouble(draw -> valueAt(draw, tail)))
                .toList();
        int kept = Math.min(count, ranked.size());
        return IntStream.range(0, kept)
                .mapToObj(i -> ranked.get((int) ((i + 0.5) * ranked.size() / kept)))
                .toList();
    }

    /**
     * What the model's dependence does to these totals.
     *
     * @param solved some of the tails, descending. The effect at the others is interpolated
     */
    public TieEffect effect(AnchorSolver solver, double[] solved) {
        List<Integer> anchors = evenlySpaced(solver.anchors());
        double[] guesses = anchors.stream()
                .mapToDouble(draw ->
                        valueAt(draw, solved[solved.length - 1]) * exp(Math.max(totals.get(draw).spread, 0) * 0.8))
                .toArray();
        List<double[]> quantiles = solver.solve(anchors, solved, guesses);
        double[][] all = terms();
        int used = (int) Math.min(Math.max(anchors.size() / ANCHORS_A_TERM, 1), all[0].length);
        RealMatrix terms = MatrixUtils.createRealMatrix(anchors.size(), used);
        RealMatrix effects = MatrixUtils.createRealMatrix(anchors.size(), solved.length);
        for (int i = 0; i < anchors.size(); i++) {
            terms.setRow(i, Arrays.copyOf(all[anchors.get(i)], used));
            for (int k = 0; k < solved.length; k++) {
                effects.setEntry(i, k, logRatio(quantiles.get(i)[k], valueAt(anchors.get(i), solved[k])));
            }
        }
        return TieEffect.of(solved, terms, effects);
    }

    /** With an effect that was found on these draws, or on others of the same dependence. */
    public DrawnTotals with(TieEffect effect) {
        double[][] terms = terms();
        return new DrawnTotals(
                models,
                tail,
                IntStream.range(0, totals.size())
                        .mapToObj(draw ->
                                new DrawnTotal(effect.on(totals.get(draw).curve, terms[draw]), totals.get(draw).spread))
                        .toList());
    }

    /** A row for each draw, with the terms that matter most first. Size enters by rank, so that no outlier can tilt it. */
    private double[][] terms() {
        List<Integer> ranked = evenlySpaced(totals.size());
        double[][] rows = new double[totals.size()][];
        for (int rank = 0; rank < rows.length; rank++) {
            int draw = ranked.get(rank);
            double spread = totals.get(draw).spread;
            double strength = models.strength(draw);
            double place = (rank + 0.5) / rows.length;
            rows[draw] = models.isDependenceDrawn()
                    ? new double[] {
                        1, spread, spread * strength, place, strength, spread * spread, spread * sqrt(strength)
                    }
                    : new double[] {1, spread, place, spread * spread};
        }
        return rows;
    }

    /** One draw's VaR, at one of the tails. */
    double valueAt(int draw, double at) {
        return totals.get(draw).curve.lossAt(at);
    }

    /** All draws' VaRs, likewise. */
    public SampleQuantiles valuesAt(double at) {
        return new SampleQuantiles(IntStream.range(0, totals.size()).mapToDouble(draw -> valueAt(draw, at)));
    }

    /** The probability of a greater loss, averaged over the draws. */
    public double predictiveSurvival(double loss) {
        return totals.stream().mapToDouble(total -> total.curve.survival(loss)).sum() / totals.size();
    }

    /** The loss that is exceeded with one of the tails' probabilities, once the draws are averaged over. */
    public double predictiveQuantile(double at) {
        SampleQuantiles values = valuesAt(at);
        double high = Math.min(values.at(1), Double.MAX_VALUE);
        return high == 0 ? 0 : Roots.firstNonNegative(loss -> at - predictiveSurvival(loss), values.at(0), high);
    }
}
