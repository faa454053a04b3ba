package dev.opcap.losses.store;

import java.util.HashMap;
import java.util.Map;

/**
 * A map from the texts of dates to numbers. Every row looks one up at random, and a HashMap would miss the processor's cache
 * three times for it. So a date in figures is packed into a long, beside its number in one array.
 */
public final class DateNumbers {
    public static final int UNSEEN = -1;

    /** The characters from '-' to '9' take four bits each, and the number takes the lowest bits. */
    private static final int LONGEST = 10;

    private static final int NUMBER_BITS = 24;
    private static final int NUMBER_MASK = (1 << NUMBER_BITS) - 1;

    private final Map<String, Integer> others = new HashMap<>();

    /** Open addressing, with 0 for a free slot. */
    private long[] slots = new long[16];

    private int size;

    public int get(String text) {
        long key = key(text);
        if (key == 0) {
            return others.getOrDefault(text, UNSEEN);
        }
        long held = slots[slotOf(key)];
        return held == 0 ? UNSEEN : (int) held & NUMBER_MASK;
    }

    /** The text is new, and the number is from 0 to 2²⁴ − 1. */
    public void put(String text, int number) {
        long key = key(text);
        if (key == 0) {
            others.put(text, number);
            return;
        }
        slots[slotOf(key)] = (key << NUMBER_BITS) | number;
        if (++size > slots.length / 2) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long held : old) {
                if (held != 0) {
                    slots[slotOf(held >>> NUMBER_BITS)] = held;
                }
            }
        }
    }

    /** 0 for a text that cannot be packed. */
    private static long key(String text) {
        long key = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < '-' || c > '9' || i == LONGEST) {
                return 0;
            }
            key = (key << 4) | (c - ',');
        }
        return key;
    }

    /** The key's own, or else a free one. */
    private int slotOf(long key) {
        int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(slots.length - 1L));
        while (slots[slot] != 0 && slots[slot] >>> NUMBER_BITS != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
