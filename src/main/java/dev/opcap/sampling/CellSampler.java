package dev.opcap.sampling;

import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;

/** A cell that depends on no other. */
final class CellSampler implements BlockSampler {
    private final Cell cell;
    private final Column column;
    private final double horizon;
    private final double mean;

    CellSampler(Cell cell, Column column, double horizon) {
        this.cell = cell;
        this.column = column;
        this.horizon = horizon;
        mean = cell.expectedDraws(horizon);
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
        if (cell.poisson().isPresent()) {
            // One Poisson count for the whole span, scattered at random, gives each scenario a Poisson count.
            workspace.scatter(column, random, mean * span());
            return;
        }
        RandomStream counts = random.split(0);
        Frequency frequency = cell.frequency().orElse(null);
        workspace.addCounted(
                column, random, span(), scenario -> frequency == null ? 1 : Variates.count(counts, frequency, horizon));
    }
}
