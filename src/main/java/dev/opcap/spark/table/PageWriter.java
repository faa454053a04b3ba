package dev.opcap.spark.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.xerial.snappy.Snappy;

/** Writes a Parquet file in which each column of a row group is one plain, checksummed page. */
final class PageWriter {
    private static final class CountedFile extends DelegatingPositionOutputStream implements OutputFile {
        private long written;

        CountedFile(OutputStream out) {
            super(out);
        }

        @Override
        public long getPos() {
            return written;
        }

        @Override
        public void write(int value) throws IOException {
            super.write(value);
            written++;
        }

        @Override
        public void write(byte[] bytes) throws IOException {
            write(bytes, 0, bytes.length);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            super.write(bytes, from, length);
            written += length;
        }

        @Override
        public PositionOutputStream create(long blockSizeHint) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }

    private final ParquetFileWriter file;
    private byte[] compressed = {};
    private int rows;

    PageWriter(OutputStream out, MessageType schema) throws IOException {
        file = new ParquetFileWriter(
                new CountedFile(out), schema, ParquetFileWriter.Mode.CREATE, 0, 0, Long.BYTES, Integer.MAX_VALUE, true);
        file.start();
    }

    void startGroup(int size) throws IOException {
        rows = size;
        file.startBlock(size);
    }

    /** Writes the first so many bytes as the group's next column. Random doubles do not compress, but zeros do. */
    void write(ColumnDescriptor column, byte[] page, int bytes, Statistics<?> range) throws IOException {
        int most = Snappy.maxCompressedLength(bytes);
        compressed = compressed.length < most ? new byte[most] : compressed;
        int size = Snappy.compress(page, 0, bytes, compressed, 0);
        file.startColumn(column, rows, CompressionCodecName.SNAPPY);
        file.writeDataPage(
                rows,
                bytes,
                BytesInput.from(compressed, 0, size),
                range,
                rows,
                Encoding.RLE,
                Encoding.RLE,
                Encoding.PLAIN);
        file.endColumn();
    }

    void endGroup() throws IOException {
        file.endBlock();
    }

    /** Without this the file has no footer, and nothing can read it. */
    void finish() throws IOException {
        file.end(Map.of());
    }
}
