package dev.opcap.spark;

import dev.opcap.exact.ExactCells;
import dev.opcap.io.BadInputException;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.results.SummaryReader;
import dev.opcap.measure.LossSeries;
import dev.opcap.measure.Provenance;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.Summary;
import dev.opcap.measure.quantile.VarCheck;
import dev.opcap.measure.scan.Scan;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.former.FormerTuner;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.setting.Setting;
import dev.opcap.spark.folder.Lease;
import dev.opcap.spark.folder.PartList;
import dev.opcap.spark.folder.Replacement;
import dev.opcap.spark.folder.RunFolder;
import dev.opcap.spark.folder.StampedModel;
import dev.opcap.spark.folder.StoredPlan;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.table.DamagedTableException;
import dev.opcap.spark.table.EveryColumn;
import dev.opcap.spark.table.MeasuresTable;
import dev.opcap.spark.table.SamplerSpec;
import dev.opcap.spark.table.ScenarioTable;
import dev.opcap.spark.table.SparkScans;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A finished run folder. Its summary, model and tail plan are read at once; Spark is needed only for its rows. */
public final class StoredRun {
    private final Supplier<SparkSession> spark;
    private final Location folder;
    private final StampedModel stamped;
    private final String json;
    private final Summary summary;
    private final Provenance provenance;
    private final TailPlanner planner;

    private StoredRun(Supplier<SparkSession> spark, Location folder) throws IOException {
        this.spark = spark;
        this.folder = folder;
        json = RunFolder.textOf(folder.child(RunFolder.SUMMARY));
        SummaryReader stored = SummaryReader.of(folder.child(RunFolder.SUMMARY).shown(), json);
        provenance = stored.provenance();
        Location model = folder.child(RunFolder.MODEL);
        String text = RunFolder.textOf(model);
        if (!ModelFile.sha256(text).equals(provenance.modelSha256())) {
            throw new BadInputException(
                    model + ": has been changed since the run; its SHA-256 is not the one in " + RunFolder.SUMMARY);
        }
        stamped = new StampedModel(ModelFile.parse(model.shown(), text, List.of()), text, provenance.samplerVersion());
        summary = stored.summary(stamped.model());
        Optional<String> plan = provenance.tailPlanSha256();
        planner =
                plan.isPresent() ? StoredPlan.read(folder, stamped, plan.get()).settings() : FormerTuner.PLANNER;
    }

    /** Opens a whole run of a format that this version can read, or throws BadInputException. */
    public static StoredRun open(SparkSession spark, String folder) {
        ConnectJar.send(spark);
        return open(() -> spark, Location.of(spark, folder));
    }

    public static StoredRun open(Supplier<SparkSession> spark, Location folder) {
        try {
            if (!folder.child(RunFolder.SUCCESS).exists()) {
                throw new BadInputException(folder + ": " + whyNoResult(folder));
            }
            return new StoredRun(spark, folder);
        } catch (IOException e) {
            throw new BadInputException(folder + ": cannot be read: " + Failures.describe(e));
        }
    }

    private static String whyNoResult(Location folder) throws IOException {
        if (new Replacement(folder).isPending()) {
            return "a run was cut off while it moved here; run it again with " + Setting.RESUME;
        }
        return switch (folder.kind()) {
            case ABSENT -> "no such folder";
            case FILE -> "is a file, not a run folder";
            case FOLDER ->
                folder.child(Lease.OWNER).exists()
                        ? "holds a run that is unfinished or still going; running it again with " + Setting.RESUME
                                + " finishes it"
                        : "has no " + RunFolder.SUCCESS + ", so it is not a finished run";
        };
    }

    public Model model() {
        return stamped.model();
    }

    public Summary summary() {
        return summary;
    }

    public Provenance provenance() {
        return provenance;
    }

    /** It has no notes, since the summary's warnings hold them already. */
    public SamplingDesign design() {
        return samplerSpec().settings().design();
    }

    /** What draws the run's rows again. */
    public SamplerSpec samplerSpec() {
        return SamplerSpec.of(stamped, planner);
    }

    /** Each pass checks its pages, and that it met every scenario once. It throws BadInputException otherwise. */
    public Scan.Runner scans() {
        Scan.Runner runner = SparkScans.over(spark.get(), stamped, parts());
        return new Scan.Runner() {
            @Override
            public <S extends Serializable, R extends Serializable> Map<Integer, R> run(
                    Scan<S, R> scan, long scenarios) {
                try {
                    return runner.run(scan, scenarios);
                } catch (DamagedTableException e) {
                    throw damaged(String.valueOf(e.getMessage()));
                }
            }
        };
    }

    /** The rows, once it is known that no part is missing. */
    public Dataset<Row> scenarios() {
        if (parts().isOnlyNumbered()) {
            scans().run(new EveryScenario(), summary.scenarios());
        }
        return ScenarioTable.read(spark.get(), model(), folder.child(RunFolder.SCENARIOS));
    }

    private PartList parts() {
        Location table = folder.child(RunFolder.SCENARIOS);
        try {
            PartList stored = PartList.in(table, stamped.tag());
            if (!stored.isOnlyNumbered()) {
                stored.faultFor(summary.scenarios()).ifPresent(fault -> {
                    throw damaged(table + " is damaged: " + fault);
                });
            }
            return stored;
        } catch (IOException e) {
            throw new BadInputException(table + ": cannot be read: " + Failures.describe(e));
        }
    }

    private BadInputException damaged(String fault) {
        return new BadInputException(fault + ". Restore it, or run " + folder.child(RunFolder.MODEL) + " again"
                + (provenance.samplerVersion() == SamplingDesign.LATEST_SAMPLER || !stamped.isPlanned()
                        ? ""
                        : " with opcap " + provenance.opcapVersion())
                + ", which gives the same rows");
    }

    /** The result, after one pass that reads every stored value and finds the summary's VaR in the rows again. */
    public RunResult verified() {
        Scan.Runner scans = EveryColumn.inFirstPassOf(
                scans(), ScenarioColumns.names(model()).size());
        List<Double> found = VarCheck.totalVar(summary, design(), scans);
        DoubleUnaryOperator nearest = new ExactCells(model(), design())
                .latticeOf(LossSeries.of(model()).get(0).members());
        for (int level = 0; level < found.size(); level++) {
            double stated = summary.total().valuesAtRisk().get(level).value();
            if (found.get(level) != stated && nearest.applyAsDouble(found.get(level)) != stated) {
                throw damaged(folder + " is damaged: its rows have the VaR " + found.get(level) + " where "
                        + RunFolder.SUMMARY + " has " + stated);
            }
        }
        requireMeasures();
        return new RunResult(summary, provenance, json, folder.path(), this::scenarios);
    }

    private void requireMeasures() {
        Location table = folder.child(RunFolder.MEASURES);
        try {
            MeasuresTable.check(spark.get(), summary, table.asGlob());
        } catch (Exception e) {
            throw damaged(table + " is damaged: " + Failures.describe(e));
        }
    }

    /** Returns the page's name. */
    public String writeReport(String html) {
        Location page = folder.child(RunFolder.REPORT);
        try {
            page.replace(html.getBytes(StandardCharsets.UTF_8));
            return page.shown();
        } catch (IOException e) {
            throw new BadInputException(page + ": cannot be written: " + Failures.describe(e));
        }
    }

    /** A pass that reads only the scenarios' numbers, which its runner checks. */
    private record EveryScenario() implements Scan<Boolean, Boolean> {
        @Override
        public BitSet columns() {
            return new BitSet();
        }

        @Override
        public Map<Integer, Boolean> start() {
            return Map.of();
        }

        @Override
        public void add(Map<Integer, Boolean> states, double[][] values, int count) {}

        @Override
        public Boolean merge(Boolean first, Boolean second) {
            return first;
        }

        @Override
        public Boolean finish(int key, Boolean merged) {
            return merged;
        }

        @Override
        public boolean needsBatches() {
            return false;
        }
    }
}
