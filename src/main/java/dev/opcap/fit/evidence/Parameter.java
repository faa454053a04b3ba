package dev.opcap.fit.evidence;

import dev.opcap.measure.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An estimate, under its key in a model file.
 *
 * @param error its standard error; NaN where it has none, as on a boundary
 */
public record Parameter(String key, double value, double error) {
    private static final MathContext WRITTEN = new MathContext(7);

    /** To the digits that a model file gets. Every figure of a fit is that of the rounded model. */
    public static double rounded(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, WRITTEN).doubleValue() : value;
    }

    /** The same digits, but never less. */
    public static double roundedUp(double value) {
        double nearest = rounded(value);
        return nearest >= value
                ? nearest
                : new BigDecimal(value, new MathContext(WRITTEN.getPrecision(), RoundingMode.UP)).doubleValue();
    }

    /** As in "xi 0.50 ± 0.14, beta 7.0 ± 1.1". */
    public static String inWords(List<Parameter> parameters) {
        return parameters.stream().map(one -> one.key + " " + one.withError()).collect(Collectors.joining(", "));
    }

    /** As in "0.50 ± 0.14". */
    public String withError() {
        return shown() + (Double.isFinite(error) ? " ± " + shownError() : "");
    }

    /** Empty if there is none. */
    public String shownError() {
        return Double.isFinite(error) ? FitDigits.digits(error, 2) : "";
    }

    /** The value, to the digits that its error warrants. */
    public String shown() {
        return error > 0 && value != 0
                ? FitDigits.digits(value, Math.min(Math.max(FitDigits.power(value) - FitDigits.power(error) + 2, 2), 7))
                : Digits.exact(value);
    }
}
