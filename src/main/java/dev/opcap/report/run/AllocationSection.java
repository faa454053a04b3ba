package dev.opcap.report.run;

import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Subject.Scope;
import dev.opcap.measure.Summary;
import dev.opcap.measure.figure.FigureColumn;
import dev.opcap.measure.figure.FigureRow;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.Bars;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Section;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Who causes the capital: each cell's and group's VaR on its own, against its part of the total's. */
final class AllocationSection {

    private static final int BARS = 12;
    private static final int ROWS = 20;
    private static final int TAGS_DRAWN = 4;
    private static final int BYTES_OF_GROUPS = 350_000;

    /** An allocation is rough if its largest part is less sure than this. */
    private static final double ROUGH = 0.25;

    private final Summary summary;
    private final ModelTerms terms;
    private final Estimate var;
    private final List<FigureRow> cells;
    private final List<FigureRow> groups;

    AllocationSection(Summary summary) {
        this.summary = summary;
        terms = new ModelTerms(summary.model());
        var = summary.total().at(summary.model().headlineLevel()).valueAtRisk();
        cells = parts(Scope.CELL);
        groups = parts(Scope.GROUP);
    }

    /** At the headline level, the largest allocation first. */
    private List<FigureRow> parts(Scope scope) {
        return FigureRow.headline(summary, scope).stream()
                .sorted(Comparator.<FigureRow>comparingDouble(
                                part -> RunFigure.VAR_CONTRIBUTION.of(part).value())
                        .thenComparingDouble(part -> part.risk().mean())
                        .reversed())
                .toList();
    }

    Section section(Setting.Naming naming) {
        Section section = new Section("Who causes it", lead());
        if (cells.size() < 2) {
            return section;
        }
        Map<String, List<FigureRow>> byTag = new LinkedHashMap<>();
        summary.groups().forEach(group -> byTag.putIfAbsent(group.tag(), new ArrayList<>()));
        groups.forEach(
                group -> Objects.requireNonNull(byTag.get(group.risk().tag())).add(group));
        byTag.values().removeIf(parts -> parts.size() < 2);
        if (var.value() > 0) {
            if (RunFigure.VAR_CONTRIBUTION.of(cells.get(0)).relativeError() > ROUGH) {
                section.add(Note.warnings(List.of(
                        "Few scenarios lie near the VaR, so the allocation is rough and its ranking may be chance. Use more scenarios, or "
                                + naming.of(Setting.PRECISION) + ".")));
            }
            section.add(bars("By cell", cells));
            TagMap.of(summary, List.copyOf(byTag.keySet())).ifPresent(section::add);
            List<Bars> tags = byTag.entrySet().stream()
                    .limit(TAGS_DRAWN)
                    .map(tag -> bars("By " + tag.getKey(), tag.getValue()))
                    .toList();
            if (tags.size() == 1) {
                section.add(tags.get(0));
            } else {
                section.addSideBySide(tags);
            }
        }
        section.add(largestCells());
        if (cells.size() > ROWS) {
            section.add(table("All " + Digits.count(cells.size(), "cell"), "Cell", cells)
                    .folded());
        }
        if (!groups.isEmpty()) {
            List<FigureRow> inOrder = groups.stream()
                    .sorted(Comparator.comparing(group -> group.risk().tag()))
                    .toList();
            HtmlTable table = table(terms.inUnit("Groups at " + terms.level()), "Group", inOrder)
                    .within(BYTES_OF_GROUPS);
            section.add(groups.size() > ROWS ? table.folded() : table);
        }
        return section;
    }

    private String lead() {
        String largest = var.value() > 0
                ? "The largest part of the VaR at " + terms.level() + terms.gross() + ", "
                        + share(RunFigure.VAR_CONTRIBUTION.of(cells.get(0)).value()) + ", comes from “"
                        + cells.get(0).risk().name() + "”. "
                : "";
        return largest
                + "A cell’s stand-alone VaR is what it would need by itself. Its allocated VaR is its mean loss in a "
                + terms.period() + " whose total is the VaR, so these add up to the total.";
    }

    private Bars bars(String title, List<FigureRow> parts) {
        List<FigureRow> shown = parts.subList(0, Math.min(parts.size(), BARS));
        return new Bars(
                        title
                                + (shown.size() < parts.size()
                                        ? ": the " + BARS + " largest of " + Digits.exact(parts.size())
                                        : ""),
                        "",
                        Axis.linear(terms.inUnit("VaR at " + terms.level()) + ", with 95% intervals"),
                        shown.stream().map(part -> part.risk().name()).toList())
                .add(
                        "Allocated",
                        shown.stream().map(RunFigure.VAR_CONTRIBUTION::of).toList())
                .add("Stand-alone", shown.stream().map(RunFigure.VAR::of).toList());
    }

    private HtmlTable largestCells() {
        List<FigureRow> rest = cells.subList(Math.min(cells.size(), ROWS), cells.size());
        HtmlTable table =
                table(terms.inUnit("Cells at " + terms.level()), "Cell", cells.subList(0, cells.size() - rest.size()));
        if (!rest.isEmpty()) {
            table.add(sumOf(Digits.count(rest.size(), "other cell"), rest));
        }
        return table.addStrong(sumOf("Sum of all cells", cells))
                .caption(
                        "A cell’s allocated ES is its mean loss in the " + terms.period()
                                + "s beyond the VaR (Euler allocation). The errors are those of simulation, at 95% confidence.");
    }

    private HtmlTable table(String title, String kind, List<FigureRow> parts) {
        List<FigureColumn> columns = List.of(
                new FigureColumn(
                        kind,
                        part -> (part.risk().tag().isEmpty() ? "" : part.risk().tag() + ": ")
                                + part.risk().name()),
                FigureColumn.MEAN,
                FigureColumn.of(RunFigure.VAR, Scope.CELL),
                FigureColumn.of(RunFigure.VAR_CONTRIBUTION, Scope.CELL),
                errorOf(RunFigure.VAR_CONTRIBUTION),
                new FigureColumn(
                        "Share",
                        part -> share(RunFigure.VAR_CONTRIBUTION.of(part).value())),
                FigureColumn.of(RunFigure.ES, Scope.CELL),
                FigureColumn.of(RunFigure.ES_CONTRIBUTION, Scope.CELL),
                errorOf(RunFigure.ES_CONTRIBUTION));
        HtmlTable table = new HtmlTable(title, FigureColumn.headings(columns));
        parts.forEach(part -> table.add(FigureColumn.texts(columns, part)));
        return table;
    }

    private static FigureColumn errorOf(RunFigure figure) {
        return new FigureColumn("Its error", part -> Digits.margin(figure.of(part)));
    }

    private List<String> sumOf(String name, List<FigureRow> parts) {
        ToDoubleFunction<Function<FigureRow, Estimate>> sum = figure ->
                parts.stream().map(figure).mapToDouble(Estimate::value).sum();
        Estimate es = summary.total().at(summary.model().headlineLevel()).expectedShortfall();
        double toVar = sum.applyAsDouble(RunFigure.VAR_CONTRIBUTION::of);
        return List.of(
                name,
                Digits.exact(
                        parts.stream().mapToDouble(part -> part.risk().mean()).sum()),
                Digits.like(sum.applyAsDouble(RunFigure.VAR::of), var),
                Digits.like(toVar, var),
                "",
                share(toVar),
                Digits.like(sum.applyAsDouble(RunFigure.ES::of), es),
                Digits.like(sum.applyAsDouble(RunFigure.ES_CONTRIBUTION::of), es));
    }

    private String share(double allocated) {
        return ModelTerms.share(allocated / var.value());
    }
}
