package dev.opcap.losses.workbook;

import dev.opcap.losses.table.LossRow;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.poi.hssf.record.ArrayRecord;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BlankRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MulBlankRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.SharedFormulaRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.TableRecord;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet in an .xls workbook. Each record of a cell starts with its row, its column and its style. */
final class XlsRows implements StoredSheet.RowCursor {
    /** Excel 95's text with several fonts. It starts as a label does. */
    private static final short RICH_LABEL = 0xd6;

    private static final Set<Short> CELLS = Set.of(
            NumberRecord.sid,
            RKRecord.sid,
            MulRKRecord.sid,
            LabelSSTRecord.sid,
            LabelRecord.sid,
            RICH_LABEL,
            FormulaRecord.sid,
            BoolErrRecord.sid,
            BlankRecord.sid,
            MulBlankRecord.sid);

    /** What may stand between a formula and the text that it gave. */
    private static final Set<Short> FORMULA_PARTS =
            Set.of(SharedFormulaRecord.sid, ArrayRecord.sid, TableRecord.sid, ContinueRecord.sid);

    /** Report writers leave single records of type 0. A run of them is a lost sector, which may have held cells. */
    private static final int MOST_BLANKS = 16;

    /** The offset of a cell's value, after its row, column and style. */
    private static final int VALUE = 6;

    private final XlsStream stream;
    private final XlsText text;
    private final SSTRecord strings;
    private final CellStyles styles;
    private final RowCells cells = new RowCells();

    /** Each cell's row in the high half and its record in the low one, sorted, as cells may be stored in any order. */
    private final long[] index;

    private int next;

    XlsRows(XlsStream stream, int start, XlsText text, SSTRecord strings, CellStyles styles) throws IOException {
        this.stream = stream;
        this.text = text;
        this.strings = strings;
        this.styles = styles;
        index = index(stream, start);
    }

    private static long[] index(XlsStream stream, int start) throws IOException {
        if (stream.type(start) != BOFRecord.sid) {
            throw new IOException("its start is missing");
        }
        LongStream.Builder found = LongStream.builder();
        // A chart on the sheet is a nested stream, with copies of its numbers that look like cells.
        int depth = 1;
        int blanks = 0;
        for (int record = stream.after(start); depth > 0; record = stream.after(record)) {
            int type = stream.type(record);
            blanks = type == 0 ? blanks + 1 : 0;
            if (blanks > MOST_BLANKS) {
                throw new IOException("a stretch of it is blank");
            }
            depth += type == BOFRecord.sid ? 1 : type == EOFRecord.sid ? -1 : 0;
            if (depth == 1 && CELLS.contains((short) type)) {
                found.add(((long) stream.word(record, 0) << Integer.SIZE) | record);
            }
        }
        long[] index = found.build().toArray();
        Arrays.sort(index);
        return index;
    }

    @Override
    public @Nullable LossRow next() throws IOException {
        if (next == index.length) {
            return null;
        }
        long row = index[next] >> Integer.SIZE;
        while (next < index.length && index[next] >> Integer.SIZE == row) {
            readCell((int) index[next++]);
        }
        return cells.take((int) row + 1);
    }

    private void readCell(int record) throws IOException {
        int column = stream.word(record, 2);
        String currency = styles.currency(stream.word(record, 4));
        RecordInputStream in = stream.open(record);
        switch (in.getSid()) {
            case NumberRecord.sid -> cells.number(column, new NumberRecord(in).getValue(), currency);
            case RKRecord.sid -> cells.number(column, new RKRecord(in).getRKNumber(), currency);
            case MulRKRecord.sid -> {
                MulRKRecord run = new MulRKRecord(in);
                for (int i = 0; i < run.getNumColumns(); i++) {
                    cells.number(column + i, run.getRKNumberAt(i), styles.currency(run.getXFAt(i)));
                }
            }
            case LabelSSTRecord.sid -> cells.text(column, sharedString(new LabelSSTRecord(in).getSSTIndex()));
            case LabelRecord.sid, RICH_LABEL -> {
                in.readFully(new byte[VALUE]);
                cells.text(column, text.read(in, in.readUShort()));
            }
            case BoolErrRecord.sid -> {
                BoolErrRecord cell = new BoolErrRecord(in);
                cells.text(
                        column, cell.isError() ? error(cell.getErrorValue()) : String.valueOf(cell.getBooleanValue()));
            }
            case FormulaRecord.sid -> {
                in.readFully(new byte[VALUE]);
                long result = in.readLong();
                if (result >>> 48 == 0xffff) {
                    cells.text(column, otherResult(record, result));
                } else {
                    cells.number(column, Double.longBitsToDouble(result), currency);
                }
            }
            case MulBlankRecord.sid -> cells.widen(new MulBlankRecord(in).getLastColumn());
            default -> cells.widen(column);
        }
    }

    /** A stored result that is no number has its kind in its first byte, and any value in its third. */
    private String otherResult(int formula, long result) throws IOException {
        return switch ((byte) result) {
            case 0 -> textAfter(formula);
            case 1 -> String.valueOf((byte) (result >> 16) != 0);
            case 2 -> error((byte) (result >> 16));
            default -> "";
        };
    }

    private String textAfter(int formula) throws IOException {
        int record = stream.after(formula);
        while (FORMULA_PARTS.contains((short) stream.type(record))) {
            record = stream.after(record);
        }
        if (stream.type(record) != StringRecord.sid) {
            return "";
        }
        RecordInputStream in = stream.open(record);
        return text.read(in, in.readUShort());
    }

    private String sharedString(int number) throws IOException {
        try {
            return strings.getString(number).getString();
        } catch (IndexOutOfBoundsException e) {
            throw new IOException("a cell's text is missing", e);
        }
    }

    private static String error(byte code) {
        return FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#N/A";
    }
}
