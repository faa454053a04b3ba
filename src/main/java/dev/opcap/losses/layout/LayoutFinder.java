package dev.opcap.losses.layout;

import static dev.opcap.losses.layout.ColumnLayout.ABSENT;

import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.value.Amount;
import dev.opcap.losses.value.Currencies;
import dev.opcap.losses.value.DecimalMark;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.value.WrittenDate;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that the user named, and recognises the others where the header allows only one reading. */
public final class LayoutFinder {
    static final BiPredicate<LossRow, Integer> DATES = (row, column) -> row.date(column) != null;
    static final BiPredicate<LossRow, Integer> NUMBERS = (row, column) -> row.amount(column) != null;
    private static final int MOST_SUGGESTED_VALUES = 30;

    private final Header header;
    private final LossFileOptions.ColumnOptions given;
    private final LossFileOptions.Notation notation;
    private final Findings findings;
    private final boolean mayLackDates;
    private final List<Integer> taken = new ArrayList<>();

    /** @param namedForYear whether the table's name gives a year, which dates its losses if no column does */
    public LayoutFinder(Header header, LossFileOptions reading, boolean namedForYear, Findings findings) {
        mayLackDates = namedForYear || reading.selection().statesLength();
        this.header = header;
        given = reading.columns();
        notation = reading.notation();
        this.findings = findings;
    }

    public ColumnLayout find() {
        Optional<Integer> namedDate = given.date().map(name -> isNone(name) ? ABSENT : take(Setting.DATE, name));
        int recovery =
                given.recovery().map(name -> take(Setting.RECOVERY, name)).orElse(ABSENT);
        int threshold = given.threshold()
                .map(name -> take(Setting.THRESHOLD_COLUMN, name))
                .orElse(ABSENT);
        Optional<Integer> namedAmount = given.amount().map(name -> take(Setting.AMOUNT, name));
        Optional<Integer> namedEvent = given.event().map(name -> isNone(name) ? ABSENT : take(Setting.EVENT, name));
        List<Integer> wide =
                given.wide().stream().map(name -> take(Setting.WIDE, name)).toList();
        List<Integer> namedCells = given.cell().stream()
                .filter(name -> !isNone(name))
                .map(name -> take(Setting.CELL, name))
                .toList();
        findings.stopIfProblems();

        int date = namedDate.orElseGet(this::date);
        int month = namedDate.isPresent() ? ABSENT : monthOf(date);
        int event = namedEvent.orElseGet(
                () -> only(Setting.EVENT, "event", firstOf(ColumnRole.EVENT_ID, ColumnRole.EVENT)));
        boolean recogniseCells = given.cell().isEmpty() && wide.isEmpty();
        List<Integer> cells = recogniseCells ? cells() : namedCells;
        List<Integer> amounts = wide.isEmpty() ? List.of(namedAmount.orElseGet(this::amount)) : wide;
        refuseTotalAmong(wide);
        findings.stopIfProblems();

        if (recogniseCells && cells.isEmpty()) {
            suggestCells(amounts.get(0));
        }
        List<String> wideNames = IntStream.range(0, wide.size())
                .mapToObj(i -> header.matching(given.wide().get(i)).isEmpty()
                        ? header.name(wide.get(i))
                        : Words.tidy(given.wide().get(i)))
                .toList();
        int currency = currency(amounts);
        findings.stopIfProblems();
        return new ColumnLayout(header, date, month, amounts, wideNames, cells, event, currency, recovery, threshold);
    }

    private boolean isNone(String name) {
        return name.equals(LossFileOptions.NONE);
    }

    private int take(Setting option, String name) {
        int column = header.column(option, name, findings);
        if (column != ABSENT && taken.contains(column)) {
            problem("the column " + header.quoted(List.of(column)) + " is named twice, the second time by " + option);
        }
        taken.add(column);
        return column;
    }

    private int date() {
        List<Integer> dates = keep(free(ColumnRole.DATE), column -> header.mayHold(column, DATES));
        List<Integer> rivals = keep(
                free(ColumnRole.YEAR),
                column -> !dates.contains(column)
                        && header.mayHold(column, DATES)
                        && dates.stream().noneMatch(date -> isYearOf(column, date)));
        if (!dates.isEmpty() || !rivals.isEmpty()) {
            return only(
                    Setting.DATE,
                    "date",
                    Stream.concat(dates.stream(), rivals.stream()).sorted().toList());
        }
        List<Integer> unlabelled = free(column -> header.mostlyHolds(column, DATES.and(NUMBERS.negate())));
        List<Integer> candidates = unlabelled.isEmpty() ? free(ColumnRole.DATE) : unlabelled;
        List<Integer> yearless =
                free(column -> header.mostlyHolds(column, (row, at) -> WrittenDate.lacksYear(row.text(at))));
        if (yearless.containsAll(candidates) && mayLackDates) {
            return ABSENT;
        }
        if (yearless.containsAll(candidates) && !yearless.isEmpty()) {
            LossRow example = header.sample().stream()
                    .filter(row -> WrittenDate.lacksYear(row.text(yearless.get(0))))
                    .findFirst()
                    .orElseThrow();
            findings.problem(
                    example.line(),
                    "the dates under " + header.quoted(yearless) + " have no year, as in "
                            + Words.quote(example.text(yearless.get(0)))
                            + ". Add the years, or give the period's length with " + Setting.YEARS + " N");
        } else if (candidates.isEmpty()) {
            problem("has no heading that says which column is the date; "
                    + (header.row().filled().size() > 1
                            ? "name one of " + header.someNames() + " with " + Setting.DATE + ", or "
                            : "")
                    + "if the losses have no dates, give the period's length with " + Setting.YEARS + " N");
        }
        return only(Setting.DATE, "date", candidates);
    }

    private int monthOf(int date) {
        List<Integer> months = keep(
                free(ColumnRole.MONTH),
                column -> header.mostlyHolds(
                        column,
                        (row, at) -> WrittenDate.inMonth(row.text(date), row.text(at))
                                .isPresent()));
        return months.size() == 1 ? only(Setting.DATE, "month", months) : ABSENT;
    }

    /** A column that only repeats the year or the month of another is no second reading. */
    private boolean isYearOf(int column, int dateColumn) {
        return header.sample().stream().allMatch(row -> {
            WrittenDate coarse = row.date(column);
            WrittenDate date = row.date(dateColumn);
            return coarse == null || date == null || !Collections.disjoint(years(coarse), years(date));
        });
    }

    private static List<Integer> years(WrittenDate date) {
        return date.readings().stream().map(day -> day.getYear()).toList();
    }

    private int amount() {
        AmountHeadings headings = new AmountHeadings(header, free(column -> true));
        List<Integer> candidates = headings.candidates();
        if (candidates.isEmpty()) {
            problem(headings.question());
        }
        return only(Setting.AMOUNT, "amount", candidates);
    }

    private List<Integer> cells() {
        if (!free(ColumnRole.CELL).isEmpty()) {
            return List.of(only(Setting.CELL, "cell", free(ColumnRole.CELL)));
        }
        return keep(
                List.of(
                        only(
                                Setting.CELL,
                                "business line",
                                firstOf(ColumnRole.BUSINESS_LINE, ColumnRole.BUSINESS_UNIT)),
                        only(Setting.CELL, "event type", firstOf(ColumnRole.EVENT_TYPE, ColumnRole.CATEGORY))),
                column -> column != ABSENT);
    }

    /** Beside "Amount (EUR)", a column of currencies is that of some other amount. */
    private int currency(List<Integer> amounts) {
        String heading = header.name(amounts.get(0));
        if (notation.currency().equals(Optional.of(LossFileOptions.NONE))
                || !Currencies.ofHeading(heading).isEmpty()
                || Words.of(heading).matches(".*\\b(reporting|base|converted|equivalent)\\b.*")) {
            return ABSENT;
        }
        List<Integer> columns = keep(free(ColumnRole.CURRENCY), column -> !header.mostlyHolds(column, NUMBERS));
        if (columns.stream().map(this::sampleOf).distinct().count() <= 1) {
            return columns.stream().findFirst().orElse(ABSENT);
        }
        // "Local amount" goes with "Local currency"; rates are given only for amounts whose currency varies.
        List<String> words = List.of(Words.of(heading).split(" "));
        List<Integer> paired = keep(
                columns,
                column -> Stream.of(Words.of(header.name(column)).split(" ")).anyMatch(words::contains));
        if (paired.size() != 1 && !notation.exchangeRates().isEmpty()) {
            paired = keep(columns, column -> Set.copyOf(sampleOf(column)).size() > 1);
        }
        if (paired.size() != 1) {
            problem(header.quoted(columns) + " disagree, and either could be the currency of " + Words.quote(heading)
                    + ". Give " + Setting.CURRENCY + " and " + Setting.EXCHANGE_RATE + " if its currency varies, or "
                    + Setting.CURRENCY + " none if it is already converted");
            return ABSENT;
        }
        return paired.get(0);
    }

    private List<String> sampleOf(int column) {
        return header.sample().stream().map(row -> row.text(column)).toList();
    }

    private void refuseTotalAmong(List<Integer> wide) {
        for (int column : keep(wide, header.withRole(ColumnRole.AMOUNT)::contains)) {
            List<Integer> others = keep(wide, other -> other != column);
            if (isSum(column, others)) {
                problem(header.quoted(List.of(column)) + " is the sum of the other columns of " + Setting.WIDE
                        + ", so each loss" + " would count twice; use " + Setting.WIDE + " " + header.argument(others));
            }
        }
    }

    private void suggestCells(int amount) {
        List<Integer> parts = free(column -> header.mostlyHolds(column, NUMBERS));
        List<Integer> classes = free(column -> {
            long values = header.sample().stream()
                    .map(row -> row.text(column))
                    .distinct()
                    .count();
            return values > 1
                    && values <= Math.min(MOST_SUGGESTED_VALUES, header.sample().size() / 2)
                    && !header.withRole(ColumnRole.CURRENCY).contains(column);
        });
        if (isSum(amount, parts)) {
            findings.warn(header.quoted(List.of(amount)) + " was read as one cell. It is the sum of other columns,"
                    + " which " + Setting.WIDE + " " + header.argument(parts) + " would make cells.");
        } else if (!classes.isEmpty()) {
            findings.warn("All losses are in one cell. To split them, name columns such as " + Setting.CELL + " "
                    + header.argument(classes.subList(0, 1)) + "; " + Setting.CELL + " none keeps one cell.");
        }
    }

    private boolean isSum(int total, List<Integer> parts) {
        return parts.size() > 1
                && Stream.of(DecimalMark.values())
                        .anyMatch(mark -> header.mostlyHolds(total, (row, column) -> {
                            double sum = parts.stream()
                                    .mapToDouble(part -> value(row, part, mark))
                                    .sum();
                            return sum != 0 && Math.abs(value(row, column, mark) / sum - 1) < 1e-4;
                        }));
    }

    private static double value(LossRow row, int column, DecimalMark mark) {
        Amount amount = row.amount(column);
        return amount == null ? 0 : amount.value(mark);
    }

    private int only(Setting option, String what, List<Integer> candidates) {
        if (candidates.size() > 1) {
            problem("the columns " + header.quoted(candidates) + " could each be the " + what + "; choose, as in "
                    + option + " " + header.argument(candidates.subList(0, 1)));
        }
        taken.addAll(candidates);
        return candidates.isEmpty() ? ABSENT : candidates.get(0);
    }

    private List<Integer> firstOf(ColumnRole preferred, ColumnRole otherwise) {
        return free(preferred).isEmpty() ? free(otherwise) : free(preferred);
    }

    private List<Integer> free(ColumnRole role) {
        return free(header.withRole(role)::contains);
    }

    private List<Integer> free(Predicate<Integer> test) {
        return keep(header.row().filled(), column -> !taken.contains(column) && test.test(column));
    }

    static List<Integer> keep(List<Integer> columns, Predicate<Integer> test) {
        return columns.stream().filter(test).toList();
    }

    private void problem(String text) {
        findings.problem(header.row().line(), text);
    }
}
