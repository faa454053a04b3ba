package dev.opcap.sampling;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;

/**
 * The plan for drawing a Clayton Lévy block with constant rates. θ = ∞ is complete dependence.
 *
 * <p>Events are a unit Poisson process in m = v^(1/θ)/c, where v is the frailty and c = Γ(1 + 1/θ). With E standard
 * exponential, a cell of rate λ gets the survival probability s = (c m/λ) E^(−1/θ), and is hit if s &lt; 1, that is if
 * E &gt; (c m/λ)^θ.
 *
 * <p>The m axis is cut into geometric bands. In a band, an event is a candidate for a cell if E exceeds the floor:
 * that bound at the band's lower edge. Then E is the floor plus a fresh exponential, and about 3 candidates in 100
 * still miss. Everything is held in logarithms, since c m reaches 10²⁴⁰ at θ = 0.01.
 */
final class LevyBands {
    /** A band's upper edge over its lower one, as a logarithm. */
    private static final double LOG_RATIO = log1p(Kernels.BAND_WIDTH / 2) - log1p(-Kernels.BAND_WIDTH / 2);

    /** The events that band 0, which starts at m = 0, expects in a span. */
    private static final double FIRST_EVENTS = 8;

    /**
     * A band with more events than a double counts exactly is given this many, and its hit probabilities are raised in
     * proportion. Every cell keeps its rate. A loss's chance of being shared, at most the band's losses/2⁵², rises.
     */
    private static final double LOG_MOST_EVENTS = 52 * log(2);

    /** A cell's bands end where its expected losses in a span fall below 2⁻⁶⁴, which no 52-bit uniform can show. */
    private static final double LOG_NEGLIGIBLE = -64 * log(2);

    private static final double LOG_FIRST_EDGE = log(FIRST_EVENTS);
    private static final double LOG_MIDDLE_OVER_EDGE = -log1p(-Kernels.BAND_WIDTH / 2);
    private static final double LOG_WIDTH = log(Kernels.BAND_WIDTH);

    /** Above this hit probability it is cheaper to make every event a candidate than to skip any. */
    private static final double DENSE_FLOOR = -log(0.75);

    private final double theta;

    private final double[] logUnits;
    private final double[][] gapScales;
    private final double[] expectedEvents;

    /** @param exposure the years that a span covers in all */
    LevyBands(double theta, double[] rates, double exposure) {
        this.theta = theta;

        double logC = Gamma.logGamma(1 + 1 / theta);
        logUnits = Arrays.stream(rates)
                .map(rate -> logC - log(rate) - log(exposure))
                .toArray();
        gapScales = IntStream.range(0, rates.length)
                .mapToObj(cell -> rates[cell] > 0 ? planCell(cell) : new double[0])
                .toArray(double[][]::new);
        int bands = Stream.of(gapScales).mapToInt(scales -> scales.length).max().orElse(0);
        expectedEvents = IntStream.range(0, bands)
                .mapToDouble(band -> exp(Math.min(logEvents(band), LOG_MOST_EVENTS)))
                .toArray();
    }

    /** The expected number of events in each band, over a span. */
    double[] expectedEvents() {
        return expectedEvents;
    }

    /** For each band that can hit a cell, the {@link EventPicker#gapScale} of its candidates. */
    double[] gapScales(int cell) {
        return gapScales[cell];
    }

    /** Notes, for the chunk's draws from {@code from} on, that they are a cell's candidates in a band. */
    void describe(int cell, int band, Chunk chunk, int from) {
        Arrays.fill(chunk.floor, from, chunk.size, gapScales[cell][band] == 0 ? 0 : floor(cell, band));
        Arrays.fill(chunk.base, from, chunk.size, -(logEdge(band) + LOG_MIDDLE_OVER_EDGE + logUnits[cell]));
        // Band 0 reaches down to m = 0, so its few events get their logarithm in full, and the series taken back.
        for (int i = from; band == 0 && i < chunk.size; i++) {
            double u = RandomStream.uniform(RandomStream.mix(chunk.word[i]));
            chunk.base[i] = log1p((u - 0.5) * Kernels.BAND_WIDTH) - (log(FIRST_EVENTS * u) + logUnits[cell]);
        }
    }

    /** Gives the chunk's candidates their scenarios, and their hazards −ln s = (ln E)/θ − ln(c m/λ). */
    void resolve(Chunk chunk, RandomStream random) {
        chunk.drawExponentials(random, chunk.argument, chunk.floor, chunk.size);
        chunk.kernels.log(chunk.argument, 1 / theta, chunk.base, chunk.place, chunk.size);
        chunk.openEvents();
        chunk.kernels.lessBandLog(chunk.argument, chunk.place, chunk.size);
    }

    private double[] planCell(int cell) {
        DoubleStream.Builder scales = DoubleStream.builder();
        for (int band = 0; ; band++) {
            double floor = floor(cell, band);
            // Expected hits rise with the band until the floor passes 1/θ, and then fall faster than geometrically.
            if (floor > 1 / theta && logEvents(band) - floor < LOG_NEGLIGIBLE) {
                return scales.build().toArray();
            }
            double logProbability = Math.max(logEvents(band) - LOG_MOST_EVENTS, 0) - floor;
            scales.add(floor < DENSE_FLOOR ? 0 : EventPicker.gapScale(exp(logProbability), -expm1(logProbability)));
        }
    }

    private double floor(int cell, int band) {
        double logLevel = logEdge(band) + logUnits[cell];
        return band == 0 ? 0 : logLevel == 0 ? 1 : exp(theta * logLevel);
    }

    /** The logarithm of the events that a span expects below a band, for bands from 1 on. */
    private static double logEdge(int band) {
        return LOG_FIRST_EDGE + (band - 1) * LOG_RATIO;
    }

    private static double logEvents(int band) {
        return band == 0 ? LOG_FIRST_EDGE : logEdge(band) + LOG_MIDDLE_OVER_EDGE + LOG_WIDTH;
    }
}
