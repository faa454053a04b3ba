package dev.opcap.losses;

import dev.opcap.fit.input.Adjustment;
import dev.opcap.fit.input.Adjustment.AdjustmentKind;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.LossHistory.CellLabel;
import dev.opcap.fit.input.LossHistory.ObservationPeriod;
import dev.opcap.fit.input.PriceLevels;
import dev.opcap.io.BadInputException;
import dev.opcap.losses.intake.Intake;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.select.EventGatherer;
import dev.opcap.losses.select.LossSelector;
import dev.opcap.losses.select.PeriodFinder;
import dev.opcap.losses.select.SelectionRule;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.RowFate;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossFileOptions.ThresholdOn;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.Currencies;
import dev.opcap.losses.value.Words;
import dev.opcap.measure.Digits;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The steps from tables to their losses. Each is a method of its own, so that its memory is free for the next. */
public final class LossReader {
    private final List<String> files;
    private final LossFileOptions reading;
    private final LossFileOptions.LossFilter selection;
    private final Findings findings;
    private final RowLedger ledger;
    private final TableSeries tables;
    private final List<String> fingerprints = new ArrayList<>();

    /** The rows that had been read as losses before the file in hand. */
    private int amountsBefore;

    private record Selected(
            Supplier<LossHistory> losses, List<Adjustment> adjustments, Map<RowFate, Integer> amounts) {}

    /** @param files the names of all that will be added */
    public LossReader(List<String> files, LossFileOptions reading) {
        this.files = files;
        this.reading = reading;
        selection = reading.selection();
        findings = new Findings(name());
        ledger = new RowLedger(findings.lines());
        tables = new TableSeries(reading, findings, ledger);
    }

    private String name() {
        return String.join(", ", files);
    }

    /** Reads the tables of one file. */
    public void add(String file, List<LossTable> parts) {
        String sha256 = withinHeap(() -> {
            for (LossTable table : parts) {
                String sheet = table.facts().getOrDefault("sheet", "");
                String label =
                        parts.size() > 1 ? sheet : files.size() > 1 ? file.replaceFirst("(?s).*[/\\\\](?=.)", "") : "";
                tables.add(parts.size() > 1 ? file + "[" + sheet + "]" : file, label, table);
            }
            return parts.get(0).sha256();
        });
        int earlier = fingerprints.indexOf(sha256);
        if (earlier >= 0 && ledger.count(RowFate.ZERO_OR_NEGATIVE) > amountsBefore) {
            throw new BadInputException(
                    file + ": has the same bytes as " + files.get(earlier) + ", so its losses would count twice");
        }
        amountsBefore = ledger.count(RowFate.ZERO_OR_NEGATIVE);
        fingerprints.add(sha256);
    }

    public LossFile finish() {
        return withinHeap(this::gather);
    }

    private <T> T withinHeap(Supplier<T> step) {
        try {
            return step.get();
        } catch (OutOfMemoryError e) {
            // Long identifiers or a workbook's text can fill the heap before the limit on rows is reached.
            throw new BadInputException(name() + ": does not fit in the heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; give Java more with -Xmx");
        }
    }

    private LossFile gather() {
        ColumnLayout layout = tables.layout();
        boolean onEvent = selection.thresholdOn() == ThresholdOn.EVENT;
        if (onEvent && !layout.identifiesEvents()) {
            throw findings.fatal(
                    0,
                    "does not identify events, which " + Setting.THRESHOLD_ON + " event needs; add " + Setting.EVENT
                            + " or " + Setting.WIDE);
        }
        Selected selected = select(layout);
        LossHistory losses = selected.losses().get();
        if (!onEvent && layout.threshold() == ColumnLayout.ABSENT) {
            CellThresholds.warnOfUnstated(losses, selection, findings);
        }
        Map<String, String> facts = tables.facts();
        facts.putAll(findings.facts());
        return new LossFile(
                name(),
                losses,
                selected.adjustments(),
                Stream.concat(tables.warnings().stream(), findings.warnings().stream())
                        .toList(),
                String.join(" ", fingerprints),
                reading.notation()
                        .currency()
                        .filter(code -> !code.equals(LossFileOptions.NONE))
                        .map(Currencies::label),
                new RowAccounting(
                        facts, layout, selection, losses, ledger, layout.isWide() ? selected.amounts() : Map.of()));
    }

    private Selected select(ColumnLayout layout) {
        Intake.Taken taken = tables.finish();
        EventGatherer events = new EventGatherer(taken, layout, ledger);
        taken.eventIds().forget();
        if (events.size() == 0) {
            throw findings.fatal(
                    0,
                    "has no amount in the currency of " + Setting.CURRENCY + "; convert its own with "
                            + Setting.EXCHANGE_RATE);
        }
        if (layout.event() != ColumnLayout.ABSENT && reading.columns().event().isEmpty()) {
            events.confirm(layout, findings);
        }
        ObservationPeriod period = tables.isDated()
                ? new PeriodFinder(events, selection, taken.precision(), findings).find()
                : undatedPeriod();
        SelectionRule rule = new SelectionRule(
                period,
                CellThresholds.of(taken.cells(), selection, findings),
                layout.threshold() != ColumnLayout.ABSENT,
                selection.thresholdOn(),
                layout.recovery() != ColumnLayout.ABSENT,
                reading.notation()
                        .inflation()
                        .map(inflation -> PriceLevels.over(period, inflation.level()))
                        .orElse(PriceLevels.CONSTANT));
        LossSelector selector = new LossSelector(events, rule, ledger);
        if (selector.isEmpty()) {
            throw findings.fatal(
                    0,
                    "has no loss to fit: "
                            + Stream.of(RowFate.values())
                                    .filter(fate -> fate.compareTo(RowFate.TOTALS) < 0 && ledger.count(fate) > 0)
                                    .map(fate -> ledger.list(fate) + " " + fate.words())
                                    .collect(Collectors.joining(", ")));
        }
        events.warn(findings);
        selector.warn(ledger, findings);
        if (ledger.count(RowFate.OTHER_CURRENCY) > 0) {
            findings.warn("Left out for being in another currency: " + ledger.list(RowFate.OTHER_CURRENCY) + ". "
                    + Setting.EXCHANGE_RATE + " converts them.");
        }
        List<CellLabel> cells = taken.cells();
        Function<SelectionRule, LossHistory> under = other -> new LossSelector(events, other, null)
                .history(cells, layout.identifiesEvents())
                .get();
        return new Selected(
                selector.history(cells, layout.identifiesEvents()),
                adjustments(layout, taken.entries(), rule, selector, under),
                selector.amountsByFate());
    }

    private ObservationPeriod undatedPeriod() {
        if (reading.notation().inflation().isPresent()) {
            throw findings.fatal(0, "has no dates, which " + Setting.INFLATION + " needs");
        }
        if (!selection.statesLength()) {
            throw findings.fatal(0, "is read without dates, so give the period's length with " + Setting.YEARS + " N");
        }
        return ObservationPeriod.undated(selection
                .years()
                .orElseGet(() -> new ObservationPeriod(
                                selection.from().orElseThrow(), selection.to().orElseThrow(), false)
                        .years()));
    }

    /** @param under the losses under another rule */
    private List<Adjustment> adjustments(
            ColumnLayout layout,
            AmountEntries entries,
            SelectionRule rule,
            LossSelector selector,
            Function<SelectionRule, LossHistory> under) {
        List<Adjustment> adjustments = new ArrayList<>();
        if (rule.net()) {
            String amount = layout.header().name(layout.amounts().get(0));
            adjustments.add(new Adjustment(
                    AdjustmentKind.RECOVERIES,
                    selector.recoveriesInWords() + ", under "
                            + Words.quote(layout.header().name(layout.recovery()))
                            + ", were subtracted before the threshold applied.",
                    under.apply(rule.gross())));
            if (Words.of(amount).matches(".*\\b(net|nette?|neto|netto\\w*)\\b.*")) {
                findings.warn(Words.quote(amount) + " seems to be after recoveries already, so " + Setting.RECOVERY
                        + " may subtract them twice.");
            }
        }
        DoubleSummaryStatistics thresholds = (rule.byRow()
                        ? IntStream.range(0, entries.size())
                                .mapToDouble(i -> Double.isNaN(
                                                entries.threshold().get(i))
                                        ? rule.cellThresholds()[entries.cell().get(i)]
                                        : entries.threshold().get(i))
                        : DoubleStream.of(rule.cellThresholds()))
                .summaryStatistics();
        if (thresholds.getMin() < thresholds.getMax()) {
            adjustments.add(new Adjustment(
                    AdjustmentKind.THRESHOLDS,
                    "Each " + (rule.byRow() ? "row" : "cell") + " has its own threshold, from "
                            + Digits.exact(thresholds.getMin()) + " to " + Digits.exact(thresholds.getMax())
                            + ". Without this, all have the lowest.",
                    under.apply(rule.withOneThreshold(thresholds.getMin()))));
        }
        reading.notation().inflation().ifPresent(inflation -> {
            double[] factors = rule.prices().factors();
            int lastYear = rule.period().from().getYear() + factors.length - 1;
            adjustments.add(new Adjustment(
                    AdjustmentKind.INFLATION,
                    "Amounts and thresholds were brought to the prices of " + lastYear + " by "
                            + inflation.description() + ", which multiplies those of "
                            + rule.period().from().getYear() + " by " + Digits.fixed(factors[0], 3) + ".",
                    under.apply(rule.atNominalPrices())));
        });
        return adjustments;
    }
}
