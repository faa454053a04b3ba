package dev.opcap.losses.select;

import dev.opcap.losses.intake.Intake;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.IntPages;
import dev.opcap.losses.store.RowFate;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Gathers entries into events, and dates each event by the earliest of its rows. */
public final class EventGatherer {
    private final AmountEntries entries;
    private final RowLedger ledger;
    private final EventDoubts doubts;

    /** The entries by event, then cell, amount and day. */
    private final int[] order;

    private final int firstDay;
    private final int[] entriesOfDay;
    private final NavigableMap<Integer, Integer> eventsByDay = new TreeMap<>();

    public EventGatherer(Intake.Taken taken, ColumnLayout layout, RowLedger ledger) {
        entries = taken.entries();
        this.ledger = ledger;
        doubts = new EventDoubts(taken, layout, ledger);
        order = byEvent();
        int first = Integer.MAX_VALUE;
        int last = Integer.MIN_VALUE;
        for (int entry = 0; entry < entries.size(); entry++) {
            first = Math.min(first, entries.day().get(entry));
            last = Math.max(last, entries.day().get(entry));
        }
        firstDay = first;
        entriesOfDay = new int[last - first + 1];
        int[] counts = new int[entriesOfDay.length];
        for (int start = 0; start < order.length; ) {
            start = dateEvent(start, counts);
        }
        for (int day = 0; day < counts.length; day++) {
            if (counts[day] > 0) {
                eventsByDay.put(first + day, counts[day]);
            }
        }
    }

    /** Counts the event that starts at a place for its day, and returns the place after it. */
    private int dateEvent(int start, int[] eventsOfDay) {
        int end = endOfEvent(start);
        int day = (end == start + 1 ? entries.day().get(order[start]) : join(start, end)) - firstDay;
        eventsOfDay[day]++;
        entriesOfDay[day] += end - start;
        return end;
    }

    /** A counting sort, with the rows that have no identifier first. */
    private int[] byEvent() {
        int[] next = new int[entries.size() + ledger.count(RowFate.TOTALS) + ledger.count(RowFate.UNREADABLE) + 2];
        int kept = 0;
        for (int entry = 0; entry < entries.size(); entry++) {
            if (isInCurrency(entry)) {
                next[entries.event().get(entry) + 2]++;
                kept++;
            }
        }
        for (int event = 1; event < next.length; event++) {
            next[event] += next[event - 1];
        }
        int[] sorted = new int[kept];
        for (int entry = 0; entry < entries.size(); entry++) {
            if (isInCurrency(entry)) {
                sorted[next[entries.event().get(entry) + 1]++] = entry;
            }
        }
        return sorted;
    }

    boolean isInCurrency(int entry) {
        return !Double.isNaN(entries.amount().get(entry)
                + (entries.recovery().size() == 0 ? 0 : entries.recovery().get(entry)));
    }

    /** Puts an event's entries in order, and gives them all the day that it returns. */
    private int join(int start, int end) {
        IntPages.sort(order, start, end, this::compare);
        int first = Integer.MAX_VALUE;
        for (int i = start; i < end; i++) {
            first = Math.min(first, entries.day().get(order[i]));
            if (i > start
                    && compare(order[i - 1], order[i]) == 0
                    && entries.amount().get(order[i]) != 0) {
                doubts.repeats(order[i]);
            }
        }
        doubts.examine(order, start, end, first);
        for (int i = start; i < end; i++) {
            entries.day().set(order[i], first);
        }
        return first;
    }

    private int compare(int a, int b) {
        int sign = Integer.compare(entries.cell().get(a), entries.cell().get(b));
        sign = sign != 0
                ? sign
                : Double.compare(entries.amount().get(a), entries.amount().get(b));
        return sign != 0
                ? sign
                : Integer.compare(entries.day().get(a), entries.day().get(b));
    }

    /** A row without an identifier is an event of its own, with a number below 0. */
    private int event(int entry) {
        int id = entries.event().get(entry);
        return id == AmountEntries.NO_EVENT ? Integer.MIN_VALUE + entries.row().get(entry) : id;
    }

    AmountEntries entries() {
        return entries;
    }

    /** How many entries are in the model's currency. */
    public int size() {
        return order.length;
    }

    /** The entry at a place in the order of events. */
    int entryAt(int place) {
        return order[place];
    }

    int endOfEvent(int start) {
        int event = event(order[start]);
        int end = start + 1;
        while (end < order.length && event(order[end]) == event) {
            end++;
        }
        return end;
    }

    int endOfCell(int start, int endOfEvent) {
        int end = start + 1;
        while (end < endOfEvent
                && entries.cell().get(order[end]) == entries.cell().get(order[start])) {
            end++;
        }
        return end;
    }

    /** How many entries each day from one to another has. */
    int[] entriesByDay(int from, int to) {
        int[] counts = new int[to - from + 1];
        int start = Math.max(from, firstDay);
        int end = Math.min(to + 1, firstDay + entriesOfDay.length);
        System.arraycopy(entriesOfDay, start - firstDay, counts, start - from, end - start);
        return counts;
    }

    /** How many events each epoch day has. */
    NavigableMap<Integer, Integer> byDay() {
        return eventsByDay;
    }

    /** A line of an event on that day. */
    int lineOn(int day) {
        return IntStream.of(order)
                .filter(entry -> entries.day().get(entry) == day)
                .map(entry -> ledger.line(entries.row().get(entry)))
                .min()
                .orElseThrow();
    }

    /** Stops unless the data bear out a column that was only recognised as that of events. */
    public void confirm(ColumnLayout layout, Findings findings) {
        doubts.confirm(layout, eventsByDay, order.length, findings);
    }

    public void warn(Findings findings) {
        doubts.warn(findings);
    }
}
