package dev.opcap.fit.posterior;

import static java.lang.StrictMath.exp;

/** The tail slopes on which cells and the bank meet: bins of equal width in the logarithm, from 0.0001 to about 2.5. */
public final class SlopeGrid {
    public static final double WIDTH = 0.025;
    public static final int SIZE = 406;
    private static final double LEAST_LOG = -9.2;

    private SlopeGrid() {}

    /** The prior rules out any other slope. */
    static boolean holds(double logSlope) {
        return logSlope > LEAST_LOG && logSlope < LEAST_LOG + SIZE * WIDTH;
    }

    static int binOf(double logSlope) {
        return (int) Math.floor((logSlope - LEAST_LOG) / WIDTH);
    }

    /** At a bin's middle. */
    public static double slope(int bin) {
        return exp(logSlope(bin));
    }

    static double logSlope(int bin) {
        return LEAST_LOG + (bin + 0.5) * WIDTH;
    }
}
