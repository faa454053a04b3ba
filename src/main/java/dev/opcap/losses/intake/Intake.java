package dev.opcap.losses.intake;

import dev.opcap.fit.input.LossHistory.CellLabel;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.IntPages;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.DecimalMark;
import dev.opcap.losses.value.WrittenDate.DatePrecision;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The one pass over some tables: it sorts losses from other rows, and keeps of each loss only a few numbers. */
public final class Intake {
    private final LossFileOptions reading;
    private final Findings findings;
    private final RowLedger ledger;
    private final SharedColumns columns;
    private final List<Integer> tableStarts = new ArrayList<>();
    private boolean commaDelimited = true;

    /**
     * What the tables hold.
     *
     * @param precision that of all dates, or else a day
     */
    public record Taken(AmountEntries entries, DatePrecision precision, EventIds eventIds, List<CellLabel> cells) {}

    /** What the rows of all tables add to. One decimal mark and one order of day and month must fit them all. */
    record SharedColumns(
            AmountEntries entries,
            DateColumn dates,
            AmountColumn amounts,
            CellNames cells,
            EventIds eventIds,
            List<TotalClaim> claims,
            UnreadableRows unreadable) {}

    /** @param first the layout of the first table, which names the tags */
    public Intake(ColumnLayout first, LossFileOptions reading, Findings findings, RowLedger ledger) {
        this.reading = reading;
        this.findings = findings;
        this.ledger = ledger;
        AmountEntries entries = new AmountEntries();
        columns = new SharedColumns(
                entries,
                new DateColumn(reading.notation().dateOrder(), findings),
                new AmountColumn(entries, reading.notation(), findings),
                new CellNames(first, findings),
                new EventIds(),
                new ArrayList<>(),
                new UnreadableRows(first, ledger, findings));
    }

    /**
     * Reads a table, and returns how many amounts it has.
     *
     * @param date that of every row, if the layout has no column for it
     */
    public int read(String name, LossTable table, ColumnLayout layout, String date) {
        findings.lines().begin(name, ledger.lastLine());
        int start = columns.entries.size();
        tableStarts.add(start);
        commaDelimited &= table.delimiter().equals(",");
        RowReader rows = new RowReader(
                new RowValues(table, layout, date, reading, columns.dates), columns, reading, findings, ledger);
        table.forEach(layout.columns(), rows::visit);
        rows.end();
        return columns.entries.size() - start;
    }

    /** Settles what only all the rows together show, and stops with all problems if there are any. */
    public Taken finish() {
        AmountEntries entries = columns.entries;
        tableStarts.add(entries.size());
        int[] dayOfDate = columns.dates.days();
        DecimalMark mark = columns.amounts.mark(commaDelimited);
        Map<DatePrecision, BitSet> rowsOfKind = new EnumMap<>(DatePrecision.class);
        if (dayOfDate.length > 0) {
            dateEntries(dayOfDate, rowsOfKind);
        }
        BitSet totals = new TotalRows(
                        new ClaimedSums.WrittenEntries(
                                entries,
                                entry -> columns.amounts.losses().written(entry, mark),
                                columns.cells,
                                tableStarts),
                        mark,
                        columns.claims,
                        ledger,
                        columns.unreadable)
                .settle(findings);
        columns.unreadable.report(reading.selection().skipUnreadable(), entries.size() > totals.cardinality());
        columns.amounts.convert(mark);
        findings.stopIfProblems();
        totals.stream()
                .forEach(entry -> rowsOfKind
                        .values()
                        .forEach(rows -> rows.clear(entries.row().get(entry))));
        remove(totals);
        if (entries.size() == 0) {
            throw findings.fatal(0, "has no losses below its header");
        }
        placeCells();
        columns.cells.warnOfLookalikes();
        return new Taken(entries, precision(rowsOfKind), columns.eventIds, columns.cells.sorted());
    }

    /** Puts each entry's day in place of its date's number, and notes the rows whose date is no day. */
    private void dateEntries(int[] dayOfDate, Map<DatePrecision, BitSet> rowsOfKind) {
        AmountEntries entries = columns.entries;
        BitSet coarse = new BitSet();
        for (int date = 0; date < dayOfDate.length; date++) {
            coarse.set(date, columns.dates.kind(date).months() > 0);
        }
        for (int i = 0; i < entries.size(); i++) {
            int date = entries.day().get(i);
            if (coarse.get(date)) {
                rowsOfKind
                        .computeIfAbsent(columns.dates.kind(date), kind -> new BitSet())
                        .set(entries.row().get(i));
            }
            entries.day().set(i, dayOfDate[date]);
        }
    }

    private DatePrecision precision(Map<DatePrecision, BitSet> rowsOfKind) {
        IntPages rows = columns.entries.row();
        for (Map.Entry<DatePrecision, BitSet> kind : rowsOfKind.entrySet()) {
            if (IntStream.range(0, rows.size())
                    .allMatch(entry -> kind.getValue().get(rows.get(entry)))) {
                return kind.getKey();
            }
        }
        BitSet yearsAlone = rowsOfKind.getOrDefault(DatePrecision.YEAR, new BitSet());
        if (!yearsAlone.isEmpty()) {
            findings.warn(
                    "Only a year is given in " + ledger.list(yearsAlone::get) + "; such losses stand at 1 January.");
        }
        return DatePrecision.DAY;
    }

    /** The cells that only totals had go with them. */
    private void remove(BitSet totals) {
        IntPages cells = columns.entries.cell();
        BitSet unused = new BitSet();
        totals.stream().forEach(entry -> unused.set(columns.cells.valuesOf(cells.get(entry))));
        columns.entries.remove(totals);
        for (int entry = 0; !unused.isEmpty() && entry < cells.size(); entry++) {
            unused.clear(columns.cells.valuesOf(cells.get(entry)));
        }
        unused.stream().forEach(columns.cells::retire);
    }

    /** Numbers the entries' cells in the order of their names. */
    private void placeCells() {
        AmountEntries entries = columns.entries;
        int[] places = columns.cells.places();
        BitSet emptyCells = columns.cells.unassigned();
        BitSet unassigned = new BitSet();
        for (int i = 0; i < entries.size(); i++) {
            int cell = entries.cell().get(i);
            if (emptyCells.get(cell)) {
                unassigned.set(entries.row().get(i));
            }
            entries.cell().set(i, places[cell]);
        }
        if (!unassigned.isEmpty()) {
            findings.warn("A cell column is empty in " + ledger.list(unassigned::get) + ", and was read as \""
                    + CellNames.UNASSIGNED + "\". If the value above is meant, fill it down.");
        }
    }
}
