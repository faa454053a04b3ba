package dev.opcap.measure.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SumErrorTest {
    /** So many clusters of 1 among a billion of 0: a Poisson count. */
    private static SumError ofCount(int count) {
        return SumError.of(count, count, count, count, 1e9);
    }

    /** Garwood's exact limits for a Poisson mean, from the quantiles of χ². */
    @ParameterizedTest
    @CsvSource({"10, 4.795, 18.390", "30, 20.241, 42.827", "100, 81.364, 121.627", "1000, 938.973, 1063.952"})
    void aCountsIntervalIsCloseToTheExactOne(int count, double low, double high) {
        SumError error = ofCount(count);

        assertThat(error.below()).isCloseTo(count - low, withinPercentage(5));
        assertThat(error.above()).isCloseTo(high - count, withinPercentage(10));
        assertThat(error.concentration()).isCloseTo(1.0 / count, withinPercentage(0.01));
    }

    @Test
    void evenDeviationsGiveTheNormalInterval() {
        // 500 clusters of 1 and 500 of 3.
        SumError error = SumError.of(2000, 5000, 14_000, 41_000, 1000);

        assertThat(error.above()).isCloseTo(1.959964 * Math.sqrt(1000), within(1e-3));
        assertThat(error.below()).isCloseTo(error.above(), within(1e-9));
        assertThat(SumError.of(3000, 9000, 27_000, 81_000, 1000).above()).isZero();
    }
}
