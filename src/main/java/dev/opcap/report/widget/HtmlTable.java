package dev.opcap.report.widget;

import dev.opcap.io.model.ModelFile;
import dev.opcap.measure.Digits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows of text. Columns of figures are aligned right. Where the columns do not fit side by side, each row becomes a list
 * of labelled entries. Rows that would make the page too large are counted, not shown.
 */
public final class HtmlTable extends PageItem {
    private record TableEntry(String text, String style, double widestWord) {}

    /** A column's heading, as a string of CSS. */
    private record ColumnLabel(int column, String text) {}

    private record TableRow(List<TableEntry> entries, boolean strong) {}

    private record TableView(
            String title,
            String name,
            int needed,
            List<ColumnLabel> labels,
            List<TableEntry> headings,
            List<TableRow> rows,
            String caption,
            String omitted,
            boolean folded) {}

    private static final Pattern FIGURE = Pattern.compile("[±+−<>-]? ?\\d.{0,60}|infinite|undefined|baseline|[–—-]?");
    private static final int MOST_BYTES = 700_000;
    private static final int MARKUP_AN_ENTRY = "<td class='n'></td>".length();

    /** What page.css puts between columns, and further before text that follows figures, in the units of {@link TextWidth}. */
    private static final double PADDING = 2.3;

    private static final double INDENT = 2.7;

    private final String title;
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet strong = new BitSet();
    private String caption = "";
    private boolean folded;
    private int mostBytes = MOST_BYTES;

    /** The title may be empty. Without headings it is a list of facts, and all is aligned left. */
    public HtmlTable(String title, List<String> headings) {
        this.title = title;
        this.headings = List.copyOf(headings);
    }

    public HtmlTable(String title, String... headings) {
        this(title, List.of(headings));
    }

    public HtmlTable add(List<String> row) {
        rows.add(List.copyOf(row));
        return this;
    }

    public HtmlTable add(String... row) {
        return add(List.of(row));
    }

    /** Adds a row that stands out, such as a total or the chosen candidate. */
    public HtmlTable addStrong(List<String> row) {
        return add(row, true);
    }

    /** Adds a row that may stand out. */
    public HtmlTable add(List<String> row, boolean standsOut) {
        strong.set(rows.size(), standsOut);
        return add(row);
    }

    /** Small print below it. */
    public HtmlTable caption(String text) {
        caption = text;
        return this;
    }

    /** Shows only the title until it is clicked, and prints only if it is open. */
    public HtmlTable folded() {
        folded = true;
        return this;
    }

    /** Lowers the size at which it is cut, on a page with many long tables. */
    public HtmlTable within(int bytes) {
        mostBytes = bytes;
        return this;
    }

    @Override
    String html() {
        BitSet figures = new BitSet();
        IntStream.range(1, headings.size())
                .filter(column -> rows.stream()
                        .allMatch(row -> column >= row.size()
                                || FIGURE.matcher(row.get(column)).matches()))
                .forEach(figures::set);
        List<TableRow> shown = new ArrayList<>();
        for (int bytes = 0; shown.size() < rows.size() && bytes < mostBytes; ) {
            List<String> row = rows.get(shown.size());
            shown.add(new TableRow(entries(row, figures), strong.get(shown.size())));
            bytes += row.stream()
                    .mapToInt(text -> MARKUP_AN_ENTRY + Templates.bytesOf(text))
                    .sum();
        }
        String omitted = shown.size() < rows.size() ? Digits.count(rows.size() - shown.size(), "more row") : "";
        List<TableEntry> top = entries(headings, figures);
        List<ColumnLabel> labels = IntStream.range(0, headings.size())
                .filter(column -> !headings.get(column).isEmpty())
                .mapToObj(column -> new ColumnLabel(column + 1, inCss(headings.get(column))))
                .toList();
        // Labels in a style sheet take their room once, not in every row. Tables with the same headings share a name.
        String name = headings.isEmpty()
                ? "facts"
                : "t" + ModelFile.sha256(String.join("\n", headings)).substring(0, 12);
        return Templates.render(
                "table",
                new TableView(title, name, needed(top, shown, figures), labels, top, shown, caption, omitted, folded));
    }

    /** The width at which the columns fit side by side, with lines broken only between words and within long names. */
    private static int needed(List<TableEntry> top, List<TableRow> shown, BitSet figures) {
        Map<Integer, Double> widths = new TreeMap<>();
        Stream.concat(Stream.of(top), shown.stream().map(TableRow::entries)).forEach(row -> {
            for (int column = 0; column < row.size(); column++) {
                double indent = column > 0 && figures.get(column - 1) && !figures.get(column) ? INDENT : 0;
                widths.merge(column, Math.min(row.get(column).widestWord, TextWidth.UNBROKEN) + indent, Math::max);
            }
        });
        return (int) Math.ceil(
                widths.values().stream().mapToDouble(width -> width).sum() + PADDING * Math.max(widths.size() - 1, 0));
    }

    /** All that is not a letter, a digit or a space is written as its code, so that no name can end the string. */
    private static String inCss(String text) {
        return text.codePoints()
                .mapToObj(letter -> letter == ' ' || Character.isLetterOrDigit(letter)
                        ? Character.toString(letter)
                        : "\\" + Integer.toHexString(letter) + " ")
                .collect(Collectors.joining());
    }

    private List<TableEntry> entries(List<String> row, BitSet figures) {
        return IntStream.range(0, Math.max(row.size(), headings.size()))
                .mapToObj(column -> {
                    String text = column < row.size() ? row.get(column) : "";
                    double widest = TextWidth.ofWidestWord(text);
                    String style = (figures.get(column) ? "n" : "") + (widest > TextWidth.UNBROKEN ? " long" : "");
                    return new TableEntry(text, style.strip(), widest);
                })
                .toList();
    }
}
