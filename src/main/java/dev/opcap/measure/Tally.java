package dev.opcap.measure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What one pass has seen of a series: a sketch within each bracket, and the moments between brackets. Mergeable. */
public final class Tally implements Serializable {
    private final long[] brackets;
    private final Histogram[] within;

    /** Entry i lies just below bracket i, and the last above all. */
    private final Moments[] between;

    Tally(long[] brackets, int binsPerBracket) {
        this.brackets = brackets;
        within = Stream.generate(() -> new Histogram(binsPerBracket))
                .limit(brackets.length / 2)
                .toArray(Histogram[]::new);
        between = Stream.generate(Moments::new).limit(within.length + 1L).toArray(Moments[]::new);
    }

    /** Adds the first so many losses, which are finite and not negative. */
    public void add(double[] losses, int count) {
        for (int i = 0; i < count; i++) {
            double loss = Math.abs(losses[i]);
            long bits = Double.doubleToRawLongBits(loss);
            int bracket = 0;
            while (bracket < within.length && bits > brackets[2 * bracket + 1]) {
                bracket++;
            }
            if (bracket < within.length && bits >= brackets[2 * bracket]) {
                within[bracket].add(bits);
            } else {
                between[bracket].add(loss);
            }
        }
    }

    public Tally merge(Tally other) {
        for (int i = 0; i < within.length; i++) {
            within[i].add(other.within[i]);
        }
        for (int i = 0; i < between.length; i++) {
            between[i].add(other.between[i], 1);
        }
        return this;
    }

    long count() {
        return Stream.of(between).mapToLong(Moments::count).sum()
                + Stream.of(within)
                        .flatMap(sketch -> sketch.bins().stream())
                        .mapToLong(Histogram.Bin::count)
                        .sum();
    }

    boolean isExact() {
        return Stream.of(within).allMatch(Histogram::isExact);
    }

    /** The bin that holds each of the ascending ranks. */
    List<Histogram.Bin> binsHolding(long[] ranks) {
        List<Histogram.Bin> found = new ArrayList<>();
        long seen = 0;
        for (int i = 0; i < within.length; i++) {
            seen += between[i].count();
            for (Histogram.Bin bin : within[i].bins()) {
                while (found.size() < ranks.length
                        && ranks[found.size()] > seen
                        && ranks[found.size()] <= seen + bin.count()) {
                    found.add(bin);
                }
                seen += bin.count();
            }
        }
        if (found.size() < ranks.length) {
            throw new IllegalStateException("the scenarios changed between two passes over them");
        }
        return found;
    }

    /** The totals of the losses whose bits exceed the given ones, which lie in a bracket or are −1. Needs exactness. */
    Moments.Totals totalsAbove(long bits) {
        Moments sums = new Moments();
        for (int i = 0; i < between.length; i++) {
            if (bits < 0 || (i > 0 && brackets[2 * i - 1] >= bits)) {
                sums.add(between[i], 1);
            }
        }
        for (Histogram sketch : within) {
            for (Histogram.Bin bin : sketch.bins()) {
                if (bin.low() > bits) {
                    sums.add(Double.longBitsToDouble(bin.low()), bin.count());
                }
            }
        }
        return sums.totals();
    }
}
