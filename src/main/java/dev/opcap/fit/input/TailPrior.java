package dev.opcap.fit.input;

import static java.lang.StrictMath.pow;

import dev.opcap.law.Checks;
import dev.opcap.measure.Digits;

/**
 * What is believed of the tails before the losses are seen. A cell's tail slope is ln(the loss that 1 in 10,000 exceeds / the
 * loss that 1 in 10 exceeds)/ln 1000, which is about ξ for a Pareto tail.
 *
 * <p>Derivation: docs/methods.md#the-prior.
 *
 * @param slope the centre of the normal prior on the slope that is typical of the bank's cells
 * @param doubt its standard deviation
 * @param spread how much cells differ from the typical slope, as a share of it. It is uncertain by a factor of two
 */
public record TailPrior(double slope, double doubt, double spread) {
    public static final TailPrior DEFAULT = new TailPrior(0.65, 0.35, 0.2);

    /** The prior as a risk manager would say it. */
    public String inWords() {
        return "Before the losses are seen, the bank's typical tail slope is taken to be " + Checks.show(slope) + " ± "
                + Checks.show(doubt) + ", and its cells to differ from that by about " + Digits.level(spread)
                + " of it. A slope of " + Checks.show(slope) + " means that a loss ten times as rare is "
                + Digits.fixed(pow(10, slope), 1) + " times as large.";
    }
}
