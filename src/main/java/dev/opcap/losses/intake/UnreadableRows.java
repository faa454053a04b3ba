package dev.opcap.losses.intake;

import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.store.RowFate;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.setting.Setting;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The rows that should be losses but cannot be read. */
final class UnreadableRows {
    private static final int SHOWN = 10;

    private final ColumnLayout layout;
    private final RowLedger ledger;
    private final Findings findings;
    private final NavigableMap<Integer, String> faultOfLine = new TreeMap<>();

    UnreadableRows(ColumnLayout layout, RowLedger ledger, Findings findings) {
        this.layout = layout;
        this.ledger = ledger;
        this.findings = findings;
    }

    /** @param row its number in the ledger */
    void add(int row, String fault) {
        ledger.set(row, RowFate.UNREADABLE);
        faultOfLine.put(ledger.line(row), fault);
        if (faultOfLine.size() > SHOWN) {
            faultOfLine.pollLastEntry();
        }
    }

    boolean isEmpty() {
        return faultOfLine.isEmpty();
    }

    /** As a warning if they are to be skipped, and otherwise as problems. */
    void report(boolean skip, boolean anyLoss) {
        if (isEmpty()) {
            return;
        }
        RowLedger.LineRanges unreadable = ledger.list(RowFate.UNREADABLE);
        if (skip && anyLoss) {
            Map.Entry<Integer, String> first = faultOfLine.firstEntry();
            findings.warn("Skipped as unreadable: " + unreadable + ". Any losses there are missing from the model. On "
                    + findings.lines().place(first.getKey()) + ", " + first.getValue() + ".");
            return;
        }
        faultOfLine.forEach(findings::problem);
        findings.problem(
                0,
                unreadable + " cannot be read. "
                        + (anyLoss
                                ? "Mend such rows, or leave them out with " + Setting.SKIP_UNREADABLE
                                : "No row can; if the columns are the wrong ones, name them with " + columnSettings()));
    }

    private String columnSettings() {
        return Setting.DATE
                + (layout.recovery() == ColumnLayout.ABSENT ? "" : ", " + Setting.RECOVERY)
                + (layout.threshold() == ColumnLayout.ABSENT ? "" : ", " + Setting.THRESHOLD_COLUMN)
                + " and " + Setting.AMOUNT;
    }
}
