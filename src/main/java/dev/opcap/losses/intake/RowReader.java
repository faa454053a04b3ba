package dev.opcap.losses.intake;

import dev.opcap.losses.intake.TotalClaim.Grounds;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.RowFate;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.table.RowLimit;
import dev.opcap.losses.value.Amount;
import dev.opcap.losses.value.Currencies;
import dev.opcap.losses.value.Words;
import dev.opcap.setting.Setting;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Enters each row of one table as a loss, as another kind of row, or as one that may be a total. */
final class RowReader {
    private final RowValues values;
    private final ColumnLayout layout;
    private final Intake.SharedColumns shared;
    private final AmountEntries entries;
    private final Findings findings;
    private final RowLedger ledger;
    private final NonLossRows otherRows;
    private final int offset;
    private final int headerLine;
    private final boolean headerWasSought;
    private final boolean ignoresCurrencies;
    private final int mostRows = RowLimit.mostRows();
    private final int[] cellColumns;
    private final int[] amountColumns;

    /** The columns that hold neither a date, a cell nor money. */
    private final int[] sideColumns;

    private final String[] headingCurrencies;
    private boolean followsHeader = true;

    /** The first entry of the last loss. */
    private int lastStart = -1;

    RowReader(
            RowValues values,
            Intake.SharedColumns shared,
            LossFileOptions reading,
            Findings findings,
            RowLedger ledger) {
        this.values = values;
        this.shared = shared;
        this.findings = findings;
        this.ledger = ledger;
        layout = values.layout();
        entries = shared.entries();
        otherRows = new NonLossRows(layout);
        offset = ledger.lastLine();
        headerLine = layout.header().row().line();
        headerWasSought = reading.columns().headerLine().isEmpty();
        ignoresCurrencies = reading.notation().currency().equals(Optional.of(LossFileOptions.NONE));
        cellColumns = layout.cells().stream().mapToInt(Integer::intValue).toArray();
        amountColumns = layout.amounts().stream().mapToInt(Integer::intValue).toArray();
        Set<Integer> read = layout.columns();
        sideColumns = IntStream.range(0, layout.header().row().width())
                .filter(column -> !read.contains(column) || column == layout.month())
                .toArray();
        headingCurrencies = IntStream.range(0, layout.header().row().width())
                .mapToObj(column -> read.contains(column)
                        ? Currencies.ofHeading(layout.header().name(column))
                        : "")
                .toArray(String[]::new);
    }

    void visit(LossRow row) {
        int line = offset + row.line();
        if (Math.max(ledger.size(), entries.size()) > mostRows || line > RowLedger.MOST_LINES) {
            throw findings.fatal(0, RowLimit.tooManyRows());
        }
        String fault = values.read(row);
        if (fault == null && row.line() > headerLine && !(layout.isWide() && row.isBlank())) {
            addLoss(row, line);
            followsHeader = false;
        } else if (row.isBlank() || row.line() == headerLine) {
            ledger.add(line, row.line() == headerLine ? RowFate.HEADER : RowFate.EMPTY);
        } else if (row.line() < headerLine) {
            addTitle(line, fault == null && row.looksLikeLoss());
        } else {
            addOther(row, ledger.add(line, RowFate.UNREADABLE), Objects.requireNonNull(fault));
            followsHeader = false;
        }
    }

    /** A table's last row may be a total that nothing marks. */
    void end() {
        if (lastStart >= 0) {
            shared.claims()
                    .add(new TotalClaim(
                            Grounds.PLACE, entries.row().get(lastStart), lastStart, entries.size(), List.of(), ""));
        }
    }

    private void addTitle(int line, boolean looksLikeLoss) {
        int number = ledger.add(line, RowFate.TITLE_OR_NOTE);
        if (looksLikeLoss && headerWasSought) {
            shared.unreadable()
                    .add(
                            number,
                            "looks like a loss, but is above the header on line " + headerLine + "; "
                                    + Setting.HEADER_LINE + " " + headerLine + " makes it a title");
        }
    }

    private void addOther(LossRow row, int number, String fault) {
        Optional<RowFate> fate = otherRows.fate(row, followsHeader);
        List<Amount> stated = layout.amounts().stream()
                .map(row::amount)
                .filter(Objects::nonNull)
                .toList();
        fate.ifPresent(known -> ledger.set(number, known));
        if (fate.equals(Optional.of(RowFate.TOTALS))
                && stated.size() == amountColumns.length
                && otherRows.claimsSum(row)) {
            String label = row.filled().stream()
                    .map(row::text)
                    .filter(text -> TotalLabels.subject(text) != null)
                    .findFirst()
                    .orElse("");
            shared.claims().add(new TotalClaim(Grounds.LABEL, number, entries.size(), entries.size(), stated, label));
        } else if (fate.isEmpty() && otherRows.mayBeTotal(row) && !values.isSplit(row)) {
            shared.claims().add(new TotalClaim(Grounds.NO_DATE, number, entries.size(), entries.size(), stated, fault));
        } else if (fate.isEmpty()) {
            shared.unreadable().add(number, fault);
        }
    }

    private void addLoss(LossRow row, int line) {
        int number = ledger.add(line, RowFate.ZERO_OR_NEGATIVE);
        int day = values.takeDate(line);
        int firstCell = shared.cells().firstCell(row, cellColumns, line);
        String id = row.text(layout.event());
        int event = eventOf(id, line);
        lastStart = entries.size();
        for (int i = 0; i < amountColumns.length; i++) {
            Amount amount = values.amount(i);
            // A row of zeros keeps one entry, since its date shows that losses were being recorded.
            if (amount.number() != 0 || (i == amountColumns.length - 1 && entries.size() == lastStart)) {
                entries.row().add(number);
                entries.cell().add(firstCell + i);
                entries.day().add(day);
                entries.event().add(event);
                addMoney(row, amount, amountColumns[i], line);
            }
        }
        String label = sideLabel(row, id);
        if (!label.isEmpty()) {
            shared.claims()
                    .add(new TotalClaim(Grounds.SIDE_LABEL, number, lastStart, entries.size(), List.of(), label));
        }
    }

    private int eventOf(String id, int line) {
        if (EventIds.isRounded(id)) {
            throw findings.fatal(
                    line,
                    "the event identifier " + Words.quote(id)
                            + " has lost digits to a spreadsheet, so different events would be added up. Export the column as text, or use "
                            + Setting.EVENT + " none");
        }
        return id.isEmpty() ? AmountEntries.NO_EVENT : shared.eventIds().numberOf(id);
    }

    private void addMoney(LossRow row, Amount amount, int column, int line) {
        String ofRow = layout.currency() == ColumnLayout.ABSENT
                ? headingCurrencies[column]
                : Currencies.label(row.text(layout.currency()));
        String currency = currency(amount, ofRow);
        shared.amounts().addLoss(amount, currency, row, column, line);
        if (layout.recovery() != ColumnLayout.ABSENT) {
            addBeside(shared.amounts().recoveries(), values.recovery(), row, layout.recovery(), currency);
        }
        if (layout.threshold() != ColumnLayout.ABSENT) {
            addBeside(shared.amounts().thresholds(), values.threshold(), row, layout.threshold(), currency);
        }
    }

    /** It is in the loss's currency, unless it or its heading names another. */
    private void addBeside(AmountColumn.Series series, Amount amount, LossRow row, int column, String ofLoss) {
        String stated = headingCurrencies[column].isEmpty() ? ofLoss : headingCurrencies[column];
        series.add(amount, currency(amount, stated), row, column, offset + row.line());
    }

    /** The amount's own sign wins over the currency column or the heading, unless that only makes it more exact. */
    private String currency(Amount amount, String stated) {
        return ignoresCurrencies
                ? ""
                : Objects.requireNonNullElse(Currencies.both(amount.currency(), stated), amount.currency());
    }

    /** "E-101 total" in place of an event, or "Total" in a column that is not read; empty if there is none. */
    private String sideLabel(LossRow row, String id) {
        boolean endsInLetter = !id.isEmpty() && id.charAt(id.length() - 1) > '9';
        if (endsInLetter ? TotalLabels.mentionsSum(id) && TotalLabels.subject(id) != null : TotalLabels.isAlone(id)) {
            return id;
        }
        for (int column : sideColumns) {
            if (row.lengthOf(column) <= TotalLabels.LONGEST && TotalLabels.isAlone(row.text(column))) {
                return row.text(column);
            }
        }
        return "";
    }
}
