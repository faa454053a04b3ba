package dev.opcap.report.run;

import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimation;
import dev.opcap.measure.Summary;
import dev.opcap.report.widget.TextGrid;
import java.util.List;
import java.util.Optional;

/** What the terminal and the page say of a model's estimation error. */
public record EstimationText(Summary summary, Estimation estimation) {
    public static Optional<EstimationText> of(Summary summary) {
        return summary.estimation().map(found -> new EstimationText(summary, found));
    }

    Estimation.TotalRange headline() {
        return estimation.at(summary.model().headlineLevel());
    }

    static String figure(double value, Estimation.TotalRange range) {
        return FitDigits.within(value, range.low(), range.high());
    }

    /** The range at each level. */
    public TextGrid levels() {
        return new TextGrid(
                List.of("Estimation", "Median VaR", "95% range", "Predictive VaR"),
                estimation.levels().stream()
                        .map(at -> List.of(
                                Digits.level(at.level()),
                                figure(at.median(), at),
                                FitDigits.range(at.low(), at.high()),
                                figure(at.predictiveVar(), at)))
                        .toList());
    }

    /** The cells, by what each adds to the range. */
    public TextGrid cells() {
        return new TextGrid(
                List.of(
                        "Cell, at " + Digits.level(summary.model().headlineLevel()),
                        "Share of the doubt",
                        "95% range of its own VaR"),
                estimation.cells().stream()
                        .map(cell -> List.of(
                                cell.name(), FitDigits.share(cell.share()), FitDigits.range(cell.low(), cell.high())))
                        .toList());
    }
}
