package dev.opcap.spark;

import dev.opcap.exact.ExactCells;
import dev.opcap.io.BadInputException;
import dev.opcap.io.ModelFile;
import dev.opcap.measure.Design;
import dev.opcap.measure.Provenance;
import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.OverflowException;
import dev.opcap.sampling.Sampler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A run from start to end: scenarios to Parquet, reductions over what was stored, then the summary. */
public final class CapitalRun {
    private CapitalRun() {}

    public static RunResult run(SparkSession spark, Model given, RunOptions options) {
        Instant started = Instant.now();
        // Executors get the model as this text, so the stored file is by construction the model that was run.
        String modelText = ModelFile.write(given);
        Model model = ModelFile.parse(RunFolder.MODEL, modelText, List.of());
        try (RunFolder folder = RunFolder.claim(spark.sparkContext().hadoopConfiguration(), options)) {
            folder.write(RunFolder.MODEL, modelText);
            ScenarioStore store = ScenarioStore.of(spark, model, modelText, folder.working(RunFolder.SCENARIOS));
            Rounds rounds = new Rounds(spark, model, designOf(model, modelText), store, options);
            Summary summary = rounds.run(new ExactCells(model));
            MeasuresTable.write(spark, summary, folder.working(RunFolder.MEASURES));
            Provenance provenance = new Provenance(
                    Version.get(),
                    Sampler.VERSION,
                    spark.version(),
                    Runtime.version().toString(),
                    ModelFile.sha256(modelText),
                    folder.location(),
                    rounds.partitions(),
                    started,
                    rounds.drawing(),
                    Duration.between(started, Instant.now()).minus(rounds.drawing()));
            RunResult result = new RunResult(
                    summary, provenance, () -> ScenarioTable.read(spark, model, folder.finished(RunFolder.SCENARIOS)));
            folder.write(RunFolder.SUMMARY, result.toJson());
            folder.commit();
            return result;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (Exception e) {
            // Spark wraps a task's failure in a checked exception that Java does not see coming.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof OverflowException overflow) {
                    throw overflow;
                }
            }
            throw e;
        }
    }

    public static Dataset<Row> scenarios(SparkSession spark, Model model) {
        if (model.simulation().precision().isPresent()) {
            throw new BadInputException(
                    "a run to a precision must store its scenarios to know how many it needs; use Opcap.run");
        }
        long scenarios = model.simulation().scenarios();
        int partitions = Partitions.choose(model, Design.PLAIN, scenarios, Host.cores(spark));
        return ScenarioTable.draw(
                spark, model, ModelFile.write(model), 0, Sampler.batches(scenarios), partitions, drawn -> {});
    }

    /** Only tail sampling needs a sampler on the driver, to learn what its tuning chose. */
    private static Design designOf(Model model, String modelText) {
        return model.simulation().sampling() == Simulation.Sampling.TAIL
                ? SamplerCache.of(modelText).design()
                : Design.PLAIN;
    }

    /** Builds a model's tables and compiles the sampler's loops, for use while a local Spark is still starting. */
    public static void warmUp(Model model) {
        SamplerCache.of(ModelFile.write(model)).newWorker().draw(0);
    }
}
