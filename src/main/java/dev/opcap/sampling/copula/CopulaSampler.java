package dev.opcap.sampling.copula;

import dev.opcap.exact.AnnualLaw;
import dev.opcap.law.Copula;
import dev.opcap.model.Block;
import dev.opcap.model.Cell;
import dev.opcap.model.CountTable;
import dev.opcap.sampling.block.BlockSampler;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A block whose cells each get one rank a scenario from a copula: that of their annual loss, or of their count. */
public final class CopulaSampler extends BlockSampler {
    /** Adds one cell's losses, given its survival probability in each scenario of a span. */
    private interface MarginDraw {
        void add(double[] survivals, RandomStream random, Workspace workspace);
    }

    private final CopulaDraws draws;
    private final List<SampledCell> columns;
    private final List<MarginDraw> margins;

    private CopulaSampler(
            CopulaDraws draws, List<SampledCell> columns, IntFunction<MarginDraw> margin, double lossesPerScenario) {
        super(columns, lossesPerScenario);
        this.draws = draws;
        this.columns = columns;
        margins = IntStream.range(0, columns.size()).mapToObj(margin).toList();
    }

    /**
     * A sampler that ties the cells' annual losses.
     *
     * @param copula given each cell's annual loss by its survival probability
     */
    public static CopulaSampler ofAnnualLosses(
            Function<List<DoubleUnaryOperator>, CopulaDraws> copula,
            Block block,
            List<SampledCell> columns,
            double horizon) {
        List<DoubleUnaryOperator> laws = annualLaws(block, columns, cell -> AnnualLaw.of(cell, horizon));
        IntFunction<MarginDraw> margin = cell -> (survivals, random, workspace) -> {
            for (int scenario = 0; scenario < survivals.length; scenario++) {
                workspace.add(columns.get(cell), scenario, laws.get(cell).applyAsDouble(survivals[scenario]));
            }
        };
        return new CopulaSampler(copula.apply(laws), columns, margin, columns.size());
    }

    public static CopulaSampler ofCounts(Copula copula, Block block, List<SampledCell> columns, double horizon) {
        IntFunction<MarginDraw> margin = cell -> {
            CountTable counts =
                    new CountTable(block.cells().get(cell).frequency().orElseThrow(), horizon);
            return (survivals, random, workspace) -> workspace.addCounted(
                    columns.get(cell), random, survivals.length, scenario -> counts.exceededWith(survivals[scenario]));
        };
        return new CopulaSampler(CopulaDraws.of(copula), columns, margin, block.expectedDraws(horizon));
    }

    /**
     * Each cell's annual loss by its survival probability.
     *
     * @param solver gives that of a compound cell
     */
    public static List<DoubleUnaryOperator> annualLaws(
            Block block, List<SampledCell> columns, Function<Cell, DoubleUnaryOperator> solver) {
        UnaryOperator<Cell> unnamed = cell -> new Cell("cell", Map.of(), cell.frequency(), cell.law());
        Map<Cell, DoubleUnaryOperator> compound = block.cells().stream()
                .filter(cell -> cell.frequency().isPresent())
                .map(unnamed)
                .collect(Collectors.toSet())
                .parallelStream()
                .collect(Collectors.toMap(cell -> cell, solver));
        return IntStream.range(0, columns.size())
                .mapToObj(i -> compound.getOrDefault(
                        unnamed.apply(block.cells().get(i)), columns.get(i).table()::at))
                .toList();
    }

    @Override
    public void sample(RandomStream random, Workspace workspace) {
        double[][] survivals = new double[columns.size()][span];
        draws.draw(random.split(0), survivals);
        for (int cell = 0; cell < survivals.length; cell++) {
            double[] own = survivals[cell];
            Arrays.setAll(own, scenario -> RandomStream.withinOpenUnit(own[scenario]));
            margins.get(cell).add(own, random.split(columns.get(cell).label()), workspace);
        }
    }
}
