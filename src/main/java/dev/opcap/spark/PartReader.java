package dev.opcap.spark;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;

/** Reads back some columns of what {@link PartWriter} wrote, a row group at a time, and verifies each page's checksum. */
final class PartReader {
    private final FileSystem files;
    private final double[][] columns;
    private final int[] wanted;

    PartReader(FileSystem files, int amountColumns, BitSet wanted) {
        this.files = files;
        this.wanted = wanted.stream().toArray();
        columns = new double[amountColumns][0];
    }

    /** Hands the sink the row groups that start from one row of the file up to another, and no row from the limit on. */
    void read(Path path, long from, long to, long limit, ObjIntConsumer<double[][]> sink) throws IOException {
        ParquetReadOptions options = HadoopReadOptions.builder(files.getConf())
                .usePageChecksumVerification(true)
                .build();
        try (ParquetFileReader file = ParquetFileReader.open(
                HadoopInputFile.fromStatus(files.getFileStatus(path), files.getConf()), options)) {
            MessageType whole = file.getFileMetaData().getSchema();
            MessageType chosen = new MessageType(
                    whole.getName(),
                    IntStream.of(wanted)
                            .mapToObj(column -> whole.getType(1 + column))
                            .toList());
            file.setRequestedSchema(chosen);
            long first = 0;
            for (BlockMetaData group : file.getRowGroups()) {
                if (first >= from && first < to) {
                    int rows = (int) Math.min(group.getRowCount(), limit - first);
                    decode(file.readNextRowGroup(), chosen, rows);
                    sink.accept(columns, rows);
                } else {
                    file.skipNextRowGroup();
                }
                first += group.getRowCount();
            }
        }
    }

    private void decode(PageReadStore group, MessageType chosen, int rows) throws IOException {
        var descriptors = chosen.getColumns();
        for (int i = 0; i < wanted.length; i++) {
            int column = wanted[i];
            columns[column] = columns[column].length < rows ? new double[rows] : columns[column];
            DataPageV1 page =
                    (DataPageV1) group.getPageReader(descriptors.get(i)).readPage();
            page.getBytes()
                    .toByteBuffer()
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(columns[column], 0, rows);
        }
    }
}
