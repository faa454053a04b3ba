package dev.opcap.losses;

import dev.opcap.fit.input.Adjustment;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.losses.format.LossFormats;
import dev.opcap.losses.table.LossFileOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/**
 * What was read from one or more loss files.
 *
 * @param name the files as the user gave them
 * @param sha256 of the file's bytes; for a folder, of its Parquet files' bytes in the order of their names; for several
 *     files, each one's, with spaces between
 * @param currency of the amounts, if the user chose one
 */
public record LossFile(
        String name,
        LossHistory losses,
        List<Adjustment> adjustments,
        List<String> warnings,
        String sha256,
        Optional<String> currency,
        RowAccounting accounting) {

    /** Reads one file of text, gzipped text or a workbook. */
    public static LossFile read(String name, InputStream bytes, LossFileOptions reading) throws IOException {
        LossReader reader = new LossReader(List.of(name), reading);
        reader.add(name, LossFormats.open(name, bytes, reading));
        return reader.finish();
    }
}
