package dev.opcap.exact.factor;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.numeric.Roots;
import org.apache.commons.math3.special.Gamma;

/** The law of ln(G/shape), for a gamma variable G. Its mode is 0, and it holds the information {@code shape}. */
record LogGammaLaw(double shape) {
    /** The density, as a share of that at the mode. */
    double height(double u) {
        return exp(-shape * (expm1(u) - u));
    }

    /** The density at the mode. Stirling's series keeps the digits that a large shape would cancel. */
    double peak() {
        return shape > 1000
                ? sqrt(shape / (2 * Math.PI)) * exp(-1 / (12 * shape))
                : exp(shape * log(shape) - shape - Gamma.logGamma(shape));
    }

    /** The point below the mode that has a height. By Chernoff's bound, less probability than that lies beyond it. */
    double below(double height) {
        return Roots.firstNonNegative(u -> height(u) - height, log(height) / shape - 1, 0);
    }

    /** The same above the mode. */
    double above(double height) {
        return Roots.firstNonNegative(u -> height - height(u), 0, 50);
    }
}
