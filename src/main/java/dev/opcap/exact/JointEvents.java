package dev.opcap.exact;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What one kind of event, given which cells lose independently, adds to the exponent beyond the cells' own margins:
 * rate × (Π φᵢ − 1 − Σ (φᵢ − 1)). It has a mean of exactly zero, so a quadrature over such kinds never moves a mean.
 */
final class JointEvents {
    private final Sum sum;
    private final double rate;
    private final double[] masses;
    private final Spectrum cell;
    private final Spectrum product;

    /** @param rate the expected number of such events */
    JointEvents(Sum sum, double rate) {
        this.sum = sum;
        this.rate = rate;
        masses = new double[sum.grid.size()];
        cell = new Spectrum(sum.grid);
        product = new Spectrum(sum.grid);
    }

    /** Adds a cell, by the survival probability that such an event gives it at the start of each piece. */
    void add(Rounding law, IntToDoubleFunction survivalAt) {
        Arrays.fill(masses, 0);
        law.addTo(masses, 1, survivalAt);
        for (int k = 0; k < masses.length; k++) {
            sum.jumps[k] -= rate * masses[k];
        }
        cell.set(masses);
        product.convolve(cell);
    }

    /** Adds cells that are hit past the end of the grid or not at all, and so need no transform. */
    void addBeyond(double chanceOfAny, double expectedHits) {
        sum.jumps[0] += rate * expectedHits;
        for (int i = 0; i < cell.parts.length; i += 2) {
            cell.parts[i] = -chanceOfAny;
            cell.parts[i + 1] = 0;
        }
        product.convolve(cell);
    }

    void finish() {
        sum.exponent.add(rate, product);
    }
}
