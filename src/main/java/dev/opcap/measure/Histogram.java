package dev.opcap.measure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mergeable percentile sketch with relative error. It counts non-negative doubles by their leading bits, and drops
 * as few bits as lets it stay within so many bins. While it has dropped none it is exact.
 *
 * <p>Its state depends only on the values that it has seen, and not on their order or on how sketches were merged.
 */
final class Histogram implements Serializable {
    /** The doubles whose bits lie from {@code low} to {@code high}, and how many were seen. */
    record Bin(long low, long high, long count) {}

    private final int maxBins;

    /** Open addressing: a key, then its count. A count of 0 marks a free slot. */
    private long[] slots = new long[16];

    private int bins;
    private int droppedBits;

    Histogram(int maxBins) {
        this.maxBins = maxBins;
    }

    void add(long bits) {
        add(bits, 1);
    }

    void add(Histogram other) {
        if (other.droppedBits > droppedBits) {
            rebuild(other.droppedBits, slots.length);
        }
        // In ascending order: the other table's own order would pile the keys up at one end of this one.
        other.bins().forEach(bin -> add(bin.low, bin.count));
    }

    boolean isExact() {
        return droppedBits == 0;
    }

    /** In ascending order. */
    List<Bin> bins() {
        List<Bin> list = new ArrayList<>(bins);
        for (int at = 0; at < slots.length; at += 2) {
            if (slots[at + 1] != 0) {
                list.add(new Bin(slots[at] << droppedBits, ((slots[at] + 1) << droppedBits) - 1, slots[at + 1]));
            }
        }
        list.sort(Comparator.comparingLong(Bin::low));
        return list;
    }

    private void add(long bits, long count) {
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
        int mask = slots.length - 2;
        int at = (int) ((key * 0x9e3779b97f4a7c15L) >>> 40) & mask;
        while (slots[at + 1] != 0) {
            if (slots[at] == key) {
                slots[at + 1] += count;
                return false;
            }
            at = (at + 2) & mask;
        }
        slots[at] = key;
        slots[at + 1] = count;
        bins++;
        return true;
    }

    /** Drops just enough bits for the two closest of the maxBins + 1 keys to meet. */
    private void coarsen() {
        long[] keys = IntStream.range(0, slots.length / 2)
                .filter(i -> slots[2 * i + 1] != 0)
                .mapToLong(i -> slots[2 * i])
                .sorted()
                .toArray();
        long closest = Long.MAX_VALUE;
        for (int i = 1; i < keys.length; i++) {
            closest = Math.min(closest, keys[i] ^ keys[i - 1]);
        }
        rebuild(droppedBits + Long.SIZE - Long.numberOfLeadingZeros(closest), slots.length);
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
