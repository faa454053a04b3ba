package dev.opcap.fit.recorded;

import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * How the losses of one cell, threshold and year got on file.
 *
 * @param threshold the true size that they had to reach, in the prices of their day
 * @param prices the factor that brings them to today's prices
 * @param max in today's prices
 * @param lowest the heap, if any, that reaches down to that threshold
 */
public record RecordSource(double threshold, double prices, double max, Optional<Heaps.Heap> lowest, Heaps heaps) {

    /**
     * From its amount as the file has it. The lowest heap takes in the exact amounts of its range too, so that it does not
     * matter which of the small losses were rounded, or how.
     */
    RecordedLoss written(double amount) {
        Optional<Heaps.Heap> first = lowest.filter(heap -> amount == heap.amount() || amount < heap.high());
        Heaps.Heap range = first.or(() -> heaps.on(amount)).orElse(new Heaps.Heap(amount, amount, amount));
        double low = first.isPresent() ? threshold : Math.max(range.low(), threshold);
        return new RecordedLoss(
                Math.min(range.amount() * prices, max), low * prices, Math.min(range.high() * prices, max), this);
    }

    /** How a loss of a true size, in today's prices, would be on file. It has reached the threshold. */
    public RecordedLoss recorded(double size, DoubleSupplier uniform) {
        double then = size / prices;
        boolean rounds = uniform.getAsDouble() < heaps.share();
        return lowest.filter(heap ->
                        then < (heaps.isEmpty() || heaps.on(heap.amount()).isPresent() ? heap.high() : heap.amount()))
                .or(() -> heaps.around(then).filter(heap -> rounds))
                .map(heap -> written(heap.amount()))
                .orElse(new RecordedLoss(size, size, size, this));
    }
}
