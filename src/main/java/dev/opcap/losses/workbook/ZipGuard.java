package dev.opcap.losses.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Locale;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A look through a workbook's zip archive before it is parsed. It counts the bytes, since stated sizes may be false. */
final class ZipGuard {
    private static final long MIB = 1 << 20;
    private static final long MOST_UNPACKED = 2048 * MIB;
    private static final long MOST_SHARED_TEXT = 256 * MIB;
    private static final long LONGEST_TEXT = MIB;

    /** Real workbooks unpack to 5 to 30 times their size. */
    private static final int MOST_INFLATION = 100;

    private final WorkbookFaults faults;
    private final long allowed;
    private final byte[] buffer = new byte[1 << 16];
    private long unpacked;

    ZipGuard(int packedBytes, WorkbookFaults faults) {
        this.faults = faults;
        allowed = Math.min(MOST_UNPACKED, 16 * MIB + (long) MOST_INFLATION * packedBytes);
    }

    void check(ZipFile zip) throws IOException {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String part = entry.getName().toLowerCase(Locale.ROOT);
            try (InputStream in = zip.getInputStream(entry)) {
                // Commons Compress does not compare checksums, and a changed digit would still parse.
                if (inspect(part, in) != entry.getCrc() && entry.getCrc() > 0 && part.endsWith(".xml")) {
                    throw new IOException("the checksum of " + entry.getName() + " is wrong");
                }
            }
        }
    }

    /** Gives the part's checksum. */
    private long inspect(String part, InputStream in) throws IOException {
        long limit = part.endsWith("sharedstrings.xml") ? Math.min(allowed, unpacked + MOST_SHARED_TEXT) : allowed;
        CRC32 checksum = new CRC32();
        long sinceTag = 0;
        for (int count = in.readNBytes(buffer, 0, buffer.length); count > 0; count = in.readNBytes(buffer, 0, count)) {
            checksum.update(buffer, 0, count);
            String text = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
            sinceTag = part.endsWith(".xml") && text.indexOf('<') < 0 ? sinceTag + count : 0;
            unpacked += count;
            if (unpacked > limit || sinceTag > LONGEST_TEXT) {
                throw faults.refusal("unpacks to more than a workbook may: " + MOST_INFLATION
                        + " times its size, " + MOST_UNPACKED / MIB + " MiB in all, " + MOST_SHARED_TEXT / MIB
                        + " MiB of text or " + LONGEST_TEXT / MIB + " MiB in a cell. Save the sheet as CSV");
            }
        }
        return checksum.getValue();
    }
}
