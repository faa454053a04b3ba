package dev.opcap.spark;

import static org.apache.spark.sql.functions.col;

import dev.opcap.model.Columns;
import dev.opcap.model.Model;
import java.util.Iterator;
import java.util.function.ObjIntConsumer;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Through Spark's own Parquet writer and reader. It works wherever Spark can write, at a cost for every value. */
record RowStore(SparkSession spark, Model model, String folder, int partitions) implements ScenarioStore {
    private static final int ROW_GROUP_BYTES = 64 << 20;
    private static final int BUFFERED_ROWS = 512;

    @Override
    public void write(String modelText, ProgressWatch.Counter counter) {
        // Random doubles do not repeat, so a dictionary only costs time.
        ScenarioTable.draw(spark, model, modelText, partitions, counter)
                .write()
                .option("compression", "snappy")
                .option("parquet.enable.dictionary", false)
                .option("parquet.block.size", ROW_GROUP_BYTES)
                .option(
                        "parquet.page.size",
                        Math.min(1 << 20, ROW_GROUP_BYTES / model.cells().size()))
                .parquet(folder);
    }

    @Override
    public Dataset<Row> scan(long scenarios, Scan scan, StructType result) {
        Dataset<Row> table = ScenarioTable.read(spark, model, folder);
        int width = Columns.names(model).size();
        MapPartitionsFunction<Row, Row> task = rows -> scan.apply(sink -> transpose(rows, width, sink));
        return (scenarios < model.simulation().scenarios()
                        ? table.where(col(ScenarioTable.SCENARIO).lt(scenarios))
                        : table)
                .drop(ScenarioTable.SCENARIO)
                .mapPartitions(task, Encoders.row(result));
    }

    private static void transpose(Iterator<Row> rows, int width, ObjIntConsumer<double[][]> sink) {
        double[][] columns = new double[width][BUFFERED_ROWS];
        while (rows.hasNext()) {
            int size = 0;
            for (; size < BUFFERED_ROWS && rows.hasNext(); size++) {
                Row row = rows.next();
                for (int column = 0; column < width; column++) {
                    columns[column][size] = row.get(column) instanceof Double value ? value : Double.NaN;
                }
            }
            sink.accept(columns, size);
        }
    }
}
