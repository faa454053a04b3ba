package dev.opcap.losses.intake;

import dev.opcap.losses.store.DateNumbers;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.value.DateOrder;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.value.WrittenDate;
import dev.opcap.losses.value.WrittenDate.DatePrecision;
import dev.opcap.setting.Setting;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The distinct dates of a column. One order of day, month and year must fit them all. */
final class DateColumn {

    private static final int MOST = 500_000;

    /** In place of a date's number. */
    static final int UNSEEN = DateNumbers.UNSEEN;

    private final Optional<DateOrder> given;
    private final Findings findings;
    private final DateNumbers numbers = new DateNumbers();
    private final List<Seen> seen = new ArrayList<>();

    private record Seen(String text, int line, WrittenDate date) {
        LocalDate day(DateOrder order) {
            return Objects.requireNonNull(date.under(order));
        }
    }

    DateColumn(Optional<DateOrder> given, Findings findings) {
        this.given = given;
        this.findings = findings;
    }

    /** The number of a date that has been added. */
    int numberOf(String text) {
        return numbers.get(text);
    }

    /** Why a text cannot be used, or null if it can. */
    @Nullable
    String fault(String text, @Nullable WrittenDate date) {
        if (date == null) {
            return WrittenDate.lacksYear(text) ? "has no year" : "is not a date";
        }
        return given.isPresent() && date.under(given.get()) == null
                ? "is not a date under " + Setting.DATE_ORDER + " " + Words.lower(given.get())
                : null;
    }

    /** Gives a number to a date that has no fault. */
    int add(String text, WrittenDate date, int line) {
        if (seen.size() == MOST) {
            throw findings.fatal(line, "has more than " + Words.count(MOST, "different date") + ", which is the limit");
        }
        numbers.put(text, seen.size());
        seen.add(new Seen(text, line, date));
        return seen.size() - 1;
    }

    /** 2011/12 is a December among months, and a fiscal year among such years. */
    private void settleFiscalYears() {
        Seen other = null;
        Seen fiscal = null;
        for (Seen each : seen) {
            boolean isFiscal = each.date().kind() == DatePrecision.FISCAL_YEAR;
            fiscal = fiscal == null && isFiscal ? each : fiscal;
            other = other == null && !isFiscal && WrittenDate.fiscalYear(each.text()) == null ? each : other;
        }
        if (fiscal != null && other != null) {
            findings.problem(
                    fiscal.line(),
                    Words.quote(fiscal.text()) + " is a fiscal year, but " + Words.quote(other.text()) + " on "
                            + findings.lines().place(other.line()) + " is not. Write all dates in one way");
        } else if (other == null && (fiscal != null || seen.size() > 1)) {
            seen.replaceAll(each ->
                    new Seen(each.text(), each.line(), Objects.requireNonNull(WrittenDate.fiscalYear(each.text()))));
            findings.fact("fiscal_years", "taken from 1 July");
        }
    }

    /** The epoch day of each number. If the order is in doubt, that is a problem and there are none. */
    int[] days() {
        settleFiscalYears();
        Optional<DateOrder> order = given.or(this::onlyOrder);
        if (order.isEmpty()) {
            return new int[0];
        }
        int[] days = new int[seen.size()];
        boolean orderMatters = false;
        for (int i = 0; i < days.length; i++) {
            days[i] = (int) seen.get(i).day(order.get()).toEpochDay();
            orderMatters |= !seen.get(i).date().fitsEveryOrder();
        }
        if (orderMatters) {
            findings.fact("date_order", Words.lower(order.get()));
            warnOfSwappedSerials(order.get());
        }
        return days;
    }

    DatePrecision kind(int number) {
        return seen.get(number).date().kind();
    }

    private Optional<DateOrder> onlyOrder() {
        Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
        Seen decisive = null;
        boolean settled = true;
        for (Seen each : seen) {
            boolean narrowed = !each.date().fitsEveryOrder() && narrow(possible, each.date());
            settled &= each.date().isSettled();
            if (possible.isEmpty() && decisive != null) {
                findings.problem(
                        each.line(),
                        Words.quote(each.text()) + " has its day and month in another order than "
                                + Words.quote(decisive.text()) + " on "
                                + findings.lines().place(decisive.line())
                                + ". Mend the dates, or choose with " + Setting.DATE_ORDER + " dmy or mdy");
                return Optional.empty();
            }
            decisive = narrowed ? each : decisive;
        }
        if (settled) {
            return Optional.of(DateOrder.DMY);
        }
        if (possible.size() == 1) {
            return possible.stream().findFirst();
        }
        // 31/01/21 could be in 2031. But days read as years spread over three decades, which gives that reading away.
        if (possible.contains(DateOrder.YMD)
                && possible.stream().anyMatch(order -> years(order) + 10 <= years(DateOrder.YMD))) {
            possible.remove(DateOrder.YMD);
        }
        // Beside a month's name the year is taken to come last, unless that is the reading which spreads.
        if (possible.size() == DateOrder.values().length
                && seen.stream().allMatch(each -> each.text().chars().anyMatch(Character::isLetter))
                && years(DateOrder.YMD) + 10 > years(DateOrder.DMY)) {
            possible.remove(DateOrder.YMD);
        }
        for (Seen each : seen) {
            if (possible.stream().map(each::day).distinct().count() > 1) {
                findings.problem(
                        each.line(),
                        "the date " + Words.quote(each.text()) + " is ambiguous, and no other row settles it. Choose "
                                + possible.stream()
                                        .map(order -> Setting.DATE_ORDER + " " + Words.lower(order) + " for "
                                                + each.day(order))
                                        .collect(Collectors.joining(" or ")));
                return Optional.empty();
            }
        }
        return possible.stream().findFirst();
    }

    /** Keeps the orders that a date fits, and says whether any went. */
    private static boolean narrow(Set<DateOrder> possible, WrittenDate date) {
        boolean narrowed = date.dayFirst() == null && possible.remove(DateOrder.DMY);
        narrowed |= date.monthFirst() == null && possible.remove(DateOrder.MDY);
        narrowed |= date.yearFirst() == null && possible.remove(DateOrder.YMD);
        return narrowed;
    }

    private int years(DateOrder order) {
        IntSummaryStatistics years =
                seen.stream().mapToInt(each -> each.day(order).getYear()).summaryStatistics();
        return years.getMax() - years.getMin();
    }

    /** A spreadsheet that imports dates in the wrong order swaps those that it can, and leaves the others as text. */
    private void warnOfSwappedSerials(DateOrder order) {
        if (seen.stream().anyMatch(each -> each.date().kind() == DatePrecision.SERIAL)
                && seen.stream()
                        .allMatch(each -> (each.date().kind() == DatePrecision.SERIAL)
                                == (each.day(order).getDayOfMonth() <= 12))) {
            findings.warn("Dates after the 12th of a month are text and the others are not, so the spreadsheet may have"
                    + " swapped the others' days and months when it imported them.");
        }
    }
}
