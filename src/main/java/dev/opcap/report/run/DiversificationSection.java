package dev.opcap.report.run;

import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Subject.Scope;
import dev.opcap.measure.Summary;
import dev.opcap.measure.figure.FigureColumn;
import dev.opcap.measure.figure.FigureRow;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.Bars;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** How much less, or more, the whole needs than its parts would on their own. */
final class DiversificationSection {
    private static final int TAGS_SHOWN = 4;

    private final Summary summary;
    private final ModelTerms terms;
    private final double level;

    DiversificationSection(Summary summary) {
        this.summary = summary;
        terms = new ModelTerms(summary.model());
        level = summary.model().headlineLevel();
    }

    Section section() {
        Section section = new Section("Diversification", lead());
        if (summary.cells().size() < 2) {
            return section;
        }
        return (summary.total().at(level).valueAtRisk().value() > 0 ? section.add(bars()) : section).add(table());
    }

    private String lead() {
        double benefit = 1 - summary.diversificationRatio(level);
        if (!Double.isFinite(benefit)) {
            return "No cell has a VaR of its own at " + terms.level() + ", so there is no benefit to measure.";
        }
        return "The total’s VaR at " + terms.level() + terms.gross() + " is " + Digits.percent(Math.abs(benefit))
                + (benefit < 0 ? " above" : " below") + " the sum of the cells’ stand-alone VaRs."
                + " It is only as sure as the model’s dependence.";
    }

    private Bars bars() {
        Map<String, Estimate> sums = new LinkedHashMap<>();
        sums.put("Every cell on its own", sumOf(summary.cells()));
        Map<String, List<Risk>> byTag = summary.groups().stream()
                .collect(Collectors.groupingBy(Risk::tag, LinkedHashMap::new, Collectors.toList()));
        byTag.entrySet().stream()
                .filter(tag -> tag.getValue().size() > 1
                        && summary.model().cells().stream()
                                .allMatch(cell -> cell.tags().containsKey(tag.getKey())))
                .limit(TAGS_SHOWN)
                .forEach(tag -> sums.put("Each " + tag.getKey() + " on its own", sumOf(tag.getValue())));
        Estimate var = summary.total().at(level).valueAtRisk();
        sums.put("All together", var);
        return new Bars(
                        "Stand-alone VaRs added up, against the total",
                        "A sum’s interval adds up those of its terms, and so errs on the wide side.",
                        Axis.linear(terms.inUnit("VaR at " + terms.level())),
                        List.copyOf(sums.keySet()))
                .add(
                        "VaR",
                        List.copyOf(sums.values()),
                        sums.values().stream()
                                .map(sum -> Digits.like(sum.value(), var))
                                .toList());
    }

    private Estimate sumOf(List<Risk> risks) {
        return risks.stream().map(risk -> risk.at(level).valueAtRisk()).reduce(Estimate.exactly(0), Estimate::plus);
    }

    private HtmlTable table() {
        ToDoubleFunction<FigureRow> benefit = row ->
                RunFigure.SUM_OF_CELL_VAR.of(row).value() - row.grossVar().value();
        List<FigureColumn> columns = List.of(
                FigureColumn.of(RunFigure.SUM_OF_CELL_VAR, Scope.TOTAL),
                new FigureColumn("Total VaR", RunFigure.VAR::text),
                new FigureColumn("Benefit", row -> Digits.like(benefit.applyAsDouble(row), row.grossVar())),
                new FigureColumn(
                        "Benefit in %",
                        row -> Digits.percent(
                                1 - RunFigure.DIVERSIFICATION_RATIO.of(row).value())),
                FigureColumn.of(RunFigure.DIVERSIFICATION_RATIO, Scope.TOTAL));
        return FigureTables.byLevel("", columns, FigureRow.of(summary, Scope.TOTAL))
                .caption(
                        "The benefit is the sum of the cells’ VaRs less the total VaR. The ratio is the total VaR divided by that sum.");
    }
}
