package dev.opcap.spark;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;

/** Reads back what {@link PartWriter} wrote, a row group at a time, and verifies each page's checksum. */
final class PartReader {
    private final FileSystem files;
    private final double[][] columns;

    PartReader(FileSystem files, int amountColumns) {
        this.files = files;
        columns = new double[amountColumns][0];
    }

    /** Hands the sink at most so many of the file's first rows. */
    void read(Path path, long limit, ObjIntConsumer<double[][]> sink) throws IOException {
        ParquetReadOptions options = HadoopReadOptions.builder(files.getConf())
                .usePageChecksumVerification(true)
                .build();
        try (ParquetFileReader file = ParquetFileReader.open(
                HadoopInputFile.fromStatus(files.getFileStatus(path), files.getConf()), options)) {
            List<ColumnDescriptor> descriptors =
                    file.getFileMetaData().getSchema().getColumns();
            long left = Math.min(limit, file.getRecordCount());
            while (left > 0) {
                PageReadStore group = file.readNextRowGroup();
                int rows = (int) Math.min(group.getRowCount(), left);
                for (int column = 0; column < columns.length; column++) {
                    columns[column] = columns[column].length < rows ? new double[rows] : columns[column];
                    DataPageV1 page = (DataPageV1)
                            group.getPageReader(descriptors.get(1 + column)).readPage();
                    page.getBytes()
                            .toByteBuffer()
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .asDoubleBuffer()
                            .get(columns[column], 0, rows);
                }
                sink.accept(columns, rows);
                left -= rows;
            }
        }
    }
}
