package dev.opcap.losses.layout;

import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.Words;
import dev.opcap.model.Limits;
import dev.opcap.model.NameRules;
import dev.opcap.setting.Setting;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The row that names the columns, and a sample of the rows below it. */
public final class Header {
    private static final int MOST_NAMES = 30;

    private final LossRow row;
    private final List<LossRow> sample;
    private final List<String> words;

    private Header(LossRow row, List<LossRow> head) {
        this.row = row;
        sample = head.stream()
                .filter(each -> each.line() > row.line() && !each.isBlank())
                .toList();
        words = IntStream.range(0, row.width())
                .mapToObj(column -> name(column).length() > Limits.NAME_LENGTH ? "" : Words.of(name(column)))
                .toList();
    }

    public static Header find(List<LossRow> head, LossFileOptions.ColumnOptions columns, Findings findings) {
        if (head.stream().allMatch(LossRow::isBlank)) {
            throw findings.fatal(0, head.size() < LossTable.HEAD ? "is empty" : "starts with too many empty rows");
        }
        return likeliest(head, columns)
                .orElseThrow(() -> findings.fatal(
                        0,
                        columns.headerLine()
                                .map(line -> "has no header on line " + line + ", which must be in the first "
                                        + LossTable.HEAD + " rows")
                                .orElse("has no row that names its columns. Add one, or point to it with "
                                        + Setting.HEADER_LINE + " and " + Setting.DELIMITER)));
    }

    /** Whether the rows have a header with the columns that the user named, or else with a date and an amount. */
    public static boolean isOfLosses(List<LossRow> head, LossFileOptions.ColumnOptions columns) {
        return likeliest(head, columns)
                .filter(header -> header.hasAmounts(columns))
                .filter(header ->
                        columns.date().isPresent() || header.has(ColumnRole.DATE) || header.has(ColumnRole.YEAR))
                .isPresent();
    }

    private boolean hasAmounts(LossFileOptions.ColumnOptions columns) {
        return named(columns).allMatch(name -> !matching(name).isEmpty())
                && (columns.amount().isPresent()
                        || !columns.wide().isEmpty()
                        || has(ColumnRole.AMOUNT)
                        || has(ColumnRole.PAYMENT));
    }

    /** Of the rows without dates or numbers, the first that names the most known columns, and then the most columns. */
    private static Optional<Header> likeliest(List<LossRow> head, LossFileOptions.ColumnOptions columns) {
        Optional<Integer> line = head.stream().anyMatch(row -> row.line() == 0) ? Optional.of(0) : columns.headerLine();
        if (line.isPresent()) {
            return head.stream()
                    .filter(row -> row.line() == line.get() && !row.isBlank())
                    .findFirst()
                    .map(row -> new Header(row, head));
        }
        List<String> keys = named(columns).map(Words::key).toList();
        // Above a single column of amounts, the heading is the last line before them.
        if (head.stream().allMatch(row -> row.isBlank() || row.filled().size() == 1)) {
            return head.stream()
                    .filter(row -> !row.isBlank())
                    .takeWhile(row -> row.amount(row.filled().get(0)) == null)
                    .reduce((first, second) -> second)
                    .map(row -> new Header(row, head))
                    .filter(header -> !header.sample.isEmpty()
                            || (header.hasAmounts(columns)
                                    && header.words
                                                    .get(header.row.filled().get(0))
                                                    .split(" ", -1)
                                                    .length
                                            <= 2));
        }
        return head.stream()
                .filter(row -> mayBeHeader(row, keys))
                .map(row -> new Header(row, head))
                .reduce((first, second) -> second.score(columns) > first.score(columns) ? second : first);
    }

    /** @param keys of the columns that the user named, whose headings may be numbers or dates */
    private static boolean mayBeHeader(LossRow row, List<String> keys) {
        List<Integer> filled = row.filled();
        for (int column : filled) {
            if ((row.amount(column) != null || row.date(column) != null)
                    && (keys.isEmpty() || !keys.contains(Words.key(row.text(column))))) {
                return false;
            }
        }
        return filled.size() >= 2;
    }

    private static Stream<String> named(LossFileOptions.ColumnOptions columns) {
        return Stream.of(
                        columns.date().stream(),
                        columns.amount().stream(),
                        columns.event().stream(),
                        columns.recovery().stream(),
                        columns.threshold().stream(),
                        columns.wide().stream(),
                        columns.cell().stream())
                .flatMap(names -> names)
                .filter(name -> !name.equals(LossFileOptions.NONE));
    }

    private long score(LossFileOptions.ColumnOptions columns) {
        long known = named(columns).filter(name -> !matching(name).isEmpty()).count()
                + Stream.of(ColumnRole.values())
                        .filter(ColumnRole::marksHeader)
                        .filter(this::has)
                        .count();
        return (known << 17)
                + (has(ColumnRole.PAYMENT) && known > 0 ? 1 << 16 : 0)
                + row.filled().size();
    }

    private boolean has(ColumnRole role) {
        return !withRole(role).isEmpty();
    }

    public LossRow row() {
        return row;
    }

    public List<LossRow> sample() {
        return sample;
    }

    public String name(int column) {
        return row.text(column).isEmpty() ? "column " + (column + 1) : row.text(column);
    }

    String quoted(List<Integer> columns) {
        return columns.stream().map(column -> Words.quote(name(column))).collect(Collectors.joining(", "));
    }

    /** For a message that lists the choices. */
    String someNames() {
        return quoted(row.filled().stream().limit(MOST_NAMES).toList());
    }

    /** The columns as an option takes them. A name that is repeated or has a comma gives way to the column's number. */
    public String argument(List<Integer> columns) {
        return Words.argument(columns.stream()
                .map(column ->
                        matching(name(column)).size() == 1 && !name(column).contains(",")
                                ? name(column)
                                : String.valueOf(column + 1))
                .collect(Collectors.joining(",")));
    }

    List<Integer> withRole(ColumnRole role) {
        return where(column -> role.isSaidBy(words.get(column)));
    }

    List<Integer> where(Predicate<Integer> test) {
        return IntStream.range(0, row.width()).boxed().filter(test).toList();
    }

    /** Whether the sample has such a value in the column, or no value at all. */
    boolean mayHold(int column, BiPredicate<LossRow, Integer> kind) {
        return sample.stream().allMatch(each -> each.text(column).isEmpty())
                || sample.stream().anyMatch(each -> kind.test(each, column));
    }

    /** Whether most of the sample's values in the column are such. */
    boolean mostlyHolds(int column, BiPredicate<LossRow, Integer> kind) {
        return 2 * sample.stream().filter(each -> kind.test(each, column)).count()
                > sample.stream().filter(each -> !each.text(column).isEmpty()).count();
    }

    /** The column that an option names or numbers; −1, and a problem, if there is not just one. */
    int column(Setting option, String name, Findings findings) {
        List<Integer> found = matching(name);
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.isEmpty() && name.matches("[1-9]\\d{0,4}") && Integer.parseInt(name) <= row.width()) {
            return Integer.parseInt(name) - 1;
        }
        findings.problem(
                row.line(),
                found.isEmpty()
                        ? "has no column " + Words.quote(name) + " for " + option
                                + NameRules.advice(
                                        name,
                                        row.filled().stream().map(this::name).toList())
                        : "has " + found.size() + " columns named " + Words.quote(name) + "; give " + option
                                + " the number of one, as in " + option + " " + (found.get(0) + 1));
        return -1;
    }

    /** By the name itself; else by its letters and digits; else by those before a unit in brackets. */
    List<Integer> matching(String name) {
        String tidy = Words.tidy(name);
        String key = Words.key(name);
        return Stream.<Predicate<String>>of(
                        tidy::equalsIgnoreCase,
                        text -> !key.isEmpty() && Words.key(text).equals(key),
                        text -> !key.isEmpty()
                                && Words.key(text.replaceFirst("[(\\[].*", "")).equals(key))
                .map(same -> where(column -> same.test(row.text(column))))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
