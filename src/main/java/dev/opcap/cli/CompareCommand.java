package dev.opcap.cli;

import dev.opcap.cli.option.LevelOption;
import dev.opcap.cli.option.PageOption;
import dev.opcap.cli.option.SparkOptions;
import dev.opcap.cli.option.WrongInput;
import dev.opcap.cli.terminal.ComparisonTable;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.compare.ComparedResult;
import dev.opcap.compare.Comparison;
import dev.opcap.io.BadInputException;
import dev.opcap.io.results.ComparisonJson;
import dev.opcap.report.compare.ComparisonPage;
import dev.opcap.spark.StoredRun;
import dev.opcap.spark.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Show what changed between stored runs, what moved, and whether by more than sampling error.",
        footer =
                "%nExamples:%n  opcap compare runs/q3 runs/q4%n  opcap compare runs/q3 runs/q4 runs/q4-stressed --level 99%% --html moves.html")
final class CompareCommand implements Callable<Integer> {
    private static final int MOST_RUNS = 20;

    private final Terminal terminal;

    @Parameters(arity = "2..*", paramLabel = "RUN", description = "Run folders. Each is set against the first.")
    private List<String> folders = new ArrayList<>();

    @Mixin
    private LevelOption level;

    @Option(
            names = "--paired",
            description = "Read the rows of runs that have one seed, for a sharper test of VaR. This starts Spark.")
    private boolean paired;

    @Option(names = "--es", description = "List the cells and groups by expected shortfall, not by VaR.")
    private boolean shortfall;

    @Option(names = "--all", description = "List every change, cell and group, not only the first.")
    private boolean all;

    @Option(names = "--json", description = "Print one JSON document, with every figure at every level.")
    private boolean json;

    @Mixin
    private PageOption page;

    @Mixin
    private SparkOptions spark;

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (folders.size() > MOST_RUNS) {
            throw new BadInputException(folders.size() + " runs were given; the limit is " + MOST_RUNS);
        }
        return spark.withSession(terminal, "compare", this::compare);
    }

    private Integer compare(Session session) {
        List<StoredRun> runs = folders.stream()
                .map(folder -> WrongInput.openRun(session, folder))
                .toList();
        page.check(session);
        List<String> labels = labels(folders);
        List<ComparedResult> results = IntStream.range(0, runs.size())
                .mapToObj(i -> compared(labels.get(i), runs.get(i), paired))
                .toList();
        Optional<Double> chosen =
                level.among(Comparison.sharedLevels(results), runs.get(0).model());
        Comparison comparison = Comparison.of(results, Flags.NAMING);
        page.write(session, terminal, () -> ComparisonPage.ofRuns(comparison, chosen));
        terminal.print(
                json
                        ? ComparisonJson.write(comparison, Optional.empty(), folders)
                        : ComparisonTable.ofRuns(comparison, chosen, shortfall, all ? Integer.MAX_VALUE : 10));
        comparison.allWarnings().forEach(terminal::warn);
        return 0;
    }

    static ComparedResult compared(String label, StoredRun run, boolean paired) {
        return new ComparedResult(
                label, run.summary(), run.design(), paired ? Optional.of(run::scans) : Optional.empty());
    }

    /** The fewest last parts of the paths that tell them apart. */
    static List<String> labels(List<String> paths) {
        List<List<String>> parts =
                paths.stream().map(path -> List.of(path.split("/+"))).toList();
        int longest = parts.stream().mapToInt(List::size).max().orElse(0);
        for (int kept = 1; kept <= longest; kept++) {
            int last = kept;
            List<String> labels = parts.stream()
                    .map(path -> String.join("/", path.subList(Math.max(path.size() - last, 0), path.size())))
                    .toList();
            if (labels.stream().distinct().count() == paths.size()) {
                return labels;
            }
        }
        throw new BadInputException(String.join(" ", paths) + ": names a run twice");
    }
}
