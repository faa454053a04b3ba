package dev.opcap.losses.workbook;

import dev.opcap.losses.table.LossRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet in an .xlsx workbook. A row or a cell that gives no position follows the one before it. */
final class XlsxRows implements StoredSheet.RowCursor {
    private static final Pattern ISO_DATE = Pattern.compile("(\\d{4})-?(\\d\\d)-?(\\d\\d)(\\D.*)?");

    /** A double keeps this many digits. Excel writes 17, so that 1.1 is 1.1000000000000001. */
    private static final int SURE_DIGITS = 15;

    private final XmlPart xml;
    private final List<String> strings;
    private final CellStyles styles;
    private final RowCells cells = new RowCells();
    private final Map<String, String> sharedFormulas = new HashMap<>();
    private int line;

    XlsxRows(XmlPart xml, List<String> strings, CellStyles styles) {
        this.xml = xml;
        this.strings = strings;
        this.styles = styles;
    }

    @Override
    public @Nullable LossRow next() throws IOException, XMLStreamException {
        if (!xml.next("row", "sheetData")) {
            return null;
        }
        int stated = xml.wholeAttribute("r", 0);
        line = stated > 0 ? stated : line + 1;
        int column = -1;
        while (xml.next("c", "row")) {
            String reference = xml.attribute("r");
            int letters = 0;
            int number = 0;
            for (; letters < Math.min(reference.length(), 4) && reference.charAt(letters) > '9'; letters++) {
                number = 26 * number + Character.toUpperCase(reference.charAt(letters)) - 'A' + 1;
            }
            if (stated <= 0 && letters > 0 && letters < reference.length()) {
                line = Math.max(line, Integer.parseInt(reference.substring(letters)));
            }
            column = letters == 0 ? column + 1 : number - 1;
            readCell(column);
        }
        return cells.take(line);
    }

    /** A formula gives its stored result. One that was never calculated gives itself, and so is unreadable. */
    private void readCell(int column) throws IOException, XMLStreamException {
        String type = xml.attribute("t");
        int style = xml.wholeAttribute("s", -1);
        String value = null;
        String inline = null;
        String formula = null;
        while (xml.nextIn("c")) {
            if (xml.is("v")) {
                value = xml.text();
            } else if (xml.is("is")) {
                inline = xml.richText();
            } else if (xml.is("f")) {
                formula = formula();
            }
        }
        if (inline != null && (value == null || type.equals("inlineStr"))) {
            cells.text(column, inline);
        } else if (value == null || value.isBlank()) {
            cells.text(column, value == null && formula != null ? "=" + formula : "");
        } else if (type.isEmpty() || type.equals("n")) {
            putNumber(column, value.strip(), styles.currency(style));
        } else {
            cells.text(column, text(type, value.strip()));
        }
    }

    /** Only the first of the cells that share a formula holds its text. */
    private String formula() throws XMLStreamException {
        String shared = xml.attribute("si");
        String text = xml.text();
        return shared.isEmpty() ? text : sharedFormulas.computeIfAbsent(shared, first -> text);
    }

    private void putNumber(int column, String value, String currency) throws IOException {
        BigDecimal number;
        try {
            number = new BigDecimal(value);
        } catch (NumberFormatException e) {
            cells.text(column, value);
            return;
        }
        if (number.scale() > 0 && number.precision() > SURE_DIGITS) {
            cells.number(column, Double.parseDouble(value), currency);
        } else {
            cells.digits(column, number.toString(), currency);
        }
    }

    private String text(String type, String value) throws IOException {
        return switch (type) {
            case "s" -> sharedString(Integer.parseInt(value));
            case "b" -> value.equals("1") ? "true" : value.equals("0") ? "false" : value;
            case "d" -> day(value);
            case "str", "inlineStr", "e" -> XmlPart.unescape(value);
            default -> throw new IOException("a cell has the unknown type " + type);
        };
    }

    private String sharedString(int index) throws IOException {
        if (index < 0 || index >= strings.size()) {
            throw new IOException("a cell's text is missing");
        }
        return strings.get(index);
    }

    /** Drops the time and its zone. A time alone may be written on the calendar's day 0, and is no date. */
    private static String day(String value) {
        Matcher date = ISO_DATE.matcher(value);
        if (!date.matches()) {
            return value;
        }
        String day = date.group(1) + "-" + date.group(2) + "-" + date.group(3);
        return day.matches("1899-12-3.|190[04]-01-01") && value.contains("T")
                ? value.substring(value.indexOf('T') + 1)
                : day;
    }
}
