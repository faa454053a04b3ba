package dev.opcap.report.fit;

import dev.opcap.fit.Assessment;
import dev.opcap.fit.average.FitRange;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimation;
import dev.opcap.report.widget.TextGrid;
import dev.opcap.setting.Setting;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What the terminal, the page and the model file say of the range that the losses leave open. */
public record RangeText(Assessment result, FitRange range) {
    public static Optional<RangeText> of(Assessment result) {
        return result.range().map(range -> new RangeText(result, range));
    }

    String name() {
        return (range.cells().size() > 1 ? "total " : "")
                + Digits.level(result.fit().settings().level()) + " VaR";
    }

    static String figure(double value, Estimation.TotalRange total) {
        return FitDigits.within(value, total.low(), total.high());
    }

    /** The fit's answer in a few sentences; empty if there is no total. */
    public Optional<String> headline() {
        return range.total().map(total -> {
            String open = FitDigits.range(total.low(), total.high());
            return result.isAveraged()
                    ? "The " + name() + " is about " + figure(total.median(), total)
                            + ", and the losses leave a 95% range of " + open
                            + ". The predictive VaR, which counts that doubt in, is "
                            + figure(total.predictiveVar(), total)
                            + ". The written model has " + FitDigits.amount(result.modelVar()) + "."
                    : "The laws that rank best give a " + name() + " of " + FitDigits.amount(result.modelVar())
                            + ". Over all laws, the losses leave a 95% range of " + open + ", with the median "
                            + figure(total.median(), total) + ". "
                            + Setting.METHOD
                            + " averaged is usually nearer the truth, and carries the range into every run.";
        });
    }

    /** The cells, by what each adds to the total's range. */
    public TextGrid cells() {
        return new TextGrid(
                List.of("Cell", "Median VaR", "95% range", "Share of the doubt", "Tail slope"),
                range.cells().stream()
                        .sorted(Comparator.comparingDouble(cell -> -cell.range().share()))
                        .map(cell -> List.of(
                                cell.range().name(),
                                FitDigits.within(
                                        cell.range().median(),
                                        cell.range().low(),
                                        cell.range().high()),
                                FitDigits.range(cell.range().low(), cell.range().high()),
                                FitDigits.share(cell.range().share()),
                                slopes(cell.slope())))
                        .toList());
    }

    private static String slopes(FitRange.Credible slope) {
        return Digits.fixed(slope.low(), 2) + " to " + Digits.fixed(slope.high(), 2);
    }

    /** What was believed before the losses were seen, and after. */
    public String prior() {
        return range.prior().inWords() + " Given the losses, the typical slope is "
                + Digits.fixed(range.slope().median(), 2) + " ("
                + slopes(range.slope()) + ")"
                + (range.cells().size() > 1
                        ? ", and the cells differ by "
                                + Digits.percent(range.spread().median()) + "."
                        : ".");
    }

    /** The median under other priors; empty if none was tried. */
    public Optional<TextGrid> pulls() {
        return range.total()
                .filter(any -> !range.pulls().isEmpty())
                .map(total -> new TextGrid(
                        List.of("With another prior", "Median VaR", "Change"),
                        range.pulls().stream()
                                .map(pull -> List.of(
                                        pull.description(),
                                        figure(pull.median(), total),
                                        FitDigits.change(pull.median(), total.median())))
                                .toList()));
    }
}
