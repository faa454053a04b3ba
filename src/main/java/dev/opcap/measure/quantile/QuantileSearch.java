package dev.opcap.measure.quantile;

import static java.lang.StrictMath.sqrt;

import dev.opcap.measure.scan.ColumnSum;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * The search for one series' exact quantiles. Each pass fills a {@link BracketTally} of the brackets that must hold
 * them; from that, {@link #next} narrows the brackets or gives the losses. Its size depends on the levels alone.
 *
 * <p>Derivation: docs/methods.md#exact-quantiles.
 *
 * @param exact for each quantile that is wanted exactly, the mass that may lie above it
 * @param rough likewise for those that the first whole pass need only estimate
 * @param brackets disjoint ranges of a double's bits in ascending order: low, high, low, high, …
 * @param binBudget the most bins that one tally may hold; it changes no exact figure
 */
public record QuantileSearch(
        ColumnSum source, long[] exact, long[] rough, int binBudget, long[] brackets, Map<Long, Double> found)
        implements Serializable {
    private static final long[] EVERYTHING = {0, Long.MAX_VALUE};

    public QuantileSearch(ColumnSum source, long[] exact, long[] rough, int binBudget) {
        this(source, LongStream.of(exact).sorted().distinct().toArray(), rough, binBudget, EVERYTHING, Map.of());
    }

    boolean isDone() {
        return brackets.length == 0;
    }

    /** The least loss with at most so much mass above it. Infinite for a negative mass. */
    public double lossAt(long massAbove) {
        return massAbove < 0 ? Double.POSITIVE_INFINITY : Objects.requireNonNull(found.get(massAbove));
    }

    /**
     * An empty tally for the next pass. A sketch of everything is full in every task, so it is kept small. It is smallest
     * where the rows were too few for a pilot and it need estimate nothing, since the next pass then ends the search.
     */
    BracketTally newTally(boolean pilot) {
        int ofEverything = pilot ? 2048 : rough.length > 0 ? 8192 : 256;
        int bins = Arrays.equals(brackets, EVERYTHING)
                ? Math.min(binBudget / 4, ofEverything)
                : 2 * binBudget / Math.max(brackets.length, 8);
        return new BracketTally(brackets, Math.max(bins, 16));
    }

    /**
     * The search after a pass over only the first of so many unweighted scenarios. Its brackets span six standard errors
     * either way. If a quantile lies outside them all the same, the next pass sees that, and it costs one pass more.
     */
    QuantileSearch afterPilot(BracketTally tally, long scenarios) {
        MassProfile profile = tally.profile();
        double size = (double) tally.rows();
        Deque<Long> ends = new ArrayDeque<>();
        for (long massAbove : exact) {
            double tail = Math.min(Math.max((double) massAbove / (double) scenarios, 0), 1);
            double margin = 6 * sqrt(size * tail * (1 - tail)) + 6;
            long from = size * tail + margin >= size
                    ? 0
                    : profile.holding((long) (size * tail + margin)).low();
            long to = size * tail < margin
                    ? Long.MAX_VALUE
                    : profile.holding((long) (size * tail - margin)).high();
            if (!ends.isEmpty() && to >= ends.getFirst()) {
                ends.addFirst(Math.min(ends.removeFirst(), from));
            } else {
                ends.addFirst(to);
                ends.addFirst(from);
            }
        }
        return new QuantileSearch(
                source,
                exact,
                rough,
                binBudget,
                ends.stream().mapToLong(end -> end).toArray(),
                found);
    }

    /** The search after a pass whose tallies, merged, cover every scenario. */
    QuantileSearch next(BracketTally tally) {
        Map<Long, Double> known = new HashMap<>(found);
        MassProfile profile = tally.profile();
        SortedMap<Long, Long> open = new TreeMap<>();
        for (long massAbove : exact) {
            QuantileSketch.Bin bin = profile.holding(Math.max(massAbove, 0));
            known.put(massAbove, massAbove >= profile.mass() ? 0 : Double.longBitsToDouble(bin.low()));
            open.put(bin.low(), bin.high());
        }
        if (found.isEmpty() && rough.length > 0) {
            tally.standardise();
            MassProfile standard = tally.profile();
            LongStream.of(rough).forEach(massAbove -> known.putIfAbsent(massAbove, standard.estimate(massAbove)));
        }
        boolean done = open.entrySet().stream().allMatch(range -> range.getKey().equals(range.getValue()));
        long[] narrower = done
                ? new long[0]
                : open.entrySet().stream()
                        .flatMapToLong(range -> LongStream.of(range.getKey(), range.getValue()))
                        .toArray();
        return new QuantileSearch(source, exact, rough, binBudget, narrower, known);
    }
}
