package dev.opcap.losses;

import dev.opcap.fit.input.LossHistory;
import dev.opcap.io.results.FitJson;
import dev.opcap.io.results.Json;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.store.RowFate;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.LineIndex;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.value.Words;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** How a file was read, and what became of each of its rows. */
public final class RowAccounting {
    private static final int RANGES_IN_JSON = 1000;

    private final Map<String, String> facts;
    private final Map<String, List<String>> columns = new LinkedHashMap<>();
    private final LossFileOptions.LossFilter selection;
    private final LossHistory losses;
    private final RowLedger ledger;
    private final Map<RowFate, Integer> amounts;

    /** @param amounts the fates of single amounts; empty unless a row has several */
    RowAccounting(
            Map<String, String> facts,
            ColumnLayout layout,
            LossFileOptions.LossFilter selection,
            LossHistory losses,
            RowLedger ledger,
            Map<RowFate, Integer> amounts) {
        this.facts = facts;
        this.selection = selection;
        this.losses = losses;
        this.ledger = ledger;
        this.amounts = amounts;
        name("date", List.of(layout.date()), layout);
        name("month", List.of(layout.month()), layout);
        name(layout.isWide() ? "wide" : "amount", layout.amounts(), layout);
        name("cell", layout.cells(), layout);
        name("event", List.of(layout.event()), layout);
        name("currency", List.of(layout.currency()), layout);
        name("recovery", List.of(layout.recovery()), layout);
        name("threshold", List.of(layout.threshold()), layout);
    }

    private void name(String role, List<Integer> numbers, ColumnLayout layout) {
        if (!numbers.isEmpty() && numbers.get(0) != ColumnLayout.ABSENT) {
            columns.put(role, numbers.stream().map(layout.header()::name).toList());
        }
    }

    /** For people. Long lists of lines are cut short; {@link #csv} has them all. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("Read as    "
                + facts.entrySet().stream()
                        .map(fact -> fact.getKey().equals("format")
                                ? fact.getValue()
                                : fact.getKey().replace('_', ' ') + " " + fact.getValue())
                        .collect(Collectors.joining(", ")));
        lines.add("Columns    "
                + columns.entrySet().stream()
                        .map(role -> role.getKey() + ": " + String.join(", ", role.getValue()))
                        .collect(Collectors.joining("; ")));
        if (ledger.index().hasSeveral()) {
            lines.add("Tables     " + String.join(", ", ledger.index().names()));
        }
        lines.add("Period     " + period());
        lines.add("Threshold  " + threshold());
        lines.addAll(rowLines());
        if (!amounts.isEmpty()) {
            lines.add("Amounts    "
                    + amounts.entrySet().stream()
                            .map(fate -> String.format(
                                    Locale.ROOT,
                                    "%,d %s",
                                    fate.getValue(),
                                    fate.getKey().words()))
                            .collect(Collectors.joining(", ")));
        }
        return lines;
    }

    private String period() {
        LossHistory.ObservationPeriod period = losses.period();
        return !period.isDated()
                ? Words.number(period.years()) + (period.years() == 1 ? " year" : " years") + ", without dates"
                : period.from() + " to " + period.to() + (selection.statesLength() ? "" : ", from the file's dates");
    }

    private String threshold() {
        List<String> parts = new ArrayList<>();
        if (columns.containsKey("threshold")) {
            parts.add("each row's own");
        }
        selection.cellThresholds().forEach((cell, amount) -> parts.add(Words.number(amount) + " in " + cell));
        selection
                .threshold()
                .ifPresent(amount -> parts.add((parts.isEmpty() ? "" : "otherwise ") + Words.number(amount)));
        if (!parts.isEmpty() && losses.identifiesEvents()) {
            parts.add(
                    selection.thresholdOn() == LossFileOptions.ThresholdOn.CELL
                            ? "on each cell's amount"
                            : "on each event's total");
        }
        return parts.isEmpty() ? "none given" : String.join(", ", parts);
    }

    private List<String> rowLines() {
        List<String> lines = new ArrayList<>();
        String all = String.format(Locale.ROOT, "%,d", ledger.size());
        boolean complete = true;
        for (RowFate fate : RowFate.values()) {
            RowLedger.LineRanges listing = ledger.list(fate);
            if (listing.rows() > 0) {
                complete &= listing.complete();
                lines.add(String.format(
                        Locale.ROOT,
                        "%," + (11 + all.length()) + "d %-20s  %s",
                        listing.rows(),
                        fate.words(),
                        listing.where()));
            }
        }
        lines.add(
                0,
                "Rows       " + all + " in all" + (complete ? "" : "; " + Setting.ROWS_OUT + " FILE lists every line"));
        return lines;
    }

    /** Adds its fields to an object. */
    public void write(Json json) {
        facts.forEach(json::put);
        json.object("columns", roles -> columns.forEach(roles::texts));
        if (ledger.index().hasSeveral()) {
            json.texts("tables", ledger.index().names());
        }
        FitJson.ends(losses.period(), json);
        json.put("threshold", selection.threshold().orElse(Double.NaN));
        json.put("threshold_on", Words.lower(selection.thresholdOn()));
        json.put("rows", ledger.size());
        json.object("fates", fates -> {
            for (RowFate fate : RowFate.values()) {
                RowLedger.LineRanges listing = ledger.list(row -> ledger.fate(row) == fate, RANGES_IN_JSON);
                fates.object(Words.lower(fate), fields -> {
                    fields.put("rows", listing.rows());
                    if (!amounts.isEmpty()) {
                        fields.put("amounts", amounts.getOrDefault(fate, 0));
                    }
                    fields.put("lines", String.join(",", listing.ranges())).put("lines_complete", listing.complete());
                });
            }
        });
    }

    /** Every run of rows with one fate, by the lines on which its first and last rows start. */
    public String csv() {
        LineIndex index = ledger.index();
        StringBuilder csv =
                new StringBuilder("first_line,last_line,rows,fate" + (index.hasSeveral() ? ",table\n" : "\n"));
        int start = 0;
        for (int row = 0; row < ledger.size(); row++) {
            if (row + 1 == ledger.size() || ledger.fate(row + 1) != ledger.fate(row) || ledger.startsTable(row + 1)) {
                csv.append(index.own(ledger.line(start)) + "," + index.own(ledger.line(row)) + "," + (row + 1 - start)
                        + "," + Words.lower(ledger.fate(row))
                        + (index.hasSeveral() ? "," + (index.tableOf(ledger.line(row)) + 1) : "") + "\n");
                start = row + 1;
            }
        }
        return csv.toString();
    }
}
