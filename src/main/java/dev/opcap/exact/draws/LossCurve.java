package dev.opcap.exact.draws;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

import dev.opcap.numeric.Bisection;

/**
 * The loss that is exceeded with each of some probabilities, and a power law between and beyond them.
 *
 * @param tails descending
 */
@SuppressWarnings("ArrayRecordComponent")
public record LossCurve(double[] tails, double[] losses) {
    /** For one of the tails. */
    public double lossAt(double tail) {
        return losses[Bisection.firstIndex(tails.length - 1, i -> tails[i] <= tail)];
    }

    /** The probability of a greater loss. */
    public double survival(double loss) {
        int upper = Math.max(Bisection.firstIndex(tails.length - 1, i -> losses[i] > loss), 1);
        double from = losses[upper - 1];
        double to = losses[upper];
        if (!(from > 0 && from < to && to < Double.POSITIVE_INFINITY)) {
            return loss >= to ? 0 : tails[from > 0 ? upper - 1 : upper];
        }
        double share = log(loss / from) / log(to / from);
        return Math.min(tails[upper - 1] * pow(tails[upper] / tails[upper - 1], share), 1);
    }

    /** Each loss times a factor that is given at some tails, straight in their logarithms, and level beyond them. */
    LossCurve times(double[] knownTails, double[] logFactors) {
        double[] moved = new double[losses.length];
        for (int i = 0; i < moved.length; i++) {
            double tail = tails[i];
            int upper = Bisection.firstIndex(knownTails.length - 1, k -> knownTails[k] <= tail);
            int lower = Math.max(upper - 1, 0);
            double share = upper == lower
                    ? 0
                    : Math.min(log(tail / knownTails[lower]) / log(knownTails[upper] / knownTails[lower]), 1);
            double factor = exp(logFactors[lower] + share * (logFactors[upper] - logFactors[lower]));
            moved[i] = Math.max(losses[i] * factor, i == 0 ? 0 : moved[i - 1]);
        }
        return new LossCurve(tails, moved);
    }
}
