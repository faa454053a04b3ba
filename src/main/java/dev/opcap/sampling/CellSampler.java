package dev.opcap.sampling;

import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import java.util.List;
import java.util.Optional;

/** A cell that depends on no other. */
final class CellSampler extends BlockSampler {
    private final Cell cell;
    private final Column column;
    private final double horizon;

    private final Optional<PoissonLosses> poisson;

    CellSampler(Cell cell, Column column, double horizon) {
        super(List.of(column), cell.expectedDraws(horizon));
        this.cell = cell;
        this.column = column;
        this.horizon = horizon;

        poisson =
                cell.poisson().map(counts -> new PoissonLosses(cell.law(), column, cell.expectedDraws(horizon) * span));
    }

    @Override
    void sample(RandomStream random, Workspace workspace) {
        if (poisson.isPresent()) {
            poisson.get().sample(random, workspace);
            return;
        }
        RandomStream counts = random.split(0);
        Frequency frequency = cell.frequency().orElse(null);
        workspace.addCounted(
                column, random, span, scenario -> frequency == null ? 1 : Variates.count(counts, frequency, horizon));
    }
}
