package dev.opcap.numeric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Rounds to significant digits, many times as fast as {@link BigDecimal} does. */
public final class Rounding {
    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Rounding() {}

    /** The double nearest to a decimal of so many digits, up to 15, so that it is written with no more. */
    public static double toDigits(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return value;
        }
        int decimals = digits - 1 - (int) Math.floor(TabulatedMath.log(Math.abs(value)) / 2.302585092994046);
        if (Math.abs(decimals) >= POWERS.length) {
            return new BigDecimal(value, new MathContext(digits)).doubleValue();
        }
        double power = POWERS[Math.abs(decimals)];
        return decimals >= 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power;
    }
}
