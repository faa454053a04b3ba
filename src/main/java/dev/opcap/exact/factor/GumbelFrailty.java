package dev.opcap.exact.factor;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import dev.opcap.law.joint.LogStableRule;
import java.util.List;

/** Gumbel's copula with δ &gt; 1: V is positive stable of index 1/δ, and ψ⁻¹(r) = (−ln r)^δ. */
public record GumbelFrailty(double delta) implements Frailty {
    @Override
    public double score(double survival) {
        return -delta * log(-log1p(-survival));
    }

    @Override
    public List<FactorNode> nodes(Fineness fineness) {
        LogStableRule rule = rule(fineness);
        double negligible = fineness.negligible() / nodeCount(fineness);
        return fineness.points(rule.lowest(), highest(fineness), rule.step())
                .mapToObj(logV -> new FactorNode(rule.weight(logV), 1, logV))
                .filter(node -> Math.abs(node.weight()) > negligible)
                .toList();
    }

    @Override
    public double nodeCount(Fineness fineness) {
        LogStableRule rule = rule(fineness);
        return (highest(fineness) - rule.lowest()) / rule.step();
    }

    /** Far out, P(V &gt; v) is below v^(−1/δ). */
    private double highest(Fineness fineness) {
        return -delta * log(fineness.negligible());
    }

    private LogStableRule rule(Fineness fineness) {
        return new LogStableRule(1 / delta, fineness.band(fineness.cells()));
    }
}
