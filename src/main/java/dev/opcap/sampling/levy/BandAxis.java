package dev.opcap.sampling.levy;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.EventPicker;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.ScalarKernels;
import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/**
 * The axis on which a Clayton Lévy block's events are a unit Poisson process, cut into geometric bands. An event of
 * frailty v has the place y = T v^(1/θ)/Γ(1 + 1/θ): the number of events that a span of T years expects below it.
 * Everything is held in logarithms, since y reaches 10⁸⁰ at θ = 0.01.
 *
 * <p>Derivation: docs/methods.md#bands.
 */
final class BandAxis {
    /** The events that band 0, which starts at 0, expects. */
    private static final double FIRST_EVENTS = 8;

    private static final double LOG_FIRST_EDGE = log(FIRST_EVENTS);
    private static final double LOG_MIDDLE_OVER_EDGE = -log1p(-Kernels.BAND_WIDTH / 2);
    private static final double LOG_RATIO = log1p(Kernels.BAND_WIDTH / 2) + LOG_MIDDLE_OVER_EDGE;
    private static final double LOG_WIDTH = log(Kernels.BAND_WIDTH);

    /**
     * A band with more events than a double counts exactly is given this many, and its hit probabilities are raised in
     * proportion. Every cell keeps its rate. A loss's chance of being shared rises, by at most the band's losses/2⁵².
     */
    private static final double LOG_MOST_EVENTS = 52 * log(2);

    /** Bands end where the losses that a span expects fall below 2⁻⁶⁴, which no 52-bit uniform can show. */
    private static final double LOG_NEGLIGIBLE = -64 * log(2);

    private BandAxis() {}

    static double logEdge(int band) {
        return band == 0 ? Double.NEGATIVE_INFINITY : LOG_FIRST_EDGE + (band - 1) * LOG_RATIO;
    }

    /** For bands from 1 on. */
    static double logMiddle(int band) {
        return logEdge(band) + LOG_MIDDLE_OVER_EDGE;
    }

    /** The place of the event of a band whose uniform is u. */
    static double logPlace(int band, double u) {
        return band == 0
                ? log(FIRST_EVENTS * u)
                : logMiddle(band) + ScalarKernels.logOf(1 + (u - 0.5) * Kernels.BAND_WIDTH);
    }

    /**
     * Sets the base of a band's events, from a position in the chunk on, so that {@link Kernels#lessBandLog} makes it
     * −(ln y + logUnit).
     */
    static void describePlaces(int band, double logUnit, DrawBuffer chunk, int from) {
        Arrays.fill(chunk.base, from, chunk.size, -(logMiddle(band) + logUnit));
        // Band 0 reaches down to 0, so its few events get their logarithm in full, and the kernel's series taken back.
        for (int i = from; band == 0 && i < chunk.size; i++) {
            double u = RandomStream.uniform(RandomStream.mix(chunk.word[i]));
            chunk.base[i] = log1p((u - 0.5) * Kernels.BAND_WIDTH) - (logPlace(0, u) + logUnit);
        }
    }

    static double expectedEvents(int band) {
        return exp(Math.min(logEvents(band), LOG_MOST_EVENTS));
    }

    /** The {@link EventPicker#gapScale} that picks each of a band's events with a probability. */
    static double gapScale(int band, double logProbability) {
        double raised = Math.min(Math.max(logEvents(band) - LOG_MOST_EVENTS, 0) + logProbability, 0);
        return EventPicker.gapScale(exp(raised), Math.abs(expm1(raised)));
    }

    static boolean isNegligible(int band, double logProbability) {
        return logEvents(band) + logProbability < LOG_NEGLIGIBLE;
    }

    /** What turns the logarithm of a place into ln(v^(1/θ)/λ), for the frailty v and a cell of rate λ. */
    static double logUnit(double theta, double rate, double exposure) {
        return Gamma.logGamma(1 + 1 / theta) - log(rate) - log(exposure);
    }

    private static double logEvents(int band) {
        return band == 0 ? LOG_FIRST_EDGE : logMiddle(band) + LOG_WIDTH;
    }
}
