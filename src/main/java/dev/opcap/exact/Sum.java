package dev.opcap.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Gathers independent losses on a grid. Poisson parts add up in one exponent, and the others multiply. */
final class Sum {
    final Grid grid;

    /** The expected number of Poisson events of each size, less the number of them all at zero. */
    final double[] jumps;

    /** More of the exponent, already transformed. */
    final Spectrum exponent;

    private final Spectrum product;
    private double meanShift;

    Sum(Grid grid) {
        this.grid = grid;
        jumps = new double[grid.size()];
        exponent = new Spectrum(grid);
        product = new Spectrum(grid);
    }

    /** Adds so many expected losses of a law, in Poisson number. */
    void addPoisson(double mean, Rounding law) {
        law.addTo(jumps, mean, piece -> law.survival[piece]);
    }

    void add(Spectrum loss, double shiftOfMean) {
        product.convolve(loss);
        meanShift += shiftOfMean;
    }

    void add(Lattice loss) {
        add(Spectrum.of(grid, loss.massesLessOne()), loss.meanShift());
    }

    /** Adds the jumps and exponents of n independent pieces of work, on all cores and in a fixed order. */
    void addInParallel(int pieces, ObjIntConsumer<Sum> work) {
        int shares = Math.min(pieces, grid.resolution() <= 3 ? 8 : 2);
        List<Sum> sums = IntStream.range(0, shares)
                .parallel()
                .mapToObj(share -> {
                    Sum own = new Sum(grid);
                    for (int piece = share; piece < pieces; piece += shares) {
                        work.accept(own, piece);
                    }
                    return own;
                })
                .toList();
        for (Sum own : sums) {
            Arrays.setAll(jumps, k -> jumps[k] + own.jumps[k]);
            exponent.add(1, own.exponent);
        }
    }

    Lattice lattice() {
        Spectrum whole =
                Spectrum.of(grid, jumps).add(1, exponent).exponentiate().convolve(product);
        return Lattice.ofMasses(grid.step(), whole.massesLessOne(), meanShift);
    }
}
