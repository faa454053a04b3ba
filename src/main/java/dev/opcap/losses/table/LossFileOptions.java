package dev.opcap.losses.table;

import dev.opcap.losses.value.DateOrder;
import dev.opcap.losses.value.DecimalMark;
import dev.opcap.losses.value.Inflation;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the user has said about a loss file. What is empty is worked out from the file, if only one answer fits. */
public record LossFileOptions(FileOptions storage, ColumnOptions columns, Notation notation, LossFilter selection) {
    /** In place of a column's name: use no such column, even if one is recognised. */
    public static final String NONE = "none";

    /** Nothing is said. */
    public static final LossFileOptions UNAIDED = new LossFileOptions(
            new FileOptions(Optional.empty(), Optional.empty(), Optional.empty()),
            new ColumnOptions(
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty()),
            new Notation(
                    Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Map.of(), Optional.empty()),
            new LossFilter(
                    Optional.empty(),
                    Map.of(),
                    ThresholdOn.CELL,
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    false));

    public record FileOptions(Optional<String> sheet, Optional<Charset> encoding, Optional<Character> delimiter) {}

    public record ColumnOptions(
            Optional<Integer> headerLine,
            Optional<String> date,
            Optional<String> amount,
            List<String> wide,
            List<String> cell,
            Optional<String> event,
            Optional<String> recovery,
            Optional<String> threshold) {}

    /** An exchange rate is what one unit of another currency is worth in {@code currency}. */
    public record Notation(
            Optional<DateOrder> dateOrder,
            Optional<DecimalMark> decimalMark,
            Optional<Sign> lossSign,
            Optional<String> currency,
            Map<String, Double> exchangeRates,
            Optional<Inflation> inflation) {}

    /**
     * Which rows count. A threshold of 0 says that every loss was recorded.
     *
     * @param cellThresholds by the names that the user typed; they take the place of {@code threshold}
     * @param years the period's length
     */
    public record LossFilter(
            Optional<Double> threshold,
            Map<String, Double> cellThresholds,
            ThresholdOn thresholdOn,
            Optional<LocalDate> from,
            Optional<LocalDate> to,
            Optional<Double> years,
            boolean skipUnreadable) {

        /** Whether the period is known without the losses' dates. */
        public boolean statesLength() {
            return years.isPresent() || (from.isPresent() && to.isPresent());
        }
    }

    public enum Sign {
        POSITIVE,
        NEGATIVE
    }

    /** What had to reach the threshold: an event's loss in one cell, or its total over all cells. */
    public enum ThresholdOn {
        CELL,
        EVENT
    }
}
