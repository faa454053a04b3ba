package dev.opcap.losses.format;

import static dev.opcap.losses.format.Workbooks.open;
import static dev.opcap.losses.format.Workbooks.refusal;
import static dev.opcap.losses.format.Workbooks.rows;
import static dev.opcap.losses.format.Workbooks.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class XlsxFormatTest {
    private static final String LINKS = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    /** A strict workbook, with a prefix on every element and its parts in unusual places. */
    private static byte[] strict(String rows) throws IOException {
        return zip(Map.of(
                "_rels/.rels",
                links(link("1", "officeDocument", "/book/workbook.xml")),
                "book/_rels/workbook.xml.rels",
                links(link("a", "worksheet", "../My%20Sheet.xml")
                        + link("b", "sharedStrings", "words.xml")
                        + link("c", "styles", "looks.xml")),
                "book/workbook.xml",
                part("workbook", "<sheets><sheet name='A' sheetId='1' rel:id='a'/></sheets>"),
                "book/words.xml",
                part("sst", "<si><r><t>Re</t></r> <r><t>tail_x000D_</t></r><rPh><t>no</t></rPh></si>"),
                "book\\Looks.xml",
                part(
                        "styleSheet",
                        "<numFmts><numFmt numFmtId='164' formatCode='[$CHF] 0'/></numFmts>"
                                + "<cellStyleXfs><xf numFmtId='0'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='164'/></cellXfs>"
                                + "<dxfs><dxf><numFmt numFmtId='164' formatCode='£0'/></dxf></dxfs>"),
                "my sheet.xml",
                part("worksheet", "<sheetData>" + rows + "</sheetData>")));
    }

    private static String part(String root, String content) {
        return ("<" + root + " xmlns:x='http://purl.oclc.org/ooxml/spreadsheetml/main' xmlns:rel='" + LINKS + "'>"
                        + content + "</" + root + ">")
                .replaceAll("<(/?)", "<$1x:");
    }

    private static String links(String content) {
        return "<Relationships>" + content + "</Relationships>";
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id='" + id + "' Type='" + LINKS + "/" + type + "' Target='" + target + "'/>";
    }

    private static List<String> read(String rows) throws IOException {
        return rows(open(strict(rows)).get(0));
    }

    @Test
    void readsAStrictWorkbooksStringsAndStyles() throws IOException {
        assertThat(read("<row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1' s='1'><v>1.1000000000000001</v></c>"
                        + "<c r='C1' t='inlineStr'><is>\n<r><t>Fr</t></r>\n<r><t>aud</t></r></is></c>"
                        + "<c r='D1'><v> 12345678901234567891 </v></c></row>"))
                .containsExactly("1: Retail|1.1 CHF|Fraud|12345678901234567891");
    }

    @Test
    void readsIsoDatesWithoutTheirTime() throws IOException {
        String row = "<row>";
        for (String date : List.of(
                "2021-03-04", "2021-03-04T23:30:00.000Z", "2021-03-04+01:00", "20210304T2330", "1899-12-30T10:30:00")) {
            row += "<c t='d'><v>" + date + "</v></c>";
        }
        assertThat(read(row + "</row>")).containsExactly("1: 2021-03-04|2021-03-04|2021-03-04|2021-03-04|10:30:00");
    }

    @Test
    void placesRowsAndCellsThatGiveNoPosition() throws IOException {
        assertThat(read("<row><c><v>1</v></c><c/><c><v>2</v></c></row><row/>"
                        + "<row r='5'><c r='B5'><v>3</v></c><c><v>4</v></c></row><row><c><v>5</v></c></row>"
                        + "<row><c r='A9'><v>6</v></c></row>"))
                .containsExactly("1: 1||2", "5: |3|4", "6: 5", "9: 6");
    }

    @Test
    void saysWhereTheDamageIs() throws IOException {
        assertThat(refusal(strict("<row><c><v>1</v></c></row><row><c t='s'><v>7</v></c></row>")))
                .contains("sheet \"A\", after row 1: a cell's text is missing");
        assertThat(refusal(strict("<row><c r='ZZZZ1'><v>1</v></c></row>"))).contains("outside the columns");
        byte[] changed = strict("");
        // The directory holds a part's checksum 30 bytes before its name.
        changed[new String(changed, StandardCharsets.ISO_8859_1).lastIndexOf("my sheet.xml") - 30] ^= 1;
        assertThat(refusal(changed)).contains("the checksum of my sheet.xml is wrong");
    }

    @Test
    void namesOtherKindsOfZippedFile() throws IOException {
        assertThat(refusal(zip(Map.of("xl/workbook.bin", "")))).startsWith("f: is a binary .xlsb workbook");
        assertThat(refusal(zip(Map.of("word/document.xml", "")))).startsWith("f: is a Word document");
        assertThat(refusal(zip(Map.of("content.xml", "")))).contains(".ods");
        assertThat(refusal(zip(Map.of("losses.csv", "")))).contains("is a zip archive");
    }
}
