package dev.opcap.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Slow;
import dev.opcap.exact.ExactEngine;
import dev.opcap.model.Model;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageTest {
    private static final int SEEDS = 120;

    /** A run's two levels err together, so each run counts as one trial. */
    private static void assertNineteenInTwenty(String what, Coverage.Count count, int trials) {
        double error = Math.sqrt(0.95 * 0.05 / trials);
        assertThat((double) count.missedUnwarned / count.all)
                .as(what + " missed with no warning")
                .isLessThan(0.05 + 3 * error);
        assertThat(count.heldShare())
                .as(what + " held")
                .isGreaterThan(0.95 - 3 * error)
                .isLessThan(1);
    }

    private static Coverage study(String name, Coverage.Way way, int seeds) {
        Model model = StudyModels.ALL.get(name);
        return new Coverage().add(way.of(model), new ExactEngine(model).summary(), LongStream.rangeClosed(1, seeds));
    }

    @Slow
    @ParameterizedTest
    @CsvSource({
        "heavy, PRECISION",
        "lognormal, PLAIN",
        "light, TAIL",
        "rare, TAIL",
        "copula, TAIL",
        "insured, TAIL",
        "overdispersed, PRECISION",
        "busy-and-heavy, PRECISION"
    })
    void intervalsHoldTheTruthAboutNineteenTimesInTwenty(String name, Coverage.Way way) {
        Coverage found = study(name, way, SEEDS);
        assertNineteenInTwenty("VaR", found.var, SEEDS);
        assertNineteenInTwenty("ES", found.es, SEEDS);
        assertThat(found.var.warned).isLessThan(found.var.all / (name.equals("insured") ? 2 : 10));
    }

    @Slow
    @Test
    void theyDoOnRandomModels() {
        Coverage.ofRandomModels(20_000, 24, 4).forEach((way, found) -> {
            assertNineteenInTwenty(way + " VaR", found.var, found.runs);
            assertNineteenInTwenty(way + " ES", found.es, found.runs);
        });
    }
}
