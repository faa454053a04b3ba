package dev.opcap.numeric;

import org.apache.commons.math3.complex.Complex;

/** The gamma function off the real axis. */
public final class ComplexGamma {
    /** Stirling's series is within 1e-16 from here on. */
    private static final int FAR = 16;

    /** B₂ₖ/(2k(2k − 1)), from k = 6 down. */
    private static final double[] STIRLING = {-691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12
    };

    private ComplexGamma() {}

    /** A logarithm of Γ(1 + iy), from Γ(z + 1) = zΓ(z) and Stirling's series. */
    public static Complex logOfOnePlusI(double y) {
        Complex z = new Complex(FAR, y);
        Complex inverse = z.reciprocal();
        Complex series = Complex.ZERO;
        for (double coefficient : STIRLING) {
            series = series.multiply(inverse).multiply(inverse).add(coefficient);
        }
        Complex log = z.subtract(0.5)
                .multiply(z.log())
                .subtract(z)
                .add(series.multiply(inverse))
                .add(StrictMath.log(2 * Math.PI) / 2);
        for (int k = 1; k < FAR; k++) {
            log = log.subtract(new Complex(k, y).log());
        }
        return log;
    }
}
