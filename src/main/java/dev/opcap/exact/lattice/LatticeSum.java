package dev.opcap.exact.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Gathers independent losses on a grid. Poisson parts add up in one exponent, and the others multiply.
 *
 * <p>Derivation: docs/methods.md#transforms.
 */
public final class LatticeSum {
    public final LossGrid grid;

    /** The expected number of Poisson events of each size, less the number of them all at zero. */
    public final double[] jumps;

    /** More of the exponent, already transformed. */
    public final Spectrum exponent;

    private final Spectrum product;
    private double meanShift;

    public LatticeSum(LossGrid grid) {
        this.grid = grid;
        jumps = new double[grid.size()];
        exponent = new Spectrum(grid);
        product = new Spectrum(grid);
    }

    /** Adds so many expected losses of a law, in Poisson number. */
    public void addPoisson(double mean, RoundedLaw law) {
        law.addTo(jumps, mean, piece -> law.survival[piece]);
    }

    public void add(Spectrum loss, double shiftOfMean) {
        product.convolve(loss);
        meanShift += shiftOfMean;
    }

    public void add(LatticeLaw loss) {
        add(Spectrum.of(grid, loss.massesLessOne()), loss.meanShift());
    }

    /** Adds the jumps and exponents of n independent pieces of work, on all cores and in a fixed order. */
    public void addInParallel(int pieces, ObjIntConsumer<LatticeSum> work) {
        int shares = Math.min(pieces, grid.resolution() <= 3 ? 8 : 2);
        List<LatticeSum> sums = IntStream.range(0, shares)
                .parallel()
                .mapToObj(share -> {
                    LatticeSum own = new LatticeSum(grid);
                    for (int piece = share; piece < pieces; piece += shares) {
                        work.accept(own, piece);
                    }
                    return own;
                })
                .toList();
        for (LatticeSum own : sums) {
            Arrays.setAll(jumps, k -> jumps[k] + own.jumps[k]);
            exponent.add(1, own.exponent);
        }
    }

    /** Moves the jumps so far into the exponent. */
    public void transformJumps() {
        for (double jump : jumps) {
            if (jump != 0) {
                exponent.add(1, Spectrum.of(grid, jumps));
                Arrays.fill(jumps, 0);
                return;
            }
        }
    }

    LatticeLaw lattice() {
        transformJumps();
        Spectrum whole = exponent.exponentiate().convolve(product);
        return LatticeLaw.ofMasses(grid.step(), whole.massesLessOne(), meanShift);
    }
}
