package dev.opcap.losses.workbook;

import java.io.IOException;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.util.CodePageUtil;

/** Reads text in an .xls workbook: Unicode since Excel 97, and before that bytes in the workbook's code page. */
record XlsText(boolean unicode, int codePage) {
    /** Reads the text that follows its length. */
    String read(RecordInputStream in, int length) throws IOException {
        if (length == 0) {
            return "";
        }
        if (unicode) {
            boolean wide = (in.readByte() & 1) != 0;
            return wide ? in.readUnicodeLEString(length) : in.readCompressedUnicode(length);
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return CodePageUtil.getStringFromCodePage(bytes, codePage);
    }
}
