package dev.opcap.numeric;

import java.util.stream.IntStream;

/**
 * Logarithms and exponentials from small tables, with the same bits everywhere. The libraries' exactly rounded ones would
 * be most of a large fit's time, and a likelihood does not need their last bit.
 */
public final class TabulatedMath {
    /** {@link #decay} reaches this far. */
    public static final int DEPTH = 26;

    private static final int STEPS = 128;
    private static final double LOG_TWO = 0.6931471805599453;
    private static final double[] LOGS = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(place -> StrictMath.log1p((double) place / STEPS))
            .toArray();
    private static final double[] DECAYS = IntStream.rangeClosed(0, DEPTH * STEPS)
            .mapToDouble(place -> StrictMath.exp((double) -place / STEPS))
            .toArray();

    private static final double[] ANGLES = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(place -> StrictMath.atan((double) place / STEPS))
            .toArray();

    private TabulatedMath() {}

    /** ln x, to 10⁻¹⁵ of the greater of itself and 1. */
    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return StrictMath.log(x);
        }
        double mantissa = Double.longBitsToDouble((Double.doubleToRawLongBits(x) & 0xfffffffffffffL) | 0x3ffL << 52);
        int place = (int) ((mantissa - 1) * STEPS + 0.5);
        double near = 1 + (double) place / STEPS;
        return Math.getExponent(x) * LOG_TWO + LOGS[place] + series((mantissa - near) / near);
    }

    /** ln(1 + x), to 10⁻¹³ of itself. */
    public static double log1p(double x) {
        return Math.abs(x) < 0.5 / STEPS ? series(x) : log(1 + x);
    }

    /** exp(−x) for x from 0 to the depth, to 10⁻¹⁵ of itself. */
    public static double decay(double x) {
        int place = (int) (x * STEPS + 0.5);
        double r = (double) place / STEPS - x;
        return DECAYS[place] * (1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120))))));
    }

    /** ln(1 + eˣ). */
    public static double log1pExp(double x) {
        double size = Math.abs(x);
        return Math.max(x, 0) + log1p(size < DEPTH ? decay(size) : StrictMath.exp(-size));
    }

    /** The arc tangent, to 10⁻¹⁵ of itself, by atan x = atan a + atan((x − a)/(1 + a x)). */
    public static double atan(double x) {
        double size = Math.abs(x);
        double within = size > 1 ? 1 / size : size;
        int place = (int) (within * STEPS + 0.5);
        double near = (double) place / STEPS;
        double r = (within - near) / (1 + near * within);
        double angle = ANGLES[place] + r * (1 - r * r * (1.0 / 3 - r * r / 5));
        return Math.copySign(size > 1 ? Math.PI / 2 - angle : angle, x);
    }

    private static double series(double r) {
        return r * (1 - r * (0.5 - r * (1.0 / 3 - r * (0.25 - r * (0.2 - r * (1.0 / 6))))));
    }
}
