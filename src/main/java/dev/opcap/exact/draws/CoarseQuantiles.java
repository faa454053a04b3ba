package dev.opcap.exact.draws;

import static java.lang.StrictMath.sqrt;

import dev.opcap.exact.lattice.LatticeLaw;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Quantiles of a total to about one percent, on the coarsest lattices that give that. Rounding to a step adds a variance v,
 * which moves a quantile by about v/2 times the total's hazard rate there.
 *
 * <p>Derivation: docs/methods.md#the-totals-of-the-draws.
 */
public final class CoarseQuantiles {
    private static final double TOLERANCE = 5e-3;
    private static final int FEWEST_STEPS = 40;
    private static final int FINEST = 4;
    private static final double HEADROOM = 1.7;
    private static final double OVERFLOWING = 1e280;

    /** A grid of 256 points, which is enough for one heavy-tailed cell. */
    private static final int SMALLEST = -1;

    private final List<? extends LossPart> parts;
    private final List<TabulatedCell> cells;
    private final int coarsest;

    private CoarseQuantiles(List<? extends LossPart> parts, List<TabulatedCell> cells, int coarsest) {
        this.parts = parts;
        this.cells = cells;
        this.coarsest = coarsest;
    }

    public static CoarseQuantiles ofIndependent(List<TabulatedCell> cells) {
        return new CoarseQuantiles(List.of(new IndependentCells(cells)), cells, cells.size() == 1 ? SMALLEST : 0);
    }

    /** @param parts that make up the total of those cells */
    static CoarseQuantiles ofParts(List<? extends LossPart> parts, List<TabulatedCell> cells) {
        return new CoarseQuantiles(parts, cells, 0);
    }

    /** The loss that is exceeded with a probability. */
    public double at(double tail) {
        return at(new double[] {tail})[0];
    }

    /** The same for probabilities in descending order. */
    public double[] at(double[] tails) {
        return at(tails, guess(tails[tails.length - 1]));
    }

    /** @param guess at the last quantile */
    double[] at(double[] tails, double guess) {
        double[] found = new double[tails.length];
        double count = cells.stream().mapToDouble(TabulatedCell::count).sum();
        double least =
                cells.stream().mapToDouble(TabulatedCell::leastLoss).min().orElseThrow();
        double end = HEADROOM * guess;
        int resolution = coarsest;
        for (int next = tails.length - 1; next >= 0 && count > tails[next] && end > least / 2; ) {
            LossGrid grid = new LossGrid(end, resolution, tails[next]);
            LatticeLaw law = LossPart.solve(parts, grid);
            double loss = law.exceededWith(tails[next]);
            if (Double.isInfinite(loss)) {
                found[next] = loss;
                next -= end > OVERFLOWING ? 1 : 0;
                end *= end > OVERFLOWING ? 1 : 2;
                continue;
            }
            double variance = addedVariance(grid.step());
            // A grid that is as tight and as fine as any has the last word.
            boolean best = loss > end / 4 && resolution == FINEST;
            int first = next;
            while (next >= 0 && (isSharp(law, loss, variance) || (best && next == first))) {
                found[next--] = loss;
                loss = next >= 0 ? Math.min(law.exceededWith(tails[next]), loss) : 0;
            }
            if (next >= 0) {
                found[next] = 0;
                resolution += next == first && loss > end / 4 ? 1 : 0;
                end = Math.min(HEADROOM * Math.max(loss, grid.step()), end);
            }
        }
        return found;
    }

    /** The large losses add up by their squares, which suits tails of any common weight. */
    double guess(double tail) {
        double[] large = cells.stream()
                .mapToDouble(cell -> cell.count() > 0 ? cell.largeLoss(tail) : 0)
                .toArray();
        double largest = DoubleStream.of(large).max().orElseThrow();
        double squares = DoubleStream.of(large)
                .map(loss -> loss > 0 ? loss / largest * (loss / largest) : 0)
                .sum();
        return largest * sqrt(squares)
                + 1.2
                        * cells.stream()
                                .mapToDouble(cell -> cell.count() * cell.limitedMean(largest))
                                .sum();
    }

    private double addedVariance(double step) {
        double sum = 0;
        for (TabulatedCell cell : cells) {
            sum += cell.count() * cell.roundingVariance(step);
        }
        return sum;
    }

    /** @param variance in steps squared */
    private static boolean isSharp(LatticeLaw law, double loss, double variance) {
        int point = (int) (loss / law.step());
        if (point < FEWEST_STEPS) {
            return false;
        }
        double below = law.survival(point - 2);
        double above = law.survival(point + 2);
        double middle = (below + above) / 2;
        double rate = (below - above) / 4 / Math.min(middle, 1 - middle);
        return variance * rate / 2 <= TOLERANCE * point;
    }
}
