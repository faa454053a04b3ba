package dev.opcap.spark.table;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.Batch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes consecutive batches as one Parquet file. */
final class PartWriter {
    private static final int ROW_GROUP_BYTES = 48 << 20;
    private static final int MOST_BATCHES_A_GROUP = 256;

    private final PageWriter file;
    private final List<ColumnDescriptor> descriptors;
    private final double[][] columns;
    private final ByteBuffer page;
    private long firstScenario;
    private int rows;

    PartWriter(OutputStream out, List<String> amountColumns, long batches) throws IOException {
        List<Type> fields =
                new ArrayList<>(List.of(Types.required(PrimitiveTypeName.INT64).named(ScenarioTable.SCENARIO)));
        amountColumns.forEach(
                name -> fields.add(Types.required(PrimitiveTypeName.DOUBLE).named(name)));
        MessageType schema = new MessageType("scenarios", fields);
        descriptors = schema.getColumns();
        int fitting = Math.max(ROW_GROUP_BYTES / (Double.BYTES * ScenarioColumns.BATCH * fields.size()), 1);
        int capacity = ScenarioColumns.BATCH * (int) Math.min(Math.min(fitting, MOST_BATCHES_A_GROUP), batches);
        columns = new double[amountColumns.size()][capacity];
        page = ByteBuffer.allocate(Double.BYTES * capacity).order(ByteOrder.LITTLE_ENDIAN);
        file = new PageWriter(out, schema);
    }

    void add(Batch batch) throws IOException {
        firstScenario = rows == 0 ? batch.firstScenario() : firstScenario;
        for (int column = 0; column < columns.length; column++) {
            System.arraycopy(batch.columns()[column], 0, columns[column], rows, batch.size());
        }
        rows += batch.size();
        if (rows == columns[0].length) {
            writeRowGroup();
        }
    }

    void finish() throws IOException {
        if (rows > 0) {
            writeRowGroup();
        }
        file.finish();
    }

    private void writeRowGroup() throws IOException {
        file.startGroup(rows);
        for (int row = 0; row < rows; row++) {
            page.putLong(Long.BYTES * row, firstScenario + row);
        }
        Statistics<?> numbers = Statistics.createStats(descriptors.get(0).getPrimitiveType());
        numbers.updateStats(firstScenario);
        numbers.updateStats(firstScenario + rows - 1);
        writePage(descriptors.get(0), numbers);
        for (int column = 0; column < columns.length; column++) {
            page.asDoubleBuffer().put(columns[column], 0, rows);
            writePage(descriptors.get(1 + column), rangeOf(columns[column], descriptors.get(1 + column)));
        }
        file.endGroup();
        rows = 0;
    }

    private Statistics<?> rangeOf(double[] values, ColumnDescriptor descriptor) {
        double least = values[0];
        double greatest = values[0];
        for (int row = 1; row < rows; row++) {
            least = values[row] < least ? values[row] : least;
            greatest = values[row] > greatest ? values[row] : greatest;
        }
        Statistics<?> range = Statistics.createStats(descriptor.getPrimitiveType());
        range.updateStats(least);
        range.updateStats(greatest);
        return range;
    }

    private void writePage(ColumnDescriptor descriptor, Statistics<?> range) throws IOException {
        file.write(descriptor, page.array(), Long.BYTES * rows, range);
    }
}
