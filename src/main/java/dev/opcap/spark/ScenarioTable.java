package dev.opcap.spark;

import dev.opcap.model.Columns;
import dev.opcap.model.Model;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The table with a row for each scenario, as Spark sees it: scenario, weight, total, and a column for each cell. */
final class ScenarioTable {
    static final String SCENARIO = "scenario";

    private ScenarioTable() {}

    /** Each partition holds a run of whole batches, so its rows are in order. */
    static Dataset<Row> draw(
            SparkSession spark,
            Model model,
            String modelText,
            long fromBatch,
            long toBatch,
            int partitions,
            ProgressWatch.Counter counter) {
        MapPartitionsFunction<Long, Row> simulate =
                batches -> new DrawnRows(batches, SamplerCache.of(modelText).newWorker(), counter);
        return spark.range(fromBatch, toBatch, 1, partitions).mapPartitions(simulate, Encoders.row(schema(model)));
    }

    static Dataset<Row> read(SparkSession spark, Model model, String folder) {
        // Spark takes the path for a glob.
        return spark.read()
                .schema(schema(model))
                .option("parquet.page.verify-checksum.enabled", true)
                .parquet(folder.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"));
    }

    private static StructType schema(Model model) {
        Stream<StructField> amounts = Columns.names(model).stream()
                .map(name -> DataTypes.createStructField(name, DataTypes.DoubleType, false));
        return DataTypes.createStructType(
                Stream.concat(Stream.of(DataTypes.createStructField(SCENARIO, DataTypes.LongType, false)), amounts)
                        .toList());
    }
}
