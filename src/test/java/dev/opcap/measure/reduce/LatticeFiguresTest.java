package dev.opcap.measure.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Drawn;
import dev.opcap.Opcap;
import dev.opcap.measure.Summary;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.Sampler;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatticeFiguresTest {
    private static final String CELLS = """
            cells:
            - {name: a, frequency: {type: poisson, rate: 3}, severity: {type: constant, value: 0.3}}
            - {name: b, frequency: {type: poisson, rate: 40}, severity: {type: constant, value: 0.3}}
            dependence:\s""";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PLAIN | []",
                "TAIL | []",
                "PLAIN | {type: annual-copula, copula: {type: gaussian, rho: 0.4}}",
                "TAIL | {type: annual-copula, copula: {type: gaussian, rho: 0.4}}"
            })
    void everyVarAndBoundIsAMultipleOfTheOneLoss(Simulation.Sampling sampling, String dependence) {
        Summary summary = Drawn.of(Opcap.parse(CELLS + dependence).withSampling(sampling), 8192)
                .summary();

        assertThat(Stream.concat(Stream.of(summary.total()), summary.cells().stream())
                        .flatMap(risk -> risk.valuesAtRisk().stream())
                        .flatMap(var -> Stream.of(var.low(), var.value(), var.high())))
                .allMatch(amount -> amount > 0 && amount == Math.rint(amount / 0.3) * 3 / 10);
    }

    /** The total is Poisson(43) × 0.3, whose 99% quantile is 59 × 0.3. Few rows leave its neighbours in doubt. */
    @Test
    void aWeightedBoundIsAWholeStepAway() {
        Sampler sampler = new Sampler(Opcap.parse(CELLS + "[]").withSampling(Simulation.Sampling.TAIL));

        assertThat(LongStream.range(0, 8)
                        .mapToObj(seed -> Drawn.of(sampler, seed, 1024)
                                .summary()
                                .total()
                                .at(0.99)
                                .valueAtRisk())
                        .toList())
                .allMatch(var -> var.low() <= 17.7 && 17.7 <= var.high())
                .anyMatch(var -> var.high() - var.low() > 0.29);
    }
}
