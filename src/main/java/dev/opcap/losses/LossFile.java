package dev.opcap.losses;

import dev.opcap.fit.input.LossHistory;
import dev.opcap.io.BadInputException;
import dev.opcap.losses.format.LossFormats;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/**
 * What was read from a loss file.
 *
 * @param name the file as the user gave it
 * @param sha256 of the file's bytes; for a folder, of its Parquet files' bytes in the order of their names
 * @param currency of the amounts, if the user chose one
 */
public record LossFile(
        String name,
        LossHistory losses,
        List<String> warnings,
        String sha256,
        Optional<String> currency,
        RowAccounting accounting) {

    public static LossFile read(String name, LossTable table, LossFileOptions reading) {
        try {
            return new LossReader(name, table, reading).read();
        } catch (OutOfMemoryError e) {
            // Long identifiers or a workbook's text can fill the heap before the limit on rows is reached.
            throw new BadInputException(name + ": does not fit in the heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; give Java more with -Xmx");
        }
    }

    public static LossFile read(String name, InputStream bytes, LossFileOptions reading) throws IOException {
        return read(name, LossFormats.open(name, bytes, reading).get(0), reading);
    }
}
