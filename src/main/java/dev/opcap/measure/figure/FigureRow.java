package dev.opcap.measure.figure;

import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Subject.Scope;
import dev.opcap.measure.Summary;
import java.util.List;
import java.util.Optional;

/**
 * The total, the net total, a cell or a group at one level: what a {@link RunFigure} is a figure of.
 *
 * @param allocated what a cell or group contributes to the total; empty for the exact engine
 */
public record FigureRow(Summary summary, Scope scope, Risk risk, Risk.AtLevel own, Optional<Risk.AtLevel> allocated) {
    /** A row for each of the model's levels. */
    public static List<FigureRow> of(Summary summary, Scope scope, Risk risk) {
        Optional<Risk> contribution = scope.isPart() ? summary.contributionOf(risk) : Optional.empty();
        return risk.levels().stream()
                .map(at -> new FigureRow(summary, scope, risk, at, contribution.map(share -> share.at(at.level()))))
                .toList();
    }

    /** Every row of a scope, by subject and then level. Without insurance there is no net one. */
    public static List<FigureRow> of(Summary summary, Scope scope) {
        List<Risk> risks = switch (scope) {
            case TOTAL -> List.of(summary.total());
            case NET -> summary.net().stream().toList();
            case CELL -> summary.cells();
            case GROUP -> summary.groups();
        };
        return risks.stream().flatMap(risk -> of(summary, scope, risk).stream()).toList();
    }

    /** A scope's rows at the model's headline level. */
    public static List<FigureRow> headline(Summary summary, Scope scope) {
        return of(summary, scope).stream().filter(FigureRow::isHeadline).toList();
    }

    public double level() {
        return own.level();
    }

    public boolean isHeadline() {
        return level() == summary.model().headlineLevel();
    }

    /** The whole bank's VaR before insurance. */
    public Estimate grossVar() {
        return summary.total().at(level()).valueAtRisk();
    }

    /** Of the net total: whether the cap on relief sets the capital, and not the VaR after insurance. */
    public boolean isReliefCapped() {
        return summary.capital(level()) > own.valueAtRisk().value();
    }

    /** Capital is the greater of two figures, and so is each end of its interval. */
    Estimate capital() {
        return own.valueAtRisk().withReliefCapped(grossVar(), summary.model().insuranceCap());
    }
}
