package dev.opcap.fit.margin;

import static dev.opcap.fit.FitRequest.assertRecovered;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.fit.Fit;
import dev.opcap.fit.FitRequest;
import dev.opcap.fit.GeneratedHistory;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.Concern.Topic;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.Recording;
import dev.opcap.fit.uncertainty.DrawnHistory;
import dev.opcap.fit.uncertainty.Uncertainty;
import dev.opcap.law.Lognormal;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import dev.opcap.numeric.StandardNormal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;

class MarginFitTest {
    private static final String SPREAD = """
            cells:
              - {name: a, frequency: {type: negative-binomial, rate: 10, size: 4}, severity: {type: exponential, mean: 1}}
              - {name: b, frequency: {type: poisson, rate: 10}, severity: {type: exponential, mean: 1}}
            """;

    /** One cell with so many losses in each year from 2001, on 1 July. */
    private static LossHistory yearly(String from, String to, int... counts) {
        int[] days = IntStream.range(0, counts.length)
                .flatMap(year -> IntStream.range(0, counts[year])
                        .map(i -> (int) LocalDate.of(2001 + year, 7, 1).toEpochDay()))
                .toArray();
        return new LossHistory(
                List.of(new LossHistory.CellLabel("a", Map.of())),
                new int[days.length],
                IntStream.rangeClosed(1, days.length).asDoubleStream().toArray(),
                days,
                new int[0],
                new LossHistory.ObservationPeriod(LocalDate.parse(from), LocalDate.parse(to), false),
                Recording.above(0, 1));
    }

    private static Fit fit(LossHistory losses) {
        return FitRequest.law(LawKind.EXPONENTIAL).fit(losses);
    }

    @Test
    void overdispersedCountsGetANegativeBinomialLawWhereTheDependenceAllowsIt() {
        LossHistory losses = new GeneratedHistory(Opcap.parse(SPREAD), 200, 2).losses(0, false);
        Fit fit = fit(losses);
        List<CellFit> free = fit.cells();
        assertThat(free).extracting(cell -> cell.frequency().type()).containsExactly("negative-binomial", "poisson");
        assertRecovered(free.get(0).frequency().rate(), 10);
        assertRecovered(free.get(0).frequency().parameters().get(1), 4);
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
        double[] spreads = Stream.generate(() -> new DrawnHistory(fit.estimate(), random).frequency(0))
                .limit(30)
                .mapToDouble(again -> 1 / ((Frequency.NegativeBinomial) again).size())
                .toArray();
        assertThat(spreads).doesNotHaveDuplicates();
        Fixtures.assertMean(
                "the bootstrap's 1/size",
                spreads,
                1 / free.get(0).frequency().parameters().get(1).value());
        CellFit tied = FitRequest.law(LawKind.EXPONENTIAL)
                .shocks(List.of(List.of(0, 1)))
                .fit(losses)
                .cells()
                .get(0);
        assertThat(tied.cell().poisson()).isPresent();
        assertThat(tied.concerns()).singleElement().asString().contains("common-shock needs Poisson cells");
    }

    @Test
    void yearsWithoutALossCount() {
        FrequencyFit frequency = fit(yearly("2001-01-01", "2005-12-31", 0, 6, 0, 4, 0))
                .cells()
                .get(0)
                .frequency();
        assertThat(frequency.years().counts()).containsExactly(0, 6, 0, 4, 0);
        // The variance is 8 = 2 + 2²/size. R: pchisq(16, 4, lower.tail = FALSE).
        assertThat(frequency.law()).isEqualTo(new Frequency.NegativeBinomial(2, 0.6666667));
        assertThat(frequency.years().dispersionP()).isCloseTo(0.003019164, within(1e-9));
    }

    @Test
    void yearsRunFromTheStartOfThePeriodAndAPartOfOneCountsForTheRateAlone() {
        Fit fit = fit(yearly("2001-04-01", "2004-09-15", 10, 11, 12, 50));
        assertThat(fit.years()).isCloseTo(41.5 / 12, within(1e-12));
        assertThat(fit.yearLabels()).containsExactly("2001/02", "2002/03", "2003/04");
        assertThat(fit.cells().get(0).frequency().years().counts()).containsExactly(10, 11, 12);
        assertThat(fit.cells().get(0).rate()).isEqualTo(24);
    }

    @Test
    void aTrendIsReportedAndNoiseIsNot() {
        assertThat(fit(yearly("2001-01-01", "2006-12-31", 20, 30, 40, 50, 60, 70))
                        .allWarnings())
                .anySatisfy(warning -> assertThat(warning).contains("rise from about 20.0 to 70.0", "`from`"));
        assertThat(fit(yearly("2001-01-01", "2006-12-31", 40, 41, 42, 43, 44, 45))
                        .cells()
                        .get(0)
                        .concerns())
                .isEmpty();
    }

    @Test
    void thinCellsTakeTheSeverityOfTheirTagOrElseOfTheBank() {
        String cell = "\n  - {name: %s, tags: {kind: %s}, frequency: {type: poisson, rate: %s},"
                + " severity: {type: exponential, mean: %s}}";
        Model bank = Opcap.parse("cells:" + cell.formatted("a", "x", 30, 1) + cell.formatted("b", "x", 0.5, 1)
                + cell.formatted("c", "y", 30, 100) + cell.formatted("d", "z", 0.5, 1)
                + cell.formatted("e", "y", 0, 1));
        LossHistory losses = new GeneratedHistory(bank, 10, 1).losses(0, false);
        FitRequest asked = FitRequest.law(LawKind.EXPONENTIAL);
        asked.poolBy = List.of("kind");
        List<CellFit> cells = asked.fit(losses).cells();
        assertThat(cells)
                .extracting(one -> one.severity().name())
                .containsExactly("a", "the pool kind=x", "c", "the whole bank", "the pool kind=y");
        double pooledMean = IntStream.range(0, losses.cell().length)
                .filter(i -> losses.cell()[i] <= 1)
                .mapToDouble(i -> losses.amount()[i])
                .average()
                .orElseThrow();
        assertThat(cells.get(1).cell().law().meanLoss()).isCloseTo(pooledMean, withinPercentage(1e-3));
        assertThat(cells.get(1).rate()).isEqualTo(cells.get(1).losses() / 10.0);
        assertThat(cells.get(1).concerns()).extracting(Concern::topic).containsExactly(Topic.POOLED);
        assertThat(cells.get(4).valueAtRisk()).isZero();
    }

    /** A rare cell's VaR is a lognormal quantile, exp(μ + σz), whose logarithm has a known error. */
    @Test
    void theBootstrapHasTheWidthThatTheoryGivesAndFollowsItsSeed() {
        LossHistory losses = new GeneratedHistory(
                        FitRequest.bank("{type: lognormal, mu: 0, sigma: 3}", "[]", 0.2), 1000, 1)
                .losses(0, false);
        FitRequest asked = FitRequest.law(LawKind.LOGNORMAL);
        asked.replicates = 160;
        Fit fit = asked.fit(losses);
        Uncertainty.VarSpread spread = fit.uncertainty().orElseThrow().total().orElseThrow();
        double z = StandardNormal.quantile(0.995, 0.005);
        double byRate = 0.005 / StandardNormal.density(z);
        double sigma = ((Lognormal) fit.model().cells().get(0).law()).sigma();
        double deviation = sigma * sqrt((1 + z * z / 2 + byRate * byRate) / fit.losses());
        // The range between the 2.5% points of n normal draws has a relative error of 0.95/√n.
        assertThat(log(spread.high() / spread.low()))
                .isCloseTo(2 * StandardNormal.Z_95 * deviation, withinPercentage(Fixtures.Z * 95 / sqrt(160)));
        assertThat(log(spread.median() / spread.fitted()))
                .isCloseTo(0, within(Fixtures.Z * 1.25 * deviation / sqrt(160)));
        asked.replicates = 4;
        Optional<Uncertainty> first = asked.fit(losses).uncertainty();
        assertThat(asked.fit(losses).uncertainty()).isEqualTo(first);
        asked.seed = 2;
        assertThat(asked.fit(losses).uncertainty().orElseThrow().sum())
                .isNotEqualTo(first.orElseThrow().sum());
    }
}
