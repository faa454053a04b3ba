package dev.opcap.losses.store;

import java.util.Arrays;
import java.util.BitSet;

/** A list of doubles in pages, so that it grows without being copied. */
public final class DoublePages {
    private static final int PAGE_BITS = 13;
    private static final int IN_PAGE = (1 << PAGE_BITS) - 1;

    private double[][] pages = new double[1][];
    private int size;

    public void add(double value) {
        if ((size & IN_PAGE) == 0) {
            addPage();
        }
        set(size++, value);
    }

    private void addPage() {
        int page = size >>> PAGE_BITS;
        pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
        pages[page] = new double[IN_PAGE + 1];
    }

    public double get(int index) {
        return pages[index >>> PAGE_BITS][index & IN_PAGE];
    }

    public void set(int index, double value) {
        pages[index >>> PAGE_BITS][index & IN_PAGE] = value;
    }

    public int size() {
        return size;
    }

    /** Takes out the values at the marked places. */
    void remove(BitSet places) {
        int kept = 0;
        for (int place = places.nextClearBit(0); place < size; place = places.nextClearBit(place + 1)) {
            set(kept++, get(place));
        }
        size = kept;
    }
}
