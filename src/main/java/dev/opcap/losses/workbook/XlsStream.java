package dev.opcap.losses.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.util.LittleEndian;
import org.apache.poi.util.LittleEndianByteArrayInputStream;

/** The records of an .xls workbook, each known by its offset. A record is a type, a length and that many bytes. */
final class XlsStream {
    private static final int HEADER = 4;
    private static final int BIFF8 = 0x600;

    private final byte[] bytes;

    private XlsStream(byte[] bytes) {
        this.bytes = bytes;
    }

    /** An Office container, or the bare first record of Excel 2, 3, 4 or later. */
    static boolean startsWith(String magic) {
        return magic.matches("d0cf11e0|09000400|090[24]0600|0908(08|10)00");
    }

    static XlsStream of(byte[] file, WorkbookFaults faults) throws IOException {
        XlsStream stream = new XlsStream(file[0] == 9 ? file : unpack(file, faults));
        if (stream.type(0) != BOFRecord.sid) {
            throw faults.otherKind("a workbook of Excel 4 or earlier");
        }
        return stream;
    }

    private static byte[] unpack(byte[] file, WorkbookFaults faults) throws IOException {
        try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(file))) {
            Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            container.getRoot().forEach(entry -> names.put(entry.getName(), entry.getName()));
            // A file for both Excel 95 and 97 has both, and only the first is in Unicode.
            for (String wanted : List.of("Workbook", "Book")) {
                String name = names.get(wanted);
                if (name != null) {
                    try (InputStream in = container.createDocumentInputStream(name)) {
                        return in.readNBytes(file.length);
                    }
                }
            }
            if (names.containsKey("EncryptedPackage")) {
                throw faults.password();
            }
            throw faults.otherKind(
                    names.containsKey("WordDocument") ? "a Word document" : "an Office file other than a workbook");
        } catch (IndexOutOfBoundsException e) {
            throw new IOException("a part of it is missing", e);
        }
    }

    /** Whether it is of Excel 97 or later, whose text is in Unicode. */
    boolean isBiff8() {
        return LittleEndian.getUShort(bytes, HEADER) >= BIFF8;
    }

    int type(int record) throws IOException {
        if (!fits(record)) {
            throw new IOException("it ends too soon");
        }
        return LittleEndian.getUShort(bytes, record);
    }

    private boolean fits(int record) {
        return record >= 0 && record <= bytes.length - HEADER && after(record) <= bytes.length;
    }

    /** The offset of the next record. */
    int after(int record) {
        return record + HEADER + LittleEndian.getUShort(bytes, record + 2);
    }

    /** The unsigned 16 bits at an offset in the record's content. */
    int word(int record, int offset) {
        return LittleEndian.getUShort(bytes, record + HEADER + offset);
    }

    /** The content, for POI to parse. It runs on into any records that continue this one. */
    RecordInputStream open(int record) {
        RecordInputStream in =
                new RecordInputStream(new LittleEndianByteArrayInputStream(bytes, record, bytes.length - record));
        in.nextRecord();
        return in;
    }

    /**
     * Excel encrypts a workbook whose structure is protected with a published key, and opens it without a question. This
     * does the same, in place.
     *
     * @param filePass the record after which all is encrypted
     * @return false if the workbook needs a password of the user's
     */
    boolean decrypt(int filePass) throws IOException {
        if (!isBiff8()) {
            return false;
        }
        EncryptionInfo key = new FilePassRecord(open(filePass)).getEncryptionInfo();
        try {
            if (!key.getDecryptor().verifyPassword(Decryptor.DEFAULT_PASSWORD)) {
                return false;
            }
        } catch (GeneralSecurityException e) {
            throw new IOException("it is encrypted in a way that Java does not offer", e);
        }
        int start = after(filePass);
        RecordInputStream in = new RecordInputStream(
                new LittleEndianByteArrayInputStream(bytes.clone(), start, bytes.length - start), key, start);
        // POI's decrypting stream has no end of its own.
        for (int record = start; fits(record) && in.hasNextRecord(); record = after(record)) {
            in.nextRecord();
            // A sheet's offset is never encrypted.
            int plain = in.getSid() == BoundSheetRecord.sid ? Integer.BYTES : 0;
            in.readPlain(new byte[plain], 0, plain);
            byte[] rest = in.readRemainder();
            System.arraycopy(rest, 0, bytes, record + HEADER + plain, rest.length);
        }
        return true;
    }
}
