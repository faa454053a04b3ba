package dev.opcap.exact;

import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import dev.opcap.law.Coupling;
import dev.opcap.law.StandardNormal;
import java.util.List;
import java.util.stream.DoubleStream;

/** Annual losses under a Gaussian copula with one correlation ρ in (0, 1): given a normal factor, they are independent. */
record FactorPart(double rho, List<CellPart> cells) implements Part {
    private static final double REACH = 8.2;

    @Override
    public void addTo(Sum sum) {
        Grid grid = sum.grid;
        List<double[]> cuts =
                cells.parallelStream().map(cell -> cell.lattice(grid).cuts()).toList();
        double[] factors = Coupling.evenCuts(REACH, step(grid));
        double total = DoubleStream.of(factors).map(StandardNormal::density).sum();
        Sum mixture = new Sum(grid);
        mixture.addInParallel(factors.length, (own, node) -> {
            Spectrum product = new Spectrum(grid);
            for (int i = 0; i < cells.size(); i++) {
                product.convolve(Spectrum.of(grid, massesGiven(factors[node], cuts.get(i)))
                        .raise(1, (double) cells.get(i).copies()));
            }
            own.exponent.add(StandardNormal.density(factors[node]) / total, product);
        });
        sum.add(mixture.exponent, 0);
    }

    private double[] massesGiven(double factor, double[] cuts) {
        double shift = sqrt(rho) * factor;
        double spread = sqrt(1 - rho);
        double[] masses = new double[cuts.length];
        double upper = StandardNormal.survival((cuts[0] - shift) / spread);
        masses[0] = -upper;
        for (int k = 1; k < cuts.length && upper > 1e-22; k++) {
            double lower = StandardNormal.survival((cuts[k] - shift) / spread);
            masses[k] = upper - lower;
            upper = lower;
        }
        return masses;
    }

    /** Given the factor, the sum of d cells has a spread of about √((1 − ρ)/(ρ d)) in the factor's units. */
    private double step(Grid grid) {
        double count = (double) cells.stream().mapToLong(CellPart::copies).sum();
        return Math.min(0.5, 1.3 * sqrt((1 - rho) / (rho * count))) * pow(0.88, grid.resolution());
    }

    @Override
    public double cost(Grid grid) {
        return Part.costOf(
                cells.stream().mapToDouble(cell -> cell.copies() > 1 ? 6 : 2).sum() * (5 + 2 * REACH / step(grid)),
                grid);
    }
}
