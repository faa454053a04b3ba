package dev.opcap.cli;

import dev.opcap.io.BadInputException;
import dev.opcap.model.Model;
import dev.opcap.spark.CapitalRun;
import dev.opcap.spark.Destination;
import dev.opcap.spark.Host;
import dev.opcap.spark.RunOptions;
import dev.opcap.spark.RunResult;
import dev.opcap.spark.Session;
import java.io.File;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Simulate a model on Spark, write a run folder and print the capital table.",
        footer =
                "%nExamples:%n  opcap run conf/bank-56.yaml --precision 0.25%%%n  opcap run bank.yaml --scenarios 1e7 --levels 99.9%%,99.97%% --out runs/q4%n  opcap run bank.yaml --set dependence.theta=2 --json")
final class RunCommand implements Callable<Integer> {
    private static final Pattern MASTER =
            Pattern.compile("local(\\[([1-9]\\d*|\\*)(,\\d+)?])?|local-cluster\\[.+]|spark://.+:\\d+");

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

    @Option(names = "--out", paramLabel = "DIR", description = "The run folder. Default: a new one under runs/.")
    private @Nullable String out;

    @Option(names = "--overwrite", description = "Replace the run in DIR, once the new one is whole.")
    private boolean overwrite;

    @Mixin
    private ModelOptions options;

    @Option(
            names = "--partitions",
            paramLabel = "P",
            description = "Spark tasks and Parquet files. It changes no figure. Default: by the model's cost.")
    private @Nullable Integer partitions;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "local[N] or spark://HOST:PORT. Default: spark-submit's, or all of this machine's cores.")
    private @Nullable String master;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "Where Spark's log goes, except under spark-submit. Default: a new temporary file.")
    private @Nullable Path log;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Model model = options.read(
                terminal,
                Stream.of(
                                ModelOptions.flag("--scenarios", "simulation.scenarios", scenarios),
                                ModelOptions.flag("--seed", "simulation.seed", seed),
                                ModelOptions.flag("--sampling", "simulation.sampling", sampling),
                                ModelOptions.flag("--precision", "simulation.precision", precision),
                                ModelOptions.flag("--max-scenarios", "simulation.max_scenarios", maxScenarios),
                                levels.settings())
                        .flatMap(settings -> settings)
                        .toList());
        RunOptions run = RunOptions.into(out != null ? out : newFolder(model)).withOverwrite(overwrite);
        run = partitions == null ? run : run.withPartitions(partitions);
        checkMaster();
        Optional<SparkLog> sparkLog = Host.configuresSpark() ? Optional.empty() : Optional.of(prepareLocal(model, run));
        RunResult result = simulate(model, run, sparkLog);
        terminal.print(options.json() ? result.toJson() : CapitalTable.of(result.summary(), options.rowLimit()));
        result.summary().warnings().forEach(terminal::warn);
        terminal.err().println("Run folder: " + shown(result.provenance().folder()));
        return 0;
    }

    private void checkMaster() {
        if (master != null && Host.configuresSpark()) {
            if (!master.equals(System.getProperty("spark.master"))) {
                terminal.warn("--master is ignored, since Spark was configured outside opcap.");
            }
        } else if (master != null && !MASTER.matcher(master).matches()) {
            throw new BadInputException("--master " + master
                    + ": must be local[N] or spark://HOST:PORT; reach other clusters through spark-submit");
        }
    }

    private SparkLog prepareLocal(Model model, RunOptions run) {
        SparkLog sparkLog = SparkLog.open(Optional.ofNullable(log), () -> Destination.checkIfLocal(run));
        Thread warmUp = new Thread(() -> CapitalRun.warmUp(model), "opcap-warm-up");
        warmUp.setDaemon(true);
        // Whatever fails here fails again in the run itself, which reports it.
        warmUp.setUncaughtExceptionHandler((thread, failure) -> {});
        warmUp.start();
        return sparkLog;
    }

    private RunResult simulate(Model model, RunOptions run, Optional<SparkLog> sparkLog) {
        terminal.err()
                .println("Starting Spark"
                        + sparkLog.map(file -> "; its log is " + file).orElse(""));
        try (ProgressLine progress = new ProgressLine(terminal, System::nanoTime);
                Session session = new Session(model.name(), Optional.ofNullable(master))) {
            return session.run(model, run.withProgress(progress));
        } catch (Exception e) {
            sparkLog.ifPresent(file -> file.append(e));
            throw e;
        }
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
