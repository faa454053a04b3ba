package dev.opcap.exact.lattice;

import dev.opcap.law.Law;
import dev.opcap.measure.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The greatest decimal amount of which every loss is a multiple. A sum of such losses, and so its VaR, is a multiple
 * too. On a grid whose step divides the unit nothing is rounded, and the points that have mass are the sums that occur.
 *
 * <p>Derivation: docs/methods.md#losses-on-a-lattice.
 */
public record LossUnit(BigDecimal amount) {
    /** Fewer digits than a double has, since insurance leaves rounding errors in the last ones. */
    private static final MathContext DIGITS = new MathContext(12);

    private static final double HAIR = 1e-11;

    /** The relative error allowed for in a probability that no second lattice confirms. */
    private static final double UNCHECKED = 1e-4;

    /** Losses of more units than this are as good as continuous. */
    private static final double MOST_UNITS = 1e9;

    /** Nothing, unless every law consists of atoms alone. */
    public static Optional<LossUnit> of(Collection<Law> laws) {
        if (!laws.stream().allMatch(Law::hasAtoms)) {
            return Optional.empty();
        }
        BigDecimal unit = BigDecimal.ZERO;
        for (Law law : laws) {
            for (double above = law.survival(0); above > 0; ) {
                double atom = law.lossExceededWith(above * (1 - 1e-6));
                double beyond = law.survival(atom * (1 + HAIR));
                if (!(beyond < above) || law.survival(atom * (1 - HAIR)) < above * (1 - HAIR)) {
                    return Optional.empty();
                }
                unit = commonDivisor(new BigDecimal(atom, DIGITS), unit);
                if (atom > MOST_UNITS * unit.doubleValue()) {
                    return Optional.empty();
                }
                above = beyond;
            }
        }
        return unit.signum() > 0 ? Optional.of(new LossUnit(unit)) : Optional.empty();
    }

    private static BigDecimal commonDivisor(BigDecimal a, BigDecimal b) {
        return b.signum() == 0 ? a : commonDivisor(b, a.remainder(b));
    }

    double size() {
        return amount.doubleValue();
    }

    /** The nearest multiple, and an interval that is widened to multiples. */
    Estimate rounded(Estimate var) {
        return new Estimate(
                nearest(var.value()), times(Math.floor(var.low() / size())), times(Math.ceil(var.high() / size())));
    }

    /** The VaR on a lattice that rounds nothing, between the least and the greatest sum that occur in an interval. */
    Estimate within(Estimate rough, LatticeLaw law, double tail) {
        double var = law.pointExceededWith(tail);
        double before = (Math.ceil(rough.low() / law.step()) - 1) * law.step();
        double after = Math.floor(rough.high() / law.step()) * law.step();
        double faint = 2 * LatticeLaw.TIE;
        double low = law.pointExceededWith((before < 0 ? 1 : law.survivalAt(before)) * (1 - faint));
        double high = law.pointExceededWith(law.survivalAt(after) + faint * tail);
        return new Estimate(
                nearest(var),
                nearest(Math.min(low, law.pointExceededWith(tail * (1 + UNCHECKED)))),
                nearest(Math.max(high, law.pointExceededWith(tail * (1 - UNCHECKED)))));
    }

    /** Where neither lattice rounds, only their probabilities differ. The interval allows for that difference. */
    Estimate between(LatticeLaw coarse, LatticeLaw fine, double tail) {
        double var = fine.pointExceededWith(tail);
        DoubleUnaryOperator doubt = loss -> Math.abs(fine.survivalAt(loss) - coarse.survivalAt(loss));
        return new Estimate(
                nearest(var),
                nearest(fine.pointExceededWith(tail + doubt.applyAsDouble(Math.max(var - size(), 0)))),
                nearest(fine.pointExceededWith(tail - doubt.applyAsDouble(var))));
    }

    public double nearest(double loss) {
        return times(Math.rint(loss / size()));
    }

    private double times(double count) {
        return Double.isFinite(count) ? amount.multiply(new BigDecimal(count)).doubleValue() : count;
    }
}
