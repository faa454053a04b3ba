package dev.opcap.cli.terminal;

import dev.opcap.compare.ComparedResult;
import dev.opcap.compare.Comparison;
import dev.opcap.compare.Moves;
import dev.opcap.io.model.Sweep;
import dev.opcap.measure.Digits;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.model.Model;
import dev.opcap.report.compare.MoveText;
import dev.opcap.report.widget.TextGrid;
import java.util.List;
import java.util.Optional;

/** A comparison or a sweep for the terminal. */
public final class ComparisonTable {
    private static final int BAR = 50;
    private static final int GROUPS = 4;

    private ComparisonTable() {}

    public static String ofRuns(Comparison comparison, Optional<Double> level, boolean shortfall, int rowLimit) {
        StringBuilder out = new StringBuilder(TextTable.of(MoveText.runs(comparison), Integer.MAX_VALUE));
        for (Moves pair : comparison.moves()) {
            out.append(title(pair));
            TextGrid changes = MoveText.changes(pair);
            out.append(
                    changes.rows().isEmpty()
                            ? "The two runs have the same model and seed.\n"
                            : TextTable.of(changes, rowLimit));
            level.ifPresent(at -> out.append('\n')
                    .append(TextTable.of(MoveText.totals(pair), Integer.MAX_VALUE))
                    .append(parts(pair, at, shortfall, rowLimit)));
        }
        return out + "\n" + TextTable.paragraphs(comparison.assumptions())
                + TextTable.paragraphs(comparison.assumptionsOfParts());
    }

    /**
     * A row for each of a sweep's values.
     *
     * @param withParts whether the cells and groups follow
     */
    public static String ofSweep(Sweep sweep, Comparison comparison, boolean withParts) {
        Model model = comparison.base().summary().model();
        StringBuilder out = new StringBuilder(CapitalTable.heading(model))
                .append(TextTable.paragraphs(List.of(MoveText.sweepLead(sweep, comparison))))
                .append('\n')
                .append(TextTable.of(MoveText.sweep(sweep, comparison), Integer.MAX_VALUE))
                .append('\n')
                .append(bars(comparison, MoveText.headline(comparison, model.headlineLevel())));
        if (withParts) {
            comparison
                    .moves()
                    .forEach(pair -> out.append(title(pair).stripTrailing())
                            .append('\n')
                            .append(parts(pair, model.headlineLevel(), false, Integer.MAX_VALUE)));
        }
        return out + "\n" + TextTable.paragraphs(comparison.assumptions())
                + (withParts ? TextTable.paragraphs(comparison.assumptionsOfParts()) : "");
    }

    private static String title(Moves pair) {
        return "\nFrom " + pair.base().label() + " to " + pair.other().label() + "\n\n";
    }

    private static String parts(Moves pair, double level, boolean shortfall, int rowLimit) {
        StringBuilder out = new StringBuilder();
        for (String tag : pair.tags()) {
            for (RunFigure measure : shortfall
                    ? List.of(RunFigure.ES, RunFigure.ES_CONTRIBUTION)
                    : List.of(RunFigure.VAR, RunFigure.VAR_CONTRIBUTION)) {
                if (!pair.ranked(tag, level, measure).isEmpty()) {
                    TextGrid parts = MoveText.parts(pair, tag, level, measure, rowLimit == Integer.MAX_VALUE);
                    out.append('\n')
                            .append(MoveText.partsTitle(pair, tag, level, measure))
                            .append('\n');
                    out.append(
                            parts.rows().isEmpty()
                                    ? ""
                                    : TextTable.of(
                                            parts, tag.isEmpty() || rowLimit == Integer.MAX_VALUE ? rowLimit : GROUPS));
                }
            }
        }
        return out.toString();
    }

    /** Bars from zero. */
    private static String bars(Comparison comparison, ComparedResult.FigureKey key) {
        double most = comparison.results().stream()
                .mapToDouble(one -> one.figure(key).value())
                .max()
                .orElseThrow();
        TextTable chart = new TextTable(
                MoveText.name(key.subject().scope(), key.measure()) + " at " + Digits.level(key.level()), "", "");
        for (ComparedResult result : comparison.results()) {
            int length = (int) Math.round(BAR * result.figure(key).value() / most);
            chart.add(result.label(), Digits.of(result.figure(key)), "#".repeat(length) + " ".repeat(BAR - length));
        }
        return chart.toString();
    }
}
