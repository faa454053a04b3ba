package dev.opcap.report.run;

import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Subject.Scope;
import dev.opcap.measure.Summary;
import dev.opcap.measure.figure.FigureColumn;
import dev.opcap.measure.figure.FigureRow;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Section;
import dev.opcap.report.widget.Tiles;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.List;

/** The first section of a run's page: capital, the totals at every level, and the warnings. */
final class CapitalSection {
    private final Summary summary;
    private final ModelTerms terms;
    private final double level;

    CapitalSection(Summary summary) {
        this.summary = summary;
        terms = new ModelTerms(summary.model());
        level = summary.model().headlineLevel();
    }

    Section section(Setting.Naming naming) {
        Section section = new Section(
                        "Capital",
                        summary.estimation().isPresent()
                                ? "The intervals from here on are the sampling error alone."
                                : EstimationSection.takenAsCertain(summary.model(), naming))
                .add(tiles());
        summary.net()
                .ifPresentOrElse(
                        net -> section.add(
                                        totals("Before insurance", Scope.TOTAL).caption(definitions()))
                                .add(totals("After insurance", Scope.NET))
                                .add(relief(net)),
                        () -> section.add(totals("", Scope.TOTAL).caption(definitions())));
        return section.add(Note.warnings(summary.warnings()));
    }

    private String definitions() {
        return "Value at risk (VaR) at " + terms.level() + " is the loss exceeded in " + terms.odds()
                + ". Expected shortfall (ES) is the mean loss of those worst " + terms.period()
                + "s. Unexpected loss is VaR less the expected loss. ± is the distance to the farther end of a 95% interval.";
    }

    private Tiles tiles() {
        Risk.AtLevel at = summary.total().at(level);
        Tiles tiles = new Tiles();
        FigureRow.headline(summary, Scope.NET)
                .forEach(net -> tiles.add(
                        terms.inUnit("Capital at " + terms.level()),
                        RunFigure.CAPITAL.text(net),
                        "after insurance" + (net.isReliefCapped() ? ", with relief capped" : "")));
        String gross = summary.net().isPresent() ? "Gross " : "";
        tiles.add(terms.inUnit(gross + "VaR at " + terms.level()), Digits.of(at.valueAtRisk()), error(at.valueAtRisk()))
                .add(gross + "ES at " + terms.level(), Digits.of(at.expectedShortfall()), error(at.expectedShortfall()))
                .add(
                        FigureColumn.EXPECTED_LOSS,
                        Digits.exact(summary.total().mean()),
                        "a " + terms.period() + terms.gross());
        double benefit = 1 - summary.diversificationRatio(level);
        return summary.cells().size() > 1 && summary.net().isEmpty() && Double.isFinite(benefit)
                ? tiles.add(
                        benefit < 0 ? "Diversification penalty" : "Diversification benefit",
                        Digits.percent(Math.abs(benefit)),
                        (benefit < 0 ? "above" : "below") + " the sum of the cells’ VaRs")
                : tiles;
    }

    /** A wide interval is lopsided, so its ends say more than its reach. */
    private static String error(Estimate estimate) {
        if (!Double.isFinite(estimate.high())) {
            return "see the warnings";
        }
        return estimate.relativeError() > 0 && estimate.relativeError() < 0.25
                ? Digits.margin(estimate) + " sampling error"
                : "95% interval: " + Digits.interval(estimate);
    }

    private HtmlTable totals(String title, Scope scope) {
        List<FigureColumn> columns = new ArrayList<>(FigureColumn.risk(summary));
        columns.add(FigureColumn.of(RunFigure.UNEXPECTED_LOSS, scope));
        return FigureTables.byLevel(title, columns, FigureRow.of(summary, scope));
    }

    private HtmlTable relief(Risk net) {
        List<FigureColumn> columns = List.of(
                FigureColumn.of(RunFigure.CAPITAL, Scope.NET),
                FigureColumn.interval(RunFigure.CAPITAL, summary),
                FigureColumn.RELIEF,
                FigureColumn.CAPITAL_SET_BY);
        return FigureTables.byLevel("Capital after insurance", columns, FigureRow.of(summary, Scope.NET))
                .caption("Insurance may lower capital by at most "
                        + Digits.level(summary.model().insuranceCap())
                        + " of the gross VaR. The expected loss after insurance is " + Digits.exact(net.mean()) + ".");
    }
}
