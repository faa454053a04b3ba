package dev.opcap.losses.select;

import dev.opcap.losses.intake.EventIds;
import dev.opcap.losses.intake.Intake;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.value.Words;
import dev.opcap.setting.Setting;
import java.util.BitSet;
import java.util.List;

/** Signs that the rows which share an identifier are not one event. */
final class EventDoubts {
    private static final int A_YEAR = 366;

    private final AmountEntries entries;
    private final EventIds ids;
    private final boolean datesAreCoarse;
    private final RowLedger ledger;
    private final BitSet lateRows = new BitSet();
    private final BitSet repeatedRows = new BitSet();
    private int acrossTables;

    /** Two entries with the same words in place of an identifier, whose dates do not show them to be one event. */
    private int[] described = {};

    private String description = "";

    EventDoubts(Intake.Taken taken, RowLedger ledger) {
        this.ledger = ledger;
        entries = taken.entries();
        ids = taken.eventIds();
        datesAreCoarse = taken.precision().months() > 0;
    }

    void repeats(int entry) {
        repeatedRows.set(entries.row().get(entry));
    }

    /** Looks at an event of several entries, which are a part of an order. */
    void examine(int[] order, int start, int end, int firstDay) {
        int event = entries.event().get(order[start]);
        int other = -1;
        boolean crosses = false;
        for (int i = start; i < end; i++) {
            int entry = order[i];
            if (entries.day().get(entry) > firstDay + A_YEAR) {
                lateRows.set(entries.row().get(entry));
            }
            boolean apart = datesAreCoarse
                    ? lineOf(entry) != lineOf(order[start])
                    : entries.day().get(entry) != entries.day().get(order[start]);
            other = apart && other < 0 ? entry : other;
            crosses |= ledger.index().hasSeveral()
                    && ledger.index().tableOf(lineOf(entry)) != ledger.index().tableOf(lineOf(order[start]));
        }
        acrossTables += crosses ? 1 : 0;
        if (other >= 0 && described.length == 0 && ids.isDescription(event)) {
            description = ids.text(event);
            described = new int[] {Math.min(other, order[start]), Math.max(other, order[start])};
        }
    }

    private int lineOf(int entry) {
        return ledger.line(entries.row().get(entry));
    }

    void confirm(ColumnLayout layout, int events, int amounts, Findings findings) {
        int rows = entries.row().get(entries.size() - 1) - entries.row().get(0) + 1;
        String column = layout.header().argument(List.of(layout.event()));
        String choice = ", so it may not identify events. " + Setting.EVENT + " " + column + " adds such rows up, and "
                + Setting.EVENT + " none keeps them apart";
        if (lateRows.cardinality() > rows / 4 + 2 || events < Math.min(rows, amounts) / 10) {
            throw findings.fatal(0, "the rows that share a value of " + column + " are many or years apart" + choice);
        }
        if (described.length > 0 && layout.mayDescribeEvents()) {
            throw findings.fatal(
                    lineOf(described[1]),
                    column + " is " + Words.quote(description) + " here and on "
                            + findings.lines().place(lineOf(described[0]))
                            + ", and the dates do not show that this is one event. The column is in words" + choice);
        }
        if (acrossTables > events / 4) {
            throw findings.fatal(
                    0,
                    "many values of " + column + " come again in another table, as numbers do that start anew"
                            + choice);
        }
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
