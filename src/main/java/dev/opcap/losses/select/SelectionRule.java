package dev.opcap.losses.select;

import dev.opcap.fit.input.LossHistory.ObservationPeriod;
import dev.opcap.fit.input.PriceLevels;
import dev.opcap.fit.input.Recording;
import dev.opcap.losses.table.LossFileOptions.ThresholdOn;

/**
 * What makes a loss count, and at what amount.
 *
 * @param cellThresholds 0 for a cell that has none
 * @param byRow whether a row's own threshold takes the place of its cell's
 * @param net whether recoveries are subtracted
 */
@SuppressWarnings("ArrayRecordComponent")
public record SelectionRule(
        ObservationPeriod period,
        double[] cellThresholds,
        boolean byRow,
        ThresholdOn thresholdOn,
        boolean net,
        PriceLevels prices) {

    public SelectionRule gross() {
        return new SelectionRule(period, cellThresholds, byRow, thresholdOn, false, prices);
    }

    public SelectionRule atNominalPrices() {
        return new SelectionRule(period, cellThresholds, byRow, thresholdOn, net, PriceLevels.CONSTANT);
    }

    public SelectionRule withOneThreshold(double threshold) {
        return new SelectionRule(
                period,
                Recording.above(threshold, cellThresholds.length).cellThresholds(),
                false,
                thresholdOn,
                net,
                prices);
    }
}
