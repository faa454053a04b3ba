package dev.opcap.numeric;

import java.util.stream.DoubleStream;

/** Quantiles of a sample in which the kth smallest of n values stands at (k − ½)/n, with straight lines between. */
public final class SampleQuantiles {
    private final double[] sorted;

    public SampleQuantiles(DoubleStream values) {
        sorted = values.sorted().toArray();
    }

    public double at(double probability) {
        double place = Math.min(Math.max(probability * sorted.length - 0.5, 0), sorted.length - 1.0);
        int below = (int) place;
        return place == below || sorted[below] == sorted[below + 1]
                ? sorted[below]
                : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }

    /** The lower end of the central 95%. */
    public double low() {
        return at(0.025);
    }

    public double median() {
        return at(0.5);
    }

    public double high() {
        return at(0.975);
    }
}
