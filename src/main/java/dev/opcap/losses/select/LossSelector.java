package dev.opcap.losses.select;

import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.LossHistory.CellLabel;
import dev.opcap.fit.input.LossHistory.ObservationPeriod;
import dev.opcap.fit.input.Recording;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.RowFate;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions.ThresholdOn;
import dev.opcap.losses.value.Words;
import dev.opcap.measure.Digits;
import dev.opcap.setting.Setting;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the losses that count. An event's rows in one cell are added up, with their signs and less their recoveries, before
 * the threshold applies.
 */
public final class LossSelector {
    /** With so many too small for each that is used, the threshold was applied to the amounts as they are written. */
    private static final double MANY_TOO_SMALL = 0.05;

    private static final RowFate[] FATES = RowFate.values();

    private final EventGatherer events;
    private final AmountEntries entries;
    private final SelectionRule rule;
    private final @Nullable RowLedger ledger;
    private final int firstDay;
    private final int lastDay;
    private final UsedLosses used;
    private final int[] amountsByFate = new int[FATES.length];
    private final BitSet nettedRows = new BitSet();
    private final BitSet overRecoveredRows = new BitSet();

    /** The highest threshold on an event's total, in today's prices. Only from there on are all events on file. */
    private final double completeFrom;

    private int droppedParts;
    /** The shares of their thresholds that the amounts had which were too small as they are written. */
    private final DoubleSummaryStatistics tooSmall = new DoubleSummaryStatistics();

    private int recoveries;
    private double recovered;

    /** @param ledger where the rows' fates are entered; null for a selection that only serves as a comparison */
    public LossSelector(EventGatherer events, SelectionRule rule, @Nullable RowLedger ledger) {
        this.events = events;
        this.rule = rule;
        this.ledger = ledger;
        entries = events.entries();
        firstDay = (int) rule.period().from().toEpochDay();
        lastDay = (int) rule.period().to().toEpochDay();
        used = new UsedLosses(
                firstDay,
                events.entriesByDay(firstDay, lastDay),
                rule.byRow() && rule.thresholdOn() == ThresholdOn.CELL);
        completeFrom = rule.thresholdOn() == ThresholdOn.CELL ? 0 : highestThreshold();
        for (int entry = 0; events.size() < entries.size() && entry < entries.size(); entry++) {
            if (!events.isInCurrency(entry)) {
                give(entry, RowFate.OTHER_CURRENCY);
            }
        }
        for (int start = 0, end; start < events.size(); start = end) {
            end = events.endOfEvent(start);
            selectFrom(start, end);
        }
    }

    private double highestThreshold() {
        return !rule.byRow()
                ? rule.cellThresholds()[0] * rule.prices().greatestFactor()
                : IntStream.range(0, events.size())
                        .filter(place -> isInPeriod(dayAt(place)))
                        .mapToDouble(place ->
                                threshold(place, place + 1) * rule.prices().factorOn(dayAt(place)))
                        .max()
                        .orElse(0);
    }

    private int dayAt(int place) {
        return entries.day().get(events.entryAt(place));
    }

    private boolean isInPeriod(int day) {
        return day >= firstDay && day <= lastDay;
    }

    private void selectFrom(int start, int end) {
        int day = dayAt(start);
        double total = sum(start, end);
        int before = used.size();
        for (int from = start, to; from < end; from = to) {
            to = events.endOfCell(from, end);
            double amount = to - from == end - start ? total : sum(from, to);
            double threshold = threshold(from, to);
            RowFate fate = RowFate.OUTSIDE_PERIOD;
            if (isInPeriod(day)) {
                boolean reaches = rule.thresholdOn() == ThresholdOn.EVENT
                        ? total * rule.prices().factorOn(day) >= completeFrom
                        : amount >= threshold;
                fate = amount <= 0 ? RowFate.ZERO_OR_NEGATIVE : reaches ? RowFate.USED : RowFate.BELOW_THRESHOLD;
            }
            give(from, to, fate);
            if (fate == RowFate.USED) {
                used.add(day, used.size() == before, entries.cell().get(events.entryAt(from)), amount, threshold);
            } else if (fate != RowFate.OUTSIDE_PERIOD) {
                droppedParts +=
                        rule.thresholdOn() == ThresholdOn.CELL && fate == RowFate.BELOW_THRESHOLD && total >= threshold
                                ? 1
                                : 0;
                if (entries.amount().get(events.entryAt(from)) == amount && amount >= 0) {
                    tooSmall.accept(amount == 0 ? 0 : amount / threshold);
                }
            }
            if (rule.net() && fate != RowFate.OUTSIDE_PERIOD) {
                noteRecoveries(from, to, amount);
            }
        }
    }

    /** The highest of those of a loss's rows. */
    private double threshold(int from, int to) {
        double ofCell = rule.cellThresholds()[entries.cell().get(events.entryAt(from))];
        double highest = rule.byRow() ? 0 : ofCell;
        for (int place = from; rule.byRow() && place < to; place++) {
            double own = entries.threshold().get(events.entryAt(place));
            highest = Math.max(highest, Double.isNaN(own) ? ofCell : own);
        }
        return highest;
    }

    private double sum(int from, int to) {
        int first = events.entryAt(from);
        return to == from + 1 && (!rule.net() || entries.recovery().get(first) == 0)
                ? entries.amount().get(first)
                : exactSum(from, to);
    }

    private double exactSum(int from, int to) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int place = from; place < to; place++) {
            int entry = events.entryAt(place);
            sum = sum.add(AmountEntries.decimal(entries.amount().get(entry)))
                    .subtract(AmountEntries.decimal(
                            rule.net() ? entries.recovery().get(entry) : 0));
        }
        return sum.doubleValue();
    }

    private void noteRecoveries(int from, int to, double net) {
        for (int place = from; place < to; place++) {
            int entry = events.entryAt(place);
            double recovery = entries.recovery().get(entry);
            recoveries += recovery != 0 ? 1 : 0;
            recovered += recovery;
            if (recovery > 0 && net < 0) {
                overRecoveredRows.set(entries.row().get(entry));
            }
        }
    }

    /** Of the rows of a loss that is used, the first in the file counts as used and the others as merged into it. */
    private void give(int from, int to, RowFate fate) {
        if (to == from + 1) {
            give(events.entryAt(from), fate);
            return;
        }
        int first = IntStream.range(from, to).map(events::entryAt).min().orElseThrow();
        boolean hasGain = entries.amount().get(events.entryAt(to - 1)) > 0 && fate != RowFate.OUTSIDE_PERIOD;
        for (int place = from; place < to; place++) {
            int entry = events.entryAt(place);
            give(entry, fate == RowFate.USED && entry != first ? RowFate.MERGED : fate);
            if (hasGain && entries.amount().get(entry) < 0) {
                nettedRows.set(entries.row().get(entry));
            }
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private void give(int entry, RowFate fate) {
        if (ledger != null) {
            ledger.raise(entries.row().get(entry), fate);
        }
        amountsByFate[fate.ordinal()] += entries.amount().get(entry) != 0 ? 1 : 0;
    }

    public boolean isEmpty() {
        return used.size() == 0;
    }

    /** A history that is still to be put in order. It holds on to none of the entries. */
    public Supplier<LossHistory> history(List<CellLabel> cells, boolean identifiesEvents) {
        // Under a threshold on the total, a cell's amount can be of any size, so its law is not truncated.
        double[] thresholds = rule.thresholdOn() == ThresholdOn.CELL ? rule.cellThresholds() : new double[cells.size()];
        OptionalDouble nextBelow = (double) tooSmall.getCount() > MANY_TOO_SMALL * used.size()
                ? OptionalDouble.of(rule.thresholdOn() == ThresholdOn.CELL ? tooSmall.getMax() : 0)
                : OptionalDouble.empty();
        Recording recording = new Recording(thresholds, new double[0], rule.prices(), nextBelow);
        UsedLosses losses = used;
        ObservationPeriod period = rule.period();
        return () -> losses.sorted(cells, identifiesEvents, period, recording);
    }

    /** The fates of the amounts that are not 0. */
    public Map<RowFate, Integer> amountsByFate() {
        Map<RowFate, Integer> counts = new EnumMap<>(RowFate.class);
        IntStream.range(0, FATES.length)
                .filter(i -> amountsByFate[i] > 0)
                .forEach(i -> counts.put(FATES[i], amountsByFate[i]));
        return counts;
    }

    /** As in "12 recoveries of 53000 in all". */
    public String recoveriesInWords() {
        return String.format(
                Locale.ROOT,
                "%,d %s of %s in all",
                recoveries,
                recoveries == 1 ? "recovery" : "recoveries",
                Digits.exact(recovered));
    }

    public void warn(RowLedger rows, Findings findings) {
        if (!nettedRows.isEmpty()) {
            findings.warn(
                    "Negative amounts in " + rows.list(nettedRows::get)
                            + " were netted against their events' losses. Remove insurance recoveries if the model is to be gross of them.");
        }
        if (!overRecoveredRows.isEmpty()) {
            findings.warn("More was recovered than lost in " + rows.list(overRecoveredRows::get)
                    + ". Check that the amounts are before recoveries.");
        }
        if (droppedParts > 0) {
            findings.warn("The threshold applies to each cell's amount, which leaves out "
                    + Words.count(droppedParts, "amount")
                    + " of events whose total reaches it. If it applied to the total when losses were recorded, "
                    + Setting.THRESHOLD_ON + " event keeps them.");
        }
    }
}
