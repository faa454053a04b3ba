package dev.opcap.measure;

import java.io.Serializable;

/**
 * A figure and its 95% interval. A figure that is infinite, or an upper end that the scenarios cannot give, is
 * {@link Double#POSITIVE_INFINITY}.
 */
public record Estimate(double value, double low, double high) implements Serializable {
    static final Estimate INFINITE =
            new Estimate(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
}
