package dev.opcap.sampling.move;

import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.StandardNormal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * An annual loss or a count, less its median, at even steps of its rank's normal score. It only steers the moves, so it need
 * not be exact.
 */
final class RankedAmounts {
    private static final int STEPS_A_SCORE = 8;
    private static final int MIDDLE = 7 * STEPS_A_SCORE;
    private static final double[] SURVIVALS = IntStream.rangeClosed(0, 2 * MIDDLE)
            .mapToDouble(step -> StandardNormal.survival(scoreAt(step)))
            .toArray();

    /** A tilt counts an amount in full up to this many times its rise at the score 1.5, which is all of a light tail. */
    private static final double BODY = 3.5;

    private final double[] rises = new double[SURVIVALS.length];

    RankedAmounts(DoubleUnaryOperator exceededWith) {
        double median = exceededWith.applyAsDouble(0.5);
        Arrays.setAll(
                rises,
                step -> Math.max(
                        exceededWith.applyAsDouble(SURVIVALS[step]) - median, step == 0 ? -median : rises[step - 1]));
    }

    /** About the probability that the amount exceeds its median by more than a rise. */
    double survival(double rise) {
        int next = Bisection.firstIndex(rises.length, step -> rises[step] > rise);
        return next == rises.length
                ? 0
                : StandardNormal.survival(scoreAt(next - (rises[next] - rise) / (rises[next] - rises[next - 1])));
    }

    /** The mean of the rank's score, were the amount on its own and weighted by e^(slope × amount), up to a cap. */
    double pull(double slope) {
        double cap = Math.max(Tilts.CAP, slope * BODY * rises[MIDDLE + 3 * STEPS_A_SCORE / 2]);
        double[] logs = new double[rises.length];
        Arrays.setAll(logs, step -> Math.min(slope * rises[step], cap) - scoreAt(step) * scoreAt(step) / 2);
        double peak = DoubleStream.of(logs).max().orElseThrow();
        double mass = 0;
        double moment = 0;
        for (int step = 0; step < logs.length; step++) {
            double weight = FastMath.exp(logs[step] - peak);
            mass += weight;
            moment += weight * scoreAt(step);
        }
        return moment / mass;
    }

    private static double scoreAt(double step) {
        return (step - MIDDLE) / STEPS_A_SCORE;
    }
}
