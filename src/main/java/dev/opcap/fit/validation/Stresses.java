package dev.opcap.fit.validation;

import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.law.InvalidParameters;
import dev.opcap.numeric.Rounding;
import dev.opcap.numeric.SampleQuantiles;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The total VaR without the largest losses, with the largest doubled, and at higher thresholds. */
public final class Stresses {
    private static final List<Integer> LEFT_OUT = List.of(1, 3);

    /** The higher thresholds leave about these shares of the losses. */
    private static final List<Double> KEPT_SHARES = List.of(0.5, 0.25);

    private static final int FEWEST_KEPT = 10;

    private final ChangedLosses changed;
    private final Refit refit;
    private final double[] amounts;

    private Stresses(ChangedLosses changed, Refit refit) {
        this.changed = changed;
        this.refit = refit;
        amounts = changed.own().amounts().toArray();
    }

    public static List<FitChecks.Stress> of(ChangedLosses changed, Refit refit) {
        Stresses stresses = new Stresses(changed, refit);
        return Stream.of(stresses.withoutLargest(), Stream.of(stresses.doubled()), stresses.thresholds())
                .flatMap(some -> some)
                .toList();
    }

    private Stream<FitChecks.Stress> withoutLargest() {
        return LEFT_OUT.stream()
                .filter(count -> count < amounts.length)
                .map(count -> new FitChecks.Stress(
                        FitChecks.StressKind.WITHOUT_LARGEST,
                        count,
                        amounts.length - count,
                        valueAtRisk(() -> changed.without(changed.largest(count))),
                        0));
    }

    /** It stays below any maximum. */
    private FitChecks.Stress doubled() {
        int loss = changed.largest(1).get(0);
        double amount = Math.min(2 * amounts[loss], changed.limits().max().orElse(Double.POSITIVE_INFINITY));
        return new FitChecks.Stress(
                FitChecks.StressKind.LARGEST_DOUBLED,
                amount,
                amounts.length,
                valueAtRisk(() -> changed.with(loss, amount / amounts[loss])),
                0);
    }

    private Stream<FitChecks.Stress> thresholds() {
        LossHistory all = changed.own().history();
        SampleQuantiles written = new SampleQuantiles(DoubleStream.of(all.amount()));
        return KEPT_SHARES.stream()
                .map(share -> Rounding.toDigits(written.at(1 - share), 2))
                .distinct()
                .flatMap(threshold -> {
                    int[] below = IntStream.range(0, amounts.length)
                            .filter(loss -> all.amount()[loss] < threshold)
                            .toArray();
                    double leftOut = changed.limits().modelFrom().isPresent()
                            ? 0
                            : IntStream.of(below)
                                    .filter(loss -> amounts[loss]
                                            >= changed.own()
                                                    .coverage(all.cell()[loss])
                                                    .start())
                                    .mapToDouble(loss -> amounts[loss])
                                    .sum();
                    return below.length == 0 || amounts.length - below.length < FEWEST_KEPT
                            ? Stream.empty()
                            : Stream.of(new FitChecks.Stress(
                                    FitChecks.StressKind.THRESHOLD,
                                    threshold,
                                    amounts.length - below.length,
                                    valueAtRisk(() -> changed.above(threshold)),
                                    leftOut / all.period().years()));
                });
    }

    private double valueAtRisk(Supplier<AdjustedLosses> losses) {
        try {
            return refit.valueAtRisk(refit.on(losses.get()));
        } catch (UnfittableException | InvalidParameters noFit) {
            return Double.NaN;
        }
    }
}
