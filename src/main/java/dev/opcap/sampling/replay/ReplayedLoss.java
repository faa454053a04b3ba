package dev.opcap.sampling.replay;

import java.util.Comparator;

/**
 * One loss of a replayed scenario, above 0.
 *
 * @param event a key that the losses of one event share
 * @param time years from the start of the horizon; NaN for a loss that was drawn whole
 * @param cell its position in the model
 * @param extra whether tail sampling added its event
 */
public record ReplayedLoss(
        long scenario, long event, double time, int cell, double amount, Cause cause, boolean extra) {
    /** By scenario and time, with the losses of an event together, and those that were drawn whole last. */
    static final Comparator<ReplayedLoss> ORDER = Comparator.comparingLong(ReplayedLoss::scenario)
            .thenComparingDouble(ReplayedLoss::time)
            .thenComparingLong(ReplayedLoss::event)
            .thenComparingInt(ReplayedLoss::cell);

    private static final int DAYS_A_YEAR = 365;

    /** Whether it belongs to an event, and so has a time. */
    public boolean isDated() {
        return cause.kind() != Cause.CauseKind.ANNUAL;
    }

    /** The days that have passed at a time in years. */
    public static double daysAt(double time) {
        return time * DAYS_A_YEAR;
    }

    /** The day of the horizon on which it falls, from 1. */
    public long day() {
        return (long) daysAt(time) + 1;
    }
}
