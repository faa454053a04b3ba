package dev.opcap.exact.draws;

import static java.lang.StrictMath.log;

import dev.opcap.measure.Estimation;
import dev.opcap.model.Model;
import dev.opcap.numeric.SampleQuantiles;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The range of a model's VaR over its draws.
 *
 * <p>Derivation: docs/methods.md#the-totals-of-the-draws.
 */
public final class EstimationEngine {
    /** The predictive VaR needs each draw's curve this far to either side of a level. */
    private static final double REACH = 32;

    private static final double RUNG = 0.31622776601683794;

    private final DrawnModels models;
    private final double[] levelTails;
    private final double tail;
    private final DrawnTotals independent;

    /** Stand-alone VaRs, by draw and cell. */
    private final List<double[]> cells;

    /** Does all the work that the dependence has no part in. */
    public EstimationEngine(DrawnModels models, double cellLevel) {
        this.models = models;
        tail = 1 - cellLevel;
        levelTails =
                models.model().levels().stream().mapToDouble(level -> 1 - level).toArray();
        independent = DrawnTotals.independent(models, ladder(levelTails), tail);
        cells = IntStream.range(0, models.count())
                .parallel()
                .mapToObj(draw -> models.tabulated(draw).stream()
                        .mapToDouble(cell ->
                                CoarseQuantiles.ofIndependent(List.of(cell)).at(tail))
                        .toArray())
                .toList();
    }

    private static double[] ladder(double[] tails) {
        DoubleStream rungs = DoubleStream.iterate(
                        0.9, rung -> rung > tails[tails.length - 1] / REACH, rung -> rung * RUNG)
                .filter(rung -> DoubleStream.of(tails).anyMatch(own -> Math.abs(log(rung / own)) < log(REACH)))
                .filter(rung -> DoubleStream.of(tails).noneMatch(own -> Math.abs(log(rung / own)) < 0.3));
        return DoubleStream.concat(rungs, DoubleStream.of(tails))
                .map(each -> -each)
                .sorted()
                .map(each -> -each)
                .toArray();
    }

    /** By the exact engine; empty if that has no method, or would take more than so many estimated seconds. */
    public Optional<TieEffect> effectWithin(double seconds) {
        return models.isIndependent()
                ? Optional.of(TieEffect.NONE)
                : LatticeAnchors.within(seconds, models).map(this::effectBy);
    }

    public TieEffect effectBy(AnchorSolver solver) {
        return independent.effect(solver, levelTails);
    }

    public Estimation with(TieEffect effect) {
        DrawnTotals totals = independent.with(effect);
        Model model = models.model();
        List<SampleQuantiles> own = IntStream.range(0, model.cells().size())
                .mapToObj(cell -> new SampleQuantiles(cells.stream().mapToDouble(draw -> draw[cell])))
                .toList();
        double[] shares = DoubtShares.of(
                cells,
                own.stream().mapToDouble(SampleQuantiles::median).toArray(),
                IntStream.range(0, models.count())
                        .mapToDouble(draw -> totals.valueAt(draw, tail))
                        .toArray());
        return new Estimation(
                models.count(),
                model.levels().stream().map(level -> range(totals, level)).toList(),
                IntStream.range(0, own.size())
                        .filter(models::isDrawn)
                        .mapToObj(cell -> new Estimation.CellRange(
                                model.cells().get(cell).name(),
                                own.get(cell).low(),
                                own.get(cell).median(),
                                own.get(cell).high(),
                                shares[cell]))
                        .sorted(Comparator.comparingDouble(Estimation.CellRange::share)
                                .reversed())
                        .toList(),
                IntStream.range(0, own.size())
                        .filter(cell -> !models.isDrawn(cell))
                        .mapToObj(cell -> model.cells().get(cell).name())
                        .toList(),
                effect.error());
    }

    private static Estimation.TotalRange range(DrawnTotals totals, double level) {
        SampleQuantiles values = totals.valuesAt(1 - level);
        return new Estimation.TotalRange(
                level, values.low(), values.median(), values.high(), totals.predictiveQuantile(1 - level));
    }
}
