package dev.opcap.spark;

import dev.opcap.sampling.Batch;
import dev.opcap.sampling.Sampler;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The scenarios of a partition's batches, drawn as they are asked for. */
final class PackedRows implements Iterator<PackedRow> {
    private final Iterator<Long> batchNumbers;
    private final Sampler.Worker worker;
    private final ProgressWatch.Counter counter;
    private @Nullable Batch batch;
    private int next;

    PackedRows(Iterator<Long> batchNumbers, Sampler.Worker worker, ProgressWatch.Counter counter) {
        this.batchNumbers = batchNumbers;
        this.worker = worker;
        this.counter = counter;
    }

    @Override
    public boolean hasNext() {
        return (batch != null && next < batch.size()) || batchNumbers.hasNext();
    }

    @Override
    public PackedRow next() {
        if (batch == null || next == batch.size()) {
            batch = worker.draw(batchNumbers.next());
            counter.add(batch.size());
            next = 0;
        }
        PackedRow row = new PackedRow();
        row.setScenario(batch.firstScenario() + next);
        row.setLosses(batch.row(next++));
        return row;
    }
}
