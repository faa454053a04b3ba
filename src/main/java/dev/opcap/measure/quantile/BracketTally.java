package dev.opcap.measure.quantile;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one pass has seen of a series: a sketch within each bracket, and the mass between brackets. Mass is a whole
 * number, so merging is exact: a count of rows, or their weights in small units.
 */
final class BracketTally implements Serializable {
    private final long[] brackets;
    private final QuantileSketch[] within;

    /** Entry i lies just below bracket i, and the last above all. */
    private final long[] between;

    private long rows;

    BracketTally(long[] brackets, int binsPerBracket) {
        this.brackets = brackets;
        within = Stream.generate(() -> new QuantileSketch(binsPerBracket))
                .limit(brackets.length / 2)
                .toArray(QuantileSketch[]::new);
        between = new long[within.length + 1];
    }

    /**
     * Adds the first so many losses.
     *
     * @param room for so many values, to work in
     */
    void add(double[] losses, long[] masses, int count, long[] room) {
        for (int i = 0; i < count; i++) {
            if (!(losses[i] >= 0 && losses[i] < Double.POSITIVE_INFINITY)) {
                throw new IllegalStateException(
                        "a stored scenario holds the loss " + losses[i] + ", so the scenario table is damaged");
            }
            room[i] = Double.doubleToRawLongBits(losses[i]) & Long.MAX_VALUE;
        }
        if (brackets[0] == 0 && brackets[1] == Long.MAX_VALUE) {
            within[0].add(room, masses, count);
        } else {
            addToBrackets(room, masses, count);
        }
        rows += count;
    }

    /** Most losses lie below every bracket, but which ones cannot be foreseen, so they are set aside with no branch. */
    private void addToBrackets(long[] bits, long[] masses, int count) {
        long lowest = brackets[0];
        int[] others = new int[count];
        int found = 0;
        long below = 0;
        for (int i = 0; i < count; i++) {
            long isBelow = (bits[i] - lowest) >> 63;
            below += masses[i] & isBelow;
            others[found] = i;
            found += 1 + (int) isBelow;
        }
        between[0] += below;
        for (int i = 0; i < found; i++) {
            add(bits[others[i]], masses[others[i]]);
        }
    }

    private void add(long bits, long mass) {
        int bracket = 0;
        for (int high = 1; high < brackets.length; high += 2) {
            bracket += (int) ((brackets[high] - bits) >>> 63);
        }
        if (bracket < within.length && bits >= brackets[2 * bracket]) {
            within[bracket].add(bits, mass);
        } else {
            between[bracket] += mass;
        }
    }

    BracketTally merge(BracketTally other) {
        for (int i = 0; i < within.length; i++) {
            within[i].add(other.within[i]);
        }
        Arrays.setAll(between, i -> between[i] + other.between[i]);
        rows += other.rows;
        return this;
    }

    long rows() {
        return rows;
    }

    /** Makes the sketches the same however the rows were shared out, at the cost of some resolution. */
    void standardise() {
        Stream.of(within).forEach(QuantileSketch::standardise);
    }

    /** Every bin and gap that holds any mass. */
    MassProfile profile() {
        List<QuantileSketch.Bin> all = new ArrayList<>();
        for (int i = 0; i < between.length; i++) {
            long end = i < within.length ? brackets[2 * i] - 1 : Long.MAX_VALUE;
            all.add(new QuantileSketch.Bin(i == 0 ? 0 : brackets[2 * i - 1] + 1, end, between[i]));
            if (i < within.length) {
                for (QuantileSketch.Bin bin : within[i].bins()) {
                    all.add(new QuantileSketch.Bin(
                            Math.max(bin.low(), brackets[2 * i]),
                            Math.min(bin.high(), brackets[2 * i + 1]),
                            bin.count()));
                }
            }
        }
        return new MassProfile(all.stream().filter(bin -> bin.count() > 0).toList());
    }
}
