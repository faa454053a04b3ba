package dev.opcap.fit.validation;

import dev.opcap.exact.draws.DrawnModels;
import dev.opcap.exact.draws.DrawnTotals;
import dev.opcap.exact.draws.LatticeAnchors;
import dev.opcap.exact.draws.TieEffect;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.law.InvalidParameters;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the years before each later year, and places that year's total loss in what they predict. */
public final class BackTest {
    private static final int FEWEST_FITTED = 3;
    private static final int MOST_TESTED = 5;
    private static final int ANCHORS = 2;
    private static final double OUTSIDE = 0.025;

    /** The curve of a draw is solved at these probabilities, and the dependence's effect at some of them. */
    private static final double[] TAILS = {
        0.9999, 0.999, 0.995, 0.975, 0.93, 0.85, 0.75, 0.63, 0.5, 0.37, 0.25, 0.15, 0.07, 0.025, 0.005, 0.001
    };

    private static final double[] TIED_TAILS = {0.999, 0.975, 0.85, 0.63, 0.5, 0.25, 0.07, 0.025, 0.005};

    private BackTest() {}

    /** The last half of the whole years, and at most five. */
    public static List<FitChecks.TestedYear> of(ChangedLosses changed, Refit refit, List<String> labels) {
        int first = Math.max(Math.max(FEWEST_FITTED, (labels.size() + 1) / 2), labels.size() - MOST_TESTED);
        if (first >= labels.size()) {
            return List.of();
        }
        LossHistory complete = changed.own().complete();
        // What the dependence does is found once, on all years.
        TieEffect effect;
        try {
            effect = effectOn(refit.forPredicting(changed.own()));
        } catch (UnfittableException | InvalidParameters noFit) {
            return List.of();
        }
        return IntStream.range(first, labels.size())
                .boxed()
                .flatMap(year -> {
                    try {
                        DrawnModels models = refit.forPredicting(changed.firstYears(complete, year));
                        DrawnTotals totals =
                                DrawnTotals.independent(models, TAILS, OUTSIDE).with(effect);
                        double loss = lossOf(complete, year);
                        return Stream.of(new FitChecks.TestedYear(
                                labels.get(year),
                                year,
                                loss,
                                totals.predictiveQuantile(1 - OUTSIDE),
                                totals.predictiveQuantile(0.5),
                                totals.predictiveQuantile(OUTSIDE),
                                1 - totals.predictiveSurvival(loss)));
                    } catch (UnfittableException | InvalidParameters noFit) {
                        return Stream.empty();
                    }
                })
                .toList();
    }

    private static TieEffect effectOn(DrawnModels models) {
        return models.isIndependent()
                ? TieEffect.NONE
                : DrawnTotals.independent(models, TAILS, OUTSIDE)
                        .effect(new LatticeAnchors(models, ANCHORS), TIED_TAILS);
    }

    private static double lossOf(LossHistory losses, int year) {
        long from = losses.period().from().plusYears(year).toEpochDay();
        long to = losses.period().from().plusYears(year + 1L).toEpochDay();
        return IntStream.range(0, losses.amount().length)
                .filter(loss -> losses.day()[loss] >= from && losses.day()[loss] < to)
                .mapToDouble(loss -> losses.amount()[loss])
                .sum();
    }
}
