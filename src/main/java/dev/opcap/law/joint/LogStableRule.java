package dev.opcap.law.joint;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

import dev.opcap.numeric.ComplexGamma;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;

/**
 * The trapezoid rule for E[f(ln A)], with A positive stable. As α nears 1 the density becomes a spike that no step
 * resolves. So it is built from E[A^iω] = Γ(1 − iω/α)/Γ(1 − iω), without the frequencies that f lacks. Some weights are
 * then negative.
 *
 * <p>Derivation: docs/methods.md#averaging-over-a-stable-variable.
 */
public final class LogStableRule {
    /** Weights below e^−DEPTH are lost in rounding. */
    private static final double DEPTH = 36;

    /** The filter is exp(−(ω/cutoff)^ORDER). Its ringing falls to e^−DEPTH within RINGING/cutoff. */
    private static final int ORDER = 12;

    private static final double RINGING = 215;

    private final double step;
    private final double lowest;
    private final double highest;
    private final double spacing;

    /** The density's Fourier coefficients at the multiples of the spacing, real and imaginary parts in turn. */
    private final double[] coefficients;

    /** @param band the frequency beyond which f has next to nothing */
    public LogStableRule(double alpha, double band) {
        double cutoff = 1.4 * band;
        // The transform falls as exp(−decay ω)/√α.
        double decay = Math.PI / 2 * (1 - alpha) / alpha;
        step = 2 * Math.PI / (band + Math.min((10 - log(alpha) / 2) / decay, 1.2 * band));
        lowest = (new PositiveStable(alpha).leastLogB() - (1 - alpha) * log(DEPTH)) / alpha - RINGING / cutoff;
        highest = DEPTH / alpha + RINGING / cutoff;
        spacing = 2 * Math.PI / (highest - lowest);
        double last = Math.min((DEPTH - log(alpha)) / decay, cutoff * pow(DEPTH, 1.0 / ORDER));
        coefficients = new double[2 * (int) (last / spacing + 2)];
        coefficients[0] = 0.5;
        for (int k = 1; 2 * k < coefficients.length; k++) {
            double omega = k * spacing;
            Complex value = ComplexGamma.logOfOnePlusI(omega / alpha)
                    .subtract(ComplexGamma.logOfOnePlusI(omega))
                    .exp()
                    .multiply(exp(-pow(omega / cutoff, ORDER)));
            coefficients[2 * k] = value.getReal();
            coefficients[2 * k + 1] = value.getImaginary();
        }
    }

    /** The distance between nodes. They may start anywhere. */
    public double step() {
        return step;
    }

    /** No node below this has any weight. */
    public double lowest() {
        return lowest;
    }

    /** The weight of a node at ln A = x. */
    public double weight(double x) {
        if (x < lowest || x > highest) {
            return 0;
        }
        double cos = FastMath.cos(spacing * x);
        double sin = FastMath.sin(spacing * x);
        double re = 0;
        double im = 0;
        for (int i = coefficients.length - 2; i >= 0; i -= 2) {
            double next = re * cos - im * sin + coefficients[i];
            im = re * sin + im * cos + coefficients[i + 1];
            re = next;
        }
        return step * re * spacing / Math.PI;
    }
}
