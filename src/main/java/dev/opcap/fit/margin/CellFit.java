package dev.opcap.fit.margin;

import dev.opcap.exact.QuickVar;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.severity.Candidate;
import dev.opcap.fit.severity.LossSample;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.law.Law;
import dev.opcap.model.Cell;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One cell of the fitted model, and how it came about.
 *
 * @param own the cell's own losses
 * @param frequency of the losses that the model describes
 * @param severity the cell's own, or that of a pool
 * @param valueAtRisk of the cell on its own
 * @param concerns about the frequency and the pooling; the severity has its own
 */
public record CellFit(
        Cell cell,
        LossSample own,
        FrequencyFit frequency,
        SeverityFit severity,
        double valueAtRisk,
        double level,
        List<Concern> concerns) {

    /** @param recorded the frequency of the losses on file */
    static CellFit of(
            LossHistory.CellLabel label,
            LossSample own,
            FrequencyFit recorded,
            SeverityFit severity,
            double level,
            List<Concern> concerns) {
        Coverage coverage = coverage(own, severity);
        FrequencyFit frequency = recorded.modelled(coverage, severity);
        Cell cell =
                new Cell(label.name(), label.tags(), Optional.of(frequency.law()), coverage.modelled(severity.whole()));
        double valueAtRisk = severity.chosen()
                .filter(chosen -> !severity.isPool()
                        && recorded.law().equals(severity.source().frequency()))
                .map(Candidate::valueAtRisk)
                .orElseGet(() -> QuickVar.of(cell, level).value());
        return new CellFit(cell, own, frequency, severity, valueAtRisk, level, concerns);
    }

    /** The cell after a fit of the dependence has moved its rate, and perhaps its severity. */
    public CellFit moved(FrequencyFit newFrequency, SeverityFit newSeverity) {
        Cell moved = new Cell(
                cell.name(),
                cell.tags(),
                Optional.of(newFrequency.law()),
                coverage().modelled(newSeverity.whole()));
        return new CellFit(
                moved, own, newFrequency, newSeverity, QuickVar.of(moved, level).value(), level, concerns);
    }

    /** Observed amounts that stand in for a law are taken as they are. */
    private static Coverage coverage(LossSample own, SeverityFit severity) {
        return severity.fitted().isPresent() ? own.coverage() : Coverage.ALL;
    }

    public Coverage coverage() {
        return coverage(own, severity);
    }

    public int losses() {
        return own.size();
    }

    /** Of the cell's own losses, in today's prices; 0 if it has none. */
    public double largest() {
        return own.size() == 0 ? 0 : own.largest();
    }

    /** Of the losses that get on file. */
    public double recordedRate() {
        return rate() * coverage().recordedPer(severity.whole(), coverage().start());
    }

    /** Of the losses that are both on file in every year and in the model. */
    public double completeRate() {
        return coverage().complete() == coverage().start()
                ? rate()
                : recordedRate()
                        / coverage().recordedPer(severity.whole(), coverage().complete());
    }

    /** The law of those. */
    public Law completeLaw() {
        return coverage().from(severity.whole(), coverage().complete());
    }

    public String name() {
        return cell.name();
    }

    public double rate() {
        return frequency.law().meanRate();
    }

    /** With those of a severity that is the cell's own. */
    public List<Concern> allConcerns() {
        return Stream.of(ModelConcerns.of(this), severity.isPool() ? List.<Concern>of() : severity.concerns(), concerns)
                .flatMap(List::stream)
                .toList();
    }

    /** Whether laws were fitted to the cell's losses alone. */
    public boolean hasOwnFit() {
        return !severity.isPool()
                && (severity.chosen().isEmpty() || !severity.ranking().isEmpty());
    }
}
