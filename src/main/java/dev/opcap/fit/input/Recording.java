package dev.opcap.fit.input;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * From what size losses were recorded, and in what prices. Thresholds are in the prices of their day, and 0 where every
 * loss was recorded or where the threshold applied to the totals of events.
 *
 * @param lossThresholds one for each loss, in place of its cell's; empty if there are none
 * @param nextBelow the largest amount that was too small to use, as a share of its threshold. Empty unless the file has
 *     many such, which shows that the threshold was applied to the amounts as they are written
 */
@SuppressWarnings("ArrayRecordComponent")
public record Recording(
        double[] cellThresholds, double[] lossThresholds, PriceLevels prices, OptionalDouble nextBelow) {

    /** One threshold for all, at constant prices. */
    public static Recording above(double threshold, int cells) {
        double[] thresholds = new double[cells];
        Arrays.fill(thresholds, threshold);
        return new Recording(thresholds, new double[0], PriceLevels.CONSTANT, OptionalDouble.empty());
    }

    public boolean isByLoss() {
        return lossThresholds.length > 0;
    }

    public DoubleSummaryStatistics thresholds() {
        return DoubleStream.of(isByLoss() ? lossThresholds : cellThresholds).summaryStatistics();
    }

    /** The threshold, if there is one and all losses share it. */
    public OptionalDouble commonThreshold() {
        DoubleSummaryStatistics all = thresholds();
        return all.getMin() > 0 && all.getMin() == all.getMax()
                ? OptionalDouble.of(all.getMin())
                : OptionalDouble.empty();
    }
}
