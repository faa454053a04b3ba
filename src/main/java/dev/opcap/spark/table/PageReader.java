package dev.opcap.spark.table;

import dev.opcap.spark.storage.DirectStorage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.xerial.snappy.Snappy;

/**
 * Reads back the footer and the pages of eight-byte values that {@link PageWriter} wrote, and verifies each page's
 * checksum. It uses the same two buffers throughout, where Parquet's own reader would copy each page into several new ones.
 * Bytes that are not as they were written give an unchecked exception, or EOFException.
 */
final class PageReader {
    private static final int MAGIC =
            littleEndian("PAR1".getBytes(StandardCharsets.US_ASCII)).getInt();

    /** The footer's length and the magic number, with which a file ends. */
    private static final int ENDING = 2 * Integer.BYTES;

    private byte[] stored = {};
    private byte[] plain = {};

    private interface Decoding<T> {
        T take() throws IOException;
    }

    FileMetaData footer(DirectStorage.SeekableFile file) throws IOException {
        fetch(file, file.size() - ENDING, ENDING);
        int length = littleEndian(stored).getInt(0);
        require(littleEndian(stored).getInt(Integer.BYTES) == MAGIC, "it does not end as a Parquet file does");
        ByteArrayInputStream footer = fetch(file, file.size() - ENDING - length, length);
        return decoded(() -> Util.readFileMetaData(footer));
    }

    /** A column's values in a row group of so many rows. They are valid until the next page is read. */
    ByteBuffer page(DirectStorage.SeekableFile file, ColumnMetaData column, long rows) throws IOException {
        ByteArrayInputStream chunk = fetch(file, column.getData_page_offset(), column.getTotal_compressed_size());
        PageHeader header = decoded(() -> Util.readPageHeader(chunk));
        int size = chunk.available();
        int start = (int) column.getTotal_compressed_size() - size;
        CRC32 checksum = new CRC32();
        checksum.update(stored, start, size);
        require(header.isSetCrc() && header.getCrc() == (int) checksum.getValue(), "a page fails its checksum");
        int bytes = decoded(() -> Snappy.uncompressedLength(stored, start, size));
        require(
                bytes == Long.BYTES * rows
                        && bytes == header.getUncompressed_page_size()
                        && size == header.getCompressed_page_size()
                        && rows == column.getNum_values()
                        && rows == header.getData_page_header().getNum_values()
                        && header.getData_page_header().getEncoding() == Encoding.PLAIN
                        && column.getCodec() == CompressionCodec.SNAPPY,
                "a page is not as its header and the footer describe it");
        plain = plain.length < bytes ? new byte[bytes] : plain;
        decoded(() -> Snappy.uncompress(stored, start, size, plain, 0));
        return littleEndian(plain);
    }

    private ByteArrayInputStream fetch(DirectStorage.SeekableFile file, long position, long length) throws IOException {
        require(position >= 0 && length >= 0 && length <= file.size() - position, "it is cut short");
        int size = Math.toIntExact(length);
        stored = stored.length < size ? new byte[size] : stored;
        file.read(position, stored, size);
        return new ByteArrayInputStream(stored, 0, size);
    }

    /** The bytes are in memory by now, so a failure is theirs and not the storage's. */
    private static <T> T decoded(Decoding<T> step) {
        try {
            return step.take();
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException(fault);
        }
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
