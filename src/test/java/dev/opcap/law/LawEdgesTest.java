package dev.opcap.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Fixtures;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LawEdgesTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-320, 1e-16, -1e-16, 1e-8})
    void aGpdWithXiNearZeroIsExponential(double xi) {
        assertThat(new GeneralizedPareto(xi, 1, 0).cdf(1)).isCloseTo(0.6321206, within(5e-8));
    }

    @Test
    void anEmpiricalLawHasAnAtomAtEachValue() {
        Law law = Fixtures.law("{type: empirical, values: [5, 1, 2, 2]}");
        assertThat(DoubleStream.of(0.25, 0.26, 0.75, 0.76).map(p -> law.quantile(p, 1 - p)))
                .containsExactly(1.0, 2.0, 2.0, 5.0);
        assertThat(law.cdf(2)).isEqualTo(0.75);
        assertThat(law.survival(2)).isEqualTo(0.25);
        assertThat(law.meanLoss()).isEqualTo(2.5);
        assertThat(law.partialMean(1, 2)).isEqualTo(1);
    }

    @Test
    void minAndMaxKeepTheAtomsOnThem() {
        Law law = Fixtures.law("{type: empirical, values: [1, 2, 3, 4, 5], min: 2, max: 4}");
        assertThat(law.meanLoss()).isCloseTo(3, within(1e-14));
        assertThat(law.lossExceededWith(1 - 1e-16)).isEqualTo(2);
        assertThat(law.lossExceededWith(0.5)).isEqualTo(3);
        assertThat(law.lossExceededWith(1e-16)).isEqualTo(4);
    }

    @Test
    void aMixtureLandsExactlyOnItsAtoms() {
        Law law = Fixtures.law(
                "{type: mixture, components: [{weight: 0.5, law: {type: constant, value: 1}}, {weight: 0.5, law: {type: exponential, mean: 1}}]}");
        assertThat(law.quantile(0.5, 0.5)).isEqualTo(1);
        assertThat(law.quantile(0.25, 0.75)).isCloseTo(Math.log(2), within(1e-15));
        assertThat(law.lossExceededWith(0.05)).isCloseTo(Math.log(10), within(1e-14));
    }

    @Test
    void aComponentWithNoWeightHasNoSay() {
        Law law = Fixtures.law(
                "{type: mixture, components: [{weight: 1, law: {type: constant, value: 3}}, {weight: 0, law: {type: pareto, alpha: 0.5, scale: 1}}]}");
        assertThat(law.meanLoss()).isEqualTo(3);
        assertThat(law.tailIndex()).isInfinite();
    }

    @Test
    void negativeDrawsCountAsZero() {
        assertThat(new Constant(-2).meanLoss()).isZero();
        assertThat(new Normal(0, 1).lossExceededWith(0.9)).isZero();
        assertThat(new Normal(0, 1).meanLoss()).isCloseTo(1 / Math.sqrt(2 * Math.PI), within(1e-15));
    }

    @Test
    void aConstructorNamesEveryBadParameter() {
        assertThatThrownBy(() -> new Burr(Double.NaN, 1, -2))
                .hasMessage("c must be above 0, but is NaN; scale must be above 0, but is -2");
    }

    @Test
    void theGammaQuantileInvertsItsDistributionAtAnyShape() {
        for (double shape : new double[] {0.02, 0.3, 1, 1.5, 40, 1e4, 1e6}) {
            GammaLaw law = new GammaLaw(shape, 1);
            for (double p : new double[] {0.49, 0.1, 1e-4, 1e-16, 1e-100}) {
                assertThat(law.survival(law.quantile(1 - p, p))).isCloseTo(p, withinPercentage(1e-5));
                double low = law.quantile(p, 1 - p);
                assertThat(low < 1e-300 ? p : law.cdf(low)).isCloseTo(p, withinPercentage(1e-5));
            }
        }
    }
}
