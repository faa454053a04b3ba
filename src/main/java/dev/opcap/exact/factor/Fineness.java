package dev.opcap.exact.factor;

import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import dev.opcap.exact.lattice.LossGrid;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * How closely a quadrature must follow a sum of so many cells on a grid. Every choice tightens with the resolution, so
 * that comparing two resolutions shows its error.
 *
 * <p>Derivation: docs/methods.md#the-steps-of-the-quadrature.
 */
public record Fineness(double cells, LossGrid grid) {
    /** The errors of lattice and quadrature can cancel in the difference of two resolutions. No less is claimed. */
    public static final double LEAST_ERROR = 1e-4;

    /**
     * The frequency beyond which a probability has next to nothing, as a function of a variable about which the losses
     * hold so much Fisher information. No feature is narrower than 1/√information. The 4 allows for few cells, whose
     * features are not normal in shape.
     */
    public double band(double information) {
        return 4.5 * sqrt(information + 4) / pow(0.88, grid.resolution());
    }

    /** The trapezoid rule's step, where the information includes that of the variable's own density. */
    public double step(double information) {
        return 2 * Math.PI / band(information);
    }

    /** The share of any probability that may be left out. */
    public double slack() {
        return 1e-5 / pow(4, grid.resolution());
    }

    /** The probability of large losses that may be left out. */
    public double negligible() {
        return slack() * grid.tail();
    }

    /** Nodes that cover a range. They lie at multiples of the step, plus half a step at every other resolution. */
    public DoubleStream points(double from, double to, double step) {
        double offset = grid.resolution() % 2 / 2.0;
        return LongStream.rangeClosed((long) Math.floor(from / step - offset), (long) Math.ceil(to / step - offset))
                .mapToDouble(i -> (i + offset) * step);
    }
}
