package dev.opcap.losses.format;

import dev.opcap.io.BadInputException;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.workbook.Spreadsheet;
import dev.opcap.losses.workbook.StoredSheet;
import dev.opcap.setting.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Opens text, gzipped text or a workbook. The first bytes tell which, whatever the name. */
public final class LossFormats {
    private static final int START = 1024;

    /** What reporting systems often write under the name .xls. */
    private static final Pattern XML_SPREADSHEET =
            Pattern.compile("(?s)\\W*<.*(progid=.Excel\\.Sheet|urn:schemas-microsoft-com:office:spreadsheet).*");

    private static final Pattern WEB_PAGE = Pattern.compile("(?is)\\W*(<(!doctype html|html|table)|MIME-Version:).*");

    private LossFormats() {}

    /** One table, or one for each chosen sheet of a workbook. The stream must stay open while they are read. */
    public static List<LossTable> open(String name, InputStream bytes, LossFileOptions reading) throws IOException {
        Fingerprint fingerprint = new Fingerprint();
        Supplier<String> sha256 = fingerprint::sha256;
        PushbackInputStream in = new PushbackInputStream(fingerprint.watch(bytes), START);
        byte[] start = in.readNBytes(START);
        in.unread(start);
        String magic = HexFormat.of().formatHex(start, 0, Math.min(start.length, 4));
        if (Spreadsheet.startsWith(magic)) {
            Spreadsheet book = Spreadsheet.read(name, in);
            return sheets(name, book, reading, sha256.get());
        }
        refuseMarkup(name, start);
        if (reading.storage().sheet().isPresent()) {
            throw new BadInputException(name + ": is not a workbook, so " + Setting.SHEET + " does not apply");
        }
        InputStream text = magic.startsWith("1f8b") ? new GzipCompressorInputStream(in, true) : in;
        return List.of(new DelimitedTable(name, text, reading.storage(), sha256));
    }

    private static List<LossTable> sheets(String name, Spreadsheet book, LossFileOptions reading, String sha256) {
        SheetChoice.ChosenSheets chosen = new SheetChoice(name, book.sheets(), reading.columns())
                .choose(reading.storage().sheet());
        List<LossTable> tables = new ArrayList<>();
        for (StoredSheet sheet : chosen.sheets()) {
            tables.add(new WorkbookTable(book, sheet, sha256, tables.isEmpty() ? chosen.warnings() : List.of()));
        }
        return tables;
    }

    /** Excel opens these as it does a workbook, so their users take them for one. */
    private static void refuseMarkup(String name, byte[] start) {
        // Without its zeros, UTF-16 reads as ASCII.
        String text = new String(start, StandardCharsets.ISO_8859_1).replace("\0", "");
        boolean page = WEB_PAGE.matcher(text).matches();
        if (page || XML_SPREADSHEET.matcher(text).matches()) {
            throw new BadInputException(name + ": is " + (page ? "HTML" : "an XML Spreadsheet 2003")
                    + ", whatever its name; open it in a spreadsheet program, and save it as .xlsx or CSV");
        }
    }
}
