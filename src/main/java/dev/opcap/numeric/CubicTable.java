package dev.opcap.numeric;

import java.util.function.DoubleUnaryOperator;

/** A smooth function as Hermite cubics, for inner loops. It is constant outside its range. */
public final class CubicTable {
    private static final int STEPS_A_UNIT = 128;

    private final double from;
    private final int steps;

    /** Each step's polynomial, from the constant up. */
    private final double[] coefficients;

    /** The error is at most 1e-11 of the fourth derivative. */
    public CubicTable(DoubleUnaryOperator f, DoubleUnaryOperator derivative, int from, int to) {
        this.from = from;
        steps = (to - from) * STEPS_A_UNIT;
        coefficients = new double[4 * steps + 4];
        for (int i = 0; i <= steps; i++) {
            double start = from + (double) i / STEPS_A_UNIT;
            double end = start + 1.0 / STEPS_A_UNIT;
            double rise = f.applyAsDouble(end) - f.applyAsDouble(start);
            double first = derivative.applyAsDouble(start) / STEPS_A_UNIT;
            double last = derivative.applyAsDouble(end) / STEPS_A_UNIT;
            coefficients[4 * i] = f.applyAsDouble(start);
            coefficients[4 * i + 1] = first;
            coefficients[4 * i + 2] = 3 * rise - 2 * first - last;
            coefficients[4 * i + 3] = first + last - 2 * rise;
        }
    }

    public double at(double x) {
        double place = (x - from) * STEPS_A_UNIT;
        if (place <= 0 || place >= steps) {
            return coefficients[place <= 0 ? 0 : 4 * steps];
        }
        int i = (int) place;
        double t = place - i;
        return coefficients[4 * i]
                + t * (coefficients[4 * i + 1] + t * (coefficients[4 * i + 2] + t * coefficients[4 * i + 3]));
    }
}
