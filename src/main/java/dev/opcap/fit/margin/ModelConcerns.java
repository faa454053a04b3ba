package dev.opcap.fit.margin;

import static java.lang.StrictMath.expm1;

import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.law.Law;
import dev.opcap.measure.Digits;
import dev.opcap.setting.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds a cell of the finished model against the cell's own losses. */
final class ModelConcerns {
    /** A largest loss is reported if the model gives it less than the first chance or, beyond the VaR, the second. */
    private static final double NEARLY_IMPOSSIBLE = 1e-3;

    private static final double UNLIKELY = 1e-2;

    /** The smallest matters less, and a law need not fit it as well. */
    private static final double SMALL_NEARLY_IMPOSSIBLE = 1e-5;

    private static final double MOSTLY_UNSEEN = 2;

    private ModelConcerns() {}

    static List<Concern> of(CellFit cell) {
        return cell.losses() == 0 || cell.severity().fitted().isEmpty()
                ? List.of()
                : Stream.of(largest(cell), smallest(cell), unseen(cell))
                        .flatMap(Optional::stream)
                        .toList();
    }

    private static Optional<Concern> largest(CellFit cell) {
        double loss = cell.own().lowOf(cell.losses() - 1);
        Law whole = cell.severity().whole();
        Coverage coverage = cell.coverage();
        if (loss >= coverage.max() || loss <= coverage.highestThreshold()) {
            return Optional.empty();
        }
        double aYear = cell.rate() * whole.mass(loss, coverage.max()) / whole.mass(coverage.start(), coverage.max());
        double years = cell.severity().source().years();
        boolean beyondVar = loss > cell.valueAtRisk();
        return -expm1(-years * aYear) >= (beyondVar ? UNLIKELY : NEARLY_IMPOSSIBLE)
                ? Optional.empty()
                : Optional.of(
                        new Concern(
                                Concern.Topic.UNLIKELY_LOSS,
                                cell.name(),
                                "The model calls its largest loss, " + Digits.exact(cell.largest())
                                        + ", nearly impossible: "
                                        + (aYear > 1e-12
                                                ? "it expects one as large once in " + FitDigits.digits(1 / aYear, 2)
                                                        + " years"
                                                : "it never expects one as large")
                                        + ", and the file covers " + Digits.exact(years) + "."
                                        + (beyondVar
                                                ? " The " + Digits.level(cell.level()) + " VaR of "
                                                        + FitDigits.amount(cell.valueAtRisk())
                                                        + " is less than that one loss."
                                                : "")
                                        + " Check the amount. If it is right, the VaR is probably too low; give such losses a cell of their own."));
    }

    /** A threshold makes any loss near it likely enough. */
    private static Optional<Concern> smallest(CellFit cell) {
        double chance = cell.losses() * cell.severity().whole().cdf(cell.own().highOf(0));
        return cell.coverage().highestThreshold() > 0 || chance >= SMALL_NEARLY_IMPOSSIBLE
                ? Optional.empty()
                : Optional.of(new Concern(
                        Concern.Topic.UNLIKELY_LOSS,
                        cell.name(),
                        "The model calls its smallest loss, "
                                + Digits.exact(cell.own().highOf(0))
                                + ", nearly impossible, and that loss may have bent the law. Check the amount, or leave it out with "
                                + Setting.THRESHOLD + "."));
    }

    private static Optional<Concern> unseen(CellFit cell) {
        double ratio = cell.rate() / cell.recordedRate();
        return ratio < MOSTLY_UNSEEN
                ? Optional.empty()
                : Optional.of(
                        new Concern(
                                Concern.Topic.UNSEEN_LOSSES,
                                cell.name(),
                                "From " + Setting.MODEL_FROM + " on, the model has " + FitDigits.digits(ratio, 2)
                                        + " times as many losses as were recorded. The others come from the shape of the law and not from the data."));
    }
}
