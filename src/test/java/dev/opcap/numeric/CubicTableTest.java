package dev.opcap.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CubicTableTest {
    private static final CubicTable SINE = new CubicTable(StrictMath::sin, StrictMath::cos, -2, 5);

    @Test
    void itsErrorIsWithinTheStatedBound() {
        new SplittableRandom(1)
                .doubles(10_000, -2, 5)
                .forEach(x -> assertThat(SINE.at(x)).isCloseTo(StrictMath.sin(x), within(1e-11)));
    }

    @Test
    void itIsConstantOutsideItsRange() {
        for (double beyond : new double[] {0, 0.001, 1e300, Double.POSITIVE_INFINITY}) {
            assertThat(SINE.at(-2 - beyond)).isEqualTo(StrictMath.sin(-2));
            assertThat(SINE.at(5 + beyond)).isEqualTo(StrictMath.sin(5));
        }
    }
}
