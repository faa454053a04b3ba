package dev.opcap.law;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gathers the faults of a constructor's arguments, so that all are reported at once. NaN passes no check. */
public final class Checks {
    private final List<ParameterFault> faults = new ArrayList<>();

    public Checks finite(String key, double value) {
        return that(Double.isFinite(value), key, "must be a finite number", value);
    }

    public Checks positive(String key, double value) {
        return that(value > 0 && Double.isFinite(value), key, "must be above 0", value);
    }

    public Checks atLeast(String key, double value, double least) {
        return (value >= least && Double.isFinite(value))
                ? this
                : that(false, key, "must be at least " + show(least), value);
    }

    /** Both ends are allowed. */
    public Checks between(String key, double value, double least, double most) {
        return (value >= least && value <= most)
                ? this
                : fail(
                        key,
                        "must be from " + show(least) + " to " + show(most) + ", but is " + show(value)
                                + (most == 1 ? percentHint(value) : ""));
    }

    /** Neither 0 nor 1 is allowed. */
    public Checks probability(String key, double value) {
        return (value > 0 && value < 1)
                ? this
                : fail(key, "must lie between 0 and 1, but is " + show(value) + percentHint(value));
    }

    private static String percentHint(double value) {
        return value > 1 && value < 100 ? " (write " + show(value) + "% for a percentage)" : "";
    }

    public Checks that(boolean holds, String key, String rule, double value) {
        return holds ? this : fail(key, rule + ", but is " + show(value));
    }

    /** Records a fault at a dotted path. It relies on the values at the dotted {@code premises}. */
    public Checks fail(String key, String cause, String... premises) {
        faults.add(new ParameterFault(
                ParameterFault.pathOf(key),
                cause,
                Stream.of(premises).map(ParameterFault::pathOf).toList()));
        return this;
    }

    public boolean passed() {
        return faults.isEmpty();
    }

    /** Throws {@link InvalidParameters} if any check failed. */
    public void done() {
        if (!passed()) {
            throw new InvalidParameters(faults);
        }
    }

    /** A number for a message: at most 12 digits, and no trailing zeros. */
    public static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(12)).stripTrailingZeros();
        return Math.abs(value) < 1e15 && Math.abs(value) >= 1e-6
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}
