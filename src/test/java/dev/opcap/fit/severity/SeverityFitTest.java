package dev.opcap.fit.severity;

import static dev.opcap.fit.FitRequest.assertRecovered;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Fixtures;
import dev.opcap.exact.ExactEngine;
import dev.opcap.exact.QuickVar;
import dev.opcap.fit.Fit;
import dev.opcap.fit.FitRequest;
import dev.opcap.fit.GeneratedHistory;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.Concern.Topic;
import dev.opcap.fit.input.Adjustment;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.optimise.Maximiser;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.severity.Candidate.Flaw;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Spliced;
import dev.opcap.model.Model;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.TabulatedMath;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeverityFitTest {
    /** Ten years of one cell. */
    private static LossHistory losses(String law, int count, double threshold, long seed) {
        return new GeneratedHistory(FitRequest.bank(law, "[]", count / 10.0), 10, seed).losses(threshold, false);
    }

    private static SeverityFit severity(FitRequest asked, LossHistory losses) {
        return asked.fit(losses).cells().get(0).severity();
    }

    private static List<Topic> topics(SeverityFit severity) {
        return severity.concerns().stream().map(Concern::topic).toList();
    }

    /** The threshold cuts off a fifth to a half of the losses. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LOGNORMAL    | {type: lognormal, mu: 9, sigma: 2}               | 5000 | 9 2
            GPD          | {type: gpd, xi: 0.6, beta: 40, threshold: 10}    | 35   | 0.6 55
            GPD          | {type: gpd, xi: -0.2, beta: 40}                  | 10   | -0.2 38
            PARETO       | {type: pareto, alpha: 1.8, scale: 300}           | 100  | 1.8 300
            LOG_LOGISTIC | {type: log-logistic, shape: 1.5, scale: 2e-3}    | 1e-3 | 1.5 2e-3
            WEIBULL      | {type: weibull, shape: 0.5, scale: 1e9}          | 1e8  | 0.5 1e9
            GAMMA        | {type: gamma, shape: 2.5, scale: 10}             | 15   | 2.5 10
            EXPONENTIAL  | {type: exponential, mean: 70}                    | 40   | 70
            BURR         | {type: burr, c: 2.5, k: 0.6, scale: 100}         | 70   | 2.5 0.6 100
            NORMAL       | {type: normal, mean: 50, sd: 20}                 | 40   | 50 20
            G_AND_H      | {type: g-and-h, a: 30, b: 5, g: 0.6, h: 0.2}     | 24   | 30 5 0.6 0.2
            """)
    void eachLawIsRecoveredFromTheLossesAboveAThreshold(LawKind kind, String law, double threshold, String truth) {
        CellFit cell = FitRequest.law(kind)
                .fit(losses(law, 5000, threshold, 1))
                .cells()
                .get(0);
        Candidate chosen = cell.severity().chosen().orElseThrow();
        assertThat(chosen.kind()).isEqualTo(kind);
        String[] values = truth.split(" ");
        assertThat(chosen.parameters()).hasSize(values.length);
        for (int i = 0; i < values.length; i++) {
            assertRecovered(chosen.parameters().get(i), Double.parseDouble(values[i]));
        }
        assertRecovered(cell.frequency().rate(), 500 * Fixtures.law(law).survival(threshold));
        assertThat(((Conditioned) cell.cell().law()).min()).isEqualTo(threshold);
    }

    @Test
    void ninetyFivePercentIntervalsHoldTheTruthThatOften() {
        int trials = 120;
        Model bank = FitRequest.bank("{type: lognormal, mu: 2, sigma: 1.5}", "[]", 300);
        long held = LongStream.range(0, trials)
                .mapToObj(seed ->
                        new GeneratedHistory(bank, 1, seed).losses(3, false).amount())
                .map(amounts ->
                        new SortedLosses(DoubleStream.of(amounts).sorted().toArray()))
                .map(sample -> Families.fit(
                        LawKind.LOGNORMAL, LossSample.plain(sample, Coverage.above(3)), 3, Double.POSITIVE_INFINITY))
                .map(fitted -> fitted.orElseThrow().parameters().get(1))
                .filter(sigma -> Math.abs(sigma.value() - 1.5) < StandardNormal.Z_95 * sigma.error())
                .count();
        Fixtures.assertShare("intervals that hold sigma", held, trials, 0.95);
    }

    @Test
    void autoFindsASpliceAndItsPoint() {
        SeverityFit found = severity(
                new FitRequest(),
                losses(
                        "{type: spliced, threshold: 100, tail_weight: 0.1, tail: {xi: 0.5, beta: 300},"
                                + " body: {type: lognormal, mu: 3, sigma: 1, min: 10}}",
                        3000,
                        10,
                        1));
        Candidate chosen = found.chosen().orElseThrow();
        assertThat(found.ranking()).hasSize(8).first().isEqualTo(chosen);
        // The ladder's next points leave 8% and 12.5% of the losses above them, and lie at 85 and 170.
        assertThat(((Spliced) chosen.law()).tail().threshold()).isBetween(85.0, 170.0);
        assertRecovered(chosen.parameters().get(0), 0.5);
        assertThat(chosen.law().cdf(Math.nextDown(10.0))).isZero();
        assertThat(found.terms().exact().sum(found.fitted().orElseThrow().logDensity()))
                .isCloseTo(chosen.goodness().logLikelihood(), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aLognormalLawOnParetoDataWarnsOfTheBoundary(long seed) {
        Fit fit = FitRequest.law(LawKind.LOGNORMAL)
                .fit(losses("{type: gpd, xi: 0.6, beta: 0.6, threshold: 1}", 2000, 1, seed));
        assertThat(fit.allWarnings())
                .anySatisfy(warning -> assertThat(warning).contains("lognormal fit runs to", "boundary", "Pareto"));
    }

    @Test
    void anInfiniteMeanAndARemoteVarAreReportedAndNotAvoided() {
        SeverityFit found = severity(new FitRequest(), losses("{type: gpd, xi: 1.6, beta: 10}", 2000, 0, 1));
        assertThat(found.chosen().orElseThrow().flaws()).containsExactly(Flaw.INFINITE_MEAN, Flaw.REMOTE_VAR);
        assertThat(topics(found)).contains(Topic.INFINITE_MEAN, Topic.REMOTE_VAR);
    }

    @Test
    void aHeapOfLossesOnTheThresholdGivesNoSpike() {
        FitRequest exact = new FitRequest();
        exact.limits = FitSettings.LossLimits.NONE.without(Adjustment.AdjustmentKind.ROUNDING);
        SeverityFit found = severity(
                exact,
                losses(
                        "{type: mixture, components: [{weight: 0.5, law: {type: constant, value: 1000}},"
                                + " {weight: 0.5, law: {type: lognormal, mu: 7, sigma: 1}}]}",
                        200,
                        1000,
                        1));
        assertThat(found.ranking().get(0).flaws()).contains(Flaw.BOUNDARY, Flaw.INFINITE_MEAN);
        assertThat(found.law().tailIndex()).isGreaterThan(1);
        assertThat(topics(found)).contains(Topic.PASSED_OVER, Topic.POOR_FIT);
    }

    @Test
    void aSearchThatDoesNotConvergeIsNotCalledABoundary() {
        Fit fit = FitRequest.law(LawKind.LOGNORMAL).fit(losses("{type: lognormal, mu: 2, sigma: 1.5}", 200, 0, 1));
        CellFit cell = fit.cells().get(0);
        FittedFamily found = cell.severity().fitted().orElseThrow();
        // A flat likelihood has no peak, so the search stays where it starts, well inside its range.
        FittedFamily lost = new FittedFamily(
                found.family(), Maximiser.climb(point -> 0, found.axes()).orElseThrow());
        SeverityFit severity = new SeverityFitter(fit.settings())
                .moved(cell.severity(), lost, cell.frequency().law())
                .orElseThrow();
        assertThat(severity.chosen().orElseThrow().flaws())
                .extracting(Flaw::key)
                .containsExactly("no_peak");
        assertThat(severity.concerns())
                .singleElement()
                .extracting(Concern::text)
                .asString()
                .contains("did not converge")
                .doesNotContain("boundary");
        assertThat(severity.chosen().orElseThrow().parameters()).allMatch(one -> Double.isNaN(one.error()));
    }

    @Test
    void aTrueLawGetsNoWarningAndAWrongOneDoes() {
        LossHistory losses = losses("{type: lognormal, mu: 2, sigma: 1.5}", 1000, 0, 1);
        assertThat(topics(severity(new FitRequest(), losses))).isEmpty();
        assertThat(topics(severity(FitRequest.law(LawKind.EXPONENTIAL), losses)))
                .containsExactly(Topic.POOR_FIT);
    }

    @Test
    void whereNoLawCanBeFittedTheObservedAmountsStandInWithAWarning() {
        LossHistory losses = losses("{type: empirical, values: [5, 5, 5, 80]}", 60, 0, 1);
        SeverityFit found = severity(new FitRequest(), losses);
        assertThat(found.law().meanLoss())
                .isCloseTo(DoubleStream.of(losses.amount()).average().orElseThrow(), within(1e-9));
        assertThat(found.concerns()).singleElement().asString().contains("2 different amounts", "too low");
    }

    @Test
    void aLawThatTheLossesCannotCarryIsReplacedAndSaysSo() {
        SeverityFit found =
                severity(FitRequest.law(LawKind.SPLICED), losses("{type: lognormal, mu: 2, sigma: 1}", 40, 0, 1));
        assertThat(found.chosen().orElseThrow().kind()).isNotEqualTo(LawKind.SPLICED);
        assertThat(topics(found)).contains(Topic.OTHER_LAW);
    }

    @Test
    void theTabledFunctionsHaveTheirStatedAccuracy() {
        for (double t = -700; t < 700; t += Math.abs(t) < 30 ? 0.0137 : 1.37) {
            double x = exp(t);
            assertThat(TabulatedMath.log(x)).isCloseTo(log(x), within(1e-15 * Math.max(Math.abs(t), 1)));
            assertThat(TabulatedMath.log1pExp(t)).isCloseTo(log1p(x), within(1e-13 * log1p(x)));
        }
    }

    @Test
    void aFewHundredNodesGiveTheLikelihoodOfManyLosses() {
        double[] amounts = losses("{type: gpd, xi: 0.8, beta: 1}", 30_000, 0, 1).amount();
        WeightedLosses nodes =
                new SortedLosses(DoubleStream.of(amounts).sorted().toArray()).nodes();
        assertThat(nodes.points()).hasSizeLessThan(500);
        assertThat(nodes.sum((x, log) -> log1p(0.8 * x)))
                .isCloseTo(DoubleStream.of(amounts).map(x -> log1p(0.8 * x)).sum(), within(0.005));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"poisson-lognormal-0.1", "poisson-lognormal-100", "poisson-lognormal-1000", "levy-clayton-1"})
    void theQuickVarHasThreeDigits(String name) {
        Model model = Fixtures.reference(name);
        assertThat(QuickVar.of(model, 0.999).value())
                .isCloseTo(
                        new ExactEngine(model).total().at(0.999).valueAtRisk().value(), withinPercentage(0.2));
    }
}
