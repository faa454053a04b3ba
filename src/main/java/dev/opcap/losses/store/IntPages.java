package dev.opcap.losses.store;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;

/** A list of ints in pages, so that it grows without being copied. */
public final class IntPages {
    private static final int PAGE_BITS = 14;
    private static final int IN_PAGE = (1 << PAGE_BITS) - 1;

    private int[][] pages = new int[1][];
    private int size;

    public void add(int value) {
        if ((size & IN_PAGE) == 0) {
            addPage();
        }
        set(size++, value);
    }

    private void addPage() {
        int page = size >>> PAGE_BITS;
        pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
        pages[page] = new int[IN_PAGE + 1];
    }

    /** Takes out the values at the marked places. */
    void remove(BitSet places) {
        int kept = 0;
        for (int place = places.nextClearBit(0); place < size; place = places.nextClearBit(place + 1)) {
            set(kept++, get(place));
        }
        size = kept;
    }

    public int get(int index) {
        return pages[index >>> PAGE_BITS][index & IN_PAGE];
    }

    public void set(int index, int value) {
        pages[index >>> PAGE_BITS][index & IN_PAGE] = value;
    }

    public int size() {
        return size;
    }

    /** Sorts a part by a comparator, which the JDK does only for boxed values. */
    public static void sort(int[] values, int from, int to, IntBinaryOperator comparator) {
        mergeSort(values, new int[(to - from + 1) / 2], from, to, comparator);
    }

    private static void mergeSort(int[] values, int[] spare, int from, int to, IntBinaryOperator comparator) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(values, spare, from, middle, comparator);
        mergeSort(values, spare, middle, to, comparator);
        if (comparator.applyAsInt(values[middle - 1], values[middle]) <= 0) {
            return;
        }
        System.arraycopy(values, from, spare, 0, middle - from);
        int left = 0;
        int right = middle;
        for (int next = from; left < middle - from; next++) {
            boolean takeLeft = right == to || comparator.applyAsInt(spare[left], values[right]) <= 0;
            values[next] = takeLeft ? spare[left++] : values[right++];
        }
    }
}
