package dev.opcap.measure.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.exact.ExactCells;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.Summary;
import dev.opcap.measure.quantile.BinomialRanks;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.model.Group;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.numeric.ExactSum;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReductionTest {
    private static final List<Double> LEVELS = List.of(0.07, 0.5, 0.99, 0.999, 0.9997);

    /** One cell with the given losses, whatever its law says. */
    private static Drawn rows(double... losses) {
        Model model = Model.of(
                        "m",
                        List.of(Cell.compound(
                                "a", new Frequency.Poisson(1), Fixtures.law("{type: exponential, mean: 1}"))))
                .withLevels(LEVELS)
                .withScenarios(losses.length);
        double[] weights = DoubleStream.generate(() -> 1).limit(losses.length).toArray();
        return new Drawn(model, SamplingDesign.PLAIN, new double[][] {weights, losses, losses});
    }

    static Stream<double[]> samples() {
        SplittableRandom random = new SplittableRandom(1);
        return Stream.of(
                random.doubles(200_000).map(u -> Math.pow(u, -0.9)).toArray(),
                random.doubles(200_000).map(u -> 1e9 + u * 1e-3).toArray(),
                random.doubles(200_000)
                        .map(u -> u < 0.995 ? 0 : Math.floor(1 / (1 - u)))
                        .toArray(),
                random.doubles(100_000)
                        .map(u -> u > 0.4 && u < 0.9991 ? 7 : 10 * u)
                        .toArray(),
                random.doubles(100_000).map(u -> Math.pow(10, 600 * u - 320)).toArray(),
                // In ascending order, the first scenarios mislead the pilot pass about every bracket.
                random.doubles(200_000).sorted().toArray(),
                random.doubles(100).toArray(),
                new double[] {3});
    }

    @ParameterizedTest(name = "sample {index}")
    @MethodSource("samples")
    void findsWhatSortingFindsHoweverTheWorkIsSplit(double[] losses) {
        Drawn drawn = rows(losses);
        double[] sorted = DoubleStream.of(losses).sorted().toArray();
        Summary summary = drawn.summary();
        for (double level : LEVELS) {
            int rank = (int) ((Math.round(level * 10_000) * sorted.length + 9_999) / 10_000);
            double var = sorted[rank - 1];
            double es = var
                    + DoubleStream.of(sorted)
                                    .map(x -> Math.max(x - var, 0) / sorted.length)
                                    .sum()
                            / (1 - level);
            assertThat(summary.total().at(level).valueAtRisk().value()).isEqualTo(var);
            assertThat(summary.total().at(level).expectedShortfall().value()).isCloseTo(es, withinPercentage(1e-9));
        }
        ExactCells laws = new ExactCells(drawn.model());
        assertThat(drawn.reduction(7).summary(laws)).isEqualTo(summary);
        assertThat(new Reduction(drawn.model(), SamplingDesign.PLAIN, losses.length, drawn.runner(3), 64).summary(laws))
                .isEqualTo(summary);
    }

    /** R: qbinom(c(0.025, 0.975), n, level) + c(0, 1). */
    @ParameterizedTest
    @CsvSource({"0.999, 1000000, 998938, 999000, 999062", "0.5, 100, 40, 50, 61", "0.999, 1000, 997, 999, 1001"})
    void theIntervalComesFromBinomialRanks(double level, long scenarios, long low, long rank, long high) {
        BinomialRanks ranks = BinomialRanks.of(level, scenarios);
        assertThat(List.of(ranks.low(), ranks.rank(), ranks.high())).containsExactly(low, rank, high);
    }

    @Test
    void ranksHoldBeyondTheRangeOfAnInt() {
        BinomialRanks ranks = BinomialRanks.of(0.999, 100_000_000_000L);
        assertThat(ranks.rank()).isEqualTo(99_900_000_000L);
        assertThat((double) (ranks.high() - ranks.low()))
                .isCloseTo(2 * 1.959964 * Math.sqrt(1e11 * 0.999 * 0.001), within(5.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -1})
    void aDamagedRowIsNeverPassedOver(double damage) {
        double[] losses = new SplittableRandom(2).doubles(100_000).toArray();
        losses[99_000] = damage;
        assertThatThrownBy(rows(losses)::summary).hasMessageContaining("holds the loss " + damage);
    }

    @Test
    void missingRowsAreNoticed() {
        Drawn drawn = rows(new SplittableRandom(2).doubles(100_000).toArray());
        Reduction expectingMore = new Reduction(drawn.model(), SamplingDesign.PLAIN, 100_001, drawn.runner(2));
        assertThatThrownBy(expectingMore::attained).hasMessage("read 100000 scenarios where 100001 were written");
    }

    @Test
    void aGroupIsTheSumOfItsCells() {
        Drawn drawn = Drawn.of(Opcap.load(Path.of("src/test/resources/format-1/model.yaml")), 5000);
        Group group = drawn.model().groups().get(0);
        double[] sums = IntStream.range(0, 5000)
                .mapToDouble(row -> group.members().stream()
                        .mapToDouble(cell -> drawn.columns()[ScenarioColumns.FIRST_CELL + cell][row])
                        .sum())
                .sorted()
                .toArray();
        assertThat(group.members()).hasSizeGreaterThan(1);
        assertThat(drawn.summary()
                        .group(group.tag(), group.name())
                        .at(0.99)
                        .valueAtRisk()
                        .value())
                .isCloseTo(sums[4949], withinPercentage(1e-12));
    }

    @Test
    void exactSumsDoNotRound() {
        ExactSum sum = new ExactSum();
        DoubleStream.of(1e300, 1e-9, 3, Double.MIN_VALUE, -1e300, -3, -1e-9).forEach(sum::add);
        assertThat(sum.value()).isEqualTo(Double.MIN_VALUE);
    }
}
