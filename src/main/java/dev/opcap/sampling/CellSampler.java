package dev.opcap.sampling;

import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import java.util.Optional;

/** A cell that depends on no other. */
final class CellSampler implements BlockSampler {
    private final Cell cell;
    private final Column column;
    private final double horizon;
    private final double mean;
    private final Optional<PoissonLosses> poisson;

    CellSampler(Cell cell, Column column, double horizon) {
        this.cell = cell;
        this.column = column;
        this.horizon = horizon;
        mean = cell.expectedDraws(horizon);
        poisson = cell.poisson().map(counts -> new PoissonLosses(cell.law(), column, mean * span()));
    }

    @Override
    public int span() {
        return BlockSampler.spanFor(mean);
    }

    @Override
    public long label() {
        return column.label();
    }

    @Override
    public void sample(RandomStream random, Workspace workspace) {
        if (poisson.isPresent()) {
            poisson.get().sample(random, workspace);
            return;
        }
        RandomStream counts = random.split(0);
        Frequency frequency = cell.frequency().orElse(null);
        workspace.addCounted(
                column, random, span(), scenario -> frequency == null ? 1 : Variates.count(counts, frequency, horizon));
    }
}
