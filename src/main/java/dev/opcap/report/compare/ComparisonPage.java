package dev.opcap.report.compare;

import dev.opcap.compare.ComparedResult;
import dev.opcap.compare.ComparedResult.FigureKey;
import dev.opcap.compare.Comparison;
import dev.opcap.compare.Move;
import dev.opcap.compare.Moves;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.model.Sweep;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Subject;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.model.Model;
import dev.opcap.report.story.StoryPage;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.Bars;
import dev.opcap.report.widget.Chart;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Page;
import dev.opcap.report.widget.Plot;
import dev.opcap.report.widget.Section;
import dev.opcap.report.widget.TextGrid;
import dev.opcap.report.widget.Tiles;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pages of {@code compare} and of a sweep. */
public final class ComparisonPage {
    private static final int BARS = 10;
    private static final int OPEN_CHANGES = 20;

    /** What all the tables of a page may take together. */
    private static final int TABLE_BYTES = 1_200_000;

    /** Swept values that span this factor go on a logarithmic axis. */
    private static final double WIDE = 20;

    private static final List<RunFigure> OF_PARTS =
            List.of(RunFigure.VAR, RunFigure.VAR_CONTRIBUTION, RunFigure.ES, RunFigure.ES_CONTRIBUTION);

    private final Comparison comparison;
    private final Model model;

    private ComparisonPage(Comparison comparison) {
        this.comparison = comparison;
        model = comparison.base().summary().model();
    }

    /** Cells and groups are compared at the level, which is empty if the runs share none. */
    public static String ofRuns(Comparison comparison, Optional<Double> level) {
        ComparisonPage maker = new ComparisonPage(comparison);
        Page page = new Page(
                "Comparison of runs",
                comparison.results().stream()
                        .map(run -> run.summary().model().name())
                        .distinct()
                        .collect(Collectors.joining(", ")),
                Digits.count(comparison.results().size(), "run") + ", with "
                        + comparison.base().label() + " as the baseline");
        Section runs = new Section("The runs")
                .add(MoveText.runs(comparison).toTable(""))
                .add(Note.warnings(comparison.allWarnings()));
        if (comparison.moves().stream().allMatch(Moves::haveOneUnit)) {
            level.ifPresent(at -> runs.add(maker.sideBySide(at, "run")));
        }
        page.add(runs);
        comparison.moves().forEach(pair -> page.add(maker.section(pair, level)));
        return page.add(maker.method(comparison.assumptionsOfParts())).html();
    }

    /** The page of a sweep that ended at the given time. */
    public static String ofSweep(Sweep sweep, Comparison comparison, Instant ended) {
        ComparisonPage maker = new ComparisonPage(comparison);
        Model model = maker.model;
        return new Page(
                        "Sensitivity study",
                        model.name(),
                        StoryPage.terms(model) + " · run on "
                                + ended.atOffset(ZoneOffset.UTC).toLocalDate())
                .add(new Section("How the capital responds", MoveText.sweepLead(sweep, comparison))
                        .add(maker.chart(sweep))
                        .add(MoveText.sweep(sweep, comparison).toTable(""))
                        .add(Note.warnings(comparison.allWarnings())))
                .add(maker.method(List.of()))
                .add(maker.provenance(sweep))
                .html();
    }

    private Section provenance(Sweep sweep) {
        HtmlTable table = new HtmlTable("", sweep.path(), "SHA-256");
        comparison
                .results()
                .forEach(result -> table.add(
                        result.label(),
                        ModelFile.sha256(ModelFile.write(result.summary().model()))));
        return new Section(
                        "The model’s SHA-256",
                        "Each value gives a model of its own, which this fingerprint identifies. "
                                + (comparison.base().isExact()
                                        ? "It is the model_sha256 in the JSON of opcap exact for that value."
                                        : "It is that of model.yaml in the value’s run folder."))
                .add(table);
    }

    private Section method(List<String> more) {
        return new Section("How to read \"Beyond error\"")
                .add(Note.of(Stream.concat(comparison.assumptions().stream(), more.stream())
                        .toArray(String[]::new)));
    }

    private Chart chart(Sweep sweep) {
        Optional<double[]> numbers = sweep.numbers();
        if (numbers.isEmpty()) {
            return sideBySide(model.headlineLevel(), "value of " + sweep.path());
        }
        double[] values = numbers.get();
        List<Integer> ascending = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .toList();
        double[] xs = DoubleStream.of(values).sorted().toArray();
        boolean wide = xs[0] > 0 && xs[xs.length - 1] >= WIDE * xs[0];
        String figure = headlineName(model.headlineLevel())
                + (comparison.levels().size() == 1
                        ? " at " + Digits.level(comparison.levels().get(0))
                        : "");
        String swept = "Value of " + sweep.path();
        Plot plot = new Plot(
                figure + " against " + sweep.path(),
                rangeCaption() + " Only the points were worked out; the lines join them.",
                wide ? Axis.log(swept + ", on a logarithmic scale") : Axis.linear(swept),
                Axis.linear(inUnit(figure)).from(0));
        for (double level :
                comparison.levels().stream().sorted(Comparator.reverseOrder()).toList()) {
            FigureKey key = MoveText.headline(comparison, level);
            List<Estimate> figures = ascending.stream()
                    .map(i -> comparison.results().get(i).figure(key))
                    .toList();
            String name = "at " + Digits.level(level);
            plot.line(name, xs, each(figures, Estimate::value))
                    .points(name, xs, each(figures, Estimate::value))
                    .whiskers(name, xs, each(figures, Estimate::low), each(figures, Estimate::high));
        }
        return plot;
    }

    private Bars sideBySide(double level, String each) {
        FigureKey key = MoveText.headline(comparison, level);
        String figure = headlineName(level) + " at " + Digits.level(level);
        return new Bars(
                        figure + " for each " + each,
                        rangeCaption(),
                        Axis.linear(inUnit(figure)),
                        comparison.results().stream().map(ComparedResult::label).toList())
                .add(
                        headlineName(level),
                        comparison.results().stream()
                                .map(one -> one.figure(key))
                                .toList());
    }

    private Section section(Moves pair, Optional<Double> level) {
        int bytes = TABLE_BYTES
                / comparison.moves().size()
                / (1 + OF_PARTS.size() * Math.max(pair.tags().size(), 1));
        Section section = new Section(
                "From " + pair.base().label() + " to " + pair.other().label());
        level.ifPresent(at -> section.add(tiles(pair, at)));
        TextGrid changes = MoveText.changes(pair);
        HtmlTable changed = changes.toTable(Digits.count(changes.rows().size(), "change") + " to the model")
                .within(bytes);
        section.add(
                changes.rows().isEmpty()
                        ? Note.of("The two runs have the same model and seed.")
                        : changes.rows().size() > OPEN_CHANGES ? changed.folded() : changed);
        if (level.isEmpty()) {
            return section;
        }
        section.add(MoveText.totals(pair).toTable(""));
        List.of(RunFigure.VAR, RunFigure.VAR_CONTRIBUTION)
                .forEach(measure -> movers(pair, level.get(), measure).ifPresent(section::add));
        for (RunFigure measure : OF_PARTS) {
            for (String tag : pair.tags()) {
                TextGrid parts = MoveText.parts(pair, tag, level.get(), measure, true);
                if (!parts.rows().isEmpty()) {
                    section.add(parts.toTable(MoveText.partsTitle(pair, tag, level.get(), measure))
                            .within(bytes)
                            .folded());
                }
            }
        }
        return section;
    }

    private static Tiles tiles(Moves pair, double level) {
        Tiles tiles = new Tiles();
        for (FigureKey key : List.of(
                new FigureKey(Subject.TOTAL, level, RunFigure.VAR),
                new FigureKey(Subject.NET, level, RunFigure.CAPITAL),
                new FigureKey(Subject.TOTAL, level, RunFigure.ES))) {
            pair.of(key)
                    .filter(move -> Double.isFinite(move.relative()))
                    .ifPresent(move -> tiles.add(
                            MoveText.name(key.subject().scope(), key.measure()) + " at " + Digits.level(level),
                            move.verdict() == Move.Verdict.SAME
                                    ? "no change"
                                    : MoveText.change(move).get(1),
                            "from " + Digits.of(move.from()) + " to " + Digits.of(move.to())
                                    + switch (move.verdict()) {
                                        case BEYOND_ERROR -> ", beyond sampling error";
                                        case WITHIN_ERROR -> ", within sampling error";
                                        default -> "";
                                    }));
        }
        return tiles;
    }

    /** Where a cell's law is the same, its own figure's move is only noise, and is not drawn. */
    private Optional<Bars> movers(Moves pair, double level, RunFigure measure) {
        List<Map.Entry<Subject, Move>> moved = pair.ranked("", level, measure).entrySet().stream()
                .filter(entry -> Math.abs(entry.getValue().change().value()) > 0
                        && !entry.getValue().isUnchanged())
                .limit(BARS)
                .toList();
        String name = MoveText.name(Subject.Scope.CELL, measure);
        return moved.isEmpty()
                ? Optional.empty()
                : Optional.of(new Bars(
                                name + " at " + Digits.level(level) + ": the cells that moved most",
                                "The thin lines span each change's own 95% interval. * marks a change too large to be sampling error.",
                                Axis.linear(inUnit("Change from " + pair.base().label())),
                                moved.stream()
                                        .map(entry -> entry.getKey().name()
                                                + (entry.getValue().verdict() == Move.Verdict.BEYOND_ERROR ? " *" : ""))
                                        .toList())
                        .add(
                                name,
                                moved.stream()
                                        .map(entry -> entry.getValue().change())
                                        .toList()));
    }

    private String headlineName(double level) {
        FigureKey key = MoveText.headline(comparison, level);
        return MoveText.name(key.subject().scope(), key.measure());
    }

    private String rangeCaption() {
        return comparison.base().isExact()
                ? "The figures have no sampling error."
                : "The thin lines span each run's own 95% interval.";
    }

    private String inUnit(String title) {
        return model.unit().isEmpty() ? title : title + " (" + model.unit() + ")";
    }

    private static double[] each(List<Estimate> figures, ToDoubleFunction<Estimate> part) {
        return figures.stream().mapToDouble(part).toArray();
    }
}
