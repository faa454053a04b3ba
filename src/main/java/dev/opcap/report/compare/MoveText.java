package dev.opcap.report.compare;

import dev.opcap.compare.ComparedResult;
import dev.opcap.compare.Comparison;
import dev.opcap.compare.Move;
import dev.opcap.compare.Moves;
import dev.opcap.io.model.ModelChanges;
import dev.opcap.io.model.Sweep;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Subject;
import dev.opcap.measure.Summary;
import dev.opcap.measure.figure.FigureColumn;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.report.widget.TextGrid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The tables of a comparison, for the terminal and the page. */
public final class MoveText {
    /** A longer value would make a heading too wide. */
    private static final int SHORT_VALUE = 12;

    private MoveText() {}

    /** What each run is. */
    public static TextGrid runs(Comparison comparison) {
        return new TextGrid(
                List.of("Run", "Model", "Cells", "Scenarios", "Sampling", "Seed", "Expected loss", "Unit"),
                comparison.results().stream()
                        .map(run -> {
                            Summary summary = run.summary();
                            return List.of(
                                    run.label(),
                                    summary.model().name(),
                                    Digits.fixed(summary.cells().size(), 0),
                                    Digits.fixed((double) summary.scenarios(), 0),
                                    run.summary().sampling().key(),
                                    Long.toString(summary.model().simulation().seed()),
                                    Digits.exact(summary.total().mean()),
                                    summary.model().unit().isEmpty()
                                            ? "-"
                                            : summary.model().unit());
                        })
                        .toList());
    }

    public static TextGrid changes(Moves pair) {
        return new TextGrid(
                List.of("Changed", pair.base().label(), pair.other().label()),
                ModelChanges.between(
                                pair.base().summary().model(),
                                pair.other().summary().model())
                        .stream()
                        .map(ModelChanges.Change::brief)
                        .toList());
    }

    /** The total's and the net total's figures at every level. */
    public static TextGrid totals(Moves pair) {
        return new TextGrid(
                headings("Whole bank", pair),
                pair.all().entrySet().stream()
                        .filter(entry -> !entry.getKey().subject().isPart())
                        .map(entry -> row(
                                name(
                                                entry.getKey().subject().scope(),
                                                entry.getKey().measure()) + " at "
                                        + Digits.level(entry.getKey().level()),
                                entry.getValue()))
                        .toList());
    }

    /** The cells, for an empty tag, or a tag's groups. Unless all are wanted, only those that may have moved. */
    public static TextGrid parts(Moves pair, String tag, double level, RunFigure measure, boolean all) {
        return new TextGrid(
                headings(tag.isEmpty() ? "Cell" : tag, pair),
                pair.ranked(tag, level, measure).entrySet().stream()
                        .filter(entry -> all || !entry.getValue().isUnchanged())
                        .map(entry -> row(entry.getKey().name(), entry.getValue()))
                        .toList());
    }

    /** What such a table shows, and how many of its figures moved beyond their error. */
    public static String partsTitle(Moves pair, String tag, double level, RunFigure measure) {
        Collection<Move> all = pair.ranked(tag, level, measure).values();
        long beyond = all.stream()
                .filter(move -> move.verdict() == Move.Verdict.BEYOND_ERROR)
                .count();
        long unchanged = all.stream().filter(Move::isUnchanged).count();
        return name(Subject.Scope.CELL, measure) + " at " + Digits.level(level) + " by "
                + (tag.isEmpty() ? "cell" : tag) + ": "
                + (unchanged == all.size()
                        ? "all unchanged"
                        : beyond + " of " + all.size() + " moved beyond the error"
                                + (unchanged > 0 ? ", " + unchanged + " unchanged" : ""));
    }

    /** What a sweep follows: the capital where insurance makes a difference, and otherwise the VaR. */
    public static ComparedResult.FigureKey headline(Comparison comparison, double level) {
        boolean net = comparison.results().stream()
                        .anyMatch(one -> one.summary().net().isPresent())
                && comparison.results().stream()
                        .allMatch(one -> one.summary().net().isPresent()
                                || !one.summary().model().isInsured());
        return net
                ? new ComparedResult.FigureKey(Subject.NET, level, RunFigure.CAPITAL)
                : new ComparedResult.FigureKey(Subject.TOTAL, level, RunFigure.VAR);
    }

    /** What was swept, and how each value was worked out. */
    public static String sweepLead(Sweep sweep, Comparison comparison) {
        ComparedResult base = comparison.base();
        String how = "each calculated without simulation";
        if (!base.isExact()) {
            boolean oneSeed = comparison.moves().stream().allMatch(pair -> Comparison.shareASeed(base, pair.other()));
            boolean oneSize = comparison.results().stream()
                    .allMatch(one -> one.summary().scenarios() == base.summary().scenarios());
            how = "each simulated"
                    + (oneSize ? " in " + Digits.count(base.summary().scenarios(), "scenario") : "")
                    + (oneSeed
                            ? " from the seed "
                                    + base.summary().model().simulation().seed()
                            : "");
        }
        return Digits.count(sweep.values().size(), "value") + " of " + sweep.path() + ", " + how
                + ". Each change is that of the " + followed(comparison) + ", against the baseline "
                + sweep.path() + " = " + base.label() + " at the same level.";
    }

    /** The name of the figure that a sweep follows, within a sentence. */
    private static String followed(Comparison comparison) {
        boolean insured = comparison.results().stream()
                .anyMatch(one -> one.summary().model().isInsured());
        return followsNet(comparison) ? "capital net of insurance" : insured ? "VaR before insurance" : "VaR";
    }

    private static boolean followsNet(Comparison comparison) {
        return headline(comparison, comparison.levels().get(0)).subject().equals(Subject.NET);
    }

    /** A row for each level and value, with the move from the first value. */
    public static TextGrid sweep(Sweep sweep, Comparison comparison) {
        boolean net = followsNet(comparison);
        String base = comparison.base().label();
        String change =
                (net ? "Net capital" : "VaR") + " change from " + (base.length() <= SHORT_VALUE ? base : "baseline");
        String range = comparison.base().isExact() ? "Range of change" : "95% interval of change";
        List<List<String>> rows = new ArrayList<>();
        for (double level : comparison.levels()) {
            ComparedResult.FigureKey key = headline(comparison, level);
            for (int i = 0; i < comparison.results().size(); i++) {
                ComparedResult result = comparison.results().get(i);
                Estimate figure = result.figure(key);
                List<String> row = new ArrayList<>(List.of(result.label(), Digits.level(level)));
                row.add(Digits.of(result.summary().total().at(level).expectedShortfall()));
                if (net) {
                    row.add(Digits.of(result.summary().total().at(level).valueAtRisk()));
                }
                row.addAll(List.of(Digits.of(figure), Digits.margin(figure)));
                row.addAll(
                        i == 0
                                ? List.of("baseline", "", "", "")
                                : change(comparison.moves().get(i - 1).of(key).orElseThrow()));
                rows.add(row);
            }
        }
        return new TextGrid(
                Stream.of(
                                List.of(sweep.path(), "Level"),
                                net ? List.of("Gross ES", "Gross VaR", "Net capital") : List.of("ES", "VaR"),
                                List.of("Its error", change, "in %", range, "Beyond error"))
                        .flatMap(List::stream)
                        .toList(),
                rows);
    }

    public static String name(Subject.Scope scope, RunFigure measure) {
        String title = measure.title(scope);
        return scope == Subject.Scope.NET
                ? "Net " + (measure == RunFigure.CAPITAL ? title.toLowerCase(Locale.ROOT) : title)
                : title;
    }

    private static List<String> headings(String first, Moves pair) {
        return List.of(
                first,
                pair.base().label(),
                pair.other().label(),
                "Change",
                "in %",
                FigureColumn.intervalTitle(pair.base().summary()),
                "Beyond error");
    }

    private static List<String> row(String name, Move move) {
        return Stream.concat(Stream.of(name, figure(move.from()), figure(move.to())), change(move).stream())
                .toList();
    }

    private static String figure(Estimate estimate) {
        return Double.isNaN(estimate.value()) ? "-" : Digits.of(estimate);
    }

    /** The change, its share, its interval and the verdict. */
    static List<String> change(Move move) {
        Estimate change = move.change();
        if (Double.isNaN(change.value()) || move.verdict() == Move.Verdict.SAME) {
            return List.of("", "", "", move.verdict().answer());
        }
        String share = Digits.percent(move.relative());
        return List.of(
                signed(change.value(), change),
                move.relative() > 0 && !share.isEmpty() ? "+" + share : share,
                Double.isFinite(change.high() - change.low())
                        ? signed(change.low(), change) + " to " + signed(change.high(), change)
                        : "-",
                move.verdict().answer());
    }

    private static String signed(double value, Estimate like) {
        return (value > 0 ? "+" : "") + Digits.like(value, like);
    }
}
