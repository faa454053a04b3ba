package dev.opcap.cli.terminal;

import dev.opcap.law.Checks;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Subject.Scope;
import dev.opcap.measure.Summary;
import dev.opcap.measure.figure.FigureColumn;
import dev.opcap.measure.figure.FigureRow;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.report.run.EstimationText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A summary for the terminal: the total at every level, then the largest cells and groups at one. */
public final class CapitalTable {
    private CapitalTable() {}

    public static String of(Summary summary, int rowLimit) {
        Simulation simulation = summary.model().simulation();
        return of(
                summary,
                Digits.count(summary.scenarios(), "scenario") + " by "
                        + summary.sampling().key() + " sampling, seed " + simulation.seed(),
                rowLimit);
    }

    public static String ofExact(Summary summary, int rowLimit) {
        return of(summary, "By FFT and quadrature", rowLimit);
    }

    private static String of(Summary summary, String method, int rowLimit) {
        Model model = summary.model();
        List<FigureRow> total = FigureRow.of(summary, Scope.TOTAL);
        List<String> tables = new ArrayList<>();
        tables.add(heading(model) + method + ". " + FigureColumn.EXPECTED_LOSS + ": "
                + Digits.exact(summary.total().mean()) + "\n");
        tables.add(byLevel(model.isInsured() ? "Gross" : "Total", FigureColumn.risk(summary), total));
        EstimationText.of(summary).ifPresent(text -> {
            tables.add(TextTable.paragraphs(
                            List.of(
                                    "Those figures take the parameters as true. The losses that they were fitted to leave this open:"))
                    + TextTable.of(text.levels(), Integer.MAX_VALUE));
            if (summary.cells().size() > 1) {
                tables.add(TextTable.of(text.cells(), rowLimit));
            }
        });
        if (summary.net().isPresent()) {
            List<FigureRow> net = FigureRow.of(summary, Scope.NET);
            tables.add(byLevel("Net", FigureColumn.risk(summary), net));
            tables.add(byLevel(
                    "Net",
                    List.of(
                            FigureColumn.of(RunFigure.CAPITAL, Scope.NET),
                            FigureColumn.RELIEF,
                            FigureColumn.CAPITAL_SET_BY),
                    net));
        }
        tables.add(byLevel(
                "Total",
                Stream.of(RunFigure.UNEXPECTED_LOSS, RunFigure.SUM_OF_CELL_VAR, RunFigure.DIVERSIFICATION_RATIO)
                        .map(figure -> FigureColumn.of(figure, Scope.TOTAL))
                        .toList(),
                total));
        if (summary.cells().size() > 1) {
            tables.add(largest("Cell", FigureRow.headline(summary, Scope.CELL), rowLimit));
        }
        FigureRow.headline(summary, Scope.GROUP).stream()
                .collect(Collectors.groupingBy(group -> group.risk().tag(), LinkedHashMap::new, Collectors.toList()))
                .forEach((tag, groups) -> tables.add(largest("By " + tag, groups, rowLimit)));
        return String.join("\n", tables);
    }

    /** The line with which every command's output starts. */
    public static String heading(Model model) {
        return model.name() + ": " + Digits.count(model.cells().size(), "cell") + ", " + Checks.show(model.horizon())
                + "-year horizon" + (model.unit().isEmpty() ? "" : ", amounts in " + model.unit()) + "\n";
    }

    private static String byLevel(String title, List<FigureColumn> figures, List<FigureRow> rows) {
        List<FigureColumn> columns = Stream.concat(Stream.of(FigureColumn.level(title)), figures.stream())
                .toList();
        TextTable table = new TextTable(FigureColumn.headings(columns));
        rows.forEach(row -> table.add(FigureColumn.texts(columns, row)));
        return table.toString();
    }

    /** Stand-alone figures and, from a simulation, the allocated ones. */
    private static String largest(String title, List<FigureRow> rows, int rowLimit) {
        FigureRow first = rows.get(0);
        List<FigureColumn> columns = new ArrayList<>(List.of(
                new FigureColumn(
                        title + ", at " + Digits.level(first.level()),
                        row -> row.risk().name()),
                FigureColumn.MEAN,
                FigureColumn.of(RunFigure.VAR, first.scope()),
                FigureColumn.of(RunFigure.ES, first.scope())));
        if (first.allocated().isPresent()) {
            Stream.of(RunFigure.VAR_CONTRIBUTION, RunFigure.ES_CONTRIBUTION)
                    .forEach(figure -> columns.addAll(
                            List.of(FigureColumn.of(figure, first.scope()), FigureColumn.margin(figure))));
        }
        Comparator<FigureRow> bySize = Comparator.<FigureRow>comparingDouble(
                        row -> RunFigure.VAR.of(row).value())
                .thenComparingDouble(row -> row.risk().mean());
        return TextTable.withTallHeadings(FigureColumn.headings(columns))
                .listing(
                        rows.stream().sorted(bySize.reversed()).toList(),
                        rowLimit,
                        row -> FigureColumn.texts(columns, row));
    }
}
