package dev.opcap.exact.draws;

import dev.opcap.exact.lattice.LatticeSum;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.exact.lattice.Spectrum;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.TabulatedMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tabulated cells on a lattice. Each gives its survival at a hundred or two nodes, and the Poisson cells are added up there.
 * The first steps keep their mean exactly, and past them the survival is straight between the nodes.
 */
record IndependentCells(List<TabulatedCell> cells) implements LossPart {
    /** It is also the steps to a node over those between two nodes. */
    private static final int EXACT_STEPS = 24;

    /** Overdispersion that adds at most this share of the variance that rounding adds is left out. */
    private static final double UNSEEN = 0.1;

    /** The ends of the stretches of lattice points that share a mass. */
    private static final int[] ENDS = IntStream.iterate(
                    1, end -> end < 1 << 24, end -> end + Math.max(end / EXACT_STEPS, 1))
            .toArray();

    @Override
    public void addTo(LatticeSum sum) {
        int size = sum.grid.size();
        int nodes = Bisection.firstIndex(ENDS.length, node -> ENDS[node] >= size) + 1;
        double[] losses = new double[nodes];
        Arrays.setAll(losses, node -> (Math.min(ENDS[node], size) - (node < EXACT_STEPS ? 0 : 0.5)) * sum.grid.step());
        double[] logs = new double[nodes];
        Arrays.setAll(logs, node -> TabulatedMath.log(losses[node]));
        double[] poisson = new double[nodes];
        List<TabulatedCell> counted = new ArrayList<>();
        for (TabulatedCell cell : cells) {
            if (cell.whole().isPresent()) {
                cell.whole().get().addTo(sum);
            } else if (isAsPoisson(cell, sum.grid)) {
                cell.addSurvivals(poisson, cell.count(), losses, logs, EXACT_STEPS);
            } else if (cell.count() > 0) {
                counted.add(cell);
            }
        }
        spread(poisson, sum.jumps);
        // The busiest come first, and leave the others fewer frequencies that matter.
        sum.transformJumps();
        counted.sort(Comparator.comparingDouble(TabulatedCell::count).reversed());
        for (TabulatedCell cell : counted) {
            double[] own = new double[nodes];
            cell.addSurvivals(own, 1, losses, logs, EXACT_STEPS);
            double[] masses = new double[size];
            spread(own, masses);
            addCounted(sum, Spectrum.of(sum.grid, masses), cell);
        }
    }

    /** Counts with a shortfall d add −d mean² a loss to the variance. This saves such a cell a transform of its own. */
    private static boolean isAsPoisson(TabulatedCell cell, LossGrid grid) {
        if (cell.shortfall() >= 0) {
            return cell.shortfall() == 0;
        }
        double steps = cell.limitedMean(grid.end()) / grid.step();
        return -cell.shortfall() * steps * steps <= UNSEEN * cell.roundingVariance(grid.step());
    }

    /** Adds the masses, less their sum at zero. */
    private static void spread(double[] survivals, double[] masses) {
        int point = 0;
        for (int node = 0; node < survivals.length; node++) {
            int end = Math.min(ENDS[node], masses.length);
            double each = ((node == 0 ? 0 : survivals[node - 1]) - survivals[node]) / (end - point);
            for (; point < end; point++) {
                masses[point] += each;
            }
        }
    }

    /** The transform is (1 + d (φ − 1))^(mean/d). For d below 0 its base has a real part above 1, so its logarithm is quick. */
    private static void addCounted(LatticeSum sum, Spectrum loss, TabulatedCell cell) {
        double d = cell.shortfall();
        double power = cell.count() / d;
        if (d > 0) {
            sum.add(loss.raise(d, power), 0);
            return;
        }
        for (int i = 0; i < loss.parts.length; i += 2) {
            if (sum.exponent.parts[i] < Spectrum.VANISHED) {
                continue;
            }
            double re = d * loss.parts[i];
            double im = d * loss.parts[i + 1];
            sum.exponent.parts[i] += power * TabulatedMath.log1p(re * (2 + re) + im * im) / 2;
            sum.exponent.parts[i + 1] += power * TabulatedMath.atan(im / (1 + re));
        }
    }

    @Override
    public double cost(LossGrid grid) {
        return LossPart.costOf(1, grid);
    }
}
