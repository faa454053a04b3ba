package dev.opcap.fit.input;

import dev.opcap.model.NameRules;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The losses that a fit uses. Loss i is {@code amount[i]}, in cell {@code cell[i]}, on the epoch day {@code day[i]}. Every
 * amount is above 0 and every day is in the period. The order does not depend on that of the file's rows.
 *
 * @param cells in the order of their names; one may have no loss
 * @param event the losses of one event follow each other, share a number from 0, and are in different cells; empty where the file does not
 *     identify events
 * @param amount in the prices of its day
 */
public record LossHistory(
        List<CellLabel> cells,
        int[] cell,
        double[] amount,
        int[] day,
        int[] event,
        ObservationPeriod period,
        Recording recording) {
    /** A cell's name, and the values of the columns that define it. */
    public record CellLabel(String name, Map<String, String> tags) {}

    /**
     * The observation period, with both ends included.
     *
     * @param yearsOnly whether the file gives only the year of a loss, which then stands at its first day
     * @param undatedYears the length, if the losses have no dates; the ends and the days then mean nothing
     */
    public record ObservationPeriod(LocalDate from, LocalDate to, boolean yearsOnly, OptionalDouble undatedYears) {
        public ObservationPeriod(LocalDate from, LocalDate to, boolean yearsOnly) {
            this(from, to, yearsOnly, OptionalDouble.empty());
        }

        /** Every loss of such a period stands on epoch day 0. */
        public static ObservationPeriod undated(double years) {
            return new ObservationPeriod(LocalDate.EPOCH, LocalDate.EPOCH, false, OptionalDouble.of(years));
        }

        public boolean isDated() {
            return undatedYears.isEmpty();
        }

        /** A whole month is a twelfth of a year, and the days after the last are a share of the next. */
        public double years() {
            int months = wholeMonths();
            long start = from.plusMonths(months).toEpochDay();
            long length = from.plusMonths(months + 1L).toEpochDay() - start;
            return undatedYears.orElse((months + (double) (to.toEpochDay() + 1 - start) / (double) length) / 12);
        }

        public int wholeMonths() {
            return (int) ChronoUnit.MONTHS.between(from, to.plusDays(1));
        }
    }

    /** In the prices of the loss's day. */
    public double thresholdOf(int loss) {
        return recording.isByLoss()
                ? recording.lossThresholds()[loss]
                : recording.cellThresholds()[cell[loss]];
    }

    public boolean identifiesEvents() {
        return event.length > 0;
    }

    /** The cell of this name, whatever its letter case and spacing. */
    public OptionalInt cellNamed(String name) {
        return cellNamed(name, cells);
    }

    public static OptionalInt cellNamed(String name, List<CellLabel> cells) {
        return IntStream.range(0, cells.size())
                .filter(i -> bare(cells.get(i).name()).equals(bare(name)))
                .findFirst();
    }

    private static String bare(String name) {
        return NameRules.columnKey(name).strip().replaceAll("\\s+", " ").replaceAll(" ?/ ?", "/");
    }
}
