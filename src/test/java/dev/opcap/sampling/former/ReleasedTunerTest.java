package dev.opcap.sampling.former;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.io.results.TailPlanJson;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.Sampler;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs of release 0.1.0 have no stored plan, and open only while its tuner chooses as it did. Each line ends with what
 * that release's jar gave: the cluster size, and the hash codes of the first weights and totals. Never change them.
 */
class ReleasedTunerTest {
    private static final int ROWS = 64;

    @Slow
    @ParameterizedTest
    @CsvSource({
        "format-1/model.yaml, 16, -412519274, -333306522",
        "format-1/weighted.yaml, 16, 1038834646, 498228927",
        "releases/0.1.0/inputs/insured.yaml, 4, 640760713, -1806922767",
        "releases/0.1.0/inputs/shocks.yaml, 1, 230651905, -1765341183",
        "releases/0.1.0/inputs/copula.yaml, 1, 230651905, 1981580575"
    })
    void everyKindOfDependenceIsTunedAsItWas(String file, int clusterSize, int weights, int totals) {
        assertDraws(Opcap.load(Path.of("src/test/resources", file)), List.of(clusterSize, weights, totals));
    }

    /** These reach every cluster size, a pilot that is cut short, and a model that is too busy for one. */
    @ParameterizedTest
    @CsvSource({
        "3, 2, 0.999, 4, 1870971438, -433599890",
        "3, 0.5, 0.999, 1, 230651905, 1208466986",
        "3, 0.3, 0.999, 1, 230651905, 2016317808",
        "10, 0.7, 0.999, 1, 230651905, -1699627639",
        "30, 1, 0.999, 4, -1438437832, 451950306",
        "100, 1, 0.999, 2, 287452213, 952533033",
        "100, 1.2, 0.999, 4, 1617443364, -1488609006",
        "100, 1.4, 0.99, 4, -1169491194, -1280021936",
        "100, 2, 0.9, 4, 345133472, 1745261628",
        "10, 1, 0.99, 2, -1804694700, -1052492627",
        "1000, 1.5, 0.999, 16, -914074022, -1108927788",
        "1000, 2, 0.999, 16, 1622107865, 1235312373",
        "0.01, 2, 0.999, 16, 587599687, 1201876516",
        "1100000, 3, 0.999, 1, 230651905, 804069203"
    })
    void aLognormalCellIsTunedAsItWas(
            String rate, String sigma, String level, int clusterSize, int weights, int totals) {
        Model model = Opcap.parse("""
                cells: [{name: a, frequency: {type: poisson, rate: %s}, severity: {type: lognormal, mu: 0, sigma: %s}}]
                levels: [%s]
                """.formatted(rate, sigma, level));
        assertDraws(model, List.of(clusterSize, weights, totals));
    }

    /** The rows are drawn by the plan as a file gives it back, so this also shows that storing it loses no bit. */
    private static void assertDraws(Model given, List<Integer> released) {
        Model model = given.withSampling(Simulation.Sampling.TAIL).withScenarios(ROWS);
        TailPlanJson tuned = new TailPlanJson("", new Sampler(model, FormerTuner.PLANNER).settings());
        TailPlanJson read = TailPlanJson.parse("plan", tuned.text());
        assertThat(read).isEqualTo(tuned);

        double[][] columns =
                new Sampler(model, read.settings()).newWorker().draw(0).columns();
        assertThat(List.of(
                        read.settings().clusterSize(),
                        Arrays.hashCode(Arrays.copyOf(columns[ScenarioColumns.WEIGHT], ROWS)),
                        Arrays.hashCode(Arrays.copyOf(columns[ScenarioColumns.TOTAL], ROWS))))
                .isEqualTo(released);
    }
}
