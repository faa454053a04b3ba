package dev.opcap.losses.value;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An amount as it is written, before the file's decimal mark is known.
 *
 * @param number where the mark could be either, as in 1,234, the reading as thousands
 * @param currency a code or a sign; empty if there is none
 */
public record Amount(double number, Form form, String currency) {
    public static final Amount ZERO = new Amount(0, Form.WHOLE, "");

    private static final double LARGEST = 1e30;
    private static final int LONGEST = 100;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Pattern WITH_POINT = notation("\\.", ",");
    private static final Pattern WITH_COMMA = notation(",", "\\.");
    private static final Pattern NO_CENTS = Pattern.compile("^([.,])[-–—]{1,2}|^(\\.)$");
    private static final String MINUS_SIGNS = "-−–—‐‑";

    /** What a number's marks say about the decimal mark. */
    public enum Form {
        /** Nothing: it has none, or is not stored as text. */
        WHOLE,
        POINT,
        COMMA,
        /** 1.234 */
        POINT_OR_THOUSANDS,
        /** 1,234 */
        COMMA_OR_THOUSANDS;

        public double value(double number, DecimalMark mark) {
            return this == (mark == DecimalMark.POINT ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS)
                    ? number / 1000
                    : number;
        }

        public boolean contradicts(DecimalMark mark) {
            return this == (mark == DecimalMark.POINT ? COMMA : POINT);
        }
    }

    /** Plain digits with any exponent, or groups of three, or India's lakhs and crores. */
    private static Pattern notation(String decimal, String group) {
        String fraction = "(" + decimal + "\\d+)?";
        return Pattern.compile("\\d*" + fraction + "([eE][+-]?\\d{1,3})?"
                + "|[1-9]\\d{0,2}(?<group>[" + group + " '’])\\d{3}(\\k<group>\\d{3})*" + fraction
                + "|[1-9]\\d?(" + group + "\\d\\d)+" + group + "\\d{3}" + fraction);
    }

    public static @Nullable Amount of(double number, Form form, String currency) {
        return Math.abs(number) <= LARGEST ? new Amount(number, form, currency) : null;
    }

    public double value(DecimalMark mark) {
        return form.value(number, mark);
    }

    /** Null if the text is not an amount. A lone dash is the accountant's zero. */
    public static @Nullable Amount parse(String text) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return null;
        }
        int start = 0;
        int end = text.length();
        while (start < end && !isDigit(text.charAt(start))) {
            start++;
        }
        while (end > start && !isDigit(text.charAt(end - 1))) {
            end--;
        }
        if (start == end) {
            String rest = without(text, MINUS_SIGNS);
            return rest.length() < text.length() && Currencies.named(rest.strip()) != null ? ZERO : null;
        }
        boolean bareFraction = start > 0
                && ".,".indexOf(text.charAt(start - 1)) >= 0
                && (start == 1 || !Character.isLetter(text.charAt(start - 2)));
        start -= bareFraction ? 1 : 0;
        Amount common = common(text, start, end);
        if (common != null && end - start == text.length()) {
            return common;
        }
        if (common != null && (start == 0 || end == text.length()) && !text.endsWith(".")) {
            String currency = Currencies.named((start == 0 ? text.substring(end) : text.substring(0, start)).strip());
            if (currency != null) {
                return new Amount(common.number, common.form, currency);
            }
        }
        String digits = text.substring(start, end);
        return digits.length() == text.length()
                ? unsigned(digits)
                : decorated(text.substring(0, start), digits, text.substring(end));
    }

    /**
     * The forms that nearly all amounts have, without a pattern: 1234.5, 1,234.50, 1.234,50 and 1,234. Null for any other.
     * Up to 15 digits and their power of ten are exact in a double, so the quotient is rounded as a parser would round it.
     */
    private static @Nullable Amount common(String text, int start, int end) {
        long digits = 0;
        int marks = 0;
        int run = 0;
        char group = 0;
        char last = 0;
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            if (isDigit(c)) {
                digits = 10 * digits + (c - '0');
                run++;
            } else if ((c != '.' && c != ',') || (marks > 0 && (run != 3 || last != group))) {
                return null;
            } else {
                boolean mayGroup = marks > 0 || (run >= 1 && run <= 3 && text.charAt(start) != '0');
                group = marks++ > 0 ? group : mayGroup ? c : 0;
                last = c;
                run = 0;
            }
        }
        if (end - start - marks >= POWERS_OF_TEN.length) {
            return null;
        }
        if (marks == 0 || (last == group && run == 3)) {
            Form doubtful = last == '.' ? Form.POINT_OR_THOUSANDS : Form.COMMA_OR_THOUSANDS;
            return new Amount(
                    (double) digits,
                    marks == 0 ? Form.WHOLE : marks == 1 ? doubtful : last == '.' ? Form.COMMA : Form.POINT,
                    "");
        }
        return marks > 1 && last == group
                ? null
                : new Amount((double) digits / POWERS_OF_TEN[run], last == '.' ? Form.POINT : Form.COMMA, "");
    }

    /** With a sign, brackets or a currency on either side. */
    private static @Nullable Amount decorated(String before, String digits, String after) {
        // In 120.- and 120,- the dash stands for no cents.
        String suffix = NO_CENTS.matcher(after).replaceFirst("");
        Amount amount = unsigned(suffix.length() < after.length() ? digits + after.charAt(0) + "0" : digits);
        boolean brackets = before.contains("(") && suffix.contains(")");
        String left = brackets ? without(before, "(") : without(before, MINUS_SIGNS + "+");
        String right = brackets ? without(suffix, ")") : without(suffix, MINUS_SIGNS);
        int signs = before.length() - left.length() + suffix.length() - right.length();
        String currency = Currencies.both(Currencies.named(left.strip()), Currencies.named(right.strip()));
        if (amount == null || currency == null || signs > (brackets ? 2 : 1)) {
            return null;
        }
        return new Amount(signs > 0 && !before.contains("+") ? -amount.number : amount.number, amount.form, currency);
    }

    private static @Nullable Amount unsigned(String digits) {
        Amount common = common(digits, 0, digits.length());
        if (common != null) {
            return common;
        }
        int point = digits.indexOf('.');
        boolean withPoint = WITH_POINT.matcher(digits).matches();
        boolean withComma = WITH_COMMA.matcher(digits).matches();
        if (withPoint && withComma) {
            Form form = point >= 0
                    ? Form.POINT_OR_THOUSANDS
                    : digits.indexOf(',') >= 0 ? Form.COMMA_OR_THOUSANDS : Form.WHOLE;
            return of(Double.parseDouble(without(digits, "., '’")), form, "");
        }
        if (withPoint) {
            return of(Double.parseDouble(without(digits, ", '’")), Form.POINT, "");
        }
        return withComma ? of(Double.parseDouble(without(digits, ". '’").replace(',', '.')), Form.COMMA, "") : null;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static String without(String text, String unwanted) {
        StringBuilder kept = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (unwanted.indexOf(text.charAt(i)) < 0) {
                kept.append(text.charAt(i));
            }
        }
        return kept.toString();
    }
}
