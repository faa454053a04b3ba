package dev.opcap.cli;

import dev.opcap.cli.option.LevelOption;
import dev.opcap.cli.option.PageOption;
import dev.opcap.cli.option.SparkOptions;
import dev.opcap.cli.option.WrongInput;
import dev.opcap.cli.terminal.CapitalTable;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.cli.terminal.TextTable;
import dev.opcap.io.BadInputException;
import dev.opcap.io.results.ScenarioSelection;
import dev.opcap.io.results.StoriesJson;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Summary;
import dev.opcap.report.story.StoryPage;
import dev.opcap.report.story.StoryText;
import dev.opcap.sampling.replay.Stories;
import dev.opcap.sampling.replay.Story;
import dev.opcap.spark.replay.EventExport;
import dev.opcap.spark.replay.RunReplay;
import dev.opcap.spark.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Replay the scenarios around a run's VaR, or any others, as dated loss events.",
        footer =
                "%nExamples:%n  opcap explain runs/q4 --html bad-years.html%n  opcap explain runs/q4 --scenario 4711 --export year.csv%n  opcap explain runs/q4 --scenario 0-99999 --export events")
final class ExplainCommand implements Callable<Integer> {
    private static final int MOST_TOLD = 10;
    private static final int MOST_EVENTS = 10_000;
    private static final int CELLS = 5;
    private static final int CELLS_OF_AN_EVENT = 3;

    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "RUN", description = "A run folder.")
    private String folder;

    @Option(
            names = "--scenario",
            paramLabel = "K",
            split = ",",
            description =
                    "Numbers from 0, ranges such as 0-999, or all. More than " + MOST_TOLD + " are only exported.")
    private List<String> scenarios = new ArrayList<>();

    @Mixin
    private LevelOption level;

    @Option(names = "--count", paramLabel = "N", description = "How many scenarios around the VaR. Default: 3.")
    private @Nullable Integer count;

    @Option(
            names = "--events",
            paramLabel = "N",
            description = "How many of a scenario's largest events to list. Default: 10, or 100 with --json.")
    private @Nullable Integer events;

    @Option(names = "--all", description = "List every cell that was hit, not only the largest.")
    private boolean all;

    @Option(names = "--json", description = "Print one JSON document and nothing else.")
    private boolean json;

    @Option(
            names = "--export",
            paramLabel = "PATH",
            description =
                    "Write every loss of the scenarios: to a file if PATH ends in .csv, or else to a Parquet folder.")
    private @Nullable String export;

    @Mixin
    private PageOption page;

    @Mixin
    private SparkOptions spark;

    ExplainCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (!scenarios.isEmpty() && (count != null || level.isGiven())) {
            throw new BadInputException(
                    "--level and --count pick scenarios around a VaR, and cannot be given beside --scenario");
        }
        String chosen = String.join(",", scenarios);
        if (chosen.matches("(\\d+-)?[1-9]\\d?(,[1-9]\\d\\d)+")) {
            terminal.warn("--scenario " + chosen + " was read as " + String.join(" and ", scenarios) + ". Write "
                    + chosen.replace(",", "") + " if the comma marks thousands.");
        }
        requireWithin("--count", count, MOST_TOLD);
        requireWithin("--events", events, MOST_EVENTS);
        return spark.withSession(terminal, "explain", this::explain);
    }

    private static void requireWithin(String option, @Nullable Integer given, int most) {
        if (given != null && (given < 1 || given > most)) {
            throw new BadInputException(option + " " + given + ": must be from 1 to " + most
                    + "; --export writes every loss of any scenarios");
        }
    }

    private Integer explain(Session session) {
        RunReplay replay = new RunReplay(WrongInput.openRun(session, folder), folder);
        Summary summary = replay.run().summary();
        page.check(session);
        Optional<EventExport> exporter =
                Optional.ofNullable(export).map(path -> new EventExport(session, replay, path, page.overwrite()));
        OptionalDouble around = scenarios.isEmpty()
                ? OptionalDouble.of(
                        level.among(summary.model().levels(), summary.model()).orElseThrow())
                : OptionalDouble.empty();
        ScenarioSelection selection = around.isPresent()
                ? replay.around(around.getAsDouble(), count == null ? 3 : count)
                : ScenarioSelection.parse(scenarios, summary.scenarios());
        if (selection.size() > MOST_TOLD && (exporter.isEmpty() || page.isGiven())) {
            throw new BadInputException(
                    "--scenario: " + Digits.count(selection.size(), "scenario") + " are more than the " + MOST_TOLD
                            + " that can be listed or drawn; --export PATH, without --html, writes any number");
        }
        int listed = events != null ? events : json ? 100 : 10;
        Stories stories = selection.size() > MOST_TOLD
                ? new Stories(summary, around, 1, List.of())
                : replay.stories(selection, around, Math.max(listed, StoryPage.EVENTS_DRAWN));
        Optional<StoriesJson.Export> exported = exporter.map(out -> out.write(selection));
        page.write(session, terminal, () -> StoryPage.render(folder, stories));
        terminal.print(json ? StoriesJson.write(stories, listed, exported) : text(stories, listed));
        exported.ifPresent(done -> terminal.err()
                .println("Exported " + StoryText.losses(done.losses()) + " of "
                        + Digits.count(done.scenarios(), "scenario") + ", each held against its stored row: "
                        + done.path()));
        return 0;
    }

    private String text(Stories stories, int listed) {
        if (stories.all().isEmpty()) {
            return "";
        }
        StoryText text = new StoryText(stories);
        StringBuilder out = new StringBuilder(CapitalTable.heading(stories.model()) + text.lead() + "\n");
        for (Story story : stories.all()) {
            out.append('\n')
                    .append(text.title(story))
                    .append(": ")
                    .append(text.totals(story))
                    .append("\n\n");
            out.append(TextTable.of(
                    text.events(story, listed, all ? Integer.MAX_VALUE : CELLS_OF_AN_EVENT), Integer.MAX_VALUE));
            if (stories.model().cells().size() > 1 || stories.model().isInsured()) {
                out.append('\n').append(TextTable.of(text.cells(story), all ? Integer.MAX_VALUE : CELLS));
            }
        }
        return out + "\n" + TextTable.paragraphs(List.of(text.check())) + TextTable.paragraphs(text.notes());
    }
}
