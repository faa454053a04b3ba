package dev.opcap.report.story;

import dev.opcap.law.Checks;
import dev.opcap.measure.Digits;
import dev.opcap.model.Model;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Page;
import dev.opcap.report.widget.Plot;
import dev.opcap.report.widget.Section;
import dev.opcap.report.widget.TextGrid;
import dev.opcap.report.widget.Tiles;
import dev.opcap.sampling.replay.ReplayedLoss;
import dev.opcap.sampling.replay.Stories;
import dev.opcap.sampling.replay.Story;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Replayed scenarios, drawn as Böcker and Klüppelberg draw theirs: cumulative paths above, single losses below. */
public final class StoryPage {
    /** The events that are drawn one by one. A story should hold this many. */
    public static final int EVENTS_DRAWN = 50;

    private static final int CELLS_DRAWN = 5;
    private static final int EVENTS_LISTED = 10;
    private static final int CELLS_OF_AN_EVENT = 3;
    private static final int BYTES_A_TABLE = 30_000;

    /** One colour of the charts: a cell, or several. */
    private record Line(String name, Set<Integer> cells) {
        double amountIn(Story.Event event) {
            return event.losses().stream()
                    .filter(loss -> cells.contains(loss.cell()))
                    .mapToDouble(ReplayedLoss::amount)
                    .sum();
        }
    }

    private final Model model;
    private final StoryText text;

    private StoryPage(Stories stories) {
        model = stories.model();
        text = new StoryText(stories);
    }

    /** The page of a run, which is given by its folder's name. */
    public static String render(String run, Stories stories) {
        StoryPage maker = new StoryPage(stories);
        Model model = stories.model();
        Page page = new Page("Scenarios, event by event", model.name(), run + " · " + terms(model));
        page.add(new Section("The scenarios", maker.text.lead())
                .add(maker.overview(stories.all()))
                .add(Note.passed(maker.text.check()))
                .add(Note.of(maker.text.notes().toArray(String[]::new))));
        stories.all().forEach(story -> page.add(maker.section(story)));
        return page.html();
    }

    public static String terms(Model model) {
        return Checks.show(model.horizon()) + "-year horizon"
                + (model.unit().isEmpty() ? "" : " · amounts in " + model.unit());
    }

    private HtmlTable overview(List<Story> stories) {
        HtmlTable table = new HtmlTable(
                "", "Scenario", "Total", "Number of losses", "Largest event", "Its share", "Hit hardest", "Cause");
        for (Story story : stories) {
            List<String> row = new ArrayList<>(List.of(
                    Long.toString(story.row().scenario()),
                    Digits.exact(story.row().total()),
                    Digits.fixed((double) story.losses(), 0)));
            story.largest(1)
                    .forEach(event -> row.addAll(List.of(
                            Digits.exact(event.amount()),
                            Digits.percent(event.amount() / story.row().total()),
                            text.name(event.largest().cell()),
                            text.cause(event))));
            table.add(row);
        }
        return table;
    }

    private Section section(Story story) {
        Section section = new Section(text.title(story)).add(tiles(story));
        if (story.losses() > 0) {
            List<Line> lines = lines(story);
            List<Story.Event> drawn = story.largest(EVENTS_DRAWN);
            section.add(paths(story, lines, drawn)).add(severities(story, lines, drawn));
        }
        TextGrid events = text.events(story, EVENTS_LISTED, CELLS_OF_AN_EVENT);
        HtmlTable table = new TextGrid(
                        events.headings(),
                        events.rows().subList(0, events.rows().size() - 1))
                .toTable("The largest events, in order of time")
                .addStrong(events.rows().get(events.rows().size() - 1))
                .caption(text.key(story, EVENTS_LISTED));
        HtmlTable cells = text.cells(story).toTable("Loss by cell").within(BYTES_A_TABLE);
        return section.add(table).add(story.losses() > 0 ? cells.folded() : cells);
    }

    private Tiles tiles(Story story) {
        Tiles tiles = new Tiles()
                .add(
                        "Total loss",
                        Digits.exact(story.row().total()),
                        "in " + Digits.count(story.cellsBySize().size(), "cell") + text.weight(story));
        if (model.isInsured()) {
            tiles.add(
                    "Net of insurance",
                    Digits.exact(text.net(story)),
                    Digits.exact(story.row().total() - text.net(story)) + " recovered");
        }
        story.largest(1)
                .forEach(event -> tiles.add(
                                "Largest event",
                                Digits.exact(event.amount()),
                                "on day " + event.largest().day() + ", in "
                                        + Digits.count(event.losses().size(), "cell"))
                        .add(
                                "All else",
                                Digits.exact(Math.max(story.row().total() - event.amount(), 0)),
                                "the expected total is " + Digits.exact(expected())));
        return tiles;
    }

    private double expected() {
        return model.cells().stream()
                .mapToDouble(cell -> cell.expectedLoss(model.horizon()))
                .sum();
    }

    /** A few cells keep the model's order, and so their colours from one scenario to the next. */
    private List<Line> lines(Story story) {
        List<Story.CellLoss> dated =
                story.cellsBySize().stream().filter(part -> !part.whole()).toList();
        boolean few = dated.size() <= CELLS_DRAWN + 1;
        List<Line> lines = dated.stream()
                .limit(few ? dated.size() : CELLS_DRAWN)
                .sorted(Comparator.comparingInt(part -> few ? part.cell() : 0))
                .map(part -> new Line(text.name(part.cell()), Set.of(part.cell())))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!few) {
            lines.add(new Line(
                    Digits.count((long) dated.size() - CELLS_DRAWN, "other cell"),
                    dated.stream().skip(CELLS_DRAWN).map(Story.CellLoss::cell).collect(Collectors.toSet())));
        }
        return lines;
    }

    private Plot paths(Story story, List<Line> lines, List<Story.Event> drawn) {
        Plot plot = new Plot(
                "Cumulative loss",
                "An event that hits several cells makes their paths jump together."
                        + (story.drawnWhole().isEmpty()
                                ? ""
                                : " Cells whose loss is simulated as one amount have no path, and are left out of the sum."),
                days(),
                Axis.linear(amounts("Loss so far")).from(0));
        for (Line line : lines) {
            SortedMap<Double, Double> path = path(story, line, drawn);
            plot.steps(line.name, array(path.keySet()), array(path.values()));
        }
        if (lines.size() > 1) {
            Set<Integer> all =
                    lines.stream().flatMap(line -> line.cells.stream()).collect(Collectors.toSet());
            SortedMap<Double, Double> sum = path(story, new Line("", all), drawn);
            // A dashed line lets a cell's jump show through, but must be given both corners of each step.
            double[] days = array(sum.keySet());
            double[] levels = array(sum.values());
            int corners = 2 * days.length - 1;
            plot.dashed(
                    "All together",
                    IntStream.range(0, corners)
                            .mapToDouble(i -> days[(i + 1) / 2])
                            .toArray(),
                    IntStream.range(0, corners).mapToDouble(i -> levels[i / 2]).toArray());
        }
        return plot;
    }

    /** The loss so far, by day. The drawn events jump at their own times, and the other losses at the end of their step. */
    private SortedMap<Double, Double> path(Story story, Line line, List<Story.Event> drawn) {
        double end = ReplayedLoss.daysAt(model.horizon());
        SortedMap<Double, Double> jumps = new TreeMap<>();
        Set<Story.Event> exact = new HashSet<>(drawn);
        for (Story.Event event : story.events()) {
            double day = ReplayedLoss.daysAt(event.largest().time());
            double stepEnd = Math.ceil(day / end * Story.STEPS) * end / Story.STEPS;
            jumps.merge(exact.contains(event) ? day : stepEnd, line.amountIn(event), Double::sum);
        }
        for (int step = 0; step < Story.STEPS; step++) {
            for (int cell : line.cells) {
                jumps.merge(
                        (step + 1) * end / Story.STEPS, story.cells().get(cell).unlisted()[step], Double::sum);
            }
        }
        jumps.values().removeIf(jump -> jump == 0);
        jumps.putIfAbsent(0.0, 0.0);
        jumps.putIfAbsent(end, 0.0);
        double sum = 0;
        for (Map.Entry<Double, Double> jump : jumps.entrySet()) {
            sum += jump.getValue();
            jump.setValue(sum);
        }
        return jumps;
    }

    private static double[] array(Collection<Double> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }

    private Plot severities(Story story, List<Line> lines, List<Story.Event> drawn) {
        Plot plot = new Plot(
                "When the losses came, and how large they were",
                "Points on one upright line belong to one event. The scale is logarithmic."
                        + (story.restAfter(drawn).losses() > 0
                                ? " Only the " + drawn.size() + " largest events are drawn."
                                : ""),
                days(),
                Axis.log(amounts("Loss")));
        for (Line line : lines) {
            List<Story.Event> hits =
                    drawn.stream().filter(event -> line.amountIn(event) > 0).toList();
            plot.points(
                    line.name,
                    hits.stream()
                            .mapToDouble(
                                    event -> ReplayedLoss.daysAt(event.largest().time()))
                            .toArray(),
                    hits.stream().mapToDouble(line::amountIn).toArray(),
                    hits.stream()
                            .map(event -> text.cause(event) + ", "
                                    + Digits.count(event.losses().size(), "cell"))
                            .toList());
        }
        double[] tops = drawn.stream()
                .mapToDouble(event -> lines.stream()
                        .mapToDouble(line -> line.amountIn(event))
                        .max()
                        .orElse(0))
                .toArray();
        return plot.whiskers(
                "",
                drawn.stream()
                        .mapToDouble(
                                event -> ReplayedLoss.daysAt(event.largest().time()))
                        .toArray(),
                new double[tops.length],
                tops);
    }

    private Axis days() {
        return Axis.linear("Days from the start").from(0).to(ReplayedLoss.daysAt(model.horizon()));
    }

    private String amounts(String title) {
        return model.unit().isEmpty() ? title : title + " (" + model.unit() + ")";
    }
}
