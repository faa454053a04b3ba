package dev.opcap.spark;

import dev.opcap.io.BadInputException;
import dev.opcap.model.Model;
import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.function.ObjIntConsumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A way for tasks to write the scenario table and to read it back. Every way stores the same rows. */
interface ScenarioStore {
    /** The Spark setting that chooses the way: {@code columns} or {@code rows}. */
    String SETTING = "spark.opcap.parquet";

    /** Hands a task's share of the table to a sink: arrays laid out as {@link Columns} says, and their length. */
    interface Feed {
        void into(ObjIntConsumer<double[][]> sink) throws IOException;
    }

    /** What a task makes of its share. */
    interface Reader extends Serializable {
        Iterator<Row> apply(Feed feed) throws IOException;
    }

    /** Draws the batches from one number up to another, and adds them to the table. */
    void append(long fromBatch, long toBatch, int partitions, ProgressWatch.Counter counter) throws IOException;

    /**
     * Reads some columns of the first so many scenarios.
     *
     * @param inBatches whether the sink must get whole batches with their rows in order
     */
    Dataset<Row> read(long scenarios, BitSet columns, boolean inBatches, Reader reader, StructType result);

    /** On Databricks, credentials for a path can reach tasks through Spark's own writer alone. */
    static ScenarioStore of(SparkSession spark, Model model, String modelText, String folder) {
        String way = spark.conf().get(SETTING, Host.isDatabricks() ? "rows" : "columns");
        return switch (way) {
            case "columns" -> new ColumnStore(spark, model, modelText, folder);
            case "rows" -> new RowStore(spark, model, modelText, folder);
            default -> throw new BadInputException(SETTING + " must be columns or rows, but is " + way);
        };
    }
}
