package dev.opcap.exact;

/**
 * The lattice 0, step, 2 step, … on which losses are rounded. What lies past its end is dropped, which leaves every
 * probability before the end as it is, since losses only add up.
 *
 * @param end a power of two, so that whole numbers lie on the lattice
 * @param resolution from 0; each one more has four times the points, and refines every quadrature too
 * @param tail the smallest tail probability that must come out right
 */
record Grid(double end, int resolution, double tail) {
    static final int FINEST = 6;

    /** Past this share of the end, undoing the tilt magnifies rounding too much. */
    static final double TRUSTED = 0.75;

    int size() {
        return 1 << (10 + 2 * resolution);
    }

    double step() {
        return end / size();
    }

    Grid finer() {
        return new Grid(end, resolution + 1, tail);
    }

    /** A coarse grid whose trusted part just covers a loss. */
    static Grid covering(double loss, double tail) {
        return new Grid(Math.scalb(2.0, Math.getExponent(Math.min(Math.max(loss / TRUSTED, 1e-290), 1e307))), 0, tail);
    }
}
