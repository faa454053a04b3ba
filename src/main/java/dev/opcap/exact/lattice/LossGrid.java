package dev.opcap.exact.lattice;

/**
 * The lattice 0, step, 2 step, … on which losses are rounded. What lies past its end is dropped, which leaves every
 * probability before the end as it is, since losses only add up.
 *
 * <p>Derivation: docs/methods.md#refining-the-lattice.
 *
 * @param end a power of two times 1 or a {@link LossUnit}, so that its multiples lie on the lattice
 * @param resolution from 0; each one more has four times the points, and refines every quadrature too
 * @param tail the smallest tail probability that must come out right
 */
public record LossGrid(double end, int resolution, double tail) {
    public static final int FINEST = 6;

    /** Past this share of the end, undoing the tilt magnifies rounding too much. */
    public static final double TRUSTED = 0.75;

    public int size() {
        return 1 << (10 + 2 * resolution);
    }

    public double step() {
        return end / size();
    }

    public LossGrid finer() {
        return new LossGrid(end, resolution + 1, tail);
    }

    /** A coarse grid whose trusted part just covers a loss. */
    public static LossGrid covering(double loss, double tail) {
        return new LossGrid(
                Math.scalb(2.0, Math.getExponent(Math.min(Math.max(loss / TRUSTED, 1e-290), 1e307))), 0, tail);
    }
}
