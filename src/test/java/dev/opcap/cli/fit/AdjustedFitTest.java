package dev.opcap.cli.fit;

import static dev.opcap.fit.FitRequest.assertRecovered;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.exact.ExactEngine;
import dev.opcap.fit.AdjustmentEffects;
import dev.opcap.fit.Fit;
import dev.opcap.fit.FitRequest;
import dev.opcap.fit.GeneratedHistory;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.FitSettings.LevyMethod;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.law.Law;
import dev.opcap.model.Model;
import dev.opcap.numeric.StandardNormal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Losses are drawn from a known model in the prices of 2024, put on file as a bank would have them, and fitted. */
class AdjustedFitTest {
    private static final String LOGNORMAL = "{type: lognormal, mu: 9, sigma: 1.5}";
    private static final NormalDistribution LOGS = new NormalDistribution(9, 1.5);

    /** How a loss gets on file, in the prices of its day. */
    private interface Clerk {
        /** The amount and its threshold; empty if the loss is not recorded. */
        Optional<String> write(double amount, int year, int event);
    }

    private static Clerk above(double threshold) {
        return (amount, year, event) -> Optional.of(amount + "," + threshold).filter(any -> amount >= threshold);
    }

    private static LossHistory onFile(Model model, long seed, double inflation, Clerk clerk, String options) {
        LossHistory drawn = new GeneratedHistory(model, 10, seed).losses(0, true);
        StringBuilder text = new StringBuilder("Event ID,Date,Cell,Amount,Least\n");
        for (int i = 0; i < drawn.amount().length; i++) {
            LocalDate day = LocalDate.ofEpochDay(drawn.day()[i]);
            String start = drawn.event()[i] + "," + day + ","
                    + drawn.cells().get(drawn.cell()[i]).name() + ",";
            clerk.write(drawn.amount()[i] / pow(1 + inflation, 2024 - day.getYear()), day.getYear(), drawn.event()[i])
                    .ifPresent(rest -> text.append(start + rest + "\n"));
        }
        return LossFiles.read(
                        text.toString(),
                        ("--decimal point --from 2015 --to 2024 " + options)
                                .strip()
                                .split(" "))
                .losses();
    }

    private static double shareAbove(double loss) {
        return 1 - LOGS.cumulativeProbability(log(loss));
    }

    private static Parameter parameter(CellFit cell, int place) {
        return cell.severity().chosen().orElseThrow().parameters().get(place);
    }

    private static void assertMargin(CellFit cell, double rate, double start) {
        assertThat(cell.coverage().start()).isCloseTo(start, withinPercentage(1e-4));
        assertRecovered(parameter(cell, 0), 9);
        assertRecovered(parameter(cell, 1), 1.5);
        assertRecovered(cell.frequency().rate(), rate * shareAbove(start));
    }

    private static FitRequest from(double start) {
        FitRequest asked = FitRequest.law(LawKind.LOGNORMAL);
        asked.limits =
                new FitSettings.LossLimits(OptionalDouble.of(start), OptionalDouble.empty(), OptionalDouble.empty());
        return asked;
    }

    private static boolean holds(Parameter estimate, double truth) {
        return Math.abs(estimate.value() - truth) < StandardNormal.Z_95 * estimate.error();
    }

    @Test
    void inflationLeavesSeverityAndRateAsTheyWere() {
        LossHistory losses =
                onFile(FitRequest.bank(LOGNORMAL, "[]", 3000), 1, 0.08, above(5000), "--threshold 5000 --inflation 8%");
        Fit fit = FitRequest.law(LawKind.LOGNORMAL).fit(losses);
        assertMargin(fit.cells().get(0), 3000, 5000 * pow(1.08, 9));
        // The counts on file rise by half, which is neither a trend nor overdispersion.
        assertThat(fit.allWarnings()).isEmpty();
        assertMargin(from(5000).fit(losses).cells().get(0), 3000, 5000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thresholdsMayDifferByYearOrBySource(boolean byYear) {
        Clerk clerk = (amount, year, event) ->
                above((byYear ? year < 2019 : event % 3 == 0) ? 20_000 : 4000).write(amount, year, event);
        LossHistory losses = onFile(
                FitRequest.bank(LOGNORMAL, "[]", 2000), 2, 0.03, clerk, "--threshold-column Least --inflation 3%");
        assertMargin(FitRequest.law(LawKind.LOGNORMAL).fit(losses).cells().get(0), 2000, 20_000 * pow(1.03, 9));
        assertMargin(from(4000).fit(losses).cells().get(0), 2000, 4000);
    }

    @Slow
    @ParameterizedTest
    @ValueSource(strings = {"--threshold 6000", "--threshold-column Least"})
    void intervalsHoldTheRateAndTheShape(String threshold) {
        int trials = 400;
        Clerk clerk = (amount, year, event) -> above(threshold.contains("Least") && event % 2 == 0 ? 25_000 : 6000)
                .write(amount, year, event);
        List<CellFit> cells = LongStream.range(0, trials)
                .parallel()
                .mapToObj(seed -> from(6000)
                        .fit(onFile(
                                FitRequest.bank(LOGNORMAL, "[]", 150),
                                seed,
                                0.1,
                                clerk,
                                threshold + " --inflation 10%"))
                        .cells()
                        .get(0))
                .toList();
        Fixtures.assertShare(
                "rates",
                cells.stream()
                        .filter(cell -> holds(cell.frequency().rate(), 150 * shareAbove(6000)))
                        .count(),
                trials,
                0.95);
        Fixtures.assertShare(
                "sigmas",
                cells.stream().filter(cell -> holds(parameter(cell, 1), 1.5)).count(),
                trials,
                0.95);
    }

    @Test
    void jointEventsKeepTheirTheta() {
        Model bank = FitRequest.bank(LOGNORMAL, "{type: levy-clayton, theta: 1.2}", 600, 400, 300);
        Fit fit = FitRequest.law(LawKind.LOGNORMAL)
                .levy(LevyMethod.AUTO)
                .fit(onFile(bank, 3, 0.08, above(3000), "--threshold 3000 --threshold b=6000 --inflation 8%"));
        assertRecovered(fit.dependence().parameters().get(0), 1.2);
        assertMargin(fit.cells().get(0), 600, 3000 * pow(1.08, 9));
        assertMargin(fit.cells().get(1), 400, 6000 * pow(1.08, 9));
    }

    @Slow
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thetasIntervalHoldsIt(boolean rounded) {
        int trials = 200;
        Model bank = FitRequest.bank(LOGNORMAL, "{type: levy-clayton, theta: 1}", 80, 60);
        Clerk clerk = (amount, year, event) -> above(5000)
                .write(rounded ? nearest(amount, 5000) : amount, year, event)
                .filter(any -> amount >= 5000);
        long held = LongStream.range(0, trials)
                .parallel()
                .mapToObj(seed -> from(4000)
                        .levy(LevyMethod.AUTO)
                        .fit(onFile(bank, seed, 0.06, clerk, "--threshold 5000 --inflation 6%")))
                .filter(fit -> holds(fit.dependence().parameters().get(0), 1))
                .count();
        Fixtures.assertShare("intervals that hold theta", held, trials, 0.95);
    }

    @Test
    void aShockKeepsItsRate() {
        Model bank = FitRequest.bank(LOGNORMAL, "{type: common-shock, shocks: [{name: s, rate: 300}]}", 400, 400);
        LossHistory losses = onFile(bank, 4, 0.05, above(1500), "--threshold 1500 --inflation 5%");
        FitRequest asked = from(500).shocks(List.of(List.of(0, 1)));
        asked.period = FitSettings.CountPeriod.MONTH;
        assertRecovered(asked.fit(losses).dependence().parameters().get(0), 300 * pow(shareAbove(500), 2));
    }

    @Test
    void aPoolGivesEachCellItsOwnStart() {
        Fit fit = FitRequest.law(LawKind.LOGNORMAL)
                .fit(onFile(
                        FitRequest.bank(LOGNORMAL, "[]", 500, 6),
                        5,
                        0,
                        above(2000),
                        "--threshold 2000 --threshold b=30000"));
        Law law = fit.cells().get(1).cell().law();
        assertThat(fit.cells().get(1).severity().isPool()).isTrue();
        assertThat(law.cdf(29_999)).isZero();
        assertRecovered(parameter(fit.cells().get(1), 1), 1.5);
    }

    @ParameterizedTest
    @EnumSource(names = {"GPD", "SPLICED"})
    void aMaximumIsPartOfTheLikelihood(LawKind kind) {
        Model bank = FitRequest.bank("{type: gpd, xi: 0.9, beta: 5000, max: 300000}", "[]", 3000);
        FitRequest asked = FitRequest.law(kind);
        asked.limits =
                new FitSettings.LossLimits(OptionalDouble.empty(), OptionalDouble.of(300_000), OptionalDouble.empty());
        CellFit cell = asked.fit(onFile(bank, 6, 0.04, above(1000), "--threshold 1000 --inflation 4%"))
                .cells()
                .get(0);
        assertRecovered(parameter(cell, 0), 0.9);
        assertThat(cell.cell().law().survival(300_000)).isZero();
    }

    private static double nearest(double amount, double unit) {
        return unit * Math.rint(amount / unit);
    }

    static Stream<Arguments> roundings() {
        DoubleUnaryOperator oneDigit = amount -> nearest(amount, pow(10, Math.floor(Math.log10(amount))));
        return Stream.of(
                Arguments.of("up to the first step", "", (Clerk)
                        (x, year, event) -> above(0).write(Math.max(nearest(x, 10_000), 10_000), year, event)),
                Arguments.of(
                        "down to 0", "", (Clerk) (x, year, event) -> above(0).write(nearest(x, 10_000), year, event)),
                Arguments.of("to one digit", "", (Clerk)
                        (x, year, event) -> above(0).write(oneDigit.applyAsDouble(x), year, event)),
                Arguments.of("after the threshold", "--threshold 5000", (Clerk) (x, year, event) ->
                        above(0).write(nearest(x, 5000), year, event).filter(any -> x >= 5000)),
                Arguments.of("before the threshold", "--threshold 5000", (Clerk)
                        (x, year, event) -> above(5000).write(nearest(x, 5000), year, event)),
                Arguments.of("with all on file", "--threshold 10000", (Clerk)
                        (x, year, event) -> above(0).write(nearest(x, 5000), year, event)),
                Arguments.of("of half the losses", "--threshold 5000", (Clerk)
                        (x, year, event) -> above(0).write(event % 2 == 0 ? nearest(x, 5000) : x, year, event)
                                .filter(any -> x >= 5000)),
                Arguments.of("of half, up to the first step", "", (Clerk) (x, year, event) ->
                        above(0).write(event % 2 == 0 ? Math.max(nearest(x, 5000), 5000) : x, year, event)),
                Arguments.of("of half, before the threshold", "--threshold 10000", (Clerk)
                        (x, year, event) -> above(0).write(event % 2 == 0 ? nearest(x, 10_000) : x, year, event)),
                Arguments.of("to one digit, with a threshold", "--threshold 10000", (Clerk)
                        (x, year, event) -> above(0).write(oneDigit.applyAsDouble(x), year, event)),
                Arguments.of("up to the threshold", "--threshold 5000", (Clerk)
                        (x, year, event) -> above(0).write(Math.max(x, 5000), year, event)),
                Arguments.of("near the threshold", "--threshold 5000", (Clerk) (x, year, event) ->
                        above(0).write(Math.max(x, 5000), year, event).filter(any -> x >= 4000)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("roundings")
    void roundingLeavesTheLawAsItWas(String name, String options, Clerk clerk) {
        Fit fit = FitRequest.law(LawKind.LOGNORMAL)
                .fit(onFile(FitRequest.bank(LOGNORMAL, "[]", 500), 7, 0, clerk, options));
        CellFit cell = fit.cells().get(0);
        assertThat(fit.allWarnings()).anyMatch(warning -> warning.contains("fitted as intervals"));
        assertThat(cell.allConcerns()).noneMatch(concern -> concern.topic() == Concern.Topic.POOR_FIT);
        assertMargin(cell, 500, cell.coverage().start());
    }

    @Test
    void exactRecoveriesDoNotUndoTheRounding() {
        Clerk clerk = (net, year, event) -> {
            double recovered = event % 3 == 0 ? 0.37 * (event % 2700) : 0;
            return Optional.of(Math.max(nearest(net + recovered, 5000), 5000) + "," + recovered);
        };
        LossHistory losses = onFile(FitRequest.bank(LOGNORMAL, "[]", 300), 8, 0, clerk, "--recovery Least");

        assertMargin(FitRequest.law(LawKind.LOGNORMAL).fit(losses).cells().get(0), 300, 0);
    }

    @Test
    void anEffectLeavesTheMethodAsItIs() {
        LossHistory losses = onFile(
                FitRequest.bank(LOGNORMAL, "{type: levy-clayton, theta: 1}", 40, 30),
                9,
                0,
                above(5000),
                "--threshold 5000");
        AdjustmentEffects found = from(5001).levy(LevyMethod.AUTO).fit(losses).adjustments();

        assertThat(found.effects().get(0).valueAtRiskWithout()).isCloseTo(found.valueAtRisk(), withinPercentage(0.5));
    }

    @Test
    void cappedAmountsAreNoMaximum() {
        FitRequest asked = new FitRequest();
        asked.limits =
                new FitSettings.LossLimits(OptionalDouble.empty(), OptionalDouble.of(50_000), OptionalDouble.empty());
        LossHistory losses = onFile(
                FitRequest.bank(LOGNORMAL, "[]", 30),
                10,
                0,
                (x, year, event) -> above(0).write(Math.min(x, 50_000), year, event),
                "");

        assertThatThrownBy(() -> asked.fit(losses)).hasMessageContaining("as if larger ones were capped");
    }

    @Slow
    @Test
    void theBootstrapRepeatsThresholdsAndRounding() {
        int trials = 60;
        Clerk clerk = (x, year, event) ->
                above(0).write(nearest(x, 5000), year, event).filter(any -> x >= 5000);
        double truth = new ExactEngine(
                        FitRequest.bank(LOGNORMAL.replace("}", ", min: 8000}"), "[]", 100 * shareAbove(8000)))
                .cells()
                .get(0)
                .at(0.999)
                .valueAtRisk()
                .value();
        FitRequest asked = from(8000);
        asked.replicates = 40;
        long held = LongStream.range(0, trials)
                .mapToObj(seed -> asked.fit(onFile(
                                FitRequest.bank(LOGNORMAL, "[]", 100),
                                seed,
                                0.05,
                                clerk,
                                "--threshold 5000 --inflation 5%"))
                        .uncertainty()
                        .orElseThrow()
                        .sum())
                .filter(spread -> spread.low() < truth && truth < spread.high())
                .count();
        // The second and the second last of 40 values hold a further one 37 times in 41.
        Fixtures.assertShare("intervals that hold the VaR", held, trials, 37 / 41.0);
    }
}
