package dev.opcap.exact.part;

import dev.opcap.exact.factor.ClaytonFrailty;
import dev.opcap.exact.factor.CommonFactor;
import dev.opcap.exact.factor.FrankFrailty;
import dev.opcap.exact.factor.GumbelFrailty;
import dev.opcap.exact.factor.StudentFactors;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.law.Copula;
import dev.opcap.law.joint.ClaytonLevy;
import dev.opcap.law.joint.LevyGrid;
import dev.opcap.law.joint.PairCopula;
import dev.opcap.model.Block;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.DependenceVisitor;
import dev.opcap.model.LevyVisitor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the method for each block of a model, or of some of its cells. */
public final class BlockParts {
    /** Above this correlation the factor needs more nodes than a direct join of two cells costs. */
    private static final double FACTOR_UP_TO = 0.95;

    /** Below this θ, Clayton's and Frank's copulas cannot be told from independence. */
    private static final double WEAKEST = 1e-12;

    private BlockParts() {}

    /**
     * The independent parts of the sum of the named cells.
     *
     * @throws UnsolvableException if there is no method for one of them
     */
    public static List<LossPart> of(List<Block> blocks, Set<String> names, double horizon) {
        List<LossPart> parts = new ArrayList<>();
        List<Cell> independent = new ArrayList<>();
        for (Block block : blocks) {
            List<Integer> places = IntStream.range(0, block.cells().size())
                    .filter(i -> names.contains(block.cells().get(i).name()))
                    .boxed()
                    .toList();
            Block chosen = new Block(
                    block.dependence(), places.stream().map(block.cells()::get).toList());
            if (places.size() < 2 || block.dependence().link() == Dependence.Link.NONE) {
                independent.addAll(chosen.cells());
            } else {
                parts.addAll(block.dependence().accept(new PartChoice(chosen, places, horizon)));
            }
        }
        parts.addAll(CellPart.of(independent, horizon));
        return parts;
    }

    /**
     * The method for two or more cells of a block.
     *
     * @param chosen those cells
     * @param places theirs in the whole block
     */
    private record PartChoice(Block chosen, List<Integer> places, double horizon)
            implements DependenceVisitor<List<? extends LossPart>> {
        @Override
        public List<? extends LossPart> independent(Dependence.Independent block) {
            return CellPart.of(chosen.cells(), horizon);
        }

        @Override
        public List<? extends LossPart> levy(Dependence.Levy block) {
            return LevyCells.of(chosen, horizon).stream()
                    .flatMap(cells -> block.acceptLevy(new LevyPartChoice(cells)).stream())
                    .toList();
        }

        @Override
        public List<? extends LossPart> commonShock(Dependence.CommonShock block) {
            return List.of(new ShockPart(block, chosen.cells(), horizon));
        }

        @Override
        public List<? extends LossPart> frequencyCopula(Dependence.FrequencyCopula block) {
            if (places.size() > 2) {
                throw new UnsolvableException(block.type() + " on more than two cells");
            }
            return List.of(
                    new CountCopulaPart(block.copula().pair(places.get(0), places.get(1)), chosen.cells(), horizon));
        }

        @Override
        public List<? extends LossPart> annualCopula(Dependence.AnnualCopula block) {
            return ofAnnual(block.copula(), chosen.cells(), places, horizon);
        }

        @Override
        public List<? extends LossPart> annualChain(Dependence.AnnualChain block) {
            if (places.get(places.size() - 1) != places.size() - 1) {
                throw new UnsolvableException("some cells of a chain without those before them");
            }
            List<PairCopula> copulas = block.copulas().stream()
                    .limit(places.size() - 1L)
                    .map(copula -> copula.pair(0, 1))
                    .toList();
            return List.of(new ChainPart(inOrder(chosen.cells(), horizon), copulas));
        }
    }

    /** The method for some cells of a Lévy block, during one stretch of constant rates. */
    private record LevyPartChoice(LevyCells cells) implements LevyVisitor<List<? extends LossPart>> {
        @Override
        public List<? extends LossPart> clayton(Dependence.LevyClayton block) {
            return List.of(new ClaytonPart(block.theta(), cells));
        }

        @Override
        public List<? extends LossPart> complete(Dependence.LevyComplete block) {
            return List.of(new CompletePart(cells));
        }

        /** A group counts only if it ties two of these cells more closely than the block does. */
        @Override
        public List<? extends LossPart> nestedClayton(Dependence.LevyNestedClayton block) {
            List<ClaytonPart> groups = new ArrayList<>();
            Set<String> grouped = new HashSet<>();
            for (Dependence.Nest nest : block.groups()) {
                LevyCells members =
                        cells.only(i -> nest.cells().contains(cells.names().get(i)));
                if (members.size() > 1 && nest.theta() > block.theta()) {
                    groups.add(new ClaytonPart(nest.theta(), members));
                    grouped.addAll(members.names());
                }
            }
            if (grouped.size() < cells.size()) {
                groups.add(new ClaytonPart(
                        block.theta(),
                        cells.only(i -> !grouped.contains(cells.names().get(i)))));
            }
            return groups.size() == 1 || block.theta() < ClaytonLevy.INDEPENDENT_BELOW
                    ? groups
                    : List.of(new NestedPart(block.theta(), cells, groups));
        }

        @Override
        public List<? extends LossPart> fromCopula(Dependence.LevyFromCopula block) {
            if (cells.size() != 2 || block.isComplete()) {
                return List.of(new CompletePart(cells));
            }
            return List.of(new FromCopulaPart(
                    new LevyGrid(
                            block.copula().pair(0, 1),
                            cells.rates().get(0),
                            cells.rates().get(1)),
                    cells));
        }
    }

    private static List<? extends LossPart> ofAnnual(
            Copula copula, List<Cell> cells, List<Integer> places, double horizon) {
        double[] rhos = !(copula instanceof Copula.Elliptical elliptical)
                ? new double[0]
                : IntStream.range(0, places.size())
                        .boxed()
                        .flatMapToDouble(i -> IntStream.range(0, i)
                                .mapToDouble(j -> elliptical.correlation().between(places.get(i), places.get(j))))
                        .distinct()
                        .limit(2)
                        .toArray();
        double rho = rhos.length == 1 ? rhos[0] : Double.NaN;
        if (copula instanceof Copula.Comonotone || rho == 1) {
            return List.of(new ComonotonePart(CellPart.of(cells, horizon)));
        }
        if (copula instanceof Copula.Gaussian && rho >= 0 && (rho <= FACTOR_UP_TO || cells.size() > 2)) {
            return withFactor(rho, CellPart.of(cells, horizon));
        }
        if (cells.size() == 2) {
            return List.of(new ChainPart(inOrder(cells, horizon), List.of(copula.pair(places.get(0), places.get(1)))));
        }
        List<CellPart> kinds = CellPart.of(cells, horizon);
        return factorOf(copula, rho)
                .<List<? extends LossPart>>map(factor -> List.of(new MixturePart(factor, kinds)))
                .orElse(kinds);
    }

    /** What ties more than two cells; nothing if they are independent. */
    private static Optional<CommonFactor> factorOf(Copula copula, double rho) {
        if (copula instanceof Copula.StudentT student && rho >= 0) {
            return Optional.of(new StudentFactors(rho, student.dof()));
        }
        if (copula instanceof Copula.Gumbel gumbel) {
            return gumbel.delta() == 1 ? Optional.empty() : Optional.of(new GumbelFrailty(gumbel.delta()));
        }
        if (copula instanceof Copula.Clayton clayton) {
            return clayton.theta() < WEAKEST ? Optional.empty() : Optional.of(new ClaytonFrailty(clayton.theta()));
        }
        if (copula instanceof Copula.Frank frank) {
            return frank.theta() < WEAKEST ? Optional.empty() : Optional.of(new FrankFrailty(frank.theta()));
        }
        throw new UnsolvableException("annual-copula on more than two cells whose correlations differ or are negative");
    }

    /** Cells under a Gaussian copula with one correlation in [0, 1]. */
    public static List<? extends LossPart> withFactor(double rho, List<CellPart> cells) {
        return rho == 0 ? cells : List.of(rho >= 1 ? new ComonotonePart(cells) : new FactorPart(rho, cells));
    }

    private static List<CellPart> inOrder(List<Cell> cells, double horizon) {
        return cells.stream().map(cell -> new CellPart(cell, horizon)).toList();
    }
}
