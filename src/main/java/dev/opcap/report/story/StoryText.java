package dev.opcap.report.story;

import dev.opcap.measure.Digits;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.report.widget.TextGrid;
import dev.opcap.sampling.replay.Cause;
import dev.opcap.sampling.replay.ReplayedLoss;
import dev.opcap.sampling.replay.Stories;
import dev.opcap.sampling.replay.Story;
import java.util.ArrayList;
import java.util.List;

/** The words and tables of replayed scenarios, for the terminal and the page. */
public final class StoryText {
    private static final String ADDED =
            "An event marked \"added\" was put in on purpose, so that the simulation sees enough bad scenarios (tail sampling).";

    private final Stories stories;
    private final Model model;

    public StoryText(Stories stories) {
        this.stories = stories;
        model = stories.model();
    }

    /** Which scenarios these are. */
    public String lead() {
        String run = Digits.count(stories.summary().scenarios(), "scenario") + ", seed "
                + model.simulation().seed();
        if (stories.level().isEmpty()) {
            return stories.all().size() + " of " + run + ".";
        }
        double level = stories.level().getAsDouble();
        return "The " + Digits.level(level) + " VaR is " + Digits.exact(varAt(level)) + ". Here "
                + (stories.all().size() == 1
                        ? "is the scenario"
                        : "are the " + stories.all().size() + " scenarios")
                + " nearest to it, of " + run + ".";
    }

    /** "Scenario 7", and the VaR that it is, if any. */
    public String title(Story story) {
        return "Scenario " + story.row().scenario()
                + model.levels().stream()
                        .filter(level -> varAt(level) == story.row().total())
                        .reduce((lower, higher) -> higher)
                        .map(level -> ", at the " + Digits.level(level) + " VaR")
                        .orElse("");
    }

    /** The total, the net total and the weight. */
    public String totals(Story story) {
        return "total " + Digits.exact(story.row().total())
                + (model.isInsured() ? ", net of insurance " + Digits.exact(net(story)) : "")
                + weight(story);
    }

    String weight(Story story) {
        return stories.clusterSize() > 1
                ? ", weight " + Digits.exact(story.row().weight())
                : "";
    }

    double net(Story story) {
        return story.row().values()[ScenarioColumns.net(model)];
    }

    /** The largest events in order of time, each with at most so many of its cells, and what else makes up the total. */
    public TextGrid events(Story story, int mostEvents, int mostCells) {
        List<List<String>> rows = new ArrayList<>();
        List<Story.Event> listed = story.largest(mostEvents);
        for (Story.Event event : listed) {
            ReplayedLoss first = event.largest();
            rows.add(List.of(
                    name(first.cell()),
                    Digits.fixed((double) first.day(), 0),
                    amount(story, first.amount()),
                    amount(story, event.amount()),
                    cause(event)));
            int shown = event.losses().size() - 1 <= mostCells ? event.losses().size() : mostCells;
            event.losses().subList(1, shown).forEach(loss -> rows.add(joined(story, name(loss.cell()), loss.amount())));
            List<ReplayedLoss> others =
                    event.losses().subList(shown, event.losses().size());
            if (!others.isEmpty()) {
                rows.add(joined(story, Digits.count(others.size(), "more cell"), new Story.Event(others).amount()));
            }
        }
        Story.Rest rest = story.restAfter(listed);
        if (rest.losses() > 0) {
            rows.add(undated(story, losses(rest.losses()) + " of smaller events", rest.amount(), ""));
        }
        List<Story.CellLoss> whole = story.drawnWhole();
        if (!whole.isEmpty()) {
            rows.add(undated(
                    story,
                    whole.size() == 1 ? name(whole.get(0).cell()) : Digits.count(whole.size(), "cell"),
                    whole.stream().mapToDouble(Story.CellLoss::amount).sum(),
                    "one amount, no events"));
        }
        rows.add(undated(story, "Total", story.row().total(), ""));
        return new TextGrid(List.of("Cells hit", "Day", "Loss", "Event total", "Cause"), rows);
    }

    /** The cells that lost anything, the largest first. */
    public TextGrid cells(Story story) {
        int width = model.isInsured() ? 5 : 4;
        return new TextGrid(
                List.of("By cell", "Losses", "Amount", "Share", "Recovered").subList(0, width),
                story.cellsBySize().stream()
                        .map(part -> List.of(
                                        name(part.cell()),
                                        part.whole() ? "-" : Digits.fixed((double) part.losses(), 0),
                                        amount(story, part.amount()),
                                        Digits.percent(
                                                part.amount() / story.row().total()),
                                        part.recovery() > 0 ? amount(story, part.recovery()) : "")
                                .subList(0, width))
                        .toList());
    }

    /** What the replay has shown. */
    public String check() {
        return "Each scenario was simulated again, and its losses add up exactly to those that the run stored.";
    }

    /** What a reader must know not to misread them. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (stories.all().stream().anyMatch(story -> story.losses() > 0)) {
            notes.add(
                    "Days follow the model's rates and volumes. They are reproducible, and no capital figure depends on them.");
        }
        if (stories.all().stream().anyMatch(story -> !story.drawnWhole().isEmpty())) {
            notes.add(
                    "A cell with an annual_loss, or under an annual-copula or annual-chain, has its loss over the horizon simulated as one amount. The model gives it no events or dates.");
        }
        if (stories.all().stream()
                .flatMap(story -> story.events().stream())
                .anyMatch(event -> event.largest().cause().kind() == Cause.CauseKind.LEVY)) {
            notes.add(
                    "A joint event hits several cells at once, and a lone event hits one. The model's Lévy copula sets how often each kind occurs.");
        }
        if (stories.clusterSize() > 1) {
            notes.add(ADDED
                    + " To make up for that, such a scenario gets a smaller weight, and so counts for less in every figure."
                    + " Scenarios come in clusters of " + stories.clusterSize() + " that share most other events.");
        }
        return notes;
    }

    /** How to read a table of events. */
    String key(Story story, int mostEvents) {
        return "A row that starts with + is another loss of the event above it."
                + (story.largest(mostEvents).stream()
                                .anyMatch(event -> event.largest().extra())
                        ? " " + ADDED
                        : "");
    }

    String cause(Story.Event event) {
        Cause cause = event.largest().cause();
        String text = switch (cause.kind()) {
            case SHOCK -> "shock " + cause.shock();
            case LEVY -> event.losses().size() > 1 ? "joint event" : "lone event";
            default -> "the cell's own";
        };
        return event.largest().extra() ? text + ", added" : text;
    }

    String name(int cell) {
        return model.cells().get(cell).name();
    }

    public static String losses(long count) {
        return Digits.fixed((double) count, 0) + (count == 1 ? " loss" : " losses");
    }

    /** A scenario's amounts have the decimals of its total at five digits, so that they can be added up by eye. */
    private static String amount(Story story, double amount) {
        double total = story.row().total();
        return total < 1e-3 || total >= 1e15
                ? Digits.exact(amount)
                : Digits.fixed(amount, Math.max(4 - (int) Math.floor(StrictMath.log10(total)), 0));
    }

    private double varAt(double level) {
        return stories.summary().total().at(level).valueAtRisk().value();
    }

    private static List<String> joined(Story story, String cells, double amount) {
        return List.of("  + " + cells, "", amount(story, amount), "", "");
    }

    private static List<String> undated(Story story, String what, double amount, String cause) {
        return List.of(what, "", "", amount(story, amount), cause);
    }
}
