package dev.opcap.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.shiftright;

import dev.opcap.model.Columns;
import dev.opcap.model.Model;
import dev.opcap.sampling.Sampler;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Through Spark's own Parquet writer and reader. It works wherever Spark can write, at a cost for every value. */
record RowStore(SparkSession spark, Model model, String modelText, String folder) implements ScenarioStore {
    private static final int ROW_GROUP_BYTES = 64 << 20;

    @Override
    public void append(long fromBatch, long toBatch, int partitions, ProgressWatch.Counter counter) {
        // Random doubles do not repeat, so a dictionary only costs time.
        ScenarioTable.draw(spark, model, modelText, fromBatch, toBatch, partitions, counter)
                .write()
                .mode(SaveMode.Append)
                .option("compression", "snappy")
                .option("parquet.enable.dictionary", false)
                .option("parquet.block.size", ROW_GROUP_BYTES)
                .option(
                        "parquet.page.size",
                        Math.min(1 << 20, ROW_GROUP_BYTES / model.cells().size()))
                .parquet(folder);
    }

    @Override
    public Dataset<Row> read(long scenarios, BitSet columns, boolean inBatches, Reader reader, StructType result) {
        Column scenario = col(ScenarioTable.SCENARIO);
        List<String> names = Columns.names(model);
        int width = names.size();
        int[] wanted = columns.stream().toArray();
        Dataset<Row> table = ScenarioTable.read(spark, model, folder).where(scenario.lt(scenarios));
        if (inBatches) {
            // Spark may split a file anywhere.
            table = table.repartition(shiftright(scenario, Integer.numberOfTrailingZeros(Sampler.BATCH)))
                    .sortWithinPartitions(scenario);
        }
        MapPartitionsFunction<Row, Row> task = rows -> reader.apply(sink -> transpose(rows, width, wanted, sink));
        return table.select(IntStream.of(wanted)
                        .mapToObj(column -> col("`" + names.get(column).replace("`", "``") + "`"))
                        .toArray(Column[]::new))
                .mapPartitions(task, Encoders.row(result));
    }

    private static void transpose(Iterator<Row> rows, int width, int[] wanted, ObjIntConsumer<double[][]> sink) {
        double[][] columns = new double[width][Sampler.BATCH];
        while (rows.hasNext()) {
            int size = 0;
            for (; size < Sampler.BATCH && rows.hasNext(); size++) {
                Row row = rows.next();
                for (int i = 0; i < wanted.length; i++) {
                    columns[wanted[i]][size] = row.get(i) instanceof Double value ? value : Double.NaN;
                }
            }
            sink.accept(columns, size);
        }
    }
}
