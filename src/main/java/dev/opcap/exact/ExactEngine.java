package dev.opcap.exact;

import dev.opcap.exact.lattice.LossPart;
import dev.opcap.exact.lattice.LossUnit;
import dev.opcap.exact.lattice.Solver;
import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.exact.part.BlockParts;
import dev.opcap.exact.part.CellPart;
import dev.opcap.exact.part.ComonotonePart;
import dev.opcap.law.Law;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.LossSeries;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.measure.Warnings;
import dev.opcap.model.Block;
import dev.opcap.model.Cell;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's risk figures with no sampling error. Each interval is an estimate of the numerical error.
 *
 * <p>Derivation: docs/methods.md#the-exact-engine.
 */
public final class ExactEngine {
    private final Model model;
    private final double allowance;
    private final boolean findsUnits;
    private final List<Block> blocks;
    private final List<LossSeries> series;

    public ExactEngine(Model model) {
        this(model, Double.POSITIVE_INFINITY);
    }

    /** An engine that tries no grid whose estimated cost exceeds so many seconds, and leaves wider intervals instead. */
    public ExactEngine(Model model, double allowance) {
        this(model, allowance, true);
    }

    ExactEngine(Model model, double allowance, boolean findsUnits) {
        this.findsUnits = findsUnits;
        this.allowance = allowance;
        this.model = model;
        blocks = model.blocks();
        series = LossSeries.of(model);
    }

    /**
     * The total, every cell, and every group that can be solved.
     *
     * @throws UnsolvableException if the total cannot
     */
    public Summary summary() {
        Risk total = total();
        List<Risk> cells = cells();
        List<LossSeries> all = series.subList(1 + cells.size(), series.size());
        List<Risk> groups = all.parallelStream()
                .flatMap(group -> (group.members().size() == cells.size()
                                ? Optional.of(renamed(total, group))
                                : ifSolvable(group))
                        .stream())
                .toList();
        List<String> warnings = new ArrayList<>(Warnings.ofModel(model, false));
        warnings.addAll(Warnings.ofFigures(total, cells));
        Optional<Risk> net = model.net().map(uninsured -> new ExactEngine(uninsured, allowance).total());
        if (model.isInsured() && net.isEmpty()) {
            warnings.add(
                    "An aggregate layer of insurance has no exact form, so the net figures are left out. Use run for them.");
        }
        if (groups.size() < all.size()) {
            warnings.add(
                    (all.size() - groups.size())
                            + " of the tag groups cut across a block in a way that has no exact form, and are left out. Use run for them.");
        }
        warnings.addAll(Warnings.ofNumericalError(
                Stream.of(List.of(total), cells, groups, net.stream().toList()).flatMap(List::stream)));
        return new Summary(model, 0, Simulation.Sampling.PLAIN, total, cells, groups, List.of(), net, warnings);
    }

    /** The total alone. It throws {@link UnsolvableException} if there is no method for it. */
    public Risk total() {
        return solve(series.get(0));
    }

    /** Every cell's stand-alone figures, which can always be solved. */
    public List<Risk> cells() {
        Map<CellPart, LossSeries> firstOfKind = new LinkedHashMap<>();
        List<CellPart> kinds = model.cells().stream()
                .map(cell -> new CellPart(cell, model.horizon()))
                .toList();
        IntStream.range(0, kinds.size()).forEach(i -> firstOfKind.putIfAbsent(kinds.get(i), series.get(1 + i)));
        Map<CellPart, Risk> solved = firstOfKind.entrySet().parallelStream()
                .collect(Collectors.toMap(Map.Entry::getKey, kind -> solve(kind.getValue())));
        return IntStream.range(0, kinds.size())
                .mapToObj(i -> renamed(Objects.requireNonNull(solved.get(kinds.get(i))), series.get(1 + i)))
                .toList();
    }

    /** The sum of so many annual losses of one law, under a Gaussian copula with one correlation in [0, 1]. */
    public static List<Risk.AtLevel> equalCells(Law law, long count, double rho, List<Double> levels) {
        double mean = (double) count * law.meanLoss();
        List<CellPart> cells = List.of(new CellPart(Optional.empty(), law, 1, count));
        return count == 1 || rho >= 1
                ? addedUp(Collections.nCopies((int) count, annual(law, levels)))
                : new Solver(
                                BlockParts.withFactor(rho, cells),
                                LossUnit.of(List.of(law)),
                                mean,
                                Double.POSITIVE_INFINITY)
                        .solve(levels, 4 * mean);
    }

    private Optional<Risk> ifSolvable(LossSeries group) {
        try {
            return Optional.of(solve(group));
        } catch (UnsolvableException noExactForm) {
            return Optional.empty();
        }
    }

    private Risk solve(LossSeries one) {
        return solve(one, allowance);
    }

    private Risk solve(LossSeries one, double seconds) {
        List<Cell> cells = one.members().stream().map(model.cells()::get).toList();
        if (cells.size() == 1 && cells.get(0).frequency().isEmpty()) {
            return new Risk(
                    one.tag(), one.name(), one.mean(), annual(cells.get(0).law(), model.levels()));
        }
        List<LossPart> parts =
                BlockParts.of(blocks, cells.stream().map(Cell::name).collect(Collectors.toSet()), model.horizon());
        if (parts.size() == 1 && parts.get(0) instanceof ComonotonePart) {
            return new Risk(
                    one.tag(),
                    one.name(),
                    one.mean(),
                    addedUp(one.members().stream()
                            .map(cell -> solve(series.get(1 + cell), seconds / cells.size())
                                    .levels())
                            .toList()));
        }
        double tail = 1 - Collections.max(model.levels());
        double guess = cells.stream()
                .mapToDouble(cell -> roughQuantile(cell, model.horizon(), tail))
                .sum();
        Solver solver =
                new Solver(parts, findsUnits ? unitOf(cells, model.horizon()) : Optional.empty(), one.mean(), seconds);
        return new Risk(one.tag(), one.name(), one.mean(), solver.solve(model.levels(), guess));
    }

    static Optional<LossUnit> unitOf(List<Cell> cells, double horizon) {
        return LossUnit.of(cells.stream()
                .filter(cell -> cell.expectedDraws(horizon) > 0)
                .map(Cell::law)
                .distinct()
                .toList());
    }

    /** One large loss, and typical ones for the rest. */
    static double roughQuantile(Cell cell, double horizon, double tail) {
        double draws = cell.expectedDraws(horizon);
        return cell.law().lossExceededWith(Math.min(tail / draws, 0.5))
                + draws * cell.law().lossExceededWith(0.25);
    }

    private static List<Risk.AtLevel> annual(Law law, List<Double> levels) {
        return levels.stream()
                .map(level -> {
                    // A hair less, so that a level on a step of the distribution function is not rounded past it.
                    double var = Math.max(law.quantile(level * (1 - 1e-15), 1 - level + 1e-15), 0);
                    double excess = law.partialMean(var, Double.POSITIVE_INFINITY) - var * law.survival(var);
                    return new Risk.AtLevel(level, Estimate.exactly(var), Estimate.exactly(var + excess / (1 - level)));
                })
                .toList();
    }

    /** VaR and ES add up over losses that have the same rank. */
    private static List<Risk.AtLevel> addedUp(List<List<Risk.AtLevel>> cells) {
        return IntStream.range(0, cells.get(0).size())
                .mapToObj(i -> cells.stream()
                        .map(levels -> levels.get(i))
                        .reduce((a, b) -> new Risk.AtLevel(
                                a.level(),
                                a.valueAtRisk().plus(b.valueAtRisk()),
                                a.expectedShortfall().plus(b.expectedShortfall())))
                        .orElseThrow())
                .toList();
    }

    private static Risk renamed(Risk risk, LossSeries like) {
        return new Risk(like.tag(), like.name(), like.mean(), risk.levels());
    }
}
