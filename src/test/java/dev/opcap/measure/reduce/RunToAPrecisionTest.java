package dev.opcap.measure.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opcap.Drawn;
import dev.opcap.Opcap;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.Summary;
import dev.opcap.model.Simulation;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class RunToAPrecisionTest {
    private static final Simulation TO_ONE_PERCENT =
            new Simulation(4096, 1, Simulation.Sampling.TAIL, OptionalDouble.of(0.01), 10_000_000);

    private static final String INSURED = """
            levels: [0.999]
            cells:
            - {name: a, frequency: {type: poisson, rate: 3}, severity: {type: gpd, xi: 0.6, beta: 10}, insurance: {deductible: 20}}
            insurance_cap:\s""";

    private static Drawn insured(String cap) {
        return Drawn.of(Opcap.parse(INSURED + cap).withSampling(Simulation.Sampling.TAIL), 32_768);
    }

    @Test
    void theNetTotalCountsOnlyWhereItSetsTheCapital() {
        Drawn uncapped = insured("100%");
        Summary summary = uncapped.summary();
        double gross = summary.total().at(0.999).valueAtRisk().relativeError();
        double net = summary.net().orElseThrow().at(0.999).valueAtRisk().relativeError();

        assertThat(net).isGreaterThan(gross);
        assertThat(uncapped.reduction(2).attained().precision()).isEqualTo(net);
        assertThat(insured("20%").reduction(2).attained().precision()).isCloseTo(gross, within(1e-12));
    }

    /** Four times the precision takes 16 times the scenarios. */
    @Test
    void aLongRunStopsOnItsWayUnlessSamplerOneBeganIt() {
        Attained rough = new Attained(0.04, true);
        SamplingDesign former = new SamplingDesign(SamplingDesign.FIRST_SAMPLER, 16, List.of());

        assertThat(RoundSizes.next(TO_ONE_PERCENT, SamplingDesign.PLAIN, 102_400, rough))
                .isBetween(800_000L, 1_200_000L);
        assertThat(RoundSizes.next(TO_ONE_PERCENT, former, 102_400, rough)).isEqualTo(1_835_008);
    }

    @Test
    void aNarrowIntervalThatRestsOnFewClustersDoesNotEndTheRun() {
        assertThat(RoundSizes.next(TO_ONE_PERCENT, SamplingDesign.PLAIN, 4096, new Attained(0.002, true)))
                .isEqualTo(4096);
        assertThat(RoundSizes.next(TO_ONE_PERCENT, SamplingDesign.PLAIN, 4096, new Attained(0.002, false)))
                .isEqualTo(8192);
    }
}
