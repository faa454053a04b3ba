package dev.opcap.measure.reduce;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.hypot;
import static java.lang.StrictMath.pow;

import dev.opcap.measure.CellLaws;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.LossSeries;
import dev.opcap.measure.Risk;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.quantile.LevelTargets;
import dev.opcap.measure.quantile.QuantileSearch;
import dev.opcap.measure.scan.ClusterSums;
import dev.opcap.measure.scan.ColumnSum;
import dev.opcap.measure.scan.SumError;
import dev.opcap.measure.scan.TailSum;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.numeric.StandardNormal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A series whose VaR and ES are taken from the rows, and the sums that they need.
 *
 * <p>ES is VaR + E[(loss − VaR)⁺]/(1 − level), which is also right at an atom (Rockafellar and Uryasev 2002). A cell X
 * with a tail index in (1, 2] has no variance, and would make a sample's mean excess too low nearly always. So
 * (X − VaR)⁺ is taken out of each row, which leaves the rows a variance, and its exact expectation is put back.
 *
 * <p>Derivation: docs/methods.md#expected-shortfall.
 */
final class MeasuredSeries {
    /** The relative error that is allowed for in an exact expected excess. */
    static final double EXCESS_ERROR = 2e-4;

    private static final double FEWEST_BEHIND_VARIANCE = 4;

    private record LevelSums(LevelTargets level, double var, TailSum.Beyond beyond, TailSum.Excess excess) {}

    final LossSeries series;
    private final QuantileSearch search;
    private final SamplingDesign design;
    private final TailSum.FarTails far;
    private final List<LevelSums> levels;

    /** @param gross a series that is at least as large as each of this one's cells */
    MeasuredSeries(
            LossSeries series,
            QuantileSearch search,
            ColumnSum gross,
            TailSum.FarTails far,
            List<LevelTargets> levels,
            SamplingDesign design) {
        this.series = series;
        this.search = search;
        this.far = far;
        this.design = design;
        this.levels = levels.stream()
                .map(level -> {
                    double var = search.lossAt(level.atVar());
                    return new LevelSums(
                            level,
                            var,
                            new TailSum.Beyond(search.source(), var),
                            new TailSum.Excess(search.source(), gross, var, scaleOf(var), far));
                })
                .toList();
    }

    static double scaleOf(double var) {
        return Math.max(var, 1);
    }

    /** The exact expectation of what far tails exceed a threshold by. */
    static double expectedAbove(TailSum.FarTails far, double threshold, CellLaws laws) {
        return IntStream.range(0, far.columns().length)
                .mapToDouble(i -> far.shares()[i]
                        * laws.expectedExcess(
                                far.columns()[i] - ScenarioColumns.FIRST_CELL, threshold + far.reliefs()[i]))
                .sum();
    }

    /** The sums that the VaRs need. */
    Stream<TailSum> sumsForVar() {
        return levels.stream().filter(at -> design.isWeighted()).map(LevelSums::beyond);
    }

    Stream<TailSum> sums() {
        return Stream.concat(
                sumsForVar(),
                levels.stream().filter(at -> series.tailIndex() > 1).map(LevelSums::excess));
    }

    List<Estimate> valuesAtRisk(Function<TailSum, ClusterSums.Totals> totals) {
        return levels.stream()
                .map(at -> design.isWeighted()
                        ? at.level.valueAtRisk(search, totals.apply(at.beyond))
                        : at.level.valueAtRisk(search))
                .toList();
    }

    /** The search for weighted VaRs' bounds among the rows, so that each is a loss that has occurred. */
    QuantileSearch searchForBounds(Function<TailSum, ClusterSums.Totals> totals) {
        return new QuantileSearch(
                search.source(),
                levels.stream()
                        .flatMapToLong(at -> LongStream.of(at.level.withBounds(at.var, totals.apply(at.beyond))))
                        .toArray(),
                new long[0],
                search.binBudget());
    }

    /** The VaRs once that search has ended. */
    List<Estimate> valuesAtRisk(Function<TailSum, ClusterSums.Totals> totals, QuantileSearch bounds) {
        return levels.stream()
                .map(at -> at.level.withBounds(at.var, totals.apply(at.beyond)))
                .map(masses ->
                        new Estimate(bounds.lossAt(masses[1]), bounds.lossAt(masses[0]), bounds.lossAt(masses[2])))
                .toList();
    }

    /** Whether a weighted VaR's variance rests on too few clusters to be known. */
    boolean restsOnFew(Function<TailSum, ClusterSums.Totals> totals) {
        return design.isWeighted()
                && !design.isFormer()
                && levels.stream()
                        .anyMatch(at -> at.var > 0
                                && totals.apply(at.beyond)
                                                .error(at.level.clusters())
                                                .concentration()
                                        > 1 / FEWEST_BEHIND_VARIANCE);
    }

    /** The fewest unweighted rows beyond any level that would be as precise. */
    double effectiveRowsBeyond(Function<TailSum, ClusterSums.Totals> totals) {
        return levels.stream()
                .filter(at -> at.var > 0)
                .mapToDouble(at ->
                        pow(at.level.tailWeight() / totals.apply(at.beyond).errorOf(0, at.level.clusters()), 2))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Rounding in sums, and annual quantile functions, leave rows a little off a lattice of losses. */
    List<Estimate> onLattice(List<Estimate> vars, CellLaws laws) {
        DoubleUnaryOperator nearest = laws.latticeOf(series.members());
        return vars.stream().map(var -> var.map(nearest)).toList();
    }

    Risk risk(List<Estimate> vars, Function<TailSum, ClusterSums.Totals> totals, CellLaws laws) {
        return new Risk(
                series.tag(),
                series.name(),
                series.mean(),
                IntStream.range(0, levels.size())
                        .mapToObj(i -> new Risk.AtLevel(
                                levels.get(i).level.ranks.level(),
                                vars.get(i),
                                series.tailIndex() > 1
                                        ? shortfall(levels.get(i), vars.get(i), totals, laws)
                                        : Estimate.exactly(Double.POSITIVE_INFINITY)))
                        .toList());
    }

    private Estimate shortfall(
            LevelSums at, Estimate var, Function<TailSum, ClusterSums.Totals> totals, CellLaws laws) {
        ClusterSums.Totals sums = totals.apply(at.excess);
        double perWeight = at.excess.scale() / at.level.tailWeight();
        double known = expectedAbove(far, at.var, laws) / at.level.ranks.tail();
        double excess = Math.max(sums.a() * perWeight + known, 0);
        double value = Math.max(at.var + excess, var.value());
        if (!Double.isFinite(var.high())) {
            return new Estimate(value, var.low(), var.high());
        }
        // The formula is least at the true VaR, so an error there raises it, to second order.
        double tailError = StandardNormal.Z_95 * sums.swapped().errorOf(0, at.level.clusters()) / at.level.tailWeight();
        double raised = known > 0 ? (var.high() - var.low()) / 4 * tailError : 0;
        if (design.isFormer()) {
            // Sampler 1 takes the interval on the logarithmic scale.
            double margin =
                    StandardNormal.Z_95 * sums.errorOf(0, at.level.clusters()) * perWeight + EXCESS_ERROR * known;
            double spread = excess > 0 ? exp(margin / excess) : 1;
            return bounded(value, at.var + excess / spread - raised, at.var + excess * spread, var);
        }
        SumError error = sums.error(at.level.clusters()).times(perWeight);
        double above = design.isWeighted() ? error.above() : error.aboveLongTailed();
        return bounded(
                value,
                value - hypot(hypot(error.below(), raised), EXCESS_ERROR * known),
                value + hypot(above, EXCESS_ERROR * known),
                var);
    }

    /** ES is never below VaR. */
    private static Estimate bounded(double value, double low, double high, Estimate var) {
        return new Estimate(value, Math.min(Math.max(low, var.low()), value), Math.max(high, var.high()));
    }
}
