package dev.opcap.fit.margin;

import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.FitSettings.CountPeriod;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.optimise.Maximiser;
import dev.opcap.measure.Digits;
import dev.opcap.numeric.Bisection;
import dev.opcap.setting.Setting;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each cell's losses in each whole period from the start of observation. Periods without a loss are there too. */
public final class PeriodCounts {
    private static final int FEWEST_PERIODS = 3;

    private final CountPeriod period;
    private final LocalDate from;
    private final int[][] counts;

    public PeriodCounts(LossHistory losses, CountPeriod period) {
        this.period = period;
        from = losses.period().from();
        int periods = losses.period().wholeMonths() / period.months;
        long[] ends = IntStream.rangeClosed(1, periods)
                .mapToLong(end -> from.plusMonths((long) end * period.months).toEpochDay())
                .toArray();
        counts = new int[losses.cells().size()][periods];
        for (int i = 0; i < losses.day().length; i++) {
            int day = losses.day()[i];
            int place = Bisection.firstIndex(periods, end -> day < ends[end]);
            if (place < periods) {
                counts[losses.cell()[i]][place]++;
            }
        }
    }

    /** Counts from which covariances can be had. */
    public static PeriodCounts forCovariances(LossHistory losses, CountPeriod period) {
        String noun = FitSettings.key(period);
        if (!losses.period().isDated()) {
            throw new UnfittableException("has no dates, which a dependence between counts needs");
        }
        if (losses.period().yearsOnly() && period != CountPeriod.YEAR) {
            throw new UnfittableException("gives only the year of each loss, so losses cannot be counted by " + noun);
        }
        PeriodCounts counts = new PeriodCounts(losses, period);
        if (counts.periods() < FEWEST_PERIODS) {
            throw new UnfittableException("covers " + Digits.count(counts.periods(), "whole " + noun)
                    + ", and a dependence between counts needs at least " + FEWEST_PERIODS
                    + (period == CountPeriod.MONTH || losses.period().yearsOnly()
                            ? ""
                            : "; try " + Setting.COUNTS + " month"));
        }
        return counts;
    }

    int periods() {
        return counts[0].length;
    }

    double periodsAYear() {
        return 12.0 / period.months;
    }

    /** As in "40 yearly counts". */
    public String inWords() {
        return periods() + " " + FitSettings.key(period) + "ly counts";
    }

    /** Of yearly counts: 2015, or 2015/16 where years do not start on 1 January. */
    public List<String> yearLabels() {
        return IntStream.range(from.getYear(), from.getYear() + periods())
                .mapToObj(year -> from.getDayOfYear() == 1
                        ? Integer.toString(year)
                        : String.format(Locale.ROOT, "%d/%02d", year, (year + 1) % 100))
                .toList();
    }

    public int[] of(int cell) {
        return counts[cell];
    }

    public int[] ofAll() {
        return IntStream.range(0, periods())
                .map(at -> Stream.of(counts).mapToInt(row -> row[at]).sum())
                .toArray();
    }

    /** Each count less its cell's mean, scaled so that a sum of products over the periods is a yearly covariance. */
    public double[][] deviations() {
        double factor = sqrt(periodsAYear() / (periods() - 1));
        return Stream.of(counts)
                .map(row -> {
                    double mean = IntStream.of(row).average().orElseThrow();
                    return IntStream.of(row)
                            .mapToDouble(count -> (count - mean) * factor)
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    public static double covariance(double[] deviations, double[] others) {
        return Maximiser.times(new double[][] {deviations}, others)[0];
    }
}
