package dev.opcap.measure;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/**
 * A figure and its interval: 95% for a simulation, and the numerical error for the exact engine. A figure that is infinite, or an upper end that the scenarios cannot give, is
 * {@link Double#POSITIVE_INFINITY}.
 */
public record Estimate(double value, double low, double high) implements Serializable {
    public static final Estimate UNDEFINED = exactly(Double.NaN);

    /** A figure that has no error. */
    public static Estimate exactly(double value) {
        return new Estimate(value, value, value);
    }

    /** A figure that is not negative, give or take an error. */
    public static Estimate within(double value, double error) {
        return new Estimate(value, Math.max(value - error, 0), value + error);
    }

    /** The distance to the farther end of the interval, as a share of the figure; 0 if the two ends are the same. */
    public double relativeError() {
        return low == high ? 0 : Math.max(high - value, value - low) / value;
    }

    /** A rising function of the figure. */
    public Estimate map(DoubleUnaryOperator rising) {
        return new Estimate(rising.applyAsDouble(value), rising.applyAsDouble(low), rising.applyAsDouble(high));
    }

    /** The capital for this net VaR, when insurance may take at most a share off the gross one. */
    public Estimate withReliefCapped(Estimate gross, double cap) {
        Estimate least = cap == 1 ? exactly(0) : gross.map(amount -> (1 - cap) * amount);
        return new Estimate(Math.max(value, least.value), Math.max(low, least.low), Math.max(high, least.high));
    }

    /** The sum of two figures whose errors may add up. */
    public Estimate plus(Estimate other) {
        return new Estimate(value + other.value, low + other.low, high + other.high);
    }
}
