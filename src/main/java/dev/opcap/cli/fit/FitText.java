package dev.opcap.cli.fit;

import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.TextTable;
import dev.opcap.fit.Assessment;
import dev.opcap.fit.Fit;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.io.results.FitOrigin;
import dev.opcap.report.fit.FitTables;
import dev.opcap.report.fit.RangeText;
import dev.opcap.report.widget.TextGrid;
import java.util.List;

/** A fit as the terminal shows it. */
final class FitText {
    private static final int ROWS = 10;
    private static final int RANKINGS = 3;

    private final Fit fit;
    private final FitTables tables;
    private final boolean all;
    private final StringBuilder out = new StringBuilder();

    private FitText(Fit fit, boolean all) {
        this.fit = fit;
        this.all = all;
        tables = new FitTables(fit);
    }

    /** @param all whether to list every cell and pair, and not only the largest */
    static String of(Assessment result, FitOrigin origin, boolean all) {
        Fit fit = result.fit();
        FitText text = new FitText(fit, all);
        origin.accounting().forEach(line -> text.out.append(line).append('\n'));
        text.out.append('\n');
        text.paragraph(fit.model().name() + ": " + fit.dataInWords()
                + (fit.model().unit().isEmpty()
                        ? ""
                        : "; amounts in " + fit.model().unit()));
        text.table(text.tables.cells());
        text.adjustments();
        if (!result.isAveraged() || all) {
            text.rankings();
        }
        text.dependence();
        fit.uncertainty().ifPresent(found -> {
            text.out.append('\n');
            text.paragraph(FitTables.bootstrapInWords(found));
            text.table(text.tables.bootstrap(found));
        });
        RangeText.of(result).ifPresent(text::range);
        return text.out.toString();
    }

    /** It comes last, where the eye lands. */
    private void range(RangeText range) {
        if (range.result().isAveraged()) {
            out.append('\n');
            paragraph(range.prior());
            range.pulls().ifPresent(this::table);
        }
        out.append('\n');
        table(range.cells());
        range.headline().ifPresent(text -> {
            out.append('\n');
            paragraph(Flags.NAMING.reword(text));
        });
    }

    private void adjustments() {
        if (!fit.adjustments().effects().isEmpty()) {
            out.append('\n');
            tables.adjustmentsInWords().forEach(this::paragraph);
            paragraph(fit.adjustments().inWords(fit.settings().level()));
            table(tables.adjustments());
        }
    }

    private void rankings() {
        List<CellFit> own =
                fit.largestFirst().stream().filter(CellFit::hasOwnFit).toList();
        int count = own.size() + fit.pools().size();
        int shown = all || count <= RANKINGS + 1 ? count : RANKINGS;
        own.stream()
                .limit(shown)
                .forEach(cell -> ranking(cell.severity(), cell.frequency().parameters()));
        fit.pools().stream().limit(Math.max(shown - own.size(), 0)).forEach(pool -> ranking(pool, List.of()));
        int rest = count - shown;
        if (rest > 0) {
            out.append("\n... and the laws of ").append(rest).append(" more cells and pools; --all lists them\n");
        }
    }

    private void ranking(SeverityFit severity, List<Parameter> frequency) {
        out.append('\n');
        paragraph(severity.name() + ": " + (frequency.isEmpty() ? "" : Parameter.inWords(frequency) + "; ")
                + severity.title()
                + severity.chosen()
                        .map(chosen -> " with " + Parameter.inWords(chosen.parameters()))
                        .orElse(""));
        if (!severity.ranking().isEmpty()) {
            table(tables.candidates(severity));
        }
    }

    private void dependence() {
        DependenceFit dependence = fit.dependence();
        if (dependence.block().isPresent()) {
            out.append('\n');
            paragraph("Dependence: " + dependence.type() + " with " + Parameter.inWords(dependence.parameters()));
            Flags.NAMING.reword(dependence.notes()).forEach(this::paragraph);
            table(tables.jointRates());
        }
    }

    private void paragraph(String text) {
        out.append(TextTable.paragraphs(List.of(text)));
    }

    private void table(TextGrid rows) {
        out.append(TextTable.of(rows, all ? Integer.MAX_VALUE : ROWS));
    }
}
