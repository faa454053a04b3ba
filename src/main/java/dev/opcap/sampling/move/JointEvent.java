package dev.opcap.sampling.move;

import dev.opcap.sampling.kernel.ScalarKernels;

/**
 * The tilts' factors on one event that may hit several cells. Each is 1 + Σ (g − 1) over the event's losses, so that the events
 * that a tilt adds can be started from single cells, whose rates are known.
 *
 * <p>Derivation: docs/methods.md#tilts.
 */
final class JointEvent {
    private final Tilts tilts;
    private final double[] growths;
    private int losses;
    private int lastRange;

    JointEvent(Tilts tilts) {
        this.tilts = tilts;
        growths = new double[tilts.count];
    }

    /** Adds a loss by its fine range. A negative one is too small to count. */
    void add(int range) {
        for (int tilt = 0; range >= 0 && tilt < growths.length; tilt++) {
            growths[tilt] += tilts.growth(range, tilt);
        }
        if (range >= 0) {
            losses++;
            lastRange = range;
        }
    }

    /** Adds the factors' logarithms to a tally, and starts the next event. */
    void closeInto(double[] tally) {
        for (int tilt = 0; losses > 0 && tilt < growths.length; tilt++) {
            tally[tilt] += losses == 1 ? tilts.logFactor(lastRange, tilt) : ScalarKernels.logOf(1 + growths[tilt]);
            growths[tilt] = 0;
        }
        losses = 0;
    }
}
