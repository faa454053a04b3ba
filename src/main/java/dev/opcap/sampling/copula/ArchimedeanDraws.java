package dev.opcap.sampling.copula;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;

import dev.opcap.law.joint.PositiveStable;
import dev.opcap.numeric.LogProbabilities;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.ScalarKernels;
import dev.opcap.sampling.kernel.Variates;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * Draws from an Archimedean copula (Marshall and Olkin 1988). A cell's rank is ψ(E/V), with E its own standard
 * exponential, V a frailty that all cells share, and ψ the frailty's Laplace transform. Frailties are held as
 * logarithms, since they can be extreme.
 *
 * <p>Derivation: docs/methods.md#archimedean-copulas.
 *
 * @param survival takes ln(E/V), and gives 1 − ψ(E/V)
 */
public record ArchimedeanDraws(ToDoubleFunction<RandomStream> logFrailty, DoubleUnaryOperator survival)
        implements CopulaDraws {
    /** V is positive stable, and ψ(t) = exp(−t^(1/δ)). */
    public static ArchimedeanDraws gumbel(double delta) {
        PositiveStable stable = new PositiveStable(1 / delta);
        return new ArchimedeanDraws(
                random -> delta == 1
                        ? 0
                        : delta * stable.logB(random.nextUniform()) - (delta - 1) * logExponential(random),
                logT -> -FastMath.expm1(-FastMath.exp(logT / delta)));
    }

    /** V is gamma with shape 1/θ, and ψ(t) = (1 + t)^(−1/θ). */
    public static ArchimedeanDraws clayton(double theta) {
        return new ArchimedeanDraws(
                random -> log(Variates.gamma(random, 1 + 1 / theta)) + theta * log(random.nextUniform()),
                logT -> -FastMath.expm1(-LogProbabilities.log1pExp(logT) / theta));
    }

    /**
     * V is logarithmic, 1 + ⌊ln U₁/ln(1 − e^(−θU₂))⌋ (Kemp 1981), and ψ(t) = −ln(1 − (1 − e^−θ) e^−t)/θ.
     */
    public static ArchimedeanDraws frank(double theta) {
        double growth = expm1(theta);
        return new ArchimedeanDraws(
                random -> {
                    double reach = theta * random.nextUniform();
                    return log(1
                            + Math.floor(-log(random.nextUniform())
                                    / LogProbabilities.minusLog(-expm1(-reach), exp(-reach))));
                },
                logT -> FastMath.log1p(-growth * FastMath.expm1(-FastMath.exp(logT))) / theta);
    }

    /** For θ &lt; 0 the second cell's rank is turned over. */
    static CopulaDraws frankOfAnySign(double signedTheta) {
        CopulaDraws positive = frank(Math.abs(signedTheta));
        return (random, survivals) -> {
            positive.draw(random, survivals);
            if (signedTheta < 0) {
                Arrays.setAll(survivals[1], scenario -> 1 - survivals[1][scenario]);
            }
        };
    }

    @Override
    public void draw(RandomStream random, double[][] survivals) {
        double[] logFrailties = new double[survivals[0].length];
        Arrays.setAll(logFrailties, scenario -> logFrailty.applyAsDouble(random));
        for (double[] cell : survivals) {
            Arrays.setAll(cell, scenario -> survival.applyAsDouble(logExponential(random) - logFrailties[scenario]));
        }
    }

    private static double logExponential(RandomStream random) {
        return ScalarKernels.logOf(-ScalarKernels.logOf(random.nextUniform()));
    }
}
