package dev.opcap.fit.recorded;

import dev.opcap.numeric.Bisection;
import java.util.Optional;
import java.util.Set;

/**
 * How one cell's amounts and thresholds, as the file has them, are to be understood.
 *
 * @param amounts ascending
 * @param tied the thresholds on which losses are heaped; for 0, they are on the cell's smallest amount
 * @param reach the losses on a threshold were of at least this share of it
 */
@SuppressWarnings("ArrayRecordComponent")
record CellRecords(double[] amounts, Heaps heaps, Set<Double> tied, boolean cutAfterRounding, double reach) {

    /** With this share rounded, the threshold is taken to have met only rounded amounts. */
    private static final double ALL_ROUNDED = 0.8;

    boolean isExact() {
        return heaps.isEmpty() && tied.isEmpty();
    }

    CellRecords withReach(double share) {
        return new CellRecords(amounts, heaps, tied, cutAfterRounding, share);
    }

    /** The true size from which losses got on file. A threshold that met rounded amounts let in all of its first heap. */
    double effective(double threshold) {
        if (isExact()) {
            return threshold;
        }
        double edge = firstHeap(threshold)
                .map(Heaps.Heap::low)
                .filter(low -> heaps.share() >= ALL_ROUNDED && low <= amounts[0])
                .filter(low -> cutAfterRounding || (threshold > 0 && low > threshold))
                .orElse(threshold);
        return isInDoubt(threshold) ? reach * edge : edge;
    }

    /** Whether losses are heaped on a threshold, and the file does not show what became of smaller ones. */
    boolean isInDoubt(double threshold) {
        return threshold > 0 && (firstHeap(threshold).isPresent() ? !cutAfterRounding : tied.contains(threshold));
    }

    /** Without a threshold, it is the smallest amount's, if that is the first step of its scale. */
    private Optional<Heaps.Heap> firstHeap(double threshold) {
        return threshold > 0
                ? heaps.firstFrom(threshold)
                : heaps.on(amounts[0]).filter(heap -> heap.low() < 0.51 * heap.amount());
    }

    /** The heap that takes in all losses from the effective threshold up. */
    private Optional<Heaps.Heap> lowest(double threshold) {
        double amount = threshold > 0 ? threshold : amounts[0];
        int next = Bisection.firstIndex(amounts.length, rank -> amounts[rank] > amount);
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
