package dev.opcap.fit.evidence;

import dev.opcap.law.Checks;
import dev.opcap.measure.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** The figures of a fit, for people. */
public final class FitDigits {
    private static final int NAMES_SHOWN = 8;

    private FitDigits() {}

    /** An amount to three digits, which is what a fit's VaRs are computed to. */
    public static String amount(double value) {
        return digits(value, 3);
    }

    /** Ends that are far apart have two digits, which is all that some hundred draws give. */
    public static String range(double low, double high) {
        return within(low, low, high) + " to " + within(high, low, high);
    }

    /** A figure, to the digits of a range about it. */
    public static String within(double value, double low, double high) {
        return digits(value, high > 1.5 * low ? 2 : high > 1.1 * low ? 3 : 4);
    }

    public static String digits(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return Digits.exact(value);
        }
        double rounded = new BigDecimal(value, new MathContext(digits)).doubleValue();
        return power(rounded) >= 15 || power(rounded) < -6
                ? Checks.show(rounded)
                : Digits.fixed(rounded, Math.max(digits - 1 - power(rounded), 0));
    }

    /** The power of ten of the leading digit. */
    static int power(double value) {
        return (int) Math.floor(StrictMath.log10(Math.abs(value)));
    }

    public static String losses(long count) {
        return Digits.fixed((double) count, 0) + (count == 1 ? " loss" : " losses");
    }

    public static String names(List<String> names) {
        return names.size() <= NAMES_SHOWN
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMES_SHOWN)) + " and " + (names.size() - NAMES_SHOWN) + " more";
    }

    /** To a whole percent. */
    public static String share(double share) {
        return Math.round(100 * share) + "%";
    }

    /** As in "+12%"; empty if there is no ratio. */
    public static String change(double value, double from) {
        double percent = 100 * (value / from - 1);
        return !Double.isFinite(percent)
                ? ""
                : Math.abs(percent) < 0.5 ? "0%" : String.format(Locale.ROOT, "%+,.0f%%", percent);
    }
}
