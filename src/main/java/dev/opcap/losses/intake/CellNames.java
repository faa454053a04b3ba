package dev.opcap.losses.intake;

import dev.opcap.fit.input.LossHistory.CellLabel;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.value.Words;
import dev.opcap.model.Limits;
import dev.opcap.model.NameRules;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Turns the values of the cell columns into names and tags that a model accepts. */
public final class CellNames {
    static final String UNASSIGNED = "unassigned";
    private static final int MOST_SPELLINGS = 100_000;

    private final ColumnLayout layout;
    private final Findings findings;
    private final List<String> tags = new ArrayList<>();
    private final Spellings spellings = new Spellings();
    private final Map<List<String>, Integer> firstCellOfValues = new HashMap<>();
    private final Map<String, Integer> lineOfName = new HashMap<>();
    private final List<CellLabel> labels = new ArrayList<>();

    private final List<List<String>> valuesOfRows = new ArrayList<>();
    private final BitSet retired = new BitSet();
    private int spelt;

    /** The spellings seen so far, a level for each cell column. */
    private static final class Spellings {
        final Map<String, Spellings> next = new HashMap<>();
        int firstCell = -1;
    }

    /** @param layout of the first table */
    CellNames(ColumnLayout layout, Findings findings) {
        this.layout = layout;
        this.findings = findings;
        for (int column : layout.cells()) {
            String tag = shortened(Words.plain(layout.header().name(column)).replace(' ', '_'), Limits.NAME_LENGTH);
            tags.add(tag.isEmpty() || tags.contains(tag) ? "column_" + (column + 1) : tag);
        }
    }

    /** The number of the row's cell. In a wide file, the cells of its other amounts have the next numbers. */
    int firstCell(LossRow row, int[] columns, int line) {
        Spellings known = spellings;
        for (int i = 0; known != null && i < columns.length; i++) {
            known = known.next.get(row.text(columns[i]));
        }
        return known != null && known.firstCell >= 0
                ? known.firstCell
                : learn(IntStream.of(columns).mapToObj(row::text).toList(), line);
    }

    private int learn(List<String> texts, int line) {
        int first = firstCellOfValues.computeIfAbsent(
                texts.stream().map(CellNames::value).toList(), fresh -> addCells(fresh, line));
        if (spelt++ < MOST_SPELLINGS) {
            Spellings level = spellings;
            for (String text : texts) {
                level = level.next.computeIfAbsent(text, fresh -> new Spellings());
            }
            level.firstCell = first;
        }
        return first;
    }

    /** The values of the cell columns, for each different row of them. */
    List<List<String>> valuesOfRows() {
        return valuesOfRows;
    }

    /** The place in {@link #valuesOfRows} of the values that made a cell. */
    int valuesOf(int cell) {
        return cell / layout.amounts().size();
    }

    /** Forgets values that proved to be only labels of totals. */
    void retire(int values) {
        retired.set(
                values * layout.amounts().size(),
                (values + 1) * layout.amounts().size());
    }

    /** In small letters, since a name seeds its cell's random numbers and must not depend on how a row spelt it. */
    private static String value(String text) {
        String value = text.toLowerCase(Locale.ROOT)
                .replaceAll(" ?/ ?", "/")
                .replaceFirst("^(\\d+)\\.0+$", "$1")
                .replaceFirst("[ .]+$", "");
        return value.isEmpty() ? UNASSIGNED : value;
    }

    private int addCells(List<String> values, int line) {
        int first = labels.size();
        valuesOfRows.add(values);
        Map<String, String> tagged = new LinkedHashMap<>();
        IntStream.range(0, tags.size()).forEach(i -> tagged.put(tags.get(i), values.get(i)));
        String prefix = String.join("/", values);
        List<String> names = layout.isWide()
                ? layout.wideNames().stream()
                        .map(name -> prefix.isEmpty() ? name : prefix + "/" + name)
                        .toList()
                : List.of(prefix.isEmpty() ? "all" : prefix);
        for (String name : names) {
            String allowed = NameRules.isReserved(name) ? name + " losses" : name;
            check(allowed, line);
            labels.add(new CellLabel(allowed, Collections.unmodifiableMap(tagged)));
        }
        return first;
    }

    private void check(String name, int line) {
        if (labels.size() == Limits.CELLS) {
            throw findings.fatal(
                    line,
                    "has more than " + Words.count(Limits.CELLS, "cell") + ", which is a model's" + " limit; give "
                            + Setting.CELL + " columns with fewer values");
        }
        if (name.length() > Limits.NAME_LENGTH) {
            throw findings.fatal(
                    line,
                    "the cell " + Words.quote(name) + " has a name of more than " + Limits.NAME_LENGTH
                            + " characters; give " + Setting.CELL + " columns with shorter values");
        }
        Integer earlier = lineOfName.putIfAbsent(NameRules.columnKey(name), line);
        if (earlier != null) {
            throw findings.fatal(
                    line,
                    "this row and " + findings.lines().place(earlier)
                            + " are in different cells that would both be named " + Words.quote(name) + "; rename one");
        }
    }

    private static String shortened(String text, int length) {
        return text.substring(0, Math.min(text.length(), length));
    }

    /** The cells that have an empty value. */
    BitSet unassigned() {
        BitSet cells = new BitSet();
        IntStream.range(0, labels.size())
                .filter(cell -> labels.get(cell).tags().containsValue(UNASSIGNED))
                .forEach(cells::set);
        return cells;
    }

    /** In the order of their names. */
    public List<CellLabel> sorted() {
        return IntStream.range(0, labels.size())
                .filter(cell -> !retired.get(cell))
                .mapToObj(labels::get)
                .sorted(Comparator.comparing(CellLabel::name))
                .toList();
    }

    /** For each cell's number, its place in {@link #sorted}. */
    int[] places() {
        List<String> names = sorted().stream().map(CellLabel::name).toList();
        return labels.stream()
                .mapToInt(label -> Collections.binarySearch(names, label.name()))
                .toArray();
    }

    /** Values that differ only in accents or punctuation may be one cell, but that is not for the reader to decide. */
    public void warnOfLookalikes() {
        for (String tag : tags) {
            Map<String, String> byKey = new HashMap<>();
            sorted().stream()
                    .map(label -> Objects.requireNonNull(label.tags().get(tag)))
                    .distinct()
                    .sorted()
                    .forEach(value -> {
                        String key = Words.plain(value).replaceAll("\\band\\b|\\b0+(?=\\d)", "");
                        String other = byKey.putIfAbsent(key.replaceAll("(?<!\\d) | (?!\\d)", ""), value);
                        if (other != null) {
                            findings.warn(Words.quote(other) + " and " + Words.quote(value) + " were read as different"
                                    + " values of " + tag + ". If they are the same, spell them alike.");
                        }
                    });
        }
    }
}
