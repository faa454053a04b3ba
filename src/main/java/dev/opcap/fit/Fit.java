package dev.opcap.fit;

import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.uncertainty.PointEstimate;
import dev.opcap.fit.uncertainty.Uncertainty;
import dev.opcap.measure.Digits;
import dev.opcap.model.Model;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A fitted model and the evidence for it.
 *
 * @param years the length of the observation period
 * @param yearLabels the names of its whole years
 * @param threshold in the prices of its day, if all losses share one
 * @param cells in the model's order
 * @param warnings about the bank as a whole; {@link #allWarnings} adds those of its cells
 */
public record Fit(
        FitSettings settings,
        Model model,
        LossHistory.ObservationPeriod period,
        double years,
        List<String> yearLabels,
        OptionalDouble threshold,
        List<CellFit> cells,
        DependenceFit dependence,
        AdjustmentEffects adjustments,
        Optional<Uncertainty> uncertainty,
        List<String> warnings) {
    /** The severities that cells with few losses share. */
    public List<SeverityFit> pools() {
        return cells.stream()
                .map(CellFit::severity)
                .filter(SeverityFit::isPool)
                .distinct()
                .toList();
    }

    public List<CellFit> largestFirst() {
        return cells.stream()
                .sorted(Comparator.comparingDouble(CellFit::valueAtRisk).reversed())
                .toList();
    }

    public int losses() {
        return cells.stream().mapToInt(CellFit::losses).sum();
    }

    /** Every warning, with those that many cells share drawn together, the largest cells first. */
    public List<String> allWarnings() {
        Stream<Concern> concerns = Stream.concat(
                largestFirst().stream().flatMap(cell -> cell.allConcerns().stream()),
                pools().stream().flatMap(pool -> pool.concerns().stream()));
        return Stream.of(warnings, Concern.summary(concerns), dependence.warnings())
                .flatMap(List::stream)
                .toList();
    }

    /** As in "1,565 losses of 10,000 or more in 6 cells, over 10 years from 2015-01-01 to 2024-12-31". */
    public String dataInWords() {
        return FitDigits.losses(losses())
                + (threshold.isPresent() ? " of " + Digits.exact(threshold.getAsDouble()) + " or more" : "")
                + " in " + Digits.count(cells.size(), "cell") + ", over " + Digits.exact(years)
                + (years == 1 ? " year" : " years")
                + (period.isDated() ? " from " + period.from() + " to " + period.to() : "");
    }

    public PointEstimate estimate() {
        return new PointEstimate(settings, model, cells, dependence, years, yearLabels.size());
    }

    /** Which losses the model describes, as a sentence; empty if it has all. */
    public String scopeInWords() {
        DoubleSummaryStatistics starts =
                cells.stream().mapToDouble(cell -> cell.coverage().start()).summaryStatistics();
        if (cells.stream().allMatch(cell -> cell.coverage().isUniform())) {
            return starts.getMax() > 0 || threshold.isPresent()
                    ? "Rates and laws are those of recorded losses: the model has none below the threshold."
                    : "";
        }
        return "Rates and laws are those of losses from "
                + (starts.getMin() == starts.getMax()
                        ? Digits.exact(starts.getMin()) + " on"
                        : "each cell's least size on, which is " + Digits.exact(starts.getMin()) + " to "
                                + Digits.exact(starts.getMax()))
                + ". Every loss on file went into their estimates, with its own threshold.";
    }

    Fit with(AdjustmentEffects effects, Optional<Uncertainty> found) {
        return new Fit(
                settings, model, period, years, yearLabels, threshold, cells, dependence, effects, found, warnings);
    }

    Fit with(Model other, List<CellFit> itsCells) {
        return new Fit(
                settings,
                other,
                period,
                years,
                yearLabels,
                threshold,
                itsCells,
                dependence,
                adjustments,
                uncertainty,
                warnings);
    }

    /** With these before its own. */
    Fit withWarnings(List<String> more) {
        return new Fit(
                settings,
                model,
                period,
                years,
                yearLabels,
                threshold,
                cells,
                dependence,
                adjustments,
                uncertainty,
                Stream.concat(more.stream(), warnings.stream()).toList());
    }
}
