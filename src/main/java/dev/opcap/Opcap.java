package dev.opcap;

import dev.opcap.io.TextFile;
import dev.opcap.io.model.ModelFile;
import dev.opcap.model.Model;
import dev.opcap.spark.CapitalRun;
import dev.opcap.spark.RunOptions;
import dev.opcap.spark.RunResult;
import dev.opcap.spark.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * opcap as a library. Load or build a {@link Model}, and run it on your own {@link SparkSession}:
 *
 * <pre>{@code
 * Model model = Opcap.load(Path.of("bank.yaml")).withScenarios(2_000_000);
 * RunResult result = Opcap.run(spark, model, RunOptions.into("runs/q4"));
 * double capital = result.summary().total().at(0.999).valueAtRisk().value();
 * result.scenarios().where("total > " + capital).show();
 * }</pre>
 *
 * <p>opcap neither changes the session's settings nor stops it.
 */
public final class Opcap {
    private Opcap() {}

    /**
     * Reads a model file.
     *
     * @throws BadInputException with all of the file's problems
     */
    public static Model load(Path file) {
        return ModelFile.read(file, List.of(), Opcap::warn);
    }

    private static void warn(String notice) {
        System.getLogger(Opcap.class.getName()).log(System.Logger.Level.WARNING, notice);
    }

    /**
     * Reads a model from YAML or JSON text.
     *
     * @throws BadInputException with all of the text's problems
     */
    public static Model parse(String text) {
        return ModelFile.parse("model", new TextFile.Decoded(text, Optional.empty()), List.of(), Opcap::warn);
    }

    /**
     * Simulates a model, writes a run folder and measures the risk.
     *
     * @throws BadInputException if the folder may not be written; nothing has been changed then
     * @throws ArithmeticException if a simulated loss overflows
     * @throws dev.opcap.spark.RunFailedException if Spark or the storage fails
     */
    public static RunResult run(SparkSession spark, Model model, RunOptions options) {
        return CapitalRun.run(spark, model, options);
    }

    /**
     * Opens a finished run, after reading all its rows to check that none is missing or damaged.
     *
     * @throws BadInputException if the folder holds no whole run, or one of a later format
     */
    public static RunResult open(SparkSession spark, String folder) {
        return StoredRun.open(spark, folder).verified();
    }

    /** The rows that {@link #run} would store, drawn each time that the Dataset is used. Nothing is written, so the model must have a scenario count and no precision. */
    public static Dataset<Row> scenarios(SparkSession spark, Model model) {
        return CapitalRun.scenarios(spark, model);
    }
}
