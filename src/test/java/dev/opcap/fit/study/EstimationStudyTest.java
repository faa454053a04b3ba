package dev.opcap.fit.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Fixtures;
import dev.opcap.Slow;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A share of the study of docs/estimation.md, on banks that neither it nor the method's development has seen. */
class EstimationStudyTest {
    private static final long FIRST_SEED = 50_000;

    @Slow
    @Test
    void theAverageBeatsTheBestLawsAndItsRangesHoldTheTruth() {
        StudyScore score = new StudyScore(StudyBanks.HEAVY, FIRST_SEED, 12, OptionalInt.of(200));
        assertThat(score.cells.rootMeanSquare()).isLessThan(0.7 * score.bestCells.rootMeanSquare());
        assertThat(score.totals.rootMeanSquare()).isLessThan(0.7 * score.bestTotals.rootMeanSquare());
        Fixtures.assertShare("cells held", score.cellsHeld.held, score.cellsHeld.all, 0.95);
        Fixtures.assertShare("totals held", score.totalsHeld.held, score.totalsHeld.all, 0.95);
        assertThat(score.spans.median()).isLessThan(20);
        assertThat(score.written.worst()).isLessThan(1.1);
    }

    @Slow
    @ParameterizedTest
    @EnumSource(names = {"LIGHT", "LEVY", "SHOCK", "UNEVEN_YEARS"})
    void soTheyDoOnOtherKindsOfBank(StudyBanks kind) {
        StudyScore score = new StudyScore(kind, FIRST_SEED, 5, OptionalInt.of(200));
        Fixtures.assertShare("cells held", score.cellsHeld.held, score.cellsHeld.all, 0.95);
        assertThat(score.written.worst()).isLessThan(1.1);
    }
}
