package dev.opcap.exact.draws;

import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.exact.part.BlockParts;
import dev.opcap.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Solves draws by the exact engine's methods, on coarse grids. */
public record LatticeAnchors(DrawnModels models, int anchors) implements AnchorSolver {
    private static final int FEWEST = 12;
    private static final int MOST = 40;

    /** Estimated seconds, within which more anchors than the fewest are taken. */
    private static final double AT_EASE = 2;

    /** Empty if the engine has no method, or the fewest anchors would take more than so many estimated seconds. */
    public static Optional<LatticeAnchors> within(double seconds, DrawnModels models) {
        double tail = 1 - models.model().headlineLevel();
        try {
            LossGrid grid = LossGrid.covering(
                    CoarseQuantiles.ofIndependent(models.tabulated(0)).guess(tail), tail);
            double cost = partsOf(models.model()).stream()
                    .mapToDouble(part -> part.cost(grid))
                    .sum();
            return FEWEST * cost <= seconds
                    ? Optional.of(new LatticeAnchors(models, (int) Math.max(Math.min(AT_EASE / cost, MOST), FEWEST)))
                    : Optional.empty();
        } catch (UnsolvableException noMethod) {
            return Optional.empty();
        }
    }

    @Override
    public List<double[]> solve(List<Integer> draws, double[] tails, double[] guesses) {
        return IntStream.range(0, draws.size())
                .parallel()
                .mapToObj(i -> CoarseQuantiles.ofParts(
                                partsOf(models.model(draws.get(i))), models.tabulated(draws.get(i)))
                        .at(tails, guesses[i]))
                .toList();
    }

    /** The total's VaR of a model as it stands. */
    public static double valueAtRisk(Model model, double level) {
        List<TabulatedCell> cells = model.cells().stream()
                .map(cell -> new TabulatedCell(cell.frequency(), cell.law(), model.horizon()))
                .toList();
        return CoarseQuantiles.ofParts(partsOf(model), cells)
                .at(
                        new double[] {1 - level},
                        cells.stream()
                                .mapToDouble(cell -> cell.roughQuantile(1 - level))
                                .sum())[0];
    }

    private static List<LossPart> partsOf(Model model) {
        return BlockParts.of(model.blocks(), Set.copyOf(model.cellNames()), model.horizon());
    }
}
