package dev.opcap.losses.layout;

import static dev.opcap.losses.layout.LayoutFinder.DATES;
import static dev.opcap.losses.layout.LayoutFinder.NUMBERS;
import static dev.opcap.losses.layout.LayoutFinder.keep;

import dev.opcap.losses.value.Currencies;
import dev.opcap.losses.value.Words;
import dev.opcap.setting.Setting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Which columns could hold the money that was lost. */
final class AmountHeadings {
    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");

    /** What may stand in brackets after an amount of money, besides its currency. */
    private static final Pattern OF_MONEY = Pattern.compile(
            "((in|en|of|gross|net|brutto|netto|total|actual|est|estimated?|local|lcy|[kmt]|[bm]n|mm|mio|mln|mrd|tsd|[kmt]eur"
                    + "|thousands?|[mb]illions?|dollars|pounds|currency|\\d+s?) ?)*");

    private static final int FEWEST_TO_COUNT_UP = 5;
    private static final int FEWEST_TO_BE_EVEN = 15;
    private static final int SHORTEST_CODE = 6;

    private final Header header;
    private final List<Integer> free;
    private final List<Integer> quantities;

    /** @param free the columns that have no other use */
    AmountHeadings(Header header, List<Integer> free) {
        this.header = header;
        this.free = free;
        List<Integer> measured = header.withRole(ColumnRole.QUANTITY);
        quantities = keep(
                free,
                column -> !namesCurrency(column)
                        && (measured.contains(column) || header.name(column).contains("%")));
    }

    /** More than one are in doubt. If there is none, there is a {@link #question}. */
    List<Integer> candidates() {
        List<Integer> said =
                keep(withRole(ColumnRole.AMOUNT), column -> !quantities.contains(column) && !isYear(column));
        List<Integer> plain = keep(said, column -> header.mayHold(column, NUMBERS));
        if (!plain.isEmpty() && !plain.stream().allMatch(this::hasUnknownUnit)) {
            return likeliestFirst(plain);
        }
        List<Integer> payments = withRole(ColumnRole.PAYMENT);
        List<Integer> numbers = numbers();
        List<Integer> named = keep(
                header.sample().isEmpty() ? payments : free,
                column -> plain.contains(column)
                        || ((header.sample().isEmpty() || numbers.contains(column))
                                && (payments.contains(column) || isOnlyCurrency(column))));
        if (named.isEmpty()) {
            return numbers.isEmpty() ? said : named;
        }
        // "Claims" may be a count and "Damage" a score, and then any other numbers could be the money.
        boolean doubtful = named.stream().allMatch(this::isDoubtful);
        List<Integer> rivals = keep(
                numbers, column -> !named.contains(column) && doubtful && (plain.isEmpty() || namesCurrency(column)));
        return likeliestFirst(Stream.concat(rivals.stream(), named.stream()).toList());
    }

    private List<Integer> likeliestFirst(List<Integer> columns) {
        return columns.stream().sorted(Comparator.comparing(this::isDoubtful)).toList();
    }

    /** It has a unit that is not known as money, or only such small whole numbers as counts and scores are. */
    private boolean isDoubtful(int column) {
        return hasUnknownUnit(column)
                || (!namesCurrency(column) && textsOf(column).stream().allMatch(text -> text.matches("\\d\\d?|100")));
    }

    String question() {
        List<Integer> numbers = numbers();
        List<Integer> measured = keep(withRole(ColumnRole.AMOUNT), quantities::contains);
        return (measured.isEmpty()
                        ? "has no heading that says which column is the amount; "
                        : header.quoted(measured)
                                + " does not seem to be money, and no other heading says which column is the amount; ")
                + (numbers.isEmpty()
                        ? "name the column with " + Setting.AMOUNT + ". There are " + header.someNames()
                        : "name it, as in " + Setting.AMOUNT + " " + header.argument(numbers.subList(0, 1)))
                + (numbers.size() > 1
                        ? ", or make each column a cell with " + Setting.WIDE + " " + header.argument(numbers)
                        : "");
    }

    /** The columns of numbers that are no identifiers, years or other quantities. */
    private List<Integer> numbers() {
        List<Integer> identifiers = header.withRole(ColumnRole.IDENTIFIER);
        return keep(
                free,
                column -> header.mostlyHolds(column, NUMBERS)
                        && !quantities.contains(column)
                        && !identifiers.contains(column)
                        && !header.name(column).contains("#")
                        && !isYear(column)
                        && !header.mostlyHolds(
                                column,
                                (row, at) -> row.text(at).matches("(19[5-9]|20[0-4])\\d")
                                        && !row.text(at).equals("2000"))
                        && !isNumbering(column));
    }

    private List<Integer> withRole(ColumnRole role) {
        return keep(header.withRole(role), free::contains);
    }

    private boolean isYear(int column) {
        return header.withRole(ColumnRole.YEAR).contains(column) && header.mostlyHolds(column, DATES);
    }

    private List<String> textsOf(int column) {
        return header.sample().stream()
                .map(row -> row.text(column))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** Whole numbers that are too even to be losses: they count up, rise steadily, or are long and all of one length. */
    private boolean isNumbering(int column) {
        List<String> texts = textsOf(column);
        if (texts.size() < FEWEST_TO_COUNT_UP || !texts.stream().allMatch(text -> text.matches("\\d{1,17}"))) {
            return false;
        }
        long[] values = texts.stream().mapToLong(Long::parseLong).toArray();
        long[] sorted = LongStream.of(values).sorted().distinct().toArray();
        long greatest = sorted[sorted.length - 1];
        if (sorted.length == values.length && greatest - sorted[0] < 2L * sorted.length) {
            return true;
        }
        boolean rises = Arrays.equals(values, sorted) && 2 * greatest < 5 * sorted[sorted.length / 2];
        boolean oneLength = texts.get(0).length() >= SHORTEST_CODE
                && texts.stream().allMatch(text -> text.length() == texts.get(0).length())
                && 2 * LongStream.of(values).filter(value -> value % 10 == 0).count() < values.length;
        return values.length >= FEWEST_TO_BE_EVEN && !namesCurrency(column) && (rises || oneLength);
    }

    private boolean namesCurrency(int column) {
        return !Currencies.ofHeading(header.name(column)).isEmpty();
    }

    /** A heading such as "EUR" or "USD (millions)". */
    private boolean isOnlyCurrency(int column) {
        String name = header.name(column);
        String rest = Stream.of(Words.plain(name).split(" "))
                .filter(word -> Currencies.ofHeading(word).isEmpty())
                .collect(Collectors.joining(" "));
        return namesCurrency(column) && OF_MONEY.matcher(rest).matches();
    }

    private boolean hasUnknownUnit(int column) {
        Matcher unit = BRACKETED.matcher(header.name(column));
        return unit.find()
                && !namesCurrency(column)
                && Currencies.named(unit.group(1).strip()) == null
                && !OF_MONEY.matcher(Words.plain(unit.group(1))).matches();
    }
}
