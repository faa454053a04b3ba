package dev.opcap.fit.dependence;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.optimise.Maximiser;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.recorded.RecordedLoss;
import dev.opcap.fit.severity.Family;
import dev.opcap.fit.severity.FittedFamily;
import dev.opcap.fit.severity.LikelihoodTerms;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.law.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The standard error of ln θ when the margins were fitted first. With I the information on ln θ alone, its variance is
 * 1/I + Var(D·δ)/I², where δ is the margins' error and D the rate at which that moves θ's score. The second term is
 * averaged over draws of δ, made by giving each event's influence on the margins a random sign. That keeps the ties
 * between the cells, and its cost does not grow with the number of parameters.
 *
 * <p>Derivation: docs/methods.md#the-error-of-a-fit-in-two-steps.
 */
final class TwoStepError {
    /** One for each bit of a random word. */
    private static final int DRAWS = Long.SIZE;

    private static final int MOST_EVENTS = 4_000;
    private static final double NUDGE = 1e-3;

    /** The signed sums of the scores of one severity, for each draw. */
    private static final class Scores {
        final FittedFamily fitted;
        final List<ToDoubleFunction<RecordedLoss>> slopes = new ArrayList<>();
        final double[][] sums;

        Scores(FittedFamily fitted, Coverage coverage) {
            this.fitted = fitted;
            double[] point = fitted.peak().point();
            sums = new double[DRAWS][point.length];
            for (int i = 0; i < point.length; i++) {
                ToDoubleFunction<RecordedLoss> up = term(fitted.family(), Maximiser.moved(point, i, 1e-6), coverage);
                ToDoubleFunction<RecordedLoss> down = term(fitted.family(), Maximiser.moved(point, i, -1e-6), coverage);
                slopes.add(loss -> (up.applyAsDouble(loss) - down.applyAsDouble(loss)) / 2e-6);
            }
        }

        private static ToDoubleFunction<RecordedLoss> term(Family family, double[] point, Coverage coverage) {
            Law whole = family.lawAt(point);
            Family.OfLoss logDensity = family.logDensityAt(point);
            return loss -> LikelihoodTerms.of(loss, whole, logDensity, coverage);
        }

        void add(RecordedLoss loss, long signs) {
            for (int i = 0; i < slopes.size(); i++) {
                double score = fitted.peak().isAtPeak(i) ? slopes.get(i).applyAsDouble(loss) : 0;
                for (int draw = 0; draw < DRAWS; draw++) {
                    sums[draw][i] += sign(signs, draw) * score;
                }
            }
        }

        Law nudged(int draw, double share) {
            double[] point = Maximiser.times(fitted.peak().covariance(), sums[draw]);
            Arrays.setAll(point, i -> fitted.peak().point()[i] + share * point[i]);
            return fitted.family().lawAt(point);
        }
    }

    private final List<CellFit> cells;
    private final LossesByEvent some;
    private final double share;
    private final double years;
    private final Map<SeverityFit, Scores> scores = new HashMap<>();
    private final int[][] signedCounts;

    /**
     * @param events those from which θ was estimated
     * @param adjusted all losses, from which the margins were
     */
    TwoStepError(LossesByEvent events, AdjustedLosses adjusted, List<CellFit> cells) {
        this.cells = cells;
        LossHistory all = adjusted.history();
        years = all.period().years();
        LossesByEvent thinned = events.thinned(MOST_EVENTS);
        share = (double) thinned.count() / events.count();
        some = thinned.condensed(cells.size());
        signedCounts = new int[cells.size()][DRAWS];
        List<List<Scores>> fedBy = Stream.<List<Scores>>generate(ArrayList::new)
                .limit(cells.size())
                .toList();
        cells.stream()
                .map(CellFit::severity)
                .distinct()
                .forEach(severity -> severity.fitted()
                        .map(fitted ->
                                new Scores(fitted, severity.source().sample().coverage()))
                        .ifPresent(own -> {
                            scores.put(severity, own);
                            severity.source()
                                    .cells()
                                    .forEach(cell -> fedBy.get(cell).add(own));
                        }));
        RandomGenerator random = new Well19937c(1);
        long signs = 0;
        for (int loss = 0; loss < all.event().length; loss++) {
            signs = loss == 0 || all.event()[loss] != all.event()[loss - 1] ? random.nextLong() : signs;
            for (Scores fed : fedBy.get(all.cell()[loss])) {
                fed.add(adjusted.loss(loss), signs);
            }
            for (int draw = 0; draw < DRAWS; draw++) {
                signedCounts[all.cell()[loss]][draw] += sign(signs, draw);
            }
        }
    }

    /** @param alone the variance of ln θ if the margins were known, 1/I */
    double of(double theta, double alone) {
        double unmoved = score(theta, 0, 0);
        double[] moves = IntStream.range(0, DRAWS)
                .parallel()
                .mapToDouble(draw -> (score(theta, draw, NUDGE) - unmoved) / NUDGE)
                .toArray();
        return sqrt(alone + alone * alone * StatUtils.sumSq(moves) / DRAWS);
    }

    /** The slope of the log-likelihood in ln θ, with the margins moved by a share of one draw. */
    private double score(double theta, int draw, double nudge) {
        double[] rates = new double[cells.size()];
        List<Law> laws = new ArrayList<>();
        for (CellFit cell : cells) {
            Coverage coverage = cell.coverage();
            Law whole = Optional.ofNullable(scores.get(cell.severity()))
                    .map(own -> own.nudged(draw, nudge))
                    .orElse(cell.severity().law());
            rates[laws.size()] = (cell.recordedRate() + nudge * signedCounts[laws.size()][draw] / years)
                    / coverage.recordedPer(whole, coverage.complete());
            laws.add(coverage.from(whole, coverage.complete()));
        }
        double[] logSurvivals = some.logSurvivals(laws);
        return (LevyLikelihood.of(some, share * years, theta * exp(NUDGE), rates, logSurvivals)
                        - LevyLikelihood.of(some, share * years, theta * exp(-NUDGE), rates, logSurvivals))
                / (2 * NUDGE * share);
    }

    private static int sign(long signs, int draw) {
        return 2 * (int) ((signs >>> draw) & 1) - 1;
    }
}
