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

    private final boolean sumsLowest;

    /** @param sumsLowest whether the losses below every bracket, which are nearly all, are summed or only counted */
    Tally(long[] brackets, int binsPerBracket, boolean sumsLowest) {
        this.brackets = brackets;
        this.sumsLowest = sumsLowest;
        within = Stream.generate(() -> new Histogram(binsPerBracket))
                .limit(brackets.length / 2)
                .toArray(Histogram[]::new);
        between = Stream.generate(Moments::new).limit(within.length + 1L).toArray(Moments[]::new);
    }

    /** Adds the first so many losses. */
    void add(double[] losses, int count) {
        double lowest = Double.longBitsToDouble(brackets[0]);
        int below = 0;
        for (int i = 0; i < count; i++) {
            double loss = losses[i];
            if (!(loss >= 0 && loss < lowest)) {
                add(loss);
            } else if (sumsLowest) {
                between[0].add(loss);
            } else {
                below++;
            }
        }
        between[0].add(0, below);
    }

    private void add(double loss) {
        if (!(loss >= 0 && loss < Double.POSITIVE_INFINITY)) {
            throw new IllegalStateException(
                    "a stored scenario holds the loss " + loss + ", so the scenario table is damaged");
        }
        long bits = Double.doubleToRawLongBits(Math.abs(loss));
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
        return binsAndGaps().stream().mapToLong(Histogram.Bin::count).sum();
    }

    boolean isExact() {
        return Stream.of(within).allMatch(Histogram::isExact);
    }

    /** The bin, or the gap between brackets, that holds each of the ascending ranks. */
    List<Histogram.Bin> binsHolding(long[] ranks) {
        List<Histogram.Bin> found = new ArrayList<>();
        long seen = 0;
        for (Histogram.Bin bin : binsAndGaps()) {
            seen += bin.count();
            while (found.size() < ranks.length && ranks[found.size()] <= seen) {
                found.add(bin);
            }
        }
        return found;
    }

    private List<Histogram.Bin> binsAndGaps() {
        List<Histogram.Bin> all = new ArrayList<>();
        for (int i = 0; i < between.length; i++) {
            long end = i < within.length ? brackets[2 * i] - 1 : Long.MAX_VALUE;
            all.add(new Histogram.Bin(i == 0 ? 0 : brackets[2 * i - 1] + 1, end, between[i].count()));
            if (i < within.length) {
                for (Histogram.Bin bin : within[i].bins()) {
                    all.add(new Histogram.Bin(
                            Math.max(bin.low(), brackets[2 * i]),
                            Math.min(bin.high(), brackets[2 * i + 1]),
                            bin.count()));
                }
            }
        }
        return all;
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
