package dev.opcap.losses.format;

import dev.opcap.losses.layout.Header;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossFileOptions.ColumnOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.value.WrittenDate;
import dev.opcap.losses.value.WrittenDate.DatePrecision;
import dev.opcap.losses.workbook.StoredSheet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The signs that a sheet is a table of losses, from its name and its first rows. A heading such as "Total" or "Value" is not
 * enough, because a summary has one too, and to read it would count the losses twice.
 */
final class SheetProfile {
    // These match Words.of.
    private static final Pattern ONLY_A_YEAR =
            Pattern.compile("((fy|cy|year|loss|losses|events|data) ?)*(19|20)\\d\\d( (\\d\\d){1,2})?( losses| events)?"
                    + "|fy ?\\d\\d");
    private static final Pattern WITH_A_YEAR = Pattern.compile("(.*\\D)?(19|20)\\d\\d(\\D.*)?|.*\\bfy ?\\d\\d\\b.*");
    private static final Pattern SUMMARY_NAME = Pattern.compile(
            ".*\\b(summary|pivot|totals?|overview|dashboard|stats"
                    + "|statistics|by|per|notes?|zusammenfassung|ubersicht|summen?|gesamt|synthese|resumen|riepilogo)\\d*\\b.*");
    private static final Pattern SUMMARY_HEADING = Pattern.compile("(row|column) labels|zeilenbeschriftungen"
            + "|(sum|count|average) of .*|(summe|anzahl) von .*|count|anzahl|(number|no) of (losses|events|incidents)");
    private static final Pattern SUM_HEADING =
            Pattern.compile("(?!.*(date|datum)).*(total|sum|amount|value|loss|betrag).*");

    /** From the surest sign of losses to the weakest. */
    private static final List<Predicate<SheetProfile>> SIGNS = List.of(
            sheet -> sheet.isPlainTable() && (sheet.hasDays || sheet.isNamed(ONLY_A_YEAR)),
            sheet -> sheet.recognised && sheet.hasDays,
            sheet -> sheet.isPlainTable() && sheet.isNamed(WITH_A_YEAR),
            sheet -> !sheet.summary && sheet.hasDays,
            sheet -> sheet.isPlainTable() && sheet.hasDatesAndNumbers,
            sheet -> sheet.isNamed(ONLY_A_YEAR) && sheet.hasNumbers(),
            sheet -> sheet.isPlainTable() && sheet.hasNumbers(),
            sheet -> sheet.hasDatesAndNumbers,
            sheet -> sheet.recognised);

    private final StoredSheet sheet;
    private final Set<String> headings;
    private final List<LossRow> data;
    private final boolean recognised;
    private final boolean summary;
    private final boolean hasDatesAndNumbers;
    private final boolean hasDays;

    SheetProfile(StoredSheet sheet, ColumnOptions columns) {
        this.sheet = sheet;
        List<LossRow> head = sheet.head();
        LossRow header = head.stream()
                .filter(row ->
                        columns.headerLine().map(line -> line == row.line()).orElseGet(() -> !hasValue(row)))
                .reduce((first, second) -> isLikelierHeader(second, first, head) ? second : first)
                .orElse(new LossRow(0));
        headings = header.filled().stream()
                .map(column -> Words.of(header.text(column)))
                .collect(Collectors.toSet());
        data = head.stream()
                .filter(row -> row.line() > header.line() && hasValue(row))
                .toList();
        recognised = Header.isOfLosses(head, columns) || Header.isOfLosses(head, withoutDate(columns));
        summary = isNamed(SUMMARY_NAME) || headings.stream().anyMatch(SUMMARY_HEADING.asMatchPredicate());
        hasDatesAndNumbers = head.stream().anyMatch(LossRow::looksLikeLoss);
        hasDays = header.filled().stream()
                .filter(column ->
                        !SUM_HEADING.matcher(Words.of(header.text(column))).matches())
                .anyMatch(this::mostlyHoldsDays);
    }

    /** The sheets with the surest sign that any of them has, and those that are like them. */
    static List<SheetProfile> ofLosses(List<SheetProfile> sheets) {
        List<SheetProfile> surest = SIGNS.stream()
                .map(sign -> sheets.stream().filter(sign).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        return sheets.stream()
                .filter(each -> surest.contains(each) || surest.stream().anyMatch(each::belongsWith))
                .toList();
    }

    private boolean belongsWith(SheetProfile losses) {
        if (!headings.isEmpty() && headings.equals(losses.headings)) {
            // Beside sheets that are dated only by their names, one with a row for each cell is their sum.
            boolean sumOfYears =
                    !losses.hasDays && losses.isNamed(WITH_A_YEAR) && !isNamed(WITH_A_YEAR) && !repeatsItsFirstColumn();
            return hasDays || !(summary || sumOfYears);
        }
        boolean ofAYear = isNamed(ONLY_A_YEAR)
                ? hasNumbers() || (!headings.isEmpty() && losses.headings.containsAll(headings))
                : isNamed(WITH_A_YEAR) && hasNumbers() && losses.headings.containsAll(headings);
        return !summary && (ofAYear || (recognised && hasDatesAndNumbers && repeatsItsFirstColumn()));
    }

    /** The widest row of words. Of two as wide, the later, if it is above the values: a title comes before the header. */
    private static boolean isLikelierHeader(LossRow later, LossRow earlier, List<LossRow> head) {
        int wider = later.filled().size() - earlier.filled().size();
        return wider > 0
                || (wider == 0
                        && later.filled().size() == 1
                        && head.stream()
                                .takeWhile(row -> row.line() < later.line())
                                .noneMatch(SheetProfile::hasValue));
    }

    private static boolean hasValue(LossRow row) {
        return row.filled().stream().anyMatch(column -> row.amount(column) != null || row.date(column) != null);
    }

    /** The year may be the sheet's name. */
    private static ColumnOptions withoutDate(ColumnOptions columns) {
        return new ColumnOptions(
                columns.headerLine(),
                columns.date().or(() -> Optional.of(LossFileOptions.NONE)),
                columns.amount(),
                columns.wide(),
                columns.cell(),
                columns.event(),
                columns.recovery(),
                columns.threshold());
    }

    private boolean mostlyHoldsDays(int column) {
        long days = data.stream()
                .filter(row -> {
                    WrittenDate date = row.date(column);
                    return date != null
                            && (date.kind() == DatePrecision.DAY || date.kind() == DatePrecision.SERIAL)
                            && row.looksLikeLoss();
                })
                .count();
        return 2 * days
                > data.stream().filter(row -> !row.text(column).isEmpty()).count();
    }

    /** A summary has one row for each year or business line, and losses have many. */
    private boolean repeatsItsFirstColumn() {
        return data.stream()
                        .map(row -> row.text(row.filled().get(0)))
                        .distinct()
                        .count()
                < data.size();
    }

    private boolean isNamed(Pattern name) {
        return name.matcher(Words.of(sheet.name())).matches();
    }

    private boolean isPlainTable() {
        return recognised && !summary;
    }

    StoredSheet sheet() {
        return sheet;
    }

    /** Whether there is more than a header. */
    boolean hasNumbers() {
        return hasDatesAndNumbers || !data.isEmpty();
    }

    boolean mayHoldLosses() {
        return hasDatesAndNumbers || (isPlainTable() && hasNumbers());
    }

    boolean surelyHoldsLosses() {
        return hasNumbers() && SIGNS.get(0).test(this);
    }
}
