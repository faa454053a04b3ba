package dev.opcap.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.opcap.model.Model;
import dev.opcap.sampling.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** The table with a row for each scenario: scenario, weight, total, and a column named for each cell. */
final class ScenarioTable {
    private static final int ROW_GROUP_BYTES = 64 << 20;

    private ScenarioTable() {}

    /** Each partition holds a run of whole batches, so the files' rows are in order. */
    static Dataset<Row> draw(
            SparkSession spark, Model model, String modelText, int partitions, ProgressWatch.Counter counter) {
        MapPartitionsFunction<Long, PackedRow> simulate =
                batches -> new PackedRows(batches, SamplerCache.of(modelText).newWorker(), counter);
        List<Column> columns = new ArrayList<>(List.of(col("scenario"), lit(1.0).as("weight")));
        List<String> names = lossColumns(model);
        for (int i = 0; i < names.size(); i++) {
            columns.add(col("losses").getItem(i).as(names.get(i)));
        }
        return spark.range(0, Sampler.batches(model.simulation().scenarios()), 1, partitions)
                .mapPartitions(simulate, Encoders.bean(PackedRow.class))
                .select(columns.toArray(Column[]::new));
    }

    static void write(Dataset<Row> rows, String folder) {
        // Random doubles neither repeat nor compress. The constant weight and a rare cell's zeros do compress.
        rows.write()
                .option("compression", "snappy")
                .option("parquet.enable.dictionary", false)
                .option("parquet.block.size", ROW_GROUP_BYTES)
                .option("parquet.page.size", Math.min(1 << 20, ROW_GROUP_BYTES / rows.columns().length))
                .parquet(folder);
    }

    static Dataset<Row> read(SparkSession spark, Model model, String folder) {
        List<StructField> fields = new ArrayList<>();
        fields.add(DataTypes.createStructField("scenario", DataTypes.LongType, true));
        fields.add(DataTypes.createStructField("weight", DataTypes.DoubleType, true));
        lossColumns(model).forEach(name -> fields.add(DataTypes.createStructField(name, DataTypes.DoubleType, true)));
        // Spark takes the path for a glob.
        return spark.read()
                .schema(DataTypes.createStructType(fields))
                .option("parquet.page.verify-checksum.enabled", true)
                .parquet(folder.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"));
    }

    /** The losses of stored rows, for the reductions. */
    static Dataset<PackedRow> pack(Dataset<Row> rows, Model model) {
        Column[] losses = lossColumns(model).stream()
                .map(name -> col("`" + name.replace("`", "``") + "`"))
                .toArray(Column[]::new);
        return rows.select(col("scenario"), array(losses).as("losses")).as(Encoders.bean(PackedRow.class));
    }

    private static List<String> lossColumns(Model model) {
        return Stream.concat(Stream.of("total"), model.cellNames().stream()).toList();
    }
}
