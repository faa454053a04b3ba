package dev.opcap.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.law.Constant;
import dev.opcap.law.Exponential;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.Law;
import dev.opcap.law.Lognormal;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnualLawTest {
    private static DoubleUnaryOperator of(double rate, Law severity) {
        return AnnualLaw.of(Cell.compound("a", new Frequency.Poisson(rate), severity), 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.7, 40, 1e5})
    void aLightTailIsRightFromTheAtomAtZeroToOneInAHundredMillion(double rate) {
        DoubleUnaryOperator law = of(rate, new Exponential(1));
        double anyLoss = -Math.expm1(-rate);
        for (double share : new double[] {0.9999, 0.99, 0.6, 0.1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-8}) {
            double loss = law.applyAsDouble(share * anyLoss);
            double slack = share > 0.999 && rate < 1000 ? 2e-3 : Math.min(1e-4, 0.02 / Math.sqrt(rate));
            assertThat(share * anyLoss)
                    .as("share %s", share)
                    .isBetween(
                            ExactEngineTest.poissonExponentialSurvival(rate, loss * (1 + slack)),
                            ExactEngineTest.poissonExponentialSurvival(rate, loss * (1 - slack)));
        }
        assertThat(rate > 10 ? 0 : law.applyAsDouble(anyLoss * (1 + 1e-9))).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.7, 1.25})
    void aHeavyTailMeetsTheSingleLossLimit(double xi) {
        Law severity = new GeneralizedPareto(xi, 1, 0);
        DoubleUnaryOperator law = of(10, severity);
        double others = xi < 1 ? 10 * severity.meanLoss() : 0;
        for (double survival : new double[] {1e-9, 1e-11, 1e-13, 1e-15}) {
            assertThat(law.applyAsDouble(survival))
                    .as("at %s", survival)
                    .isCloseTo(severity.lossExceededWith(survival / 10) + others, withinPercentage(0.05));
        }
    }

    @Test
    void meetsTheReferenceQuantilesAndNeverFalls() {
        DoubleUnaryOperator law = of(100, new Lognormal(0, 2));
        assertThat(law.applyAsDouble(0.01)).isCloseTo(2488.39, withinPercentage(0.01));
        assertThat(law.applyAsDouble(0.001)).isCloseTo(5853.06, withinPercentage(0.01));
        assertThat(IntStream.range(-30_000, 40_000)
                        .mapToDouble(k -> law.applyAsDouble(1 / (1 + Math.exp(k / 1000.0))))
                        .toArray())
                .isSorted();
    }

    @Test
    void wholeNumbersStayWhole() {
        DoubleUnaryOperator law = of(7, new Constant(1));
        PoissonDistribution counts = new PoissonDistribution(7);
        new SplittableRandom(4)
                .doubles(2000)
                .map(u -> u * u * u)
                .forEach(s -> assertThat(law.applyAsDouble(s)).isEqualTo(counts.inverseCumulativeProbability(1 - s)));
        assertThat(of(0, new Constant(1)).applyAsDouble(1e-9)).isZero();
    }
}
