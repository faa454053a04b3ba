package dev.opcap.sampling.move;

import dev.opcap.sampling.block.LossBins;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Tilts of every loss at once. That of slope θ makes a loss x likelier by the factor g = e^(θx), up to a cap, which keeps a
 * heavy tail's rate finite. x is taken at the middle of its fine range, so every normalising constant is a finite sum.
 *
 * <p>Derivation: docs/methods.md#tilts.
 */
public final class Tilts {
    /** The largest ln g. */
    public static final double CAP = 3;

    final double[] slopes;
    final int count;
    private final LossBins ranges;

    /** ln g and g − 1, by range and then by tilt. */
    private final double[] logFactors;

    private final double[] growths;

    Tilts(double[] slopes, LossBins ranges) {
        this.slopes = slopes;
        this.ranges = ranges;
        count = slopes.length;
        logFactors = new double[ranges.count() * count];
        Arrays.setAll(
                logFactors,
                at -> Math.min(
                        slopes[at % count] * (ranges.start(at / count) + ranges.start(at / count + 1)) / 2, CAP));
        growths = DoubleStream.of(logFactors).map(StrictMath::expm1).toArray();
    }

    double logFactor(int range, int tilt) {
        return logFactors[range * count + tilt];
    }

    double growthOf(double loss, int tilt) {
        return loss > ranges.floor() ? growth(ranges.binOf(loss), tilt) : 0;
    }

    double growth(int range, int tilt) {
        return growths[range * count + tilt];
    }
}
