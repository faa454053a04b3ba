package dev.opcap.io;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as a person typed it, read exactly: 2e6, 2,000,000, 2.000.000, 2 000 000, 1.234,5, 0,5, 2M or 99.9%.
 *
 * @param value its reading; a lone point or comma is taken to mark decimals
 * @param inThousands the other reading of a lone mark before three digits, as in 10.000 and 10,000
 * @param suffix as typed: empty, % or a multiple such as k
 */
public record TypedNumber(String text, BigDecimal value, Optional<BigDecimal> inThousands, String suffix) {
    private static final int LONGEST = 400;
    private static final String GAP = "[ '’\u00a0\u2009\u202f]";
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d{1,4})?");
    private static final Pattern LONE_MARK = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern BY_GAPS = Pattern.compile("[+-]?\\d{1,3}(" + GAP + "\\d{3})+([.,]\\d+)?");
    private static final Pattern BY_POINTS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");

    /** In threes, or as in India: 12,34,567. */
    private static final Pattern BY_COMMAS =
            Pattern.compile("[+-]?[1-9](\\d{0,2}(,\\d{3})+|\\d?(,\\d\\d)+,\\d{3})(\\.\\d+)?");

    private static final Pattern UNDERSCORE = Pattern.compile("(?<=\\d)_(?=\\d)");
    private static final Pattern SUFFIX = Pattern.compile("(.*?)[\\h]*(%|[A-Za-z]+\\.?)?", Pattern.DOTALL);
    private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}|(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])");

    private static final Map<Pattern, Integer> POWERS = Map.of(
            Pattern.compile(""), 0,
            Pattern.compile("%"), -2,
            Pattern.compile("k|tsd|thousands?"), 3,
            Pattern.compile("m|mm|mn|mln|mio|millions?"), 6,
            Pattern.compile("b|bn|bln|mrd|billions?"), 9,
            Pattern.compile("tn|trn|trillions?"), 12);

    /** Empty if the text is no number under any reading. */
    public static Optional<TypedNumber> of(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        if (PLAIN.matcher(text).matches()) {
            return Optional.of(new TypedNumber(text, new BigDecimal(text), inThousands(text, 0), ""));
        }
        Matcher parts = SUFFIX.matcher(text.strip().replace('\u2212', '-'));
        String suffix = parts.matches() && parts.group(2) != null ? parts.group(2) : "";
        String word = suffix.toLowerCase(Locale.ROOT).replace(".", "");
        return POWERS.entrySet().stream()
                .filter(power -> power.getKey().matcher(word).matches())
                .findFirst()
                .flatMap(power -> of(text.strip(), parts.group(1), suffix, power.getValue()));
    }

    private static Optional<TypedNumber> of(String text, String digits, String suffix, int power) {
        Optional<BigDecimal> other = inThousands(digits, power);
        return plain(digits)
                .map(plain -> new TypedNumber(text, new BigDecimal(plain).scaleByPowerOfTen(power), other, suffix));
    }

    /** Nobody means thousands of percent. */
    private static Optional<BigDecimal> inThousands(String digits, int power) {
        return power >= 0 && LONE_MARK.matcher(digits).matches()
                ? Optional.of(new BigDecimal(digits.replaceAll("[.,]", "")).scaleByPowerOfTen(power))
                : Optional.empty();
    }

    private static Optional<String> plain(String typed) {
        String digits = UNDERSCORE.matcher(typed).replaceAll("");
        if (PLAIN.matcher(digits).matches()
                || DECIMAL_COMMA.matcher(digits).matches()
                || BY_GAPS.matcher(digits).matches()) {
            return Optional.of(digits.replaceAll(GAP, "").replace(',', '.'));
        }
        if (BY_POINTS.matcher(digits).matches()) {
            return Optional.of(digits.replace(".", "").replace(',', '.'));
        }
        return BY_COMMAS.matcher(digits).matches() ? Optional.of(digits.replace(",", "")) : Optional.empty();
    }

    /** The end of a message about text that is no number. It is empty if there is nothing to add. */
    public static String adviceOn(String text) {
        if (text.length() > LONGEST) {
            return "";
        }
        if (of(CURRENCY.matcher(text).replaceAll("").strip()).isPresent()) {
            return "; leave out the currency";
        }
        if (text.matches(".*[,;]") && of(text.substring(0, text.length() - 1)).isPresent()) {
            return "; remove the " + text.charAt(text.length() - 1) + " after it";
        }
        if (text.matches("[\\d.%]+([,;] +[\\d.%]+)+|0\\.\\d+(,0\\.\\d+)+")) {
            return "; where a list is allowed, it needs brackets, as in [" + text.replaceAll("[,;] *", ", ") + "]";
        }
        if (text.matches("[-+]?\\d[\\d.,' ]*[.,' ][\\d.,' ]*%?")) {
            return "; write one number, with its digits in groups of three or in none, as in 1,234,567.5 or 1234567.5";
        }
        return text.matches("[-+]?[\\d.,]*\\d ?[A-Za-z]+") ? "; a number may end in k, M, bn or %" : "";
    }

    public boolean isPercentage() {
        return suffix.equals("%");
    }

    /** Whether it ends in k, M or the like. */
    public boolean hasMultiple() {
        return !suffix.isEmpty() && !isPercentage();
    }

    /** True of 10,000. A point always has a reading, since 10.000 is 10 in YAML and JSON. */
    public boolean isAmbiguous() {
        return inThousands.isPresent() && text.contains(",");
    }

    /** Its reading where only a whole number will do: nobody writes a count with three decimals. */
    public Optional<BigDecimal> asCount() {
        return suffix.isEmpty() && inThousands.isPresent()
                ? inThousands
                : Optional.of(value).filter(only -> !isAmbiguous() && !isPercentage() && isWhole());
    }

    public boolean isWhole() {
        return value.stripTrailingZeros().scale() <= 0;
    }

    /** What an {@linkplain #isAmbiguous ambiguous} number could mean, as the end of a message. */
    public String twoReadings() {
        return "a comma could mean two things: write " + show(inThousands.orElseThrow()) + " if it marks thousands, or "
                + unmistakable() + " if it marks decimals";
    }

    /** For a point that may mark thousands and was not taken so. It follows the number in a warning. */
    public String thousandsDoubt() {
        String large = show(inThousands.orElseThrow());
        return "was read as " + show(value) + ", not as " + large + ". Write " + large
                + " if the point marks thousands, or " + unmistakable() + " if it marks decimals.";
    }

    /** The value in digits that raise no doubt. */
    private String unmistakable() {
        return show(value) + (LONE_MARK.matcher(show(value)).matches() ? "0" : "");
    }

    public static String show(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
