package dev.opcap.fit.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.fit.Fit;
import dev.opcap.fit.FitRequest;
import dev.opcap.fit.GeneratedHistory;
import dev.opcap.fit.input.AverageSettings;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.input.LossHistory;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FitChecksTest {
    private static FitChecks checks(FitRequest request, AverageSettings.FitMethod method, LossHistory losses) {
        request.checks = true;
        request.draws = OptionalInt.of(100);
        return request.by(method, losses).checks().orElseThrow();
    }

    private static LossHistory history(String severity, long seed, double... rates) {
        return new GeneratedHistory(FitRequest.bank(severity, "[]", rates), 10, seed).losses(10, false);
    }

    private static List<FitChecks.TestedLaw> tests(LawKind law, LossHistory losses) {
        Fit fit = FitRequest.law(law).fit(losses);
        return LawTests.of(fit.cells(), fit.cells(), fit.settings());
    }

    /** Half of the cells have more losses than a replicate does. */
    @Slow
    @Test
    void pValuesOfATrueLawAreUniform() {
        double[] rates = IntStream.range(0, 20)
                .mapToDouble(cell -> cell % 2 == 0 ? 8 : 80)
                .toArray();
        List<FitChecks.TestedLaw> all = LongStream.range(0, 15)
                .mapToObj(seed ->
                        tests(LawKind.LOGNORMAL, history("{type: lognormal, mu: 3, sigma: 1.5, min: 10}", seed, rates)))
                .flatMap(List::stream)
                .toList();
        for (double level : new double[] {0.05, 0.2, 0.5}) {
            Fixtures.assertShare(
                    "KS", all.stream().filter(law -> law.ksP() <= level).count(), all.size(), level);
            Fixtures.assertShare(
                    "AD", all.stream().filter(law -> law.adP() <= level).count(), all.size(), level);
        }
    }

    @Test
    void aWrongLawGetsTheLeastPValue() {
        FitChecks.TestedLaw law = tests(
                        LawKind.EXPONENTIAL, history("{type: gpd, xi: 0.6, beta: 20, threshold: 10}", 1, 30))
                .get(0);
        assertThat(List.of(law.ksP(), law.adP())).containsOnly(0.005);
        assertThat(law.replicates()).isEqualTo(199);
    }

    @Slow
    @Test
    void laterYearsFallEvenlyInTheirPredictions() {
        List<FitChecks.TestedYear> years = LongStream.range(0, 24)
                .mapToObj(seed -> checks(
                        new FitRequest(),
                        AverageSettings.FitMethod.AVERAGED,
                        history("{type: gpd, xi: 0.5, beta: 20, threshold: 10}", seed, 6, 12)))
                .flatMap(checks -> checks.years().stream())
                .toList();
        assertThat(years).hasSize(120);
        Fixtures.assertShare(
                "inside", years.stream().filter(FitChecks.TestedYear::isInside).count(), years.size(), 0.95);
        for (double level : new double[] {0.2, 0.5, 0.8}) {
            Fixtures.assertShare(
                    "below",
                    years.stream().filter(year -> year.probability() < level).count(),
                    years.size(),
                    level);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aYearIsPredictedWithoutItsOwnLossesAndABreakIsReported(AverageSettings.FitMethod method) {
        LossHistory losses = history("{type: exponential, mean: 20, min: 10}", 2, 40);
        FitChecks.TestedYear before =
                checks(FitRequest.law(LawKind.GPD), method, losses).years().get(4);
        long lastYear = LocalDate.of(2024, 1, 1).toEpochDay();
        Arrays.setAll(losses.amount(), loss -> losses.amount()[loss] * (losses.day()[loss] >= lastYear ? 5 : 1));
        FitChecks after = checks(FitRequest.law(LawKind.GPD), method, losses);
        assertThat(before.median()).isCloseTo(40 * 30, withinPercentage(20));
        assertThat(after.years().get(4).median()).isEqualTo(before.median());
        assertThat(after.years().get(4).loss()).isCloseTo(5 * before.loss(), withinPercentage(1e-9));
        assertThat(after.warnings()).singleElement().asString().startsWith("The back-test fails in 2024");
    }
}
