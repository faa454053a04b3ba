package dev.opcap.losses.intake;

import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.IntPages;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Numbers the distinct event identifiers. It keeps them in one text, in a fifth of the memory of a HashMap. As long as they
 * come in ascending order, as most exports have them, a new one need only be held against the last.
 */
public final class EventIds {
    private static final Set<String> MISSING = Set.of(
            "", "-", "--", "?", "na", "n/a", "n.a.", "\\n", "tbd", "tba", "#n/a", "nan", "null", "none", "unknown");
    private static final int LONGEST_MISSING = 7;

    /** Enough for the limit on rows. */
    private static final int NUMBER_BITS = 25;

    private static final int NUMBER_MASK = (1 << NUMBER_BITS) - 1;
    private static final Pattern DESCRIPTION =
            Pattern.compile("\\D{4,}|[^\\d\\p{IsLatin}]{2,}|.*(\\p{L}{2} +\\p{L}{2}|\\S +\\p{L}{4}).*");

    private final StringBuilder texts = new StringBuilder();
    private IntPages ends = new IntPages();
    private String last = "";

    /** Open addressing: 0 for a free slot, or else some bits of the hash and the number + 1. Empty while they ascend. */
    private int[] slots = new int[0];

    /** As a spreadsheet shows a long number: 202103040001 becomes 2.02103E+11. */
    static boolean isRounded(String id) {
        return id.length() > 4 && id.charAt(id.length() - 3) == '+' && id.matches("\\d([.,]\\d{1,5})?E\\+\\d\\d");
    }

    /** Frees the memory, once no text is needed any more. */
    public void forget() {
        texts.setLength(0);
        texts.trimToSize();
        ends = new IntPages();
        slots = new int[0];
    }

    public String text(int number) {
        return texts.substring(start(number), ends.get(number));
    }

    /** Whether it is in words, as "Hailstorm" is and "E-101" is not. */
    public static boolean isDescription(String id) {
        return DESCRIPTION.matcher(id).matches();
    }

    int numberOf(String id) {
        if (id.length() <= LONGEST_MISSING && MISSING.contains(id.toLowerCase(Locale.ROOT))) {
            return AmountEntries.NO_EVENT;
        }
        if (slots.length == 0) {
            int sign = id.length() != last.length() ? id.length() - last.length() : id.compareTo(last);
            if (sign >= 0) {
                last = id;
                return sign == 0 ? ends.size() - 1 : add(id);
            }
            grow();
        }
        return lookUp(id);
    }

    private int lookUp(String id) {
        int hash = spread(id.hashCode());
        int slot = firstSlot(hash);
        for (int held = slots[slot]; held != 0; held = slots[slot]) {
            if ((held & ~NUMBER_MASK) == hash << NUMBER_BITS && isText((held & NUMBER_MASK) - 1, id)) {
                return (held & NUMBER_MASK) - 1;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        int number = add(id);
        slots[slot] = (hash << NUMBER_BITS) | (number + 1);
        if (ends.size() > slots.length / 3 * 2) {
            grow();
        }
        return number;
    }

    private int add(String id) {
        ends.add(texts.append(id).length());
        return ends.size() - 1;
    }

    private int start(int number) {
        return number == 0 ? 0 : ends.get(number - 1);
    }

    private boolean isText(int number, String id) {
        int start = start(number);
        boolean same = ends.get(number) - start == id.length();
        for (int i = id.length() - 1; same && i >= 0; i--) {
            same = texts.charAt(start + i) == id.charAt(i);
        }
        return same;
    }

    /** Fibonacci hashing spreads identifiers that count up. */
    private static int spread(int hash) {
        return hash * 0x9e3779b9;
    }

    private int firstSlot(int hash) {
        return hash >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    }

    private void grow() {
        slots = new int[Math.max(16, Integer.highestOneBit(ends.size() / 2 * 3 + 3) * 2)];
        for (int number = 0; number < ends.size(); number++) {
            int hash = spread(text(number).hashCode());
            int slot = firstSlot(hash);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = (hash << NUMBER_BITS) | (number + 1);
        }
    }
}
