package dev.opcap.sampling.plain;

import dev.opcap.model.Block;
import dev.opcap.model.Dependence;
import dev.opcap.model.DependenceVisitor;
import dev.opcap.model.LevyVisitor;
import dev.opcap.sampling.block.BlockSampler;
import dev.opcap.sampling.block.CellSampler;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.copula.ChainDraws;
import dev.opcap.sampling.copula.CopulaDraws;
import dev.opcap.sampling.copula.CopulaSampler;
import dev.opcap.sampling.kernel.TableLayout;
import dev.opcap.sampling.levy.FromCopulaSampler;
import dev.opcap.sampling.levy.LevySampler;
import dev.opcap.sampling.levy.NestMethod;
import dev.opcap.sampling.levy.RestOfLevyEvent;
import dev.opcap.sampling.shock.RestOfShock;
import dev.opcap.sampling.shock.ShockSampler;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one block is drawn. This is the one place that matches each kind of dependence with its samplers.
 *
 * @param argument what its cells' quantile tables are indexed by
 * @param samplers from the block's cells, in its order
 * @param restOfEvent likewise; empty if its events cannot be drawn one at a time, as tail sampling needs
 */
record BlockMethod(
        TableLayout.Argument argument,
        Function<List<SampledCell>, Stream<BlockSampler>> samplers,
        Optional<Function<List<SampledCell>, RestOfEvent>> restOfEvent) {
    static BlockMethod of(Block block, double horizon, NestMethod nests) {
        return block.dependence().accept(new MethodChoice(block, horizon, nests));
    }

    private record MethodChoice(Block given, double horizon, NestMethod nests)
            implements DependenceVisitor<BlockMethod>, LevyVisitor<BlockMethod> {
        @Override
        public BlockMethod independent(Dependence.Independent block) {
            return new BlockMethod(
                    TableLayout.Argument.SURVIVAL,
                    cells -> IntStream.range(0, cells.size())
                            .mapToObj(i -> new CellSampler(given.cells().get(i), cells.get(i), horizon)),
                    Optional.of(cells -> (place, survival, random, event) -> {}));
        }

        @Override
        public BlockMethod levy(Dependence.Levy block) {
            return block.acceptLevy(this);
        }

        @Override
        public BlockMethod clayton(Dependence.LevyClayton block) {
            return byFrailty(block.theta(), List.of());
        }

        @Override
        public BlockMethod complete(Dependence.LevyComplete block) {
            return byFrailty(Double.POSITIVE_INFINITY, List.of());
        }

        @Override
        public BlockMethod nestedClayton(Dependence.LevyNestedClayton block) {
            return byFrailty(block.theta(), block.groups());
        }

        @Override
        public BlockMethod fromCopula(Dependence.LevyFromCopula block) {
            return new BlockMethod(
                    TableLayout.Argument.SURVIVAL,
                    cells -> Stream.of(new FromCopulaSampler(block.copula(), given, cells, horizon)),
                    Optional.of(cells -> RestOfLevyEvent.fromCopula(block.copula(), given, cells)));
        }

        @Override
        public BlockMethod commonShock(Dependence.CommonShock block) {
            return new BlockMethod(
                    TableLayout.Argument.SURVIVAL,
                    cells -> Stream.of(new ShockSampler(block, given.cells(), cells, horizon)),
                    Optional.of(cells -> new RestOfShock(block, given.cells(), cells)));
        }

        @Override
        public BlockMethod frequencyCopula(Dependence.FrequencyCopula block) {
            return byRanks(cells -> CopulaSampler.ofCounts(block.copula(), given, cells, horizon));
        }

        @Override
        public BlockMethod annualCopula(Dependence.AnnualCopula block) {
            return byRanks(cells ->
                    CopulaSampler.ofAnnualLosses(margins -> CopulaDraws.of(block.copula()), given, cells, horizon));
        }

        @Override
        public BlockMethod annualChain(Dependence.AnnualChain block) {
            return byRanks(cells -> CopulaSampler.ofAnnualLosses(
                    margins -> new ChainDraws(block.copulas(), margins, false), given, cells, horizon));
        }

        private BlockMethod byFrailty(double theta, List<Dependence.Nest> groups) {
            List<Dependence.Nest> closer = groups.stream()
                    .filter(nest -> nest.theta() > theta && nest.cells().size() > 1)
                    .toList();
            return new BlockMethod(
                    TableLayout.Argument.HAZARD,
                    cells -> Stream.of(new LevySampler(theta, closer, nests, given, cells, horizon)),
                    Optional.of(cells -> RestOfLevyEvent.byFrailty(theta, groups, nests, given, cells)));
        }

        private static BlockMethod byRanks(Function<List<SampledCell>, BlockSampler> sampler) {
            return new BlockMethod(TableLayout.Argument.SURVIVAL, sampler.andThen(Stream::of), Optional.empty());
        }
    }
}
