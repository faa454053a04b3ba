package dev.opcap.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Lists whose commas also group digits, as in 1,000,000, 2,000,000. No number starts with 00 or 05, so such a group
 * belongs to the number before it.
 */
public final class NumberList {
    private static final int LONGEST_JUDGED = 1000;
    private static final Pattern ZERO_GROUP = Pattern.compile("0\\d\\d(\\.\\d*)?");
    private static final Pattern ANY_GROUP = Pattern.compile("\\d{3}(\\D.*)?");

    private NumberList() {}

    /** Whether some of the items are only the ends of numbers. */
    public static boolean splitsANumber(List<String> items) {
        return items.stream().skip(1).anyMatch(ZERO_GROUP.asMatchPredicate());
    }

    /** The items of a text; empty if they can be told apart in several ways, or a joined one is not {@code clear}. */
    public static Optional<List<String>> split(String text, Predicate<TypedNumber> clear) {
        String[] runs = text.strip().split("\\s*,\\s+", -1);
        List<String> items = new ArrayList<>();
        for (String run : runs) {
            Optional<List<String>> found = rejoin(List.of(run.split("\\s*,", -1)), runs.length > 1, clear);
            if (found.isEmpty()) {
                return found;
            }
            items.addAll(found.get());
        }
        return Optional.of(List.copyOf(items));
    }

    /**
     * The same for pieces that had bare commas between them.
     *
     * @param spaced whether the list's other commas have a space after them, which makes these pieces one number
     */
    public static Optional<List<String>> rejoin(List<String> pieces, boolean spaced, Predicate<TypedNumber> clear) {
        if (!splitsANumber(pieces)) {
            return Optional.of(pieces);
        }
        List<String> items = new ArrayList<>();
        for (String piece : pieces) {
            int last = items.size() - 1;
            if (last >= 0 && (spaced || ZERO_GROUP.matcher(piece).matches())) {
                items.set(last, items.get(last) + "," + piece);
            } else {
                items.add(piece);
            }
        }
        for (int i = 0; i < items.size(); i++) {
            boolean joined = items.get(i).contains(",");
            boolean mayContinue = i > 0
                    && (joined || items.get(i - 1).contains(","))
                    && ANY_GROUP.matcher(items.get(i)).matches();
            if (mayContinue
                    || (joined && TypedNumber.of(items.get(i)).filter(clear).isEmpty())) {
                return Optional.empty();
            }
        }
        return Optional.of(items);
    }

    /**
     * A warning's end for a list that was split at every comma, if some seem to lie within numbers: those with no space
     * where others have one, as in 1,5, 2,5, or those that leave the values out of order, as in 1,250,2,500.
     */
    public static Optional<String> doubtOn(String text) {
        if (text.length() > LONGEST_JUDGED) {
            return Optional.empty();
        }
        boolean mixed = text.matches("[^\\[{]*") && text.matches(".*\\d,\\d.*") && text.matches(".*,\\s.*");
        boolean grouped = text.matches("\\d\\d?(,\\d{3})+(,\\d\\d?(,\\d{3})+)+");
        List<String> items = List.of(text.split("\\s*,\\s*", -1));
        return (mixed || grouped) && !splitsANumber(items)
                ? Optional.of("was read as the " + items.size() + " values " + String.join("; ", items)
                        + ". Every comma starts a value, so write a number as 1500 or 1.5.")
                : Optional.empty();
    }
}
