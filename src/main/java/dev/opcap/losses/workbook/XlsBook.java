package dev.opcap.losses.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CodepageRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.util.CodePageUtil;

/**
 * What the sheets of an .xls workbook share: their list, strings and styles. Excel 5 and 95 wrote BIFF5, and later ones BIFF8.
 *
 * <p>This takes single records from POI. Its whole workbook refuses BIFF5, holds every cell in memory, and fails on a flaw in
 * any drawing or chart.
 */
final class XlsBook {
    private static final int WORKSHEET = 0;

    private final XlsStream stream;
    private final WorkbookFaults faults;
    private final CellStyles styles = new CellStyles();
    private final List<StoredSheet> sheets = new ArrayList<>();
    private SSTRecord strings = new SSTRecord();
    private XlsText text;

    XlsBook(XlsStream stream, WorkbookFaults faults) {
        this.stream = stream;
        this.faults = faults;
        text = new XlsText(stream.isBiff8(), CodePageUtil.CP_WINDOWS_1252);
    }

    Spreadsheet read() throws IOException {
        boolean from1904 = false;
        boolean decrypted = false;
        for (int record = 0; stream.type(record) != EOFRecord.sid; record = stream.after(record)) {
            switch (stream.type(record)) {
                case FilePassRecord.sid -> {
                    if (decrypted || !stream.decrypt(record)) {
                        throw faults.password();
                    }
                    decrypted = true;
                }
                case CodepageRecord.sid -> text = new XlsText(stream.isBiff8(), stream.word(record, 0));
                case DateWindow1904Record.sid -> from1904 = stream.word(record, 0) == 1;
                case FormatRecord.sid -> addFormat(stream.open(record));
                case ExtendedFormatRecord.sid -> styles.addStyle(stream.word(record, 2));
                case SSTRecord.sid -> strings = new SSTRecord(stream.open(record));
                case BoundSheetRecord.sid -> addSheet(stream.open(record));
                default -> {}
            }
        }
        return new Spreadsheet("xls", from1904, sheets);
    }

    private void addFormat(RecordInputStream in) throws IOException {
        int format = in.readUShort();
        int length = text.unicode() ? in.readUShort() : in.readUByte();
        // Some writers overstate the length, and no value depends on a format.
        if (length <= in.remaining() - (text.unicode() ? 1 : 0)) {
            styles.addFormat(format, text.read(in, length));
        }
    }

    private void addSheet(RecordInputStream in) throws IOException {
        int start = in.readInt();
        boolean visible = (in.readUByte() & 3) == 0;
        boolean hasCells = in.readUByte() == WORKSHEET;
        String name = text.read(in, in.readUByte());
        sheets.add(new StoredSheet(
                name,
                visible,
                faults,
                () -> hasCells ? new XlsRows(stream, start, text, strings, styles) : () -> null));
    }
}
