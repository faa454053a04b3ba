package dev.opcap.losses.select;

import dev.opcap.losses.intake.EventIds;
import dev.opcap.losses.intake.Intake;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.value.Words;
import dev.opcap.setting.Setting;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Signs that the rows which share an identifier are not one event. */
final class EventDoubts {
    private static final int A_YEAR = 366;

    /** The numbers that systems write where they have none. */
    private static final Pattern FILLER = Pattern.compile("0+([.,]0+)?|-1|-?9{3,}");

    private final AmountEntries entries;
    private final EventIds ids;

    private final RowLedger ledger;
    private final BitSet lateRows = new BitSet();
    private final BitSet repeatedRows = new BitSet();
    private int acrossTables;

    /** Two rows with a value that may be no identifier: the first on different days, and the first at all. */
    private @Nullable Pair onTwoDays;

    private @Nullable Pair onTwoLines;

    /** The most entries that an event has, and two of its days if it stands alone in that and is numbered by a filler. */
    private int mostEntries;

    private @Nullable Pair ofFiller;

    /** Whether a value that several rows share may be a description or a placeholder. */
    private final Predicate<String> isSuspect;

    private record Pair(String value, int line, int laterLine) {}

    EventDoubts(Intake.Taken taken, ColumnLayout layout, RowLedger ledger) {
        this.ledger = ledger;
        entries = taken.entries();
        ids = taken.eventIds();
        List<String> sample = layout.header().sample().stream()
                .map(row -> row.text(layout.event()))
                .filter(id -> !id.isEmpty())
                .toList();
        boolean inWords = 2 * sample.stream().filter(EventIds::isDescription).count() > sample.size();
        boolean numbered = 2 * sample.stream().filter(Words::hasDigit).count() > sample.size();
        boolean mayDescribe = layout.mayDescribeEvents();
        isSuspect = id -> (mayDescribe && (inWords || EventIds.isDescription(id))) || (numbered && !Words.hasDigit(id));
    }

    void repeats(int entry) {
        repeatedRows.set(entries.row().get(entry));
    }

    /** Looks at an event of several entries, which are a part of an order. */
    void examine(int[] order, int start, int end, int firstDay) {
        int event = entries.event().get(order[start]);
        int otherDay = -1;
        int otherLine = -1;
        boolean crosses = false;
        for (int i = start; i < end; i++) {
            int entry = order[i];
            if (entries.day().get(entry) > firstDay + A_YEAR) {
                lateRows.set(entries.row().get(entry));
            }
            otherDay = entries.day().get(entry) != entries.day().get(order[start]) ? entry : otherDay;
            otherLine = lineOf(entry) != lineOf(order[start]) ? entry : otherLine;
            crosses |= ledger.index().hasSeveral()
                    && ledger.index().tableOf(lineOf(entry)) != ledger.index().tableOf(lineOf(order[start]));
        }
        acrossTables += crosses ? 1 : 0;
        if (otherLine >= 0 && onTwoDays == null && isSuspect.test(ids.text(event))) {
            onTwoLines = onTwoLines != null ? onTwoLines : pair(event, order[start], otherLine);
            onTwoDays = otherDay < 0 ? null : pair(event, order[start], otherDay);
        }
        if (otherLine >= 0 && end - start >= mostEntries) {
            boolean isFiller = end - start > mostEntries
                    && otherDay >= 0
                    && FILLER.matcher(ids.text(event)).matches();
            ofFiller = isFiller ? pair(event, order[start], otherDay) : null;
            mostEntries = end - start;
        }
    }

    private Pair pair(int event, int one, int other) {
        return new Pair(ids.text(event), lineOf(Math.min(one, other)), lineOf(Math.max(one, other)));
    }

    private int lineOf(int entry) {
        return ledger.line(entries.row().get(entry));
    }

    void confirm(ColumnLayout layout, NavigableMap<Integer, Integer> eventsByDay, int amounts, Findings findings) {
        int events = eventsByDay.values().stream().mapToInt(Integer::intValue).sum();
        int rows = entries.row().get(entries.size() - 1) - entries.row().get(0) + 1;
        String column = layout.header().argument(List.of(layout.event()));
        String options =
                Setting.EVENT + " " + column + " adds such rows up, and " + Setting.EVENT + " none keeps them apart";
        String choice = ", so it may not identify events. " + options;
        if (lateRows.cardinality() > rows / 4 + 2 || events < Math.min(rows, amounts) / 10) {
            throw findings.fatal(0, "the rows that share a value of " + column + " are many or years apart" + choice);
        }
        Pair suspect = onTwoDays == null && onTwoLines != null && standForMonths(eventsByDay.keySet())
                ? onTwoLines
                : onTwoDays;
        if (suspect != null) {
            throw ask(suspect, column, "The column is in words there" + choice, findings);
        }
        if (ofFiller != null) {
            throw ask(
                    ofFiller,
                    column,
                    "That value often stands for \"none\", and no other has as many rows. If it does here, leave those fields empty. Otherwise "
                            + options,
                    findings);
        }
        if (acrossTables > events / 4) {
            throw findings.fatal(
                    0,
                    "many values of " + column + " come again in another table, as numbers do that start anew"
                            + choice);
        }
    }

    private static RuntimeException ask(Pair suspect, String column, String reason, Findings findings) {
        return findings.fatal(
                suspect.laterLine,
                column + " is " + Words.quote(suspect.value) + " here and on "
                        + findings.lines().place(suspect.line)
                        + ", and the dates do not show that this is one event. " + reason);
    }

    private static boolean standForMonths(Set<Integer> days) {
        return IntStream.of(0, 1)
                .anyMatch(later -> days.stream()
                        .allMatch(
                                day -> LocalDate.ofEpochDay((long) day + later).getDayOfMonth() == 1));
    }

    void warn(Findings findings) {
        if (!lateRows.isEmpty()) {
            findings.warn("An event's date is that of its earliest row, which is over a year before "
                    + ledger.list(lateRows::get) + ". Check that no identifier is used for two events.");
        }
        if (!repeatedRows.isEmpty()) {
            findings.warn("Another row has the same event, cell, date and amount as " + ledger.list(repeatedRows::get)
                    + ". Both were added; remove any duplicates.");
        }
    }
}
