package dev.opcap.cli;

import dev.opcap.cli.option.LevelsOption;
import dev.opcap.cli.option.ModelOptions;
import dev.opcap.cli.option.ReadModel;
import dev.opcap.cli.option.SparkOptions;
import dev.opcap.cli.option.SweepOption;
import dev.opcap.cli.terminal.CapitalTable;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.ProgressLine;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.io.BadInputException;
import dev.opcap.io.model.ModelOverride;
import dev.opcap.io.model.Sweep;
import dev.opcap.model.Model;
import dev.opcap.spark.RunOptions;
import dev.opcap.spark.RunResult;
import dev.opcap.spark.folder.EarlierRun;
import dev.opcap.spark.session.OutputChecks;
import dev.opcap.spark.session.Session;
import java.io.File;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Simulate a model on Spark, write a run folder and print the capital table.",
        footer =
                "%nExamples:%n  opcap run conf/bank-56.yaml --precision 0.25%%%n  opcap run bank.yaml --scenarios 1e7 --levels 99.9%%,99.97%% --out runs/q4%n  opcap run bank.yaml --set dependence.theta=2 --json%n  opcap run bank.yaml --sweep dependence.theta=0.3,1,7 --out runs/theta")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--scenarios",
            paramLabel = "N",
            description = "How many to simulate; with --precision, to start with. Default: the model's, or 1000000.")
    private @Nullable String scenarios;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The same seed gives the same rows. Default: the model's, or 1.")
    private @Nullable String seed;

    @Mixin
    private LevelsOption levels;

    @Option(
            names = "--sampling",
            paramLabel = "plain|tail",
            description =
                    "tail draws bad years more often and weights them down. Default: plain, or tail with --precision.")
    private @Nullable String sampling;

    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            description =
                    "Add scenarios until the total VaR's 95%% interval is within this share of it at every level, as in 0.25%%.")
    private @Nullable String precision;

    @Option(
            names = "--max-scenarios",
            paramLabel = "N",
            description = "Where --precision gives up. Default: the model's, or 50000000.")
    private @Nullable String maxScenarios;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The run folder, or that which holds a sweep's. Default: a new one under runs/.")
    private @Nullable String out;

    @Option(names = "--overwrite", description = "Replace the run in DIR, once the new one is whole.")
    private boolean overwrite;

    @Option(
            names = "--resume",
            description = "Go on from what an earlier try left in DIR. A scheduler can always pass it.")
    private boolean resume;

    @Mixin
    private ModelOptions options;

    @Mixin
    private SweepOption sweep;

    @Option(
            names = "--partitions",
            paramLabel = "P",
            description = "Spark tasks and Parquet files. It changes no figure. Default: by the model's cost.")
    private @Nullable Integer partitions;

    @Mixin
    private SparkOptions spark;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        return spark.withSession(terminal, "run", session -> {
            sweep.sweep(terminal).ifPresentOrElse(swept -> sweep(session, swept), () -> run(session));
            return 0;
        });
    }

    private void run(Session session) {
        ReadModel read = options.read(session, terminal, flags());
        // A run can take long, so doubts on its input come first.
        read.warnings().forEach(terminal::warn);
        String folder = out != null ? out : newFolder(read.model());
        RunOptions run = into(folder);
        OutputChecks.requireRun(session, folder, read.model());
        RunResult result = simulate(session, terminal, read, run);
        terminal.print(options.json() ? result.toJson() : CapitalTable.of(result.summary(), options.rowLimit()));
        result.summary().warnings().stream()
                .filter(warning -> !read.warnings().contains(warning))
                .forEach(terminal::warn);
        terminal.err().println("Run folder: " + shown(result.folder()));
    }

    private void sweep(Session session, Sweep swept) {
        List<ReadModel> models = SweepOption.variants(swept, options.reader(session, terminal, flags()));
        if (out != null && out.isBlank()) {
            throw new BadInputException("--out: the folder's name is empty");
        }
        SweptRuns runs = new SweptRuns(
                swept, models, out != null ? out : newFolder(models.get(0).model()));
        SweepOption.print(
                swept,
                runs.run(session, terminal, this::into, new EarlierRun(overwrite, resume)),
                runs.folders(),
                options,
                terminal);
        terminal.err().println("Run folders: " + runs.parent() + "\nPage: " + runs.page());
    }

    static RunResult simulate(Session session, Terminal terminal, ReadModel read, RunOptions run) {
        try (ProgressLine progress = new ProgressLine(terminal, System::nanoTime)) {
            return session.run(read.model(), run.withProgress(progress), Flags.NAMING, read.warnings());
        }
    }

    private List<ModelOverride> flags() {
        return Stream.of(
                        ModelOptions.flag("--scenarios", "simulation.scenarios", scenarios),
                        ModelOptions.flag("--seed", "simulation.seed", seed),
                        ModelOptions.flag("--sampling", "simulation.sampling", sampling),
                        ModelOptions.flag("--precision", "simulation.precision", precision),
                        ModelOptions.flag("--max-scenarios", "simulation.max_scenarios", maxScenarios),
                        levels.settings())
                .flatMap(settings -> settings)
                .toList();
    }

    private RunOptions into(String folder) {
        RunOptions run = RunOptions.into(folder).withOverwrite(overwrite).withResume(resume);
        return partitions == null ? run : run.withPartitions(partitions);
    }

    private static String newFolder(Model model) {
        String name = model.name().replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
        String time = LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
        String stem = name.isEmpty()
                ? "run"
                : name.substring(0, name.offsetByCodePoints(0, Math.min(name.codePointCount(0, name.length()), 40)));
        // The suffix keeps apart runs that start in the same second.
        return "runs/" + stem + "-" + time + "-" + UUID.randomUUID().toString().substring(0, 4);
    }

    private static String shown(String folder) {
        String here = Path.of("").toAbsolutePath() + File.separator;
        return folder.startsWith(here) ? folder.substring(here.length()) : folder;
    }
}
