package dev.opcap.losses.format;

import static dev.opcap.losses.format.Workbooks.encrypted;
import static dev.opcap.losses.format.Workbooks.open;
import static dev.opcap.losses.format.Workbooks.refusal;
import static dev.opcap.losses.format.Workbooks.rows;
import static dev.opcap.losses.format.Workbooks.stored;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Slow;
import dev.opcap.losses.table.LossTable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;

class XlsFormatTest {
    /** 4 March 2021 is day 44259 from 1900, and day 42797 from 1904. */
    private static final List<String> CALCULATED = List.of(
            "2: Date|Cell|Amount|Closed",
            "3: 44259.75|Zürich|1234.567 EUR|true",
            "4: 44260|東京|20000000 GBP|false",
            "5: 44926|103|0.1|false",
            "7: 44927|Retail|6.5 EUR|#DIV/0!");

    private static byte[] container(String entry, byte[] content) throws IOException {
        try (POIFSFileSystem container = new POIFSFileSystem()) {
            container.createDocument(new ByteArrayInputStream(content), entry);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            container.writeFilesystem(bytes);
            return bytes.toByteArray();
        }
    }

    @Test
    void readsValuesFormulasAndCurrencies() throws IOException {
        LossTable table = open(stored("calculated.xls")).get(0);
        assertThat(rows(table)).isEqualTo(CALCULATED);
        assertThat(table.facts()).isEqualTo(Map.of("format", "xls", "sheet", "Schäden"));
        assertThat(table.countsFrom1904()).isFalse();
    }

    @Test
    void knowsTheDateSystemAndHiddenSheets() throws IOException {
        LossTable table = open(stored("from-1904.xls"), "--sheet", "all").get(0);
        assertThat(table.countsFrom1904()).isTrue();
        assertThat(rows(table)).contains("4: 42798|東京|20000000 GBP|false");
        assertThat(table.warnings()).singleElement().asString().contains("\"Old\" (hidden)");
    }

    /** Written by the published layout of BIFF5: a type, a length and the content. */
    @Test
    void readsExcel95InItsCodePageAndInAnyOrderOfCells() throws IOException {
        String records = String.join(
                "",
                "0908 0800 0005 0500 0000 0000",
                "4200 0200 e304", // Windows-1251
                "1e04 0500 a400 02 8830", // The format "€0"
                "e000 0400 0000 a400",
                "8500 0800 3300 0000 00 00 01 41", // The sheet "A", at byte 51
                "0a00 0000",
                "0908 0800 0005 1000 0000 0000",
                "0302 0e00 0100 0100 0000 0000000000002940", // B2 is 12.5
                "0402 0b00 0000 0000 0000 0300 c0e1e2",
                "0908 0800 0005 2000 0000 0000", // A chart, with a number of its own
                "0302 0e00 0100 0000 0000 000000000000f03f",
                "0a00 0000",
                "0a00 0000");
        byte[] file = container("Book", HexFormat.of().parseHex(records.replace(" ", "")));
        assertThat(rows(open(file).get(0))).containsExactly("1: Абв", "2: |12.5 EUR");
    }

    @Test
    void needsNoPasswordWhereExcelAsksForNone() throws IOException {
        byte[] plain = stored("calculated.xls");
        assertThat(rows(open(encrypted(plain, "VelvetSweatshop")).get(0))).isEqualTo(CALCULATED);
        assertThat(refusal(encrypted(plain, "secret"))).startsWith("f: is protected by a password");
    }

    @Test
    void namesOtherKindsOfFile() throws IOException {
        assertThat(refusal(container("EncryptedPackage", new byte[9]))).startsWith("f: is protected by a password");
        assertThat(refusal(container("WordDocument", new byte[9]))).startsWith("f: is a Word document");
        assertThat(refusal(HexFormat.of().parseHex("09040600000010000000"))).contains("Excel 4 or earlier");
        assertThat(refusal("\n<html><table>".getBytes(UTF_16), "--sheet", "all"))
                .startsWith("f: is HTML");
        assertThat(refusal("MIME-Version: 1.0\n".getBytes(UTF_8))).startsWith("f: is HTML");
        assertThat(refusal("<?xml version='1.0'?><?mso-application progid='Excel.Sheet'?>".getBytes(UTF_8)))
                .startsWith("f: is an XML Spreadsheet 2003");
    }

    @Slow
    @Test
    void meetsAnyDamageWithAMessage() throws IOException {
        byte[] sound = stored("calculated.xls");
        for (int length = 4; length < sound.length - 512; length += 211) {
            assertThat(refusal(Arrays.copyOf(sound, length))).startsWith("f: is cut short, damaged");
        }
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            assertThat(refusal(damaged)).matches(message -> message == null || message.startsWith("f"));
        }
    }
}
