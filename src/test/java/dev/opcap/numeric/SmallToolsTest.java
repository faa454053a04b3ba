package dev.opcap.numeric;

import static java.lang.StrictMath.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SmallToolsTest {
    @Test
    void theTabulatedArcTangentAndTheQuickRoundingAgreeWithTheLibrarys() {
        new SplittableRandom(1)
                .doubles(20_000, -70, 70)
                .map(log -> Math.copySign(exp(log), StrictMath.sin(1e3 * log)))
                .forEach(x -> {
                    assertThat(TabulatedMath.atan(x)).isCloseTo(StrictMath.atan(x), withinPercentage(1e-12));
                    assertThat(Rounding.toDigits(x, 6)).isEqualTo(new BigDecimal(x, new MathContext(6)).doubleValue());
                });
    }

    @Test
    void sampleQuantilesAreHazens() {
        SampleQuantiles values = new SampleQuantiles(DoubleStream.of(40, 10, 20, 30));
        assertThat(DoubleStream.of(0, 0.25, 0.5, 0.7, 1).map(values::at).toArray())
                .containsExactly(new double[] {10, 15, 25, 33, 40}, within(1e-12));
    }
}
