package dev.opcap.law.joint;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogStableRuleTest {
    /** E[exp(−tA)] = exp(−t^α), wherever the nodes start. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.3, 0.7, 0.95, 0.999999})
    void itGivesTheLaplaceTransform(double alpha) {
        LogStableRule rule = new LogStableRule(alpha, 14);
        for (double t : new double[] {1e-6, 0.1, 1, 8}) {
            for (double offset : new double[] {0, 0.37}) {
                double mean = 0;
                for (double x = rule.lowest() + offset * rule.step(); x < 20; x += rule.step()) {
                    mean += rule.weight(x) * exp(-t * exp(x));
                }
                assertThat(mean).isCloseTo(exp(-pow(t, alpha)), within(1e-7));
            }
        }
    }

    /** At α = ½, A has Lévy's density a^(−3/2) exp(−1/(4a))/(2√π). */
    @Test
    void aWideBandLeavesTheDensityItself() {
        LogStableRule rule = new LogStableRule(0.5, 100);
        for (double x = -5; x < 30; x += 0.7) {
            assertThat(rule.weight(x) / rule.step())
                    .isCloseTo(exp(-x / 2 - exp(-x) / 4) / (2 * sqrt(Math.PI)), within(1e-12));
        }
    }
}
