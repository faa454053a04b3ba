package dev.opcap.losses.workbook;

import dev.opcap.losses.workbook.XlsxArchive.PartLink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/**
 * What the sheets of an .xlsx workbook share: their list, strings and styles (ECMA-376, part 1, section 18).
 *
 * <p>No library does this for us. fastexcel-reader refuses strict files and ISO dates, and POI's reader of .xlsx refuses
 * strict files too.
 */
final class XlsxBook {
    private final WorkbookFaults faults;
    private final XlsxArchive archive;
    private final List<PartLink> links;
    private final List<String> strings = new ArrayList<>();
    private final CellStyles styles = new CellStyles();

    XlsxBook(byte[] bytes, WorkbookFaults faults) throws IOException, XMLStreamException {
        this.faults = faults;
        archive = new XlsxArchive(bytes, faults);
        links = archive.links(archive.workbook());
    }

    Spreadsheet read() throws IOException, XMLStreamException {
        String stringsPart = archive.linked(links, "sharedStrings", "xl/sharedstrings.xml");
        if (archive.has(stringsPart)) {
            readStrings(archive.open(stringsPart));
        }
        String stylesPart = archive.linked(links, "styles", "xl/styles.xml");
        if (archive.has(stylesPart)) {
            readStyles(archive.open(stylesPart));
        }
        boolean from1904 = false;
        List<StoredSheet> sheets = new ArrayList<>();
        XmlPart xml = archive.open(archive.workbook());
        while (xml.nextIn("workbook")) {
            if (xml.is("workbookPr")) {
                from1904 |= xml.attribute("date1904").strip().matches("(?i)1|true");
            } else if (xml.is("sheets")) {
                while (xml.next("sheet", "sheets")) {
                    sheets.add(sheet(xml));
                }
            }
        }
        return new Spreadsheet("xlsx", from1904, sheets);
    }

    private StoredSheet sheet(XmlPart xml) {
        String id = xml.attribute("id");
        boolean visible = !xml.attribute("state").matches("hidden|veryHidden");
        return new StoredSheet(XmlPart.unescape(xml.attribute("name")), visible, faults, () -> {
            if (id.isEmpty()) {
                // An old module of macros is listed as a sheet, and has no part.
                return () -> null;
            }
            PartLink link = links.stream()
                    .filter(each -> each.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new IOException("no part holds it"));
            return new XlsxRows(archive.open(link.part()), strings, styles);
        });
    }

    private void readStrings(XmlPart xml) throws XMLStreamException {
        while (xml.next("si", "sst")) {
            strings.add(xml.richText());
        }
    }

    /** Named styles and conditional formats have elements of the same names, in other lists. */
    private void readStyles(XmlPart xml) throws XMLStreamException {
        while (xml.nextIn("styleSheet")) {
            if (xml.is("numFmts")) {
                while (xml.next("numFmt", "numFmts")) {
                    styles.addFormat(xml.wholeAttribute("numFmtId", -1), xml.attribute("formatCode"));
                }
            } else if (xml.is("cellXfs")) {
                while (xml.next("xf", "cellXfs")) {
                    styles.addStyle(xml.wholeAttribute("numFmtId", 0));
                }
            }
        }
    }
}
