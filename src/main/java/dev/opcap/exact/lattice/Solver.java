package dev.opcap.exact.lattice;

import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * VaR and ES of a sum of independent parts. For each level it finds a grid whose end lies just past the VaR, and
 * refines it until two resolutions agree. Their difference is the estimate of the error, and errs on the large side.
 *
 * <p>Derivation: docs/methods.md#refining-the-lattice.
 */
public final class Solver {
    /** The relative difference between two resolutions at which refining stops. */
    public static final double TOLERANCE = 2e-4;

    /** What floating-point rounding may leave in a lattice's survival probabilities, on average. */
    private static final double ROUNDING = 1e-13;

    /** Estimated seconds: no grid that costs more is tried. Being an estimate, it is the same on every machine. */
    private static final double MOST_COST = 100;

    /** Estimated seconds that may be spent on a grid only so that it rounds no loss. */
    private static final double MOST_COST_UNROUNDED = 10;

    /** The finest grid that is tried for that reason, unless gaps between the sums have been seen. */
    private static final int FINEST_UNROUNDED = 4;

    private final List<? extends LossPart> parts;
    private final double mean;
    private final Optional<LossUnit> unit;
    private final double mostCost;
    private final Map<LossGrid, LatticeLaw> solved = new HashMap<>();

    /** @param unit that of the single losses that the parts add up */
    public Solver(List<? extends LossPart> parts, Optional<LossUnit> unit, double mean, double allowance) {
        this.unit = unit;
        mostCost = Math.min(allowance, MOST_COST);
        this.parts = parts;
        this.mean = mean;
    }

    /**
     * The figures at each level, in ascending order of level.
     *
     * @param guess the size of a large loss, to within some powers of ten
     */
    public List<Risk.AtLevel> solve(List<Double> levels, double guess) {
        double tail = 1 - Collections.max(levels);
        LossGrid grid = covering(guess, tail);
        requireWithin(mostCost, grid.finer());
        double anyLoss = probabilityOfAnyLoss(parts, tail);
        Map<Double, Risk.AtLevel> found = new TreeMap<>();
        for (double level : levels.stream().sorted(Comparator.reverseOrder()).toList()) {
            if (anyLoss <= (1 - level) * (1 + 1e-9)) {
                found.put(level, new Risk.AtLevel(level, Estimate.exactly(0), Estimate.exactly(mean / (1 - level))));
                continue;
            }
            // The last level's grids often serve this one too.
            Optional<Risk.AtLevel> reused = onSolvedGrids(grid, level);
            grid = reused.isPresent() ? grid : zoom(grid, 1 - level);
            found.put(level, reused.isPresent() ? reused.get() : refine(grid, level));
        }
        return List.copyOf(found.values());
    }

    /** On a grid that ends below every loss, all that is left at zero is the chance of none. */
    public static double probabilityOfAnyLoss(List<? extends LossPart> parts, double tail) {
        return LossPart.solve(parts, LossGrid.covering(0, tail)).survival(0);
    }

    private LossGrid covering(double loss, double tail) {
        double scale = unit.map(LossUnit::size).orElse(1.0);
        return new LossGrid(scale * LossGrid.covering(loss / scale, tail).end(), 0, tail);
    }

    /** A coarse grid on which the quantile lies between a quarter of the end and its trusted part. */
    private LossGrid zoom(LossGrid start, double tail) {
        LossGrid grid = start;
        double tooSmall = 0;
        for (double leap = 4; ; ) {
            double quantile = lattice(grid).exceededWith(tail);
            LossGrid next = covering(
                    Double.isFinite(quantile)
                            ? Math.max(1.03 * quantile, Math.max(grid.step() / 4, tooSmall))
                            : leap * grid.end(),
                    grid.tail());
            if (Double.isInfinite(quantile)) {
                tooSmall = grid.end();
                leap = Math.min(leap * 4, 1e6);
            }
            if (next.equals(grid) && Double.isInfinite(quantile)) {
                throw new UnsolvableException("losses this close to overflowing");
            }
            if (Double.isFinite(quantile) && next.end() >= grid.end()) {
                return next;
            }
            grid = next;
        }
    }

    private Risk.AtLevel refine(LossGrid coarsest, double level) {
        // The cost was judged on a grid of another length. A little more is better than wasting the search.
        requireWithin(2 * mostCost, coarsest.finer());
        LossGrid grid = coarsest;
        while (true) {
            if (Double.isInfinite(lattice(grid.finer()).exceededWith(1 - level))) {
                return refine(new LossGrid(2 * coarsest.end(), 0, coarsest.tail()), level);
            }
            Risk.AtLevel figures = compare(grid, level);
            grid = grid.finer();
            if (isFinal(figures, grid) || grid.resolution() == LossGrid.FINEST || cost(grid.finer()) > mostCost) {
                return figures;
            }
        }
    }

    private Optional<Risk.AtLevel> onSolvedGrids(LossGrid coarsest, double level) {
        LossGrid grid = coarsest;
        while (solved.containsKey(grid.finer().finer())) {
            grid = grid.finer();
        }
        boolean usable = solved.containsKey(grid.finer()) && lattice(grid).exceededWith(1 - level) > 100 * grid.step();
        LossGrid fine = grid.finer();
        return usable ? Optional.of(compare(grid, level)).filter(figures -> isFinal(figures, fine)) : Optional.empty();
    }

    /** Where sums of units leave gaps, only a grid that rounds nothing tells which of them occur. */
    private boolean isFinal(Risk.AtLevel figures, LossGrid grid) {
        if (!isSettled(figures)) {
            return false;
        }
        double var = figures.valueAtRisk().value();
        if (unit.isEmpty() || roundsNothing(grid) || lattice(grid).isSmoothAt(var)) {
            return true;
        }
        int finest = lattice(grid).hasGapNear(var) ? LossGrid.FINEST : FINEST_UNROUNDED;
        return Stream.iterate(grid, finer -> finer.resolution() <= finest, LossGrid::finer)
                .noneMatch(finer -> roundsNothing(finer) && cost(finer) <= Math.min(mostCost, MOST_COST_UNROUNDED));
    }

    private boolean roundsNothing(LossGrid grid) {
        return unit.isPresent()
                && parts.stream()
                        .allMatch(part -> part.spacing(grid) <= unit.get().size());
    }

    /** The figures on the next finer grid, with their distance from those on this one. */
    private Risk.AtLevel compare(LossGrid grid, double level) {
        LatticeLaw coarse = lattice(grid);
        LatticeLaw fine = lattice(grid.finer());
        double var = valueAtRisk(grid.finer(), level);
        double roughVar = Math.min(valueAtRisk(grid, level), LossGrid.TRUSTED * grid.end());
        // Two grids can agree by chance. An atom between two points is smeared over both.
        double varError = Math.max(Math.abs(var - roughVar), fine.step() * (fine.isSmoothAt(var) ? 0.25 : 1.5));
        double least = parts.stream().mapToDouble(LossPart::leastError).reduce(0, Math::max);
        double es = shortfall(fine, var, level);
        double esFloor = Math.max(Math.max(least, 1e-6) * es, ROUNDING * var / (1 - level));
        double esError = Math.max(Math.abs(es - shortfall(coarse, roughVar, level)), esFloor);
        return new Risk.AtLevel(
                level,
                occurring(Estimate.within(var, Math.max(varError, least * var)), grid, 1 - level),
                Double.isFinite(mean) ? Estimate.within(es, esError) : Estimate.exactly(mean));
    }

    private double valueAtRisk(LossGrid grid, double level) {
        return roundsNothing(grid)
                ? lattice(grid).pointExceededWith(1 - level)
                : lattice(grid).exceededWith(1 - level);
    }

    /** Where all losses are multiples of a unit, a VaR and its bounds are moved to sums that can occur. */
    private Estimate occurring(Estimate var, LossGrid coarse, double tail) {
        if (unit.isEmpty()) {
            return var;
        }
        LatticeLaw fine = lattice(coarse.finer());
        if (roundsNothing(coarse)) {
            return unit.get().between(lattice(coarse), fine, tail);
        }
        return roundsNothing(coarse.finer())
                ? unit.get().within(var, fine, tail)
                : unit.get().rounded(var);
    }

    /** E[(loss − v)⁺] is the model's mean less E[min(loss, v)], so nothing past the grid is needed. */
    private double shortfall(LatticeLaw lattice, double var, double level) {
        return var + Math.max(mean + lattice.meanShift() - lattice.limitedMean(var), 0) / (1 - level);
    }

    public static boolean isSettled(Risk.AtLevel figures) {
        return figures.valueAtRisk().relativeError() <= TOLERANCE
                && figures.expectedShortfall().relativeError() <= TOLERANCE;
    }

    private LatticeLaw lattice(LossGrid grid) {
        return solved.computeIfAbsent(grid, unsolved -> LossPart.solve(parts, unsolved));
    }

    private void requireWithin(double seconds, LossGrid grid) {
        if (!(cost(grid) <= seconds)) {
            throw new UnsolvableException("so many cells, or dependence so close, in reasonable time");
        }
    }

    private double cost(LossGrid grid) {
        return parts.stream().mapToDouble(part -> part.cost(grid)).sum();
    }
}
