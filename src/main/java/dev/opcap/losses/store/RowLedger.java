package dev.opcap.losses.store;

import dev.opcap.losses.table.LineIndex;
import dev.opcap.losses.value.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** The line and the fate of every row, in the file's order. */
public final class RowLedger {
    private static final RowFate[] FATES = RowFate.values();
    private static final int RANGES_IN_A_MESSAGE = 6;

    /** A row's entry is its line, and then its fate in the last bits. */
    private static final int FATE_BITS = 4;

    private static final int FATE_MASK = (1 << FATE_BITS) - 1;

    public static final int MOST_LINES = Integer.MAX_VALUE >> FATE_BITS;

    private final LineIndex index;
    private final IntPages entries = new IntPages();
    private final int[] counts = new int[FATES.length];

    /**
     * Some of the rows.
     *
     * @param ranges the first runs of their lines, as "4" or "7-9"
     * @param complete whether those are all the runs
     */
    public record LineRanges(int rows, List<String> ranges, boolean complete) {
        /** "line 4", or "lines 4, 7-9, ...". */
        public String where() {
            return (rows == 1 ? "line " : "lines ") + String.join(", ", ranges) + (complete ? "" : ", ...");
        }

        /** "4 rows (lines 4, 7-9)". */
        @Override
        public String toString() {
            return Words.count(rows, "row") + " (" + where() + ")";
        }
    }

    public RowLedger(LineIndex index) {
        this.index = index;
    }

    public LineIndex index() {
        return index;
    }

    /** Returns the row's number, from 0. */
    @SuppressWarnings("EnumOrdinal")
    public int add(int line, RowFate fate) {
        entries.add((line << FATE_BITS) | fate.ordinal());
        counts[fate.ordinal()]++;
        return entries.size() - 1;
    }

    public int size() {
        return entries.size();
    }

    public int line(int row) {
        return entries.get(row) >> FATE_BITS;
    }

    public int lastLine() {
        return size() == 0 ? 0 : line(size() - 1);
    }

    public RowFate fate(int row) {
        return FATES[entries.get(row) & FATE_MASK];
    }

    @SuppressWarnings("EnumOrdinal")
    public void set(int row, RowFate fate) {
        int entry = entries.get(row);
        counts[entry & FATE_MASK]--;
        counts[fate.ordinal()]++;
        entries.set(row, (entry & ~FATE_MASK) | fate.ordinal());
    }

    /** Gives the row this fate, unless another of its amounts has had a better one. */
    public void raise(int row, RowFate fate) {
        if (fate.compareTo(fate(row)) < 0) {
            set(row, fate);
        }
    }

    @SuppressWarnings("EnumOrdinal")
    public int count(RowFate fate) {
        return counts[fate.ordinal()];
    }

    /** Whether a row is the first of its table. */
    public boolean startsTable(int row) {
        return row == 0 || (index.hasSeveral() && index.tableOf(line(row)) != index.tableOf(line(row - 1)));
    }

    public LineRanges list(RowFate fate) {
        return count(fate) == 0 ? new LineRanges(0, List.of(), true) : list(row -> fate(row) == fate);
    }

    public LineRanges list(IntPredicate chosen) {
        return list(chosen, RANGES_IN_A_MESSAGE);
    }

    public LineRanges list(IntPredicate chosen, int mostRanges) {
        List<String> ranges = new ArrayList<>();
        int rows = 0;
        int runs = 0;
        int start = 0;
        for (int row = 0; row <= size(); row++) {
            boolean taken = row < size() && chosen.test(row);
            if (taken && !startsTable(row)) {
                continue;
            }
            if (row > start && runs++ < mostRanges) {
                ranges.add(index.range(line(start), line(row - 1)));
            }
            rows += row - start;
            start = taken ? row : row + 1;
        }
        return new LineRanges(rows, ranges, runs <= mostRanges);
    }
}
