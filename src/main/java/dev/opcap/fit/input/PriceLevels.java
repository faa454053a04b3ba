package dev.opcap.fit.input;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What brings an amount to today's prices, which are those of the period's last year.
 *
 * @param firstDays the epoch day on which each year of the period starts, the first being the period's own start
 * @param factors for each of those years
 * @param shares of the period's length
 */
@SuppressWarnings("ArrayRecordComponent")
public record PriceLevels(int[] firstDays, double[] factors, double[] shares) {
    public static final PriceLevels CONSTANT =
            new PriceLevels(new int[] {Integer.MIN_VALUE}, new double[] {1}, new double[] {1});

    /** By calendar year or, where the file gives only years, by those. */
    public static PriceLevels over(LossHistory.ObservationPeriod period, IntToDoubleFunction levelOfYear) {
        LocalDate from = period.from();
        LocalDate newYear = period.yearsOnly() ? from : from.withDayOfYear(1);
        List<LocalDate> starts = Stream.iterate(newYear, day -> !day.isAfter(period.to()), day -> day.plusYears(1))
                .map(day -> day.isBefore(from) ? from : day)
                .toList();
        double[] levels = starts.stream()
                .mapToDouble(day -> levelOfYear.applyAsDouble(day.getYear()))
                .toArray();
        double days = (double) (period.to().toEpochDay() + 1 - from.toEpochDay());
        int[] firstDays =
                starts.stream().mapToInt(day -> (int) day.toEpochDay()).toArray();
        return new PriceLevels(
                firstDays,
                DoubleStream.of(levels)
                        .map(level -> levels[levels.length - 1] / level)
                        .toArray(),
                IntStream.range(0, firstDays.length)
                        .mapToDouble(i -> (double) ((i + 1 < firstDays.length
                                                ? firstDays[i + 1]
                                                : period.to().toEpochDay() + 1)
                                        - firstDays[i])
                                / days)
                        .toArray());
    }

    /** For a day of the period. */
    public double factorOn(int day) {
        int found = Arrays.binarySearch(firstDays, day);
        return factors[found >= 0 ? found : -found - 2];
    }

    public double greatestFactor() {
        return DoubleStream.of(factors).max().orElseThrow();
    }

    public boolean areConstant() {
        return DoubleStream.of(factors).allMatch(factor -> factor == 1);
    }
}
