package dev.opcap.exact.part;

import dev.opcap.exact.lattice.LatticeLaw;
import dev.opcap.exact.lattice.LatticeSum;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.law.joint.CopulaGrid;
import dev.opcap.law.joint.PairCopula;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Annual losses joined one at a time, each to the sum so far by its own copula (Alexander 2003). A join adds up the
 * joint law along its diagonals. That costs the square of the points, so it works on a coarser lattice that doubles
 * with each resolution.
 *
 * <p>Derivation: docs/methods.md#joining-two-annual-losses.
 */
record ChainPart(List<CellPart> cells, List<PairCopula> copulas) implements LossPart {
    private static final int SHARES = 8;

    @Override
    public void addTo(LatticeSum sum) {
        LossGrid grid = sum.grid;
        List<LatticeLaw> margins = cells.parallelStream()
                .map(cell -> cell.lattice(grid).coarsened(points(grid)))
                .toList();
        LatticeLaw soFar = margins.get(0);
        for (int i = 0; i < copulas.size(); i++) {
            soFar = join(soFar, margins.get(i + 1), copulas.get(i), 0.16 / (1 << grid.resolution()));
        }
        sum.add(soFar.refined(grid.size()));
    }

    private static LatticeLaw join(LatticeLaw first, LatticeLaw second, PairCopula copula, double scoreStep) {
        int size = first.size();
        CopulaGrid coupling = new CopulaGrid(copula, first.cuts(), second.cuts(), scoreStep);
        // Masses of the sum, capped at `size` for all that lies beyond; then the second's mean, in steps.
        List<double[]> shares = IntStream.range(0, SHARES)
                .parallel()
                .mapToObj(share -> {
                    double[] masses = new double[size + 2];
                    for (int row = share; row <= size; row += SHARES) {
                        double[] joint = coupling.row(row);
                        for (int column = 0; column <= size; column++) {
                            masses[Math.min(row + column, size)] += joint[column];
                            masses[size + 1] += column * joint[column];
                        }
                    }
                    return masses;
                })
                .toList();
        IntToDoubleFunction total =
                index -> shares.stream().mapToDouble(masses -> masses[index]).sum();
        double[] survival = new double[size];
        double above = 0;
        for (int point = size - 1; point >= 0; point--) {
            above += total.applyAsDouble(point + 1);
            survival[point] = above;
        }
        double shift = total.applyAsDouble(size + 1) * first.step() - second.limitedMean(size * first.step());
        return new LatticeLaw(first.step(), survival, first.meanShift() + shift);
    }

    /** A mass is spread over the finer lattice unless its neighbours are empty. */
    @Override
    public double spacing(LossGrid grid) {
        return 2 * grid.end() / points(grid);
    }

    private static int points(LossGrid grid) {
        return 256 << grid.resolution();
    }

    @Override
    public double cost(LossGrid grid) {
        return LossPart.costOf(10.0 * cells.size(), grid) + 2e-7 * copulas.size() * points(grid) * points(grid);
    }
}
