package dev.opcap.measure;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;

/** The count, sum and sum of squares of some losses, each independent of their order. */
final class Moments implements Serializable {
    static final MathContext DIGITS = new MathContext(60);
    static final BigDecimal SMALLEST_UNIT = new BigDecimal("0.5").pow(1075, DIGITS);

    /** The same, as decimals that can be combined without loss. */
    record Totals(long count, BigDecimal sum, BigDecimal squares) {
        Totals minus(Totals other) {
            return new Totals(count - other.count, sum.subtract(other.sum), squares.subtract(other.squares));
        }

        /** The mean over n scenarios of loss − centre, where the scenarios that are not among these count as 0. */
        double meanAbout(double centre, long n) {
            return sumAbout(new BigDecimal(centre, DIGITS))
                    .divide(BigDecimal.valueOf(n), DIGITS)
                    .doubleValue();
        }

        /** The standard error of {@link #meanAbout}. */
        double errorAbout(double centre, long n) {
            BigDecimal c = new BigDecimal(centre, DIGITS);
            BigDecimal size = BigDecimal.valueOf(n);
            BigDecimal first = sumAbout(c);
            BigDecimal second = squares.subtract(c.multiply(sum.add(first)));
            BigDecimal spread =
                    second.subtract(first.pow(2).divide(size, DIGITS), DIGITS).max(BigDecimal.ZERO);
            return spread.sqrt(MathContext.DECIMAL128).divide(size, DIGITS).doubleValue();
        }

        private BigDecimal sumAbout(BigDecimal centre) {
            return sum.subtract(centre.multiply(BigDecimal.valueOf(count)));
        }
    }

    private final ExactSum sum = new ExactSum();
    private final ExactSum squares = new ExactSum();

    /** Squares of losses above 2⁵⁰⁰ would overflow, so they are summed apart, scaled by 2⁻¹¹⁰⁰. */
    private final ExactSum hugeSquares = new ExactSum();

    private long count;

    void add(double loss) {
        count++;
        sum.add(loss);
        if (loss < 0x1p500) {
            squares.add(loss * loss);
        } else {
            hugeSquares.add(loss * 0x1p-550 * (loss * 0x1p-550));
        }
    }

    /** The same as adding the loss so many times, to the bit. */
    void add(double loss, long times) {
        if (times == 1) {
            add(loss);
            return;
        }
        Moments once = new Moments();
        once.add(loss);
        add(once, times);
    }

    void add(Moments other, long times) {
        count += times * other.count;
        sum.add(other.sum, times);
        squares.add(other.squares, times);
        hugeSquares.add(other.hugeSquares, times);
    }

    long count() {
        return count;
    }

    Totals totals() {
        BigDecimal huge = hugeSquares.value().multiply(BigDecimal.valueOf(2).pow(1100, DIGITS));
        return new Totals(count, sum.value(), squares.value().add(huge, DIGITS));
    }
}
