package dev.opcap.spark;

import dev.opcap.exact.draws.ModelEstimation;
import dev.opcap.io.BadInputException;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.results.SummaryJson;
import dev.opcap.measure.Provenance;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.report.run.RunPage;
import dev.opcap.sampling.OverflowException;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.setting.Setting;
import dev.opcap.spark.folder.PartFile;
import dev.opcap.spark.folder.RunFolder;
import dev.opcap.spark.folder.StampedModel;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.platform.Version;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.table.DamagedTableException;
import dev.opcap.spark.table.GrowingTable;
import dev.opcap.spark.table.MeasuresTable;
import dev.opcap.spark.table.Partitions;
import dev.opcap.spark.table.SamplerSpec;
import dev.opcap.spark.table.ScenarioStore;
import dev.opcap.spark.table.ScenarioTable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A run from start to end: scenarios to Parquet, reductions over what was stored, then the summary and the report. */
public final class CapitalRun {
    private static final Pattern OVERFLOW = Pattern.compile("(?<=OverflowException: ).*");

    /** Gives the session, which it may have to start. */
    public interface SparkStarter {
        /** If a local Spark must be started, it first runs {@code meanwhile}, which sets off work in the background. */
        SparkSession start(Runnable meanwhile);
    }

    /**
     * What the command line and the Java API do differently.
     *
     * @param spark asked only once the folder is taken
     * @param folders finds a folder by its name
     * @param naming of the settings in the summary's warnings and on the page
     * @param inputWarnings on how the model was read; they are stored with the run's own
     */
    public record FrontEnd(
            SparkStarter spark,
            Function<String, Location> folders,
            Setting.Naming naming,
            List<String> inputWarnings) {}

    private CapitalRun() {}

    public static RunResult run(SparkSession spark, Model model, RunOptions options) {
        return run(spark, model, options, TailPlanner.FOR_NEW_RUNS);
    }

    static RunResult run(SparkSession spark, Model model, RunOptions options, TailPlanner tuner) {
        ConnectJar.send(spark);
        return run(
                new FrontEnd(
                        meanwhile -> spark, folder -> Location.of(spark, folder), Setting.Naming.UNCHANGED, List.of()),
                model,
                options,
                tuner);
    }

    /**
     * The same for any front end.
     *
     * @param tuner chooses the tail plan, unless rows are kept that have one
     */
    public static RunResult run(FrontEnd front, Model model, RunOptions options, TailPlanner tuner) {
        StampedModel stamped = StampedModel.of(model);
        Location target = front.folders.apply(options.folder());
        try {
            Optional<RunFolder> claimed = RunFolder.claim(target, stamped, options.earlierRun());
            if (claimed.isEmpty()) {
                RunResult finished = StoredRun.open(() -> front.spark.start(() -> {}), target)
                        .verified();
                options.progress().resumed(finished.summary().scenarios(), true);
                return finished;
            }
            try (RunFolder folder = claimed.get()) {
                try {
                    return fill(front, folder, target, folder.stamped(), folder.planner(tuner), options);
                } catch (Exception e) {
                    // Spark wraps a task's failure in a checked exception that Java does not see coming.
                    throw explained(e, folder, target);
                }
            }
        } catch (IOException e) {
            throw new RunFailedException(target + ": " + Failures.describe(e), e);
        }
    }

    private static RunResult fill(
            FrontEnd front,
            RunFolder folder,
            Location target,
            StampedModel stamped,
            TailPlanner planner,
            RunOptions options)
            throws IOException {
        CompletableFuture<ModelEstimation> estimation = ExactSide.estimationOf(stamped.model());
        SparkSession spark = front.spark.start(() -> warmUp(stamped, planner));
        Instant started = Instant.now();
        boolean byColumns = ScenarioStore.byColumns(spark);
        Model model = stamped.model();
        SamplerSpec spec = SamplerSpec.of(stamped, planner);
        Optional<String> planSha256 = folder.storePlan(spec.settings());
        GrowingTable table = new GrowingTable(spark, stamped, spec, folder);
        SamplingDesign design =
                stamped.isPlanned() ? spec.sampler().design() : spec.settings().design();
        Rounds rounds = new Rounds(spark, model, design, table, options);
        ExactSide exact = new ExactSide(model, design);
        Summary simulated = rounds.run(exact.cells);
        Summary measured = estimation.join().applyTo(simulated, table::scans);
        Summary checked = exact.check().applyTo(measured).reworded(front.naming);
        Summary summary = checked.withWarnings(Stream.concat(front.inputWarnings.stream(), checked.warnings().stream())
                .toList());
        if (design.isFormer() && design.isWeighted()) {
            options.progress()
                    .warned(
                            "The run was begun by sampler 1 and ends with its digits. That sampler's intervals can be too narrow, so run the model again with "
                                    + Setting.OVERWRITE + ".");
        }
        folder.lease().check();
        MeasuresTable.write(spark, summary, folder.working(RunFolder.MEASURES), byColumns);
        Provenance provenance = new Provenance(
                Version.get(),
                stamped.samplerVersion(),
                spark.version(),
                Runtime.version().toString(),
                ModelFile.sha256(stamped.text()),
                planSha256,
                target.path(),
                table.partCount(),
                started,
                rounds.drawing(),
                Duration.between(started, Instant.now()).minus(rounds.drawing()));
        Optional<Throwable> pageFailure = tryPage(
                folder, () -> RunPage.render(summary, provenance, design, table.scans(), exact.check(), front.naming));
        table.seal(summary.scenarios());
        String json = SummaryJson.write(summary, provenance);
        folder.commit(json);
        pageFailure.ifPresent(failure -> options.progress()
                .warned("The run has no " + RunFolder.REPORT + ": " + Failures.describe(failure)
                        + ". Its figures are whole, and `opcap report " + target + "` can write the page later."));
        return new RunResult(
                summary,
                provenance,
                json,
                target.path(),
                () -> ScenarioTable.read(spark, model, target.child(RunFolder.SCENARIOS)));
    }

    /** Returns what kept the page from being written. Only damage to the rows, or a call to stop, fails the run. */
    private static Optional<Throwable> tryPage(RunFolder folder, Supplier<String> page) throws IOException {
        try {
            folder.writeReport(page.get());
            return Optional.empty();
        } catch (Exception | OutOfMemoryError | StackOverflowError | LinkageError e) {
            if (e instanceof DamagedTableException || Host.isShuttingDown() || Failures.isCancellation(e)) {
                throw e;
            }
            return Optional.of(e);
        }
    }

    /** The failure as a user should see it. What is damaged is removed, so that a resumed run draws it again. */
    private static RuntimeException explained(Exception failure, RunFolder folder, Location target) throws IOException {
        Optional<OverflowException> overflow = Failures.find(failure, OverflowException.class);
        Optional<ArithmeticException> hopeless = overflow.map(ArithmeticException.class::cast)
                .or(() -> Failures.mention(failure, OVERFLOW).map(ArithmeticException::new));
        if (hopeless.isPresent()) {
            folder.discardOnFailure();
            return hopeless.get();
        }
        if (failure instanceof BadInputException bad) {
            return bad;
        }
        if (folder.wasTakenOver()) {
            return new RunFailedException(target + ": was taken over by another run, so this one has stopped", failure);
        }
        if (failure instanceof DamagedTableException damaged) {
            Location table = folder.working(RunFolder.SCENARIOS);
            damaged.part().map(table::child).orElse(table).delete();
        }
        return new RunFailedException(
                target + ": " + Failures.describe(failure)
                        + (folder.keepsWork()
                                ? ". The finished work is kept, and " + Setting.RESUME + " goes on from it"
                                : ""),
                failure);
    }

    public static Dataset<Row> scenarios(SparkSession spark, Model model) {
        if (model.simulation().precision().isPresent()) {
            throw new BadInputException(
                    "a run to a precision must store its scenarios to know how many it needs; use Opcap.run");
        }
        ConnectJar.send(spark);
        long scenarios = model.simulation().scenarios();
        List<PartFile> parts = new PartFile(0, ScenarioColumns.batches(scenarios), false)
                .split(Partitions.forDrawing(model, SamplingDesign.PLAIN, scenarios, Host.cores(spark)));
        StampedModel stamped = StampedModel.of(model);
        return ScenarioTable.draw(
                spark, stamped.model(), SamplerSpec.of(stamped, TailPlanner.FOR_NEW_RUNS), parts, drawn -> {});
    }

    /** Builds a model's tables, tunes it and compiles the sampler's loops, for use while a local Spark is still starting. */
    private static void warmUp(StampedModel stamped, TailPlanner planner) {
        ExactSide.inBackground(
                "opcap-warm-up",
                () -> SamplerSpec.of(stamped, planner).sampler().newWorker().draw(0));
    }
}
