package dev.opcap.exact.part;

import dev.opcap.exact.factor.CommonFactor;
import dev.opcap.exact.factor.CommonFactor.FactorNode;
import dev.opcap.exact.factor.Fineness;
import dev.opcap.exact.lattice.Convolution;
import dev.opcap.exact.lattice.LatticeSum;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.exact.lattice.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Annual losses that are independent given a common factor: their sum's law is a mixture over the factor's nodes. What
 * the quadrature adds to the cells' means is measured, and ES allows for it.
 *
 * <p>Derivation: docs/methods.md#common-variables.
 */
record MixturePart(CommonFactor factor, List<CellPart> cells) implements LossPart {
    @Override
    public void addTo(LatticeSum sum) {
        LossGrid grid = sum.grid;
        Fineness fineness = fineness(grid);
        List<RankedLoss> margins = cells.parallelStream()
                .map(cell -> new RankedLoss(cell, factor, grid, marginResolution(cell, grid)))
                .toList();
        List<FactorNode> nodes = factor.nodes(fineness);
        double[] means = new double[nodes.size()];
        LatticeSum mixture = new LatticeSum(grid);
        mixture.addInParallel(nodes.size(), (own, number) -> {
            FactorNode node = nodes.get(number);
            double negligible =
                    Math.min(fineness.negligible() / (nodes.size() * Math.abs(node.weight())), 1e-3) / fineness.cells();
            List<Convolution.Term> terms = new ArrayList<>();
            for (int i = 0; i < cells.size(); i++) {
                double[] masses = margins.get(i).massesGiven(node, negligible);
                long copies = cells.get(i).copies();
                terms.add(new Convolution.Term(masses, copies));
                means[number] +=
                        node.weight() * (double) copies * margins.get(i).limitedMean(masses);
            }
            Convolution.add(own.jumps, node.weight(), Convolution.of(terms, grid));
        });
        double mean = IntStream.range(0, cells.size())
                .mapToDouble(
                        i -> (double) cells.get(i).copies() * margins.get(i).limitedMean())
                .sum();
        sum.add(Spectrum.of(grid, mixture.jumps), (DoubleStream.of(means).sum() - mean) * grid.step());
    }

    private Fineness fineness(LossGrid grid) {
        return new Fineness((double) cells.stream().mapToLong(CellPart::copies).sum(), grid);
    }

    /**
     * The more the nodes cost, the finer the cells' own laws can be at no great cost beside them. An atom always needs
     * that: its shares at two points have different ranks, which leaves an error of the first order in the step.
     */
    private int marginResolution(CellPart cell, LossGrid grid) {
        double nodes = factor.nodeCount(fineness(new LossGrid(grid.end(), 0, grid.tail())));
        int finer = nodes > 3000 || cell.law().hasAtoms() ? 2 : nodes > 500 ? 1 : 0;
        return Math.min(grid.resolution() + finer, LossGrid.FINEST);
    }

    @Override
    public double leastError() {
        return Fineness.LEAST_ERROR;
    }

    @Override
    public double cost(LossGrid grid) {
        Fineness fineness = fineness(grid);
        double margins = cells.stream()
                .map(cell -> new LossGrid(grid.end(), marginResolution(cell, grid), grid.tail()))
                .mapToDouble(own -> LossPart.costOf(6.0 * RankedLoss.RUNGS, own))
                .sum();
        return margins
                + LossPart.costOf(
                        factor.nodeCount(fineness) * (0.2 * (cells.size() + 1) + 0.02 * fineness.cells()), grid);
    }
}
