package dev.opcap.fit.validation;

import dev.opcap.fit.input.Adjustment;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.Recording;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.recorded.AdjustedLosses;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A fit's losses with some left out or altered, ready to be fitted.
 *
 * @param adjuster does to a history what the fit did to its own
 */
public record ChangedLosses(
        AdjustedLosses own,
        BiFunction<LossHistory, FitSettings.LossLimits, AdjustedLosses> adjuster,
        FitSettings.LossLimits limits) {
    /** The numbers of the largest losses in today's prices, the largest first. */
    List<Integer> largest(int count) {
        double[] amounts = own.amounts().toArray();
        double least = DoubleStream.of(amounts)
                .sorted()
                .skip(Math.max(amounts.length - count, 0))
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, amounts.length)
                .filter(loss -> amounts[loss] >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(loss -> -amounts[loss]))
                .limit(count)
                .toList();
    }

    AdjustedLosses without(List<Integer> losses) {
        LossHistory all = own.history();
        return adjuster.apply(part(all, loss -> !losses.contains(loss), all.period(), all.recording()), limits);
    }

    /** With one loss multiplied. */
    AdjustedLosses with(int loss, double factor) {
        LossHistory copy = part(
                own.history(),
                any -> true,
                own.history().period(),
                own.history().recording());
        copy.amount()[loss] *= factor;
        return adjuster.apply(copy, limits);
    }

    /** As if no threshold were lower. */
    AdjustedLosses above(double threshold) {
        LossHistory all = own.history();
        Recording old = all.recording();
        UnaryOperator<double[]> raised = thresholds ->
                DoubleStream.of(thresholds).map(one -> Math.max(one, threshold)).toArray();
        Recording recording = new Recording(
                raised.apply(old.cellThresholds()),
                raised.apply(old.lossThresholds()),
                old.prices(),
                DoubleStream.of(all.amount())
                        .filter(amount -> amount < threshold)
                        .map(amount -> amount / threshold)
                        .max());
        return adjuster.apply(part(all, loss -> all.amount()[loss] >= threshold, all.period(), recording), limits);
    }

    /**
     * So many first years.
     *
     * @param complete the losses that are on file in every year, in today's prices
     */
    AdjustedLosses firstYears(LossHistory complete, int years) {
        LossHistory.ObservationPeriod whole = complete.period();
        LocalDate end = whole.from().plusYears(years);
        LossHistory.ObservationPeriod period =
                new LossHistory.ObservationPeriod(whole.from(), end.minusDays(1), whole.yearsOnly());
        return adjuster.apply(
                part(complete, loss -> complete.day()[loss] < end.toEpochDay(), period, complete.recording()),
                limits.without(Adjustment.AdjustmentKind.MODEL_FROM));
    }

    /** It names no events, since the dependence is not fitted again. */
    private static LossHistory part(
            LossHistory all, IntPredicate isKept, LossHistory.ObservationPeriod period, Recording recording) {
        int[] kept = IntStream.range(0, all.amount().length).filter(isKept).toArray();
        if (kept.length == 0) {
            throw new UnfittableException("has no loss to fit");
        }
        UnaryOperator<double[]> some = values -> values.length == 0
                ? values
                : IntStream.of(kept).mapToDouble(loss -> values[loss]).toArray();
        return new LossHistory(
                all.cells(),
                IntStream.of(kept).map(loss -> all.cell()[loss]).toArray(),
                some.apply(all.amount()),
                IntStream.of(kept).map(loss -> all.day()[loss]).toArray(),
                new int[0],
                period,
                new Recording(
                        recording.cellThresholds(),
                        some.apply(recording.lossThresholds()),
                        recording.prices(),
                        recording.nextBelow()));
    }
}
