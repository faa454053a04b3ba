package dev.opcap.exact.factor;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import dev.opcap.numeric.LogProbabilities;
import java.util.List;

/** Clayton's copula: V is θ Gamma(1/θ), and ψ⁻¹(r) = (r^−θ − 1)/θ. */
public record ClaytonFrailty(double theta) implements Frailty {
    @Override
    public double score(double survival) {
        return log(theta) - LogProbabilities.logExpm1(-theta * log1p(-survival));
    }

    @Override
    public List<FactorNode> nodes(Fineness fineness) {
        LogGammaLaw law = new LogGammaLaw(1 / theta);
        double step = step(fineness);
        return fineness.points(law.below(fineness.slack()), law.above(fineness.negligible()), step)
                .mapToObj(logV -> new FactorNode(step * law.peak() * law.height(logV), 1, logV))
                .toList();
    }

    @Override
    public double nodeCount(Fineness fineness) {
        LogGammaLaw law = new LogGammaLaw(1 / theta);
        return (law.above(fineness.negligible()) - law.below(fineness.slack())) / step(fineness);
    }

    private double step(Fineness fineness) {
        return fineness.step(fineness.cells() + 1.5 / theta);
    }
}
