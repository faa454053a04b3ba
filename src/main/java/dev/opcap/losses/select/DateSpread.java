package dev.opcap.losses.select;

import static java.lang.StrictMath.pow;

import dev.opcap.losses.value.WrittenDate.DatePrecision;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Predicate;

/** How the dates of events fill a stretch of time. */
final class DateSpread {
    private static final int FEWEST_REGULAR = 3;

    private final NavigableMap<Integer, Integer> eventsByDay;
    private final int longestGap;
    private final int dayBeforeGap;
    private final long draws;
    private final LocalDate firstMonth;
    private final LocalDate lastMonth;
    private final LocalDate firstCovered;
    private final LocalDate lastCovered;

    DateSpread(NavigableMap<Integer, Integer> eventsByDay, DatePrecision precision) {
        this.eventsByDay = eventsByDay;
        int longest = 0;
        int before = eventsByDay.firstKey();
        int previous = before;
        long events = 0;
        for (Map.Entry<Integer, Integer> day : eventsByDay.entrySet()) {
            before = day.getKey() - previous > longest ? previous : before;
            longest = Math.max(longest, day.getKey() - previous);
            previous = day.getKey();
            events += day.getValue();
        }
        longestGap = longest;
        dayBeforeGap = before;
        LocalDate first = LocalDate.ofEpochDay(eventsByDay.firstKey());
        LocalDate last = LocalDate.ofEpochDay(eventsByDay.lastKey());
        // Dates that all start or all end a month stand for their months or quarters, and many events share each.
        boolean starts = precision.months() > 0 || areAll(day -> day.getDayOfMonth() == 1);
        boolean ends = !starts && areAll(day -> day.getDayOfMonth() == day.lengthOfMonth());
        int months = Math.max(
                precision.months(),
                (starts || ends)
                                && areAll(day -> day.getMonthValue() % 3 == first.getMonthValue() % 3)
                                && !areAll(day -> day.getMonth() == first.getMonth())
                        ? 3
                        : 1);
        draws = starts || ends ? events : eventsByDay.size();
        firstMonth = first.withDayOfMonth(1).minusMonths(ends ? months - 1 : 0);
        lastMonth = last.withDayOfMonth(1).plusMonths(starts ? months : 1).minusDays(1);
        firstCovered = ends ? firstMonth : first;
        lastCovered = starts ? lastMonth : last;
    }

    private boolean areAll(Predicate<LocalDate> test) {
        return eventsByDay.size() >= FEWEST_REGULAR
                && eventsByDay.keySet().stream().allMatch(day -> test.test(LocalDate.ofEpochDay(day)));
    }

    /** How many different days have an event. */
    int dates() {
        return eventsByDay.size();
    }

    /** How many dates may be taken as drawn apart: all events where dates stand for months, and otherwise the different days. */
    long draws() {
        return draws;
    }

    /** In days, between two dates. */
    int longestGap() {
        return longestGap;
    }

    LocalDate beforeGap() {
        return LocalDate.ofEpochDay(dayBeforeGap);
    }

    /** The start of the first month that the dates stand for, or the end of the last. */
    LocalDate outermostMonth(boolean atStart) {
        return atStart ? firstMonth : lastMonth;
    }

    /** The days between an end of a period and the nearest day that the dates stand for. */
    long emptyDays(LocalDate end, boolean atStart) {
        return Math.max(
                atStart ? ChronoUnit.DAYS.between(end, firstCovered) : ChronoUnit.DAYS.between(lastCovered, end), 0);
    }

    /** The chance that events at random in so many days leave a given stretch of them empty. */
    double chanceOfEmpty(double empty, double days) {
        return pow(1 - empty / days, (double) draws);
    }

    /** The same for the two ends together: n dates span a share r or less with the chance n r^(n−1) − (n − 1) r^n. */
    double chanceOfEmptyEnds(double empty, double days) {
        double span = 1 - empty / days;
        double n = (double) draws;
        return pow(span, n - 1) * (n - (n - 1) * span);
    }

    /** The same for a stretch anywhere, at most. */
    double chanceOfGap(double empty, double days) {
        return (double) draws * chanceOfEmpty(empty, days);
    }
}
