package dev.opcap.losses.layout;

import static dev.opcap.losses.layout.LayoutFinder.DATES;
import static dev.opcap.losses.layout.LayoutFinder.NUMBERS;
import static dev.opcap.losses.layout.LayoutFinder.keep;

import dev.opcap.losses.value.Currencies;
import dev.opcap.losses.value.Words;
import dev.opcap.setting.Setting;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which columns could hold the money that was lost. */
final class AmountHeadings {
    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");

    /** What may stand in brackets after an amount of money, besides its currency. */
    private static final Pattern OF_MONEY = Pattern.compile(
            "((in|en|of|gross|net|brutto|netto|total|actual|est|estimated?|local|lcy|[kmt]|[bm]n|mm|mio|mln|mrd|tsd|[kmt]eur"
                    + "|thousands?|[mb]illions?|dollars|pounds|currency|\\d+s?) ?)*");

    private static final int FEWEST_TO_COUNT_UP = 5;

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
            return plain;
        }
        List<Integer> payments = withRole(ColumnRole.PAYMENT);
        List<Integer> numbers = numbers();
        List<Integer> others = keep(
                header.sample().isEmpty() ? payments : numbers,
                column -> !plain.contains(column) && (payments.contains(column) || isOnlyCurrency(column)));
        List<Integer> both = Stream.concat(others.stream(), plain.stream()).toList();
        return both.isEmpty() && numbers.isEmpty() ? said : both;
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
                        && !countsUp(column));
    }

    private List<Integer> withRole(ColumnRole role) {
        return keep(header.withRole(role), free::contains);
    }

    private boolean isYear(int column) {
        return header.withRole(ColumnRole.YEAR).contains(column) && header.mostlyHolds(column, DATES);
    }

    /** Whole numbers that are all different and leave few gaps, as those of cases do. */
    private boolean countsUp(int column) {
        List<String> texts = header.sample().stream()
                .map(row -> row.text(column))
                .filter(text -> !text.isEmpty())
                .toList();
        if (texts.size() < FEWEST_TO_COUNT_UP || !texts.stream().allMatch(text -> text.matches("\\d{1,18}"))) {
            return false;
        }
        long[] sorted =
                texts.stream().mapToLong(Long::parseLong).sorted().distinct().toArray();
        return sorted.length == texts.size() && sorted[sorted.length - 1] - sorted[0] < 2L * sorted.length;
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
                && !OF_MONEY.matcher(Words.plain(unit.group(1))).matches();
    }
}
