package dev.opcap.measure.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.exact.ExactCells;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.quantile.LevelTargets;
import dev.opcap.measure.reduce.Reduction;
import dev.opcap.model.Cell;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.Sampler;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class CurvesTest {
    private static final Model INSURED = Opcap.parse("""
            cells:
              - name: a
                frequency: {type: poisson, rate: 2}
                severity: {type: lognormal, mu: 0, sigma: 2}
                insurance: {deductible: 50, limit: 500}
            """);

    /** Its last cluster is cut short. */
    private static final Drawn WEIGHTED = Drawn.of(INSURED.withSampling(Simulation.Sampling.TAIL), 30_001);

    private static Curves curves(Drawn drawn, int tasks) {
        return Curves.of(drawn.summary(), drawn.design(), drawn.runner(tasks));
    }

    private static Drawn annual(String law, int scenarios) {
        return Drawn.of(Model.of("m", List.of(Cell.annual("a", Fixtures.law(law)))), scenarios);
    }

    @Test
    void curvesDoNotDependOnHowTheRowsAreSharedOut() {
        assertThat(WEIGHTED.design().clusterSize()).isGreaterThan(1);
        assertThat(curves(WEIGHTED, 7)).isEqualTo(curves(WEIGHTED, 1));
    }

    @Test
    void weightedCurvesAndBandsAreThoseOfTheClusters() {
        Curves curves = curves(WEIGHTED, 3);
        assertThat(curves.total().ranges().size()).isBetween(500, 2048);
        assertFollowsRows(curves.total(), WEIGHTED.total());
        assertFollowsRows(curves.net().orElseThrow(), WEIGHTED.columns()[ScenarioColumns.net(INSURED)]);
    }

    private static void assertFollowsRows(ExceedanceCurve curve, double[] losses) {
        int size = WEIGHTED.design().clusterSize();
        for (int i = 0; i + 1 < curve.ranges().size(); i += 37) {
            ExceedanceCurve.LossRange range = curve.ranges().get(i);
            double[] clusters = new double[(losses.length + size - 1) / size];
            for (int row = 0; row < losses.length; row++) {
                clusters[row / size] +=
                        losses[row] > range.high() ? WEIGHTED.columns()[ScenarioColumns.WEIGHT][row] : 0;
            }
            assertThat(range.exceeded().value())
                    .isCloseTo(DoubleStream.of(clusters).sum() / losses.length, withinPercentage(1e-4));
            assertEndOfScoreInterval(range.exceeded().high() * losses.length, clusters);
        }
    }

    /** The score interval's ends are the p at which (p − estimate)² = z² × variance × p/estimate. */
    private static void assertEndOfScoreInterval(double end, double[] clusters) {
        double sum = DoubleStream.of(clusters).sum();
        double variance = DoubleStream.of(clusters)
                .map(weight -> Math.pow(weight - sum / clusters.length, 2))
                .sum();
        assertThat(Math.abs(end - sum) / Math.sqrt(variance * end / sum)).isCloseTo(1.96, withinPercentage(1));
    }

    @Test
    void theHeaviestClustersOfSixtyFourFitTheUnits() {
        // One cluster in 64 has all the weight, and the sum of the weights is just short of a power of two.
        int size = 64;
        int rows = 31 * size * size;
        double[] losses = new SplittableRandom(1)
                .doubles(rows)
                .map(u -> 1 + Math.floor(20 * u))
                .toArray();
        double[] weights = IntStream.range(0, rows)
                .mapToDouble(row -> row / size % size == 0 ? size : 1e-6)
                .toArray();
        ExceedanceSketch sketch = new ExceedanceSketch(
                size,
                LevelTargets.unitsAWeight(rows, new SamplingDesign(SamplingDesign.LATEST_SAMPLER, size, List.of())));
        sketch.add(losses, weights, 0, rows);
        for (ExceedanceCurve.LossRange range : sketch.curve().ranges()) {
            double[] clusters = new double[rows / size];
            for (int row = 0; row < rows; row++) {
                clusters[row / size] += losses[row] >= range.low() ? weights[row] : 0;
            }
            assertEndOfScoreInterval(range.reached().low() * rows, clusters);
        }
    }

    @Test
    void theBandHoldsTheTrueChanceNineteenTimesInTwenty() {
        Sampler sampler =
                new Sampler(annual("{type: lognormal, mu: 0, sigma: 2}", 1).model());
        double loss = new LogNormalDistribution(0, 2).inverseCumulativeProbability(0.97);
        int seeds = 200;
        long held = IntStream.range(0, seeds)
                .mapToObj(seed -> {
                    Drawn drawn = Drawn.of(sampler, seed, 2048);
                    ExceedanceSketch sketch = new ExceedanceSketch(1, 1);
                    sketch.add(drawn.total(), drawn.columns()[ScenarioColumns.WEIGHT], 0, 2048);
                    return sketch.curve().valueAtRisk(0.97);
                })
                .filter(var -> var.low() <= loss && loss <= var.high())
                .count();
        Fixtures.assertShare("intervals that hold the VaR", held, seeds, 0.95);
        assertThat(held).isLessThan(seeds);
    }

    @Test
    void convergenceFollowsTheRunsThatStopEarlier() {
        List<Curves.VarSoFar> steps = curves(WEIGHTED, 4).convergence();
        assertThat(steps.get(steps.size() - 1))
                .isEqualTo(new Curves.VarSoFar(
                        30_001, WEIGHTED.summary().total().at(0.999).valueAtRisk()));
        for (Curves.VarSoFar step : steps.subList(steps.size() - 7, steps.size() - 1)) {
            Estimate shorter = new Reduction(WEIGHTED.model(), WEIGHTED.design(), step.scenarios(), WEIGHTED.runner(1))
                    .summary(new ExactCells(WEIGHTED.model()))
                    .total()
                    .valuesAtRisk()
                    .get(1);
            Offset<Double> little = within((shorter.high() - shorter.low()) / 8);
            assertThat(step.valueAtRisk().value()).isCloseTo(shorter.value(), little);
            assertThat(step.valueAtRisk().low()).isCloseTo(shorter.low(), little);
            assertThat(step.valueAtRisk().high()).isCloseTo(shorter.high(), little);
        }
    }

    @Test
    void atomsStayExact() {
        Drawn drawn = Drawn.of(Model.of("m", List.of(Fixtures.counter("a", 0.5))), 5000);
        ExceedanceCurve curve = curves(drawn, 2).total();
        for (double loss : new double[] {0, 0.5, 1, 2.9, 100}) {
            assertThat(curve.probabilityAbove(loss))
                    .isEqualTo(
                            DoubleStream.of(drawn.total()).filter(x -> x > loss).count() / 5000.0);
        }
        assertThat(curve.valueAtRisk(0.99).value())
                .isEqualTo(drawn.summary().total().at(0.99).valueAtRisk().value());
    }

    @Test
    void aNarrowLawIsResolved() {
        ExceedanceCurve curve =
                curves(annual("{type: normal, mean: 1e9, sd: 1}", 20_000), 2).total();
        Fixtures.assertShare("above one sd", Math.round(20_000 * curve.probabilityAbove(1e9 + 1)), 20_000, 0.158655);
    }
}
