package dev.opcap.losses.workbook;

import dev.opcap.io.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * A workbook, held in memory so that its sheets can be read in any order and any number of times.
 *
 * @param format "xlsx" or "xls"
 * @param sheets in the order of their tabs
 */
public record Spreadsheet(String format, boolean countsFrom1904, List<StoredSheet> sheets) {
    private static final int MOST_BYTES = 200 << 20;
    private static final String ZIP = "504b0304";

    /** Whether a file that starts with these four bytes, in hexadecimal, is for {@link #read}. */
    public static boolean startsWith(String magic) {
        return magic.equals(ZIP) || XlsStream.startsWith(magic);
    }

    /** Reads the stream to its end. */
    public static Spreadsheet read(String name, InputStream in) throws IOException {
        WorkbookFaults faults = new WorkbookFaults(name);
        try {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw faults.refusal(
                        "is larger than the limit of " + (MOST_BYTES >> 20) + " MiB for a workbook; save it as CSV");
            }
            return faults.guard(
                    () -> "",
                    () -> bytes[0] == 'P'
                            ? new XlsxBook(bytes, faults).read()
                            : new XlsBook(XlsStream.of(bytes, faults), faults).read());
        } catch (OutOfMemoryError e) {
            throw new BadInputException(name + ": is too large a workbook for the heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; give Java more with -Xmx, or save it as CSV");
        }
    }
}
