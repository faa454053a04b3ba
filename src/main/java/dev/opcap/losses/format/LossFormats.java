package dev.opcap.losses.format;

import dev.opcap.io.BadInputException;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossTable;
import dev.opcap.setting.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Opens text, gzipped text or a workbook. The first bytes tell which, whatever the name. */
public final class LossFormats {

    private LossFormats() {}

    /** One table, or one for each chosen sheet of a workbook. The stream must stay open while they are read. */
    public static List<LossTable> open(String name, InputStream bytes, LossFileOptions reading) throws IOException {
        Fingerprint fingerprint = new Fingerprint();
        Supplier<String> sha256 = fingerprint::sha256;
        PushbackInputStream in = new PushbackInputStream(fingerprint.watch(bytes), 4);
        byte[] start = in.readNBytes(4);
        in.unread(start);
        String magic = HexFormat.of().formatHex(start);
        if (magic.equals("d0cf11e0")) {
            throw new BadInputException(
                    name + ": is an old .xls workbook or has a password; save it as .xlsx without" + " one, or as CSV");
        }
        if (magic.equals("504b0304")) {
            return List.of(new WorkbookTable(name, in, reading, sha256));
        }
        if (reading.storage().sheet().isPresent()) {
            throw new BadInputException(name + ": is not a workbook, so " + Setting.SHEET + " does not apply");
        }
        InputStream text = magic.startsWith("1f8b") ? new GzipCompressorInputStream(in, true) : in;
        return List.of(new DelimitedTable(name, text, reading.storage(), sha256));
    }
}
