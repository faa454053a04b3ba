package dev.opcap.exact.factor;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;

import dev.opcap.numeric.LogProbabilities;
import dev.opcap.numeric.StandardNormal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Frank's copula with θ &gt; 0: P(V = k) = (1 − e^−θ)^k/(kθ), and ψ⁻¹(r) = −ln((1 − e^−θr)/(1 − e^−θ)). Small k are nodes
 * of their own. Where the terms vary slowly their sum is an integral, which takes over smoothly and is taken in ln k.
 */
public record FrankFrailty(double theta) implements Frailty {
    /** The integral's share rises as a normal distribution function of ln k, with this spread. */
    private static final double BLEND = 0.2;

    private static final double BLEND_REACH = 6 * BLEND;

    @Override
    public double score(double survival) {
        double rank = 1 - survival;
        double whole = -expm1(-theta);
        return -log(LogProbabilities.minusLog(
                -expm1(-theta * rank) / whole, -exp(-theta * rank) * expm1(-theta * survival) / whole));
    }

    @Override
    public List<FactorNode> nodes(Fineness fineness) {
        double step = step(fineness);
        double middle = middle(fineness);
        Stream<FactorNode> terms = IntStream.rangeClosed(1, (int) exp(middle + BLEND_REACH))
                .mapToObj(k -> node(log(k), StandardNormal.survival((log(k) - middle) / BLEND) / k));
        Stream<FactorNode> integral = fineness.points(middle - BLEND_REACH, highest(fineness), step)
                .mapToObj(logV -> node(logV, StandardNormal.cdf((logV - middle) / BLEND) * step));
        double negligible = fineness.negligible() / nodeCount(fineness);
        return Stream.concat(terms, integral)
                .filter(node -> node.weight() > negligible)
                .toList();
    }

    @Override
    public double nodeCount(Fineness fineness) {
        double middle = middle(fineness);
        return exp(Math.min(middle + BLEND_REACH, highest(fineness)))
                + Math.max(highest(fineness) - middle + BLEND_REACH, 0) / step(fineness);
    }

    private FactorNode node(double logV, double share) {
        return new FactorNode(share * exp(-exp(logV) * decay()) / theta, 1, logV);
    }

    private double decay() {
        return LogProbabilities.minusLog(-expm1(-theta), exp(-theta));
    }

    private double highest(Fineness fineness) {
        return log(1 - log(fineness.negligible()) / decay());
    }

    /** The ln k at which the integral has half. Whole numbers lie closer there than a third of its step. */
    private double middle(Fineness fineness) {
        return log(3 / step(fineness));
    }

    private double step(Fineness fineness) {
        return fineness.step(fineness.cells() + 1 / (BLEND * BLEND));
    }
}
