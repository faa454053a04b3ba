package dev.opcap.measure.quantile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A mergeable percentile sketch with relative error. It counts non-negative doubles by their leading bits, and drops
 * bits as needed to stay within so many bins. While it has dropped none it is exact. With b bits dropped, a bin's
 * relative width is at most 2^(b − 52).
 *
 * <p>Derivation: docs/methods.md#exact-quantiles.
 */
public final class QuantileSketch implements Serializable {
    /** The doubles whose bits lie from {@code low} to {@code high}, and how many were seen. */
    public record Bin(long low, long high, long count) {}

    private final int maxBins;

    /** Open addressing: a key, then its count. A count of 0 marks a free slot. */
    private long[] slots = new long[16];

    private transient @Nullable List<Bin> sorted;
    private int bins;
    private int droppedBits;

    public QuantileSketch(int maxBins) {
        this.maxBins = maxBins;
    }

    public void add(QuantileSketch other) {
        if (other.droppedBits > droppedBits) {
            rebuild(other.droppedBits, slots.length);
        }
        for (int at = 0; at < other.slots.length; at += 2) {
            if (other.slots[at + 1] != 0) {
                add(other.slots[at] << other.droppedBits, other.slots[at + 1]);
            }
        }
    }

    /**
     * Drops the fewest bits that leave half the bins or fewer. No sketch of a part of the values has dropped more, so
     * the result does not depend on how they were shared out.
     */
    public void standardise() {
        sorted = null;
        while (bins > maxBins / 2) {
            rebuild(droppedBits + 1, slots.length);
        }
    }

    /** In ascending order. */
    public List<Bin> bins() {
        if (sorted == null) {
            sorted = LongStream.of(sortedKeys())
                    .mapToObj(
                            key -> new Bin(key << droppedBits, ((key + 1) << droppedBits) - 1, slots[slotOf(key) + 1]))
                    .toList();
        }
        return sorted;
    }

    /** Adds so many values, given by their bits, each with a count above 0. */
    public void add(long[] bits, long[] counts, int size) {
        for (int i = 0; i < size; i++) {
            // Once bits are dropped, most values fall in a bin that lies where its key is first looked for.
            long key = bits[i] >>> droppedBits;
            int at = homeOf(key);
            if (slots[at] == key && slots[at + 1] != 0) {
                slots[at + 1] += counts[i];
            } else {
                add(bits[i], counts[i]);
            }
        }
        sorted = null;
    }

    void add(long bits, long count) {
        sorted = null;
        if (!insert(bits >>> droppedBits, count)) {
            return;
        }
        if (bins > maxBins) {
            coarsen();
        } else if (4 * bins > slots.length) {
            rebuild(droppedBits, 2 * slots.length);
        }
    }

    /** Returns whether the key is new. */
    private boolean insert(long key, long count) {
        int at = slotOf(key);
        boolean isNew = slots[at + 1] == 0;
        slots[at] = key;
        slots[at + 1] += count;
        bins += isNew ? 1 : 0;
        return isNew;
    }

    /**
     * Multiples of the golden ratio spread neighbouring keys so evenly that they seldom meet (Fibonacci hashing). The
     * slots are taken in an order that differs with the table's size, so that copying one table into a smaller piles up
     * no keys.
     */
    private int homeOf(long key) {
        int size = Integer.numberOfTrailingZeros(slots.length);
        int even = (int) ((key * 0x9e3779b97f4a7c15L) >>> (Long.SIZE + 1 - size));
        return (even * 0x3779b972) & (slots.length - 2);
    }

    private int slotOf(long key) {
        int mask = slots.length - 2;
        int at = homeOf(key);
        while (slots[at + 1] != 0 && slots[at] != key) {
            at = (at + 2) & mask;
        }
        return at;
    }

    private long[] sortedKeys() {
        long[] keys = new long[bins];
        for (int at = 0, found = 0; at < slots.length; at += 2) {
            if (slots[at + 1] != 0) {
                keys[found++] = slots[at];
            }
        }
        Arrays.sort(keys);
        return keys;
    }

    /** Drops enough bits for a third of the neighbouring keys to meet. */
    private void coarsen() {
        long[] keys = sortedKeys();
        int[] meetingAfter = new int[Long.SIZE + 1];
        for (int i = 1; i < keys.length; i++) {
            meetingAfter[Long.SIZE - Long.numberOfLeadingZeros(keys[i] ^ keys[i - 1])]++;
        }
        int more = 0;
        for (int met = 0; 3 * met < keys.length; met += meetingAfter[more]) {
            more++;
        }
        rebuild(droppedBits + more, slots.length);
    }

    private void rebuild(int dropped, int length) {
        long[] old = slots;
        int more = dropped - droppedBits;
        slots = new long[length];
        bins = 0;
        droppedBits = dropped;
        for (int at = 0; at < old.length; at += 2) {
            if (old[at + 1] != 0) {
                insert(old[at] >>> more, old[at + 1]);
            }
        }
    }
}
