package dev.opcap.spark.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** A Parquet file made in memory, of columns of text and then columns of doubles. Any value may be null. */
final class SmallTable {
    private static final int FIRST_BUFFER = 1 << 10;
    private static final int LARGEST_BUFFER = 1 << 20;

    private SmallTable() {}

    static byte[] parquetOf(List<String> texts, List<String> doubles, List<Object[]> rows) throws IOException {
        List<Type> fields = new ArrayList<>();
        texts.forEach(name -> fields.add(Types.optional(PrimitiveTypeName.BINARY)
                .as(LogicalTypeAnnotation.stringType())
                .named(name)));
        doubles.forEach(
                name -> fields.add(Types.optional(PrimitiveTypeName.DOUBLE).named(name)));
        MessageType schema = new MessageType("table", fields);
        List<ColumnDescriptor> columns = schema.getColumns();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PageWriter file = new PageWriter(bytes, schema);
        file.startGroup(rows.size());
        for (int column = 0; column < columns.size(); column++) {
            write(file, columns.get(column), rows, column);
        }
        file.endGroup();
        file.finish();
        return bytes.toByteArray();
    }

    /** A page says which rows have a value, and then gives those values. */
    private static void write(PageWriter file, ColumnDescriptor descriptor, List<Object[]> rows, int column)
            throws IOException {
        HeapByteBufferAllocator heap = HeapByteBufferAllocator.getInstance();
        var present = new RunLengthBitPackingHybridValuesWriter(1, FIRST_BUFFER, LARGEST_BUFFER, heap);
        PlainValuesWriter values = new PlainValuesWriter(FIRST_BUFFER, LARGEST_BUFFER, heap);
        Statistics<?> range = Statistics.createStats(descriptor.getPrimitiveType());
        for (Object[] row : rows) {
            present.writeBoolean(row[column] != null);
            if (row[column] instanceof String text) {
                values.writeBytes(Binary.fromString(text));
                range.updateStats(Binary.fromString(text));
            } else if (row[column] instanceof Double number) {
                values.writeDouble(number);
                range.updateStats(number.doubleValue());
            } else {
                range.incrementNumNulls();
            }
        }
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        BytesInput.concat(present.getBytes(), values.getBytes()).writeAllTo(page);
        file.write(descriptor, page.toByteArray(), page.size(), range);
    }
}
