package dev.opcap.sampling.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Fits polynomials of one degree on [−½, ½] at Chebyshev's nodes, and checks them where their error peaks.
 *
 * <p>Derivation: docs/methods.md#quantile-tables.
 */
public final class ChebyshevFit {
    /** A third of the 1e-8 that is promised: near a kink, the error between the checks can exceed that at them. */
    private static final double TOLERANCE = 3e-9;

    private final double[] nodes;
    private final double[] checks;
    private final double tolerance;

    /** @param gaps the checks are the extrema of the Chebyshev polynomial of this degree */
    public ChebyshevFit(int degree, int gaps) {
        this(degree, gaps, TOLERANCE);
    }

    ChebyshevFit(int degree, int gaps, double tolerance) {
        this.tolerance = tolerance;
        nodes = IntStream.rangeClosed(0, degree)
                .mapToDouble(i -> -StrictMath.cos(Math.PI * (i + 0.5) / (degree + 1)) / 2)
                .toArray();
        checks = IntStream.rangeClosed(0, gaps)
                .mapToDouble(i -> -StrictMath.cos(Math.PI * i / gaps) / 2)
                .toArray();
    }

    /** The coefficients from the constant up; empty if f is not met within the relative tolerance. */
    public Optional<double[]> fit(DoubleUnaryOperator f) {
        int degree = nodes.length - 1;
        double[] c = new double[nodes.length];
        Arrays.setAll(c, i -> f.applyAsDouble(nodes[i]));
        // Divided differences leave a constant exactly constant.
        for (int order = 1; order <= degree; order++) {
            for (int i = degree; i >= order; i--) {
                c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }
        for (int node = degree - 1; node >= 0; node--) {
            for (int i = node; i < degree; i++) {
                c[i] -= nodes[node] * c[i + 1];
            }
        }
        for (double t : checks) {
            double value = 0;
            for (int i = degree; i >= 0; i--) {
                value = value * t + c[i];
            }
            double truth = f.applyAsDouble(t);
            if (!(Math.abs(value - truth) <= tolerance * Math.abs(truth))) {
                return Optional.empty();
            }
        }
        return Optional.of(c);
    }
}
