package dev.opcap.sampling;

import dev.opcap.model.Block;
import java.util.List;

/**
 * A block under the Clayton Lévy copula, or complete dependence at θ = ∞. It has the law of Cont and Tankov's
 * algorithm 6.15 run from every cell in turn, at a cost that follows the losses and not events × cells.
 */
final class LevySampler implements BlockSampler {
    private final List<Column> columns;
    private final List<LevyBands> periods;
    private final int span;

    LevySampler(double theta, Block block, List<Column> columns, double horizon) {
        this.columns = columns;
        span = BlockSampler.spanFor(block.cells().stream()
                .mapToDouble(cell -> cell.expectedDraws(horizon))
                .sum());
        periods = block.periods().stream()
                .map(period -> new LevyBands(theta, period.rateArray(), period.share() * horizon * span))
                .toList();
    }

    @Override
    public int span() {
        return span;
    }

    @Override
    public long label() {
        return BlockSampler.labelOf(columns);
    }

    @Override
    public void sample(RandomStream random, Workspace workspace) {
        for (int period = 0; period < periods.size(); period++) {
            LevyBands bands = periods.get(period);
            RandomStream events = random.split(period);
            double[] expected = bands.expectedEvents();
            long[] keys = new long[expected.length];
            long[] counts = new long[expected.length];
            for (int band = 0; band < expected.length; band++) {
                keys[band] = events.nextLong();
                counts[band] = Variates.poisson(events, expected[band]);
            }
            for (int cell = 0; cell < columns.size(); cell++) {
                sampleCell(
                        bands,
                        cell,
                        keys,
                        counts,
                        events.split(columns.get(cell).label()),
                        workspace);
            }
        }
    }

    private void sampleCell(
            LevyBands bands, int cell, long[] keys, long[] counts, RandomStream random, Workspace workspace) {
        Chunk chunk = workspace.chunk;
        double[] gapScales = bands.gapScales(cell);
        workspace.picker.start(random.split(0));
        for (int band = 0; band < gapScales.length; band++) {
            long left = counts[band];
            while (left > 0) {
                int from = chunk.size;
                left = workspace.picker.pick(keys[band], left, gapScales[band]);
                if (chunk.size > from) {
                    bands.describe(cell, band, chunk, from);
                }
                if (chunk.isFull()) {
                    bands.resolve(chunk, random);
                    workspace.flush(columns.get(cell));
                }
            }
        }
        bands.resolve(chunk, random);
        workspace.flush(columns.get(cell));
    }
}
