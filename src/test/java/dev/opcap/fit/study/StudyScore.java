package dev.opcap.fit.study;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.exact.QuickVar;
import dev.opcap.fit.Assessment;
import dev.opcap.fit.Fit;
import dev.opcap.fit.FitRequest;
import dev.opcap.fit.GeneratedHistory;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.measure.Estimation;
import dev.opcap.model.Model;
import dev.opcap.numeric.SampleQuantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Fitted VaRs against true ones, gathered over banks. */
public final class StudyScore {
    private static final double LEVEL = 0.999;

    /** ln(fitted/true) for some figures. */
    public static final class LogErrors {
        private final List<Double> logs = new ArrayList<>();

        void add(double fitted, double truth) {
            if (truth > 0) {
                logs.add(log(fitted / truth));
            }
        }

        /** A cell without a loss has a VaR of 0 under the best laws, and is left out. */
        public double rootMeanSquare() {
            return sqrt(logs.stream()
                    .filter(Double::isFinite)
                    .mapToDouble(log -> log * log)
                    .average()
                    .orElseThrow());
        }

        public double median() {
            return exp(new SampleQuantiles(logs.stream().mapToDouble(log -> log)).median());
        }

        public double worst() {
            return exp(logs.stream().mapToDouble(Math::abs).max().orElseThrow());
        }
    }

    /** How often ranges held the truth. */
    public static final class HeldCount {
        public int held;
        public int all;

        void add(double low, double truth, double high) {
            all++;
            held += low <= truth && truth <= high ? 1 : 0;
        }
    }

    public final LogErrors bestCells = new LogErrors();
    public final LogErrors bestTotals = new LogErrors();

    /** Of the written model's cells, and of the cells' medians. */
    public final LogErrors cells = new LogErrors();

    public final LogErrors cellMedians = new LogErrors();
    public final LogErrors totals = new LogErrors();

    /** The range's upper end over its lower, and the written model's total over the median. */
    public final LogErrors spans = new LogErrors();

    public final LogErrors written = new LogErrors();
    public final HeldCount cellsHeld = new HeldCount();
    public final HeldCount totalsHeld = new HeldCount();

    /** Fits the banks of so many seeds by both methods. */
    public StudyScore(StudyBanks kind, long firstSeed, int banks, OptionalInt draws) {
        LongStream.range(firstSeed, firstSeed + banks).forEach(seed -> add(kind, seed, draws));
    }

    private void add(StudyBanks kind, long seed, OptionalInt draws) {
        Model truth = kind.bank(seed);
        LossHistory losses =
                new GeneratedHistory(truth, StudyBanks.YEARS, seed).losses(kind.threshold(), kind == StudyBanks.LEVY);
        FitRequest request = new FitRequest();
        request.draws = draws;
        if (kind == StudyBanks.LEVY) {
            request.levy(FitSettings.LevyMethod.AUTO);
        } else if (kind == StudyBanks.SHOCK) {
            request.shocks(List.of(IntStream.range(0, truth.cells().size())
                                    .boxed()
                                    .toList()))
                            .period =
                    FitSettings.CountPeriod.MONTH;
        }
        Fit best = request.fit(losses);
        Assessment averaged = request.averaged(losses);
        for (int cell = 0; cell < truth.cells().size(); cell++) {
            double own = QuickVar.of(truth.cells().get(cell), LEVEL).value();
            Estimation.CellRange range =
                    averaged.range().orElseThrow().cells().get(cell).range();
            bestCells.add(best.cells().get(cell).valueAtRisk(), own);
            cells.add(averaged.fit().cells().get(cell).valueAtRisk(), own);
            cellMedians.add(range.median(), own);
            cellsHeld.add(range.low(), own, range.high());
        }
        double total = QuickVar.of(truth, LEVEL).value();
        Estimation.TotalRange range = averaged.total().orElseThrow();
        bestTotals.add(QuickVar.of(best.model(), LEVEL).value(), total);
        totals.add(range.median(), total);
        totalsHeld.add(range.low(), total, range.high());
        spans.add(range.high(), range.low());
        written.add(averaged.modelVar(), range.median());
    }
}
