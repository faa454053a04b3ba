package dev.opcap.exact;

import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Shock;
import java.util.List;

/** Cells with common shocks. A shock adds rate × (Π (1 − p + pφ) − 1) to the exponent. */
record ShockPart(Dependence.CommonShock block, List<Cell> cells, double horizon) implements Part {
    @Override
    public void addTo(Sum sum) {
        Grid grid = sum.grid;
        for (Cell cell : cells) {
            sum.addPoisson(
                    Math.max(cell.expectedDraws(horizon) - block.shockRate(cell.name()) * horizon, 0),
                    new Rounding(cell.law(), grid));
        }
        sum.addInParallel(block.shocks().size(), (own, number) -> {
            Shock shock = block.shocks().get(number);
            Spectrum event = new Spectrum(grid);
            for (Cell cell : cells) {
                double probability = shock.hitProbability(cell.name());
                if (probability > 0) {
                    event.convolve(new Spectrum(grid)
                            .add(probability, Spectrum.of(grid, new Rounding(cell.law(), grid).massesLessOne())));
                }
            }
            own.exponent.add(shock.rate() * horizon, event);
        });
    }

    @Override
    public double cost(Grid grid) {
        long hits = block.shocks().stream()
                .mapToLong(shock ->
                        shock.hits().isEmpty() ? cells.size() : shock.hits().size())
                .sum();
        return Part.costOf(5.0 * (double) (hits + cells.size()), grid);
    }
}
