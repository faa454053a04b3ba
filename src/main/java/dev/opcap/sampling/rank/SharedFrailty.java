package dev.opcap.sampling.rank;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;
import static java.lang.StrictMath.sqrt;

import dev.opcap.numeric.LogProbabilities;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.copula.ArchimedeanDraws;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.StableVariates;
import dev.opcap.sampling.kernel.Variates;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The variable V that an Archimedean copula's cells share, whose Laplace transform is ψ. Given that a cell's rank is ψ(t), V has
 * its own law weighted by V e^(−Vt). The same weighted laws serve as its tilts.
 *
 * <p>Derivation: docs/methods.md#moves-of-ranks.
 *
 * @param logArgument ln t, from the survival probability 1 − ψ(t)
 * @param given the weighted law, from ln t
 * @param logTypical about the ln V that has a given normal score
 * @param around a weighted law that is centred on that
 */
record SharedFrailty(
        ArchimedeanDraws plain,
        DoubleUnaryOperator logArgument,
        DoubleFunction<WeightedFrailty> given,
        DoubleUnaryOperator logTypical,
        DoubleFunction<WeightedFrailty> around) {

    /** Draws ln V, and gives the log likelihood ratio of any ln V. */
    record WeightedFrailty(ToDoubleFunction<RandomStream> draw, DoubleUnaryOperator logRatio) {}

    /** V is gamma with the shape a = 1/θ. Weighted, it has the shape a + 1 and the rate 1 + t. Its root is nearly normal. */
    static SharedFrailty clayton(double theta) {
        double shape = 1 / theta;
        DoubleFunction<WeightedFrailty> atLogRate = logRate -> new WeightedFrailty(
                random -> log(Variates.gamma(random, shape + 1)) - logRate,
                logV -> logV - log(shape) + (shape + 1) * logRate - exp(logV) * expm1(logRate));
        DoubleUnaryOperator logTypical = score -> 2 * log(sqrt(shape) + score / 2);
        return new SharedFrailty(
                ArchimedeanDraws.clayton(theta),
                survival -> LogProbabilities.logExpm1(-theta * log1p(-survival)),
                logT -> atLogRate.apply(LogProbabilities.log1pExp(logT)),
                logTypical,
                score -> atLogRate.apply(log1p(shape) - logTypical.applyAsDouble(score)));
    }

    /** V is stable of index α = 1/δ, and so is tV, with the scale g = t^α. */
    static SharedFrailty gumbel(double delta) {
        DoubleUnaryOperator logArgument = survival -> delta * log(-log1p(-survival));
        DoubleFunction<WeightedFrailty> given = logT -> {
            double scale = exp(logT / delta);
            return new WeightedFrailty(
                    random -> StableVariates.direct(1 / delta).logWeighted(scale, random) - logT,
                    logV -> logV + logT - exp(logV + logT) + log(delta / scale) + scale);
        };
        // P(V > v) is about (1 − α) v^−α far out, where the last term takes over.
        DoubleUnaryOperator logTypical =
                score -> delta * log(1 + (1 - 1 / delta) * (1 / StandardNormal.survival(score) - 2));
        return new SharedFrailty(
                ArchimedeanDraws.gumbel(delta),
                logArgument,
                given,
                logTypical,
                score -> given.apply(-logTypical.applyAsDouble(score)));
    }

    /** V is logarithmic, with P(V = k) = e^(−kr)/(kθ) for r = −ln(1 − e^−θ). Weighted, it is geometric with the rate r + t. */
    static SharedFrailty frank(double theta) {
        DoubleUnaryOperator rateOf = reach -> LogProbabilities.minusLog(-expm1(-reach), exp(-reach));
        double ownRate = rateOf.applyAsDouble(theta);
        DoubleFunction<WeightedFrailty> atRate = rate -> new WeightedFrailty(
                random -> log(1 + Math.floor(-log(random.nextUniform()) / rate)),
                logV -> LogProbabilities.logExpm1(rate) + logV + log(theta) - exp(logV) * (rate - ownRate));
        DoubleUnaryOperator typical = score -> rateOf.applyAsDouble(theta * StandardNormal.survival(score)) / ownRate;
        return new SharedFrailty(
                ArchimedeanDraws.frank(theta),
                survival -> log(-log1p(-RandomStream.withinOpenUnit(expm1(theta * survival) / expm1(theta)))),
                logT -> atRate.apply(ownRate + exp(logT)),
                score -> log(typical.applyAsDouble(score)),
                score -> atRate.apply(-log1p(-1 / typical.applyAsDouble(score))));
    }
}
