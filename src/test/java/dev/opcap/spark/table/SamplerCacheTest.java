package dev.opcap.spark.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Fixtures;
import dev.opcap.sampling.Sampler;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.sampling.tail.TailSettings;
import java.util.List;
import org.junit.jupiter.api.Test;

class SamplerCacheTest {
    private final SamplerCache cache = new SamplerCache(3);

    private static String model(int seed) {
        return """
                cells: [{name: a, frequency: {type: poisson, rate: 1}, severity: {type: exponential, mean: 1}}]
                simulation: {seed: %d, sampling: tail}
                """.formatted(seed);
    }

    private Sampler of(int seed) {
        return cache.get(model(seed), TailSettings.PLAIN);
    }

    @Test
    void twoRunsKeepTheirSamplers() {
        Sampler first = of(1);
        Sampler second = of(2);
        assertThat(of(1)).isSameAs(first);
        assertThat(of(2)).isSameAs(second);
    }

    @Test
    void theSamplerThatWentUnusedForLongestMakesRoom() {
        Sampler first = of(1);
        Sampler second = of(2);
        List.of(3, 1, 4).forEach(this::of);
        assertThat(of(1)).isSameAs(first);
        assertThat(of(2)).isNotSameAs(second);
    }

    @Test
    void aTunedSamplerServesItsOwnPlanAndNoOther() {
        TailSettings chosen = Fixtures.evenPlan(2, 1, 2);
        TailPlanner tuner = tables -> chosen;
        Sampler tuned = cache.get(model(1), tuner);
        assertThat(cache.get(model(1), chosen)).isSameAs(tuned);
        assertThat(of(1).settings()).isEqualTo(TailSettings.PLAIN);
    }
}
