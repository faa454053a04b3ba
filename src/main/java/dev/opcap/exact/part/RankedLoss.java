package dev.opcap.exact.part;

import dev.opcap.exact.factor.CommonFactor;
import dev.opcap.exact.factor.CommonFactor.FactorNode;
import dev.opcap.exact.lattice.LatticeLaw;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.law.joint.CopulaGrid;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.CubicTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A cell's annual loss, cut into narrow ranges of its rank. It is rounded to the grid only once the common factor is
 * given. Rounding before that would tie the cells' rounding errors together, and they would add up.
 *
 * <p>Derivation: docs/methods.md#ranges-of-ranks.
 */
final class RankedLoss {
    /** The law is read from so many lattices, each a quarter as long as the last, and from the first half of each. */
    static final int RUNGS = 4;

    /** A range of ranks: its mean loss in steps of the grid, and the probability above it. */
    private record RankRange(double place, double survival) {}

    private final int limit;
    private final double limitedMean;
    private final CubicTable noise;
    private final double[] places;
    private final double[] scores;

    /** @param resolution that of the lattices from which the law is read */
    RankedLoss(CellPart cell, CommonFactor factor, LossGrid grid, int resolution) {
        limit = (int) (LossGrid.TRUSTED * grid.size());
        List<LatticeLaw> rungs = new ArrayList<>();
        for (int rung = 0; rung < RUNGS; rung++) {
            rungs.add(cell.lattice(new LossGrid(Math.scalb(grid.end(), -2 * rung), resolution, grid.tail())));
        }
        limitedMean = rungs.get(0).limitedMean(limit * grid.step()) / grid.step();
        noise = factor.noise();
        List<RankRange> ranges = ranges(rungs, grid);
        places = ranges.stream().mapToDouble(RankRange::place).toArray();
        scores = ranges.stream()
                .mapToDouble(range -> range.survival <= 0
                        ? Double.POSITIVE_INFINITY
                        : range.survival >= 1 ? Double.NEGATIVE_INFINITY : factor.score(range.survival))
                .toArray();
    }

    /** Gathers the lattices' points. A range lies within one step of the grid, and is narrow in the normal score. */
    private static List<RankRange> ranges(List<LatticeLaw> rungs, LossGrid grid) {
        double width = 0.02 / (1 << grid.resolution());
        List<RankRange> ranges = new ArrayList<>(List.of(new RankRange(0, 1)));
        double above = 1;
        double mass = 0;
        double firstCut = Double.NEGATIVE_INFINITY;
        for (int rung = RUNGS - 1; rung >= 0; rung--) {
            LatticeLaw law = rungs.get(rung);
            int end = rung == 0 ? (int) (LossGrid.TRUSTED * law.size()) : law.size() / 2;
            for (int point = rung == RUNGS - 1 ? 0 : law.size() / 8; point < end; point++) {
                double survival = Math.max(law.survival(point), 0);
                if (survival < above) {
                    double place = point * (law.step() / grid.step());
                    double cut = CopulaGrid.cutBelow(survival);
                    double own = above - survival;
                    double before = ranges.get(ranges.size() - 1).place;
                    if (cut - firstCut < width && (int) place == (int) before) {
                        mass += own;
                        ranges.set(ranges.size() - 1, new RankRange(before + (place - before) * own / mass, survival));
                    } else {
                        mass = own;
                        firstCut = CopulaGrid.cutBelow(above);
                        ranges.add(new RankRange(place, survival));
                    }
                    above = survival;
                }
            }
        }
        return ranges;
    }

    /** The law at a node, less one at zero. So much probability at either end is moved to the nearest range. */
    double[] massesGiven(FactorNode node, double negligible) {
        double scale = node.scale();
        double shift = node.shift();
        IntToDoubleFunction survival = range -> noise.at(scale * scores[range] - shift);
        int last = Bisection.firstIndex(scores.length - 1, range -> survival.applyAsDouble(range) <= negligible);
        int first = Bisection.firstIndex(last + 1, range -> survival.applyAsDouble(range) < 1 - negligible);
        if (first > last) {
            return new double[] {-1};
        }
        double[] masses = new double[(int) places[last] + 2];
        double upper = 1;
        for (int range = first; range <= last; range++) {
            double lower = noise.at(scale * scores[range] - shift);
            double mass = lower <= negligible ? upper : upper - lower;
            int point = (int) places[range];
            double share = mass * (places[range] - point);
            masses[point] += mass - share;
            masses[point + 1] += share;
            upper = lower;
        }
        masses[0] -= 1;
        return masses;
    }

    /** The cell's own mean in steps, with losses capped at the end of the grid's trusted part. */
    double limitedMean() {
        return limitedMean;
    }

    /** The same mean of a law from {@link #massesGiven}. */
    double limitedMean(double[] massesLessOne) {
        double mean = 0;
        for (int point = 0; point < massesLessOne.length; point++) {
            mean += (point - limit) * massesLessOne[point];
        }
        return mean;
    }
}
