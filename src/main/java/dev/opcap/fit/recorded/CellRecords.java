package dev.opcap.fit.recorded;

import dev.opcap.numeric.Bisection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * How one cell's amounts and thresholds, as the file has them, are to be understood.
 *
 * @param amounts ascending
 * @param tied the thresholds on which losses are heaped; for 0, they are on the cell's smallest amount
 * @param nextBelow as in {@link dev.opcap.fit.input.Recording}
 * @param reach the losses on a threshold were of at least this share of it
 */
@SuppressWarnings("ArrayRecordComponent")
record CellRecords(double[] amounts, Heaps heaps, Set<Double> tied, OptionalDouble nextBelow, double reach) {

    /** With this share rounded, the threshold is taken to have met only rounded amounts. */
    private static final double ALL_ROUNDED = 0.95;

    boolean isExact() {
        return heaps.isEmpty() && tied.isEmpty();
    }

    CellRecords withReach(double share) {
        return new CellRecords(amounts, heaps, tied, nextBelow, share);
    }

    /** The true size from which losses got on file. A threshold that met rounded amounts let in all of its first heap. */
    double effective(double threshold) {
        if (isExact()) {
            return threshold;
        }
        double edge = firstHeap(threshold)
                .filter(heap ->
                        isAllRounded(heap) && (nextBelow.isPresent() || (threshold > 0 && heap.low() > threshold)))
                .map(heap -> Math.max(heap.low(), (nextBelow.orElse(0) * threshold + heap.amount()) / 2))
                .filter(low -> low <= amounts[0])
                .orElse(threshold);
        return isInDoubt(threshold) ? reach * edge : edge;
    }

    private boolean isAllRounded(Heaps.Heap first) {
        return heaps.share() >= ALL_ROUNDED && shareOf(first) >= ALL_ROUNDED;
    }

    /** Of all the losses up to its end. */
    private double shareOf(Heaps.Heap heap) {
        return (double) (countBelow(Math.nextUp(heap.amount())) - countBelow(heap.amount())) / countBelow(heap.high());
    }

    private int countBelow(double amount) {
        return Bisection.firstIndex(amounts.length, rank -> amounts[rank] >= amount);
    }

    /** Whether losses are heaped on a threshold, and the file does not show how many of them were smaller. */
    boolean isInDoubt(double threshold) {
        return threshold > 0
                && firstHeap(threshold)
                        .map(heap -> nextBelow.isEmpty() || !isAllRounded(heap))
                        .orElse(tied.contains(threshold));
    }

    /** Without a threshold, it must be the first step of its scale, and tall enough to hold losses that were rounded up. */
    private Optional<Heaps.Heap> firstHeap(double threshold) {
        return threshold > 0
                ? heaps.firstFrom(threshold)
                : heaps.firstSteps()
                        .filter(heap -> heap.amount() == amounts[0] || shareOf(heap) >= heaps.share() / 2)
                        .reduce((lower, higher) -> higher);
    }

    /** The heap that takes in all losses from the effective threshold up. */
    private Optional<Heaps.Heap> lowest(double threshold) {
        double amount = threshold > 0 ? threshold : amounts[0];
        int next = countBelow(Math.nextUp(amount));
        return firstHeap(threshold)
                .or(() -> tied.contains(threshold)
                        ? heaps.on(amount)
                                .or(() -> Optional.of(new Heaps.Heap(
                                        amount,
                                        amount,
                                        next < amounts.length ? Math.min(amounts[next], 2 * amount) : 2 * amount)))
                        : Optional.empty());
    }

    /** The losses of one threshold and one year. */
    RecordSource under(double threshold, double prices, double max) {
        return new RecordSource(
                effective(threshold), prices, max, isExact() ? Optional.empty() : lowest(threshold), heaps);
    }
}
