package dev.opcap.report.fit;

import dev.opcap.fit.AdjustmentEffects;
import dev.opcap.fit.Fit;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.uncertainty.Uncertainty;
import dev.opcap.measure.Digits;
import dev.opcap.report.widget.TextGrid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a fit, which the terminal and the page share. */
public final class FitTables {
    private final Fit fit;
    private final String level;

    public FitTables(Fit fit) {
        this.fit = fit;
        level = Digits.level(fit.settings().level());
    }

    /** The largest VaR first. */
    public TextGrid cells() {
        return new TextGrid(
                List.of("Cell", "Losses", "Largest", "Losses a year", "Frequency", "Severity", level + " VaR"),
                fit.largestFirst().stream()
                        .map(cell -> List.of(
                                cell.name(),
                                Digits.exact(cell.losses()),
                                Digits.exact(cell.largest()),
                                Digits.exact(cell.rate()),
                                cell.frequency().type(),
                                cell.severity().title() + (cell.severity().isPool() ? ", pooled" : ""),
                                FitDigits.amount(cell.valueAtRisk())))
                        .toList());
    }

    /** What each adjustment does to the VaR. */
    public TextGrid adjustments() {
        AdjustmentEffects all = fit.adjustments();
        return new TextGrid(
                List.of("Adjustment", "VaR without it", "Its effect"),
                all.effects().stream()
                        .map(effect -> List.of(
                                FitSettings.key(effect.kind()),
                                Double.isFinite(effect.valueAtRiskWithout())
                                        ? FitDigits.amount(effect.valueAtRiskWithout())
                                        : "no fit",
                                all.change(effect)))
                        .toList());
    }

    /** What was done to the losses, and which the model describes. */
    public List<String> adjustmentsInWords() {
        return Stream.concat(
                        fit.adjustments().effects().stream().map(AdjustmentEffects.AdjustmentEffect::description),
                        Stream.of(fit.scopeInWords()))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** In the order of the ranking. */
    public TextGrid candidates(SeverityFit severity) {
        return new TextGrid(
                List.of("Law", "Log-likelihood", "AIC", "BIC", "KS", "AD", level + " VaR", "Note"),
                severity.ranking().stream()
                        .map(one -> List.of(
                                one.title(),
                                Digits.fixed(one.goodness().logLikelihood(), 2),
                                Digits.fixed(one.goodness().aic(), 1),
                                Digits.fixed(one.goodness().bic(), 1),
                                Digits.fixed(one.goodness().ks(), 3),
                                Digits.fixed(one.goodness().ad(), 2),
                                FitDigits.amount(one.valueAtRisk()),
                                Stream.of(severity.isChosen(one) ? "chosen" : "", one.flawsInWords())
                                        .filter(note -> !note.isEmpty())
                                        .collect(Collectors.joining(", "))))
                        .toList());
    }

    /** The rates of events, if the file has them, and then of each pair of cells. */
    public TextGrid jointRates() {
        DependenceFit dependence = fit.dependence();
        Stream<List<String>> events = dependence.events().stream()
                .flatMap(rates -> Stream.of(
                        rates("Any cell", rates.observed(), rates.fitted()),
                        rates("Two cells or more", rates.observedJoint(), rates.fittedJoint())));
        Stream<List<String>> pairs = dependence.pairs().stream()
                .map(pair -> rates(pair.first() + " and " + pair.second(), pair.observed(), pair.fitted()));
        return new TextGrid(
                List.of(
                        "Events a year that hit",
                        dependence.events().isPresent() ? "Observed" : "Covariance of counts",
                        "Fitted"),
                Stream.concat(events, pairs).toList());
    }

    private static List<String> rates(String what, double observed, double fitted) {
        return List.of(what, FitDigits.amount(observed), FitDigits.amount(fitted));
    }

    /** The total, the sum of the cells, and then the cells, the largest first. */
    public TextGrid bootstrap(Uncertainty found) {
        List<List<String>> rows = new ArrayList<>();
        found.total().ifPresent(total -> rows.add(spread("Total", total)));
        if (fit.cells().size() > 1) {
            rows.add(spread("Sum of the cells", found.sum()));
            IntStream.range(0, fit.cells().size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            i -> -found.cells().get(i).fitted()))
                    .forEach(i -> rows.add(
                            spread(fit.cells().get(i).name(), found.cells().get(i))));
        }
        return new TextGrid(List.of(level + " VaR", "Fitted", "Median", "95% interval", "Against fitted"), rows);
    }

    private static List<String> spread(String name, Uncertainty.VarSpread spread) {
        return List.of(
                name,
                FitDigits.amount(spread.fitted()),
                FitDigits.amount(spread.median()),
                spread.interval(),
                spread.relative());
    }

    /** What the bootstrap's table shows. */
    public static String bootstrapInWords(Uncertainty found) {
        return "The same laws were fitted again to " + Digits.exact(found.replicates())
                + " histories drawn from the model, with seed " + found.seed()
                + ". The intervals show the error of the parameters, and not that of the choice of laws."
                + (found.total().isPresent() ? "" : " The total is left out, since it would take too long.")
                + (found.failures() > 0
                        ? " " + Digits.count(found.failures(), "sample") + " gave no fit and had to be drawn again."
                        : "");
    }
}
