package dev.opcap.bench;

import dev.opcap.Opcap;
import dev.opcap.measure.Provenance;
import dev.opcap.model.Model;
import dev.opcap.setting.Setting;
import dev.opcap.spark.RunOptions;
import dev.opcap.spark.RunResult;
import dev.opcap.spark.session.Session;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.io.FileUtils;

/**
 * Times whole runs in one Spark session: drawing, Parquet, quantiles and the summary. A smaller run goes first, so that
 * start-up and compilation are left out. Prints a line of JSON for each scenario count.
 *
 * <p>Arguments: model, cores or a master, warm-up scenarios, then the scenario counts.
 */
public final class WholeJob {
    private static final HeapWatch HEAP = new HeapWatch();

    private WholeJob() {}

    public static void main(String[] args) throws IOException {
        Model model = Opcap.load(Path.of(args[0]));
        Path scratch = Files.createTempDirectory("opcap-bench");
        Session.logTo(scratch.resolve("spark.log"));
        RunOptions options = RunOptions.into(scratch.resolve("run").toString()).withOverwrite(true);
        try (Session session = new Session(
                "benchmark", Optional.of(args[1].matches("\\d+") ? "local[" + args[1] + "]" : args[1]), () -> {})) {
            session.run(model.withScenarios(Long.parseLong(args[2])), options, Setting.Naming.UNCHANGED);
            for (String count : Arrays.asList(args).subList(3, args.length)) {
                time(session, model.withScenarios(Long.parseLong(count)), options);
            }
        } finally {
            FileUtils.deleteDirectory(scratch.toFile());
        }
    }

    private static void time(Session session, Model model, RunOptions options) {
        System.gc();
        HEAP.takeMegabytes();
        long start = System.nanoTime();
        RunResult result = session.run(model, options, Setting.Naming.UNCHANGED);
        Provenance run = result.provenance();
        double seconds = (System.nanoTime() - start) / 1e9;
        double losses = model.simulation().scenarios() * model.expectedDraws();
        System.out.printf(
                Locale.ROOT,
                "{\"scenarios\": %d, \"seconds\": %.2f, \"reduction_seconds\": %.2f, \"ns_per_loss\": %.3f, \"live_mb\": %d, \"stored_mb\": %d, \"files\": %d, \"half_widths\": %s}%n",
                model.simulation().scenarios(),
                seconds,
                run.reductionTime().toMillis() / 1e3,
                1e9 * seconds / losses,
                HEAP.takeMegabytes(),
                FileUtils.sizeOfDirectory(new File(result.folder())) / 1_000_000,
                run.partitions(),
                result.summary().total().valuesAtRisk().stream()
                        .map(var -> Math.min((var.high() - var.low()) / 2 / var.value(), 1))
                        .toList());
    }
}
