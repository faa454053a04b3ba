package dev.opcap.fit.average;

import static java.lang.StrictMath.sqrt;

import dev.opcap.exact.draws.FittedTies;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.dependence.ThetaByMoments;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Constant;
import dev.opcap.law.Law;
import dev.opcap.law.Normal;
import dev.opcap.law.joint.ClaytonLevy;
import dev.opcap.model.Limits;
import dev.opcap.model.fitted.DependenceDraws;
import dev.opcap.numeric.Rounding;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What a fitted dependence adds to the doubt: that of its own parameters, and a tie between the cells' errors.
 *
 * <p>Derivation: docs/methods.md#the-counts-of-the-draws.
 */
final class TieDoubt {
    private static final int LUCKS = 9;

    private final DependenceFit dependence;
    private final double[] loadings;
    private final List<CellPosterior> cells;

    TieDoubt(DependenceFit dependence, List<CellPosterior> cells) {
        this.dependence = dependence;
        this.cells = cells;
        loadings = IntStream.range(0, cells.size())
                .parallel()
                .mapToDouble(this::loadingOf)
                .toArray();
    }

    /**
     * Equally likely errors that the cells' slopes share, in standard errors. Under a Lévy copula the same few events make every
     * cell's largest losses, so a quiet decade makes all tails look light. Two cells' errors correlate as their counts do.
     */
    List<Double> lucks() {
        double[] scores = IntStream.range(0, LUCKS)
                .mapToDouble(k -> StandardNormal.quantile((k + 0.5) / LUCKS, 1 - (k + 0.5) / LUCKS))
                .toArray();
        double scale = sqrt((1 - 1.0 / cells.size()) * LUCKS / StatUtils.sumSq(scores));
        return dependence.match(
                () -> List.of(0.0),
                levy -> DoubleStream.of(scores).mapToObj(score -> scale * score).toList(),
                shocks -> List.of(0.0));
    }

    /** The root of the cell's average count correlation with the others. Cells that share events were unlucky together. */
    double countLoading(int cell) {
        return loadings[cell];
    }

    private double loadingOf(int cell) {
        double sum = IntStream.range(0, cells.size())
                .filter(other -> other != cell)
                .mapToDouble(other -> jointRate(cell, other) / sqrt(rate(cell) * rate(other)))
                .sum();
        return sum == 0 ? 0 : sqrt(Math.min(sum / (cells.size() - 1), 1));
    }

    private double rate(int cell) {
        return cells.get(cell).counts().typicalRate();
    }

    private double jointRate(int first, int second) {
        return dependence.match(
                () -> 0.0,
                levy -> new ClaytonLevy(levy.theta()).jointRate(rate(first), rate(second)),
                block -> !cells.get(first).isTied() || !cells.get(second).isTied()
                        ? 0
                        : block.shocks().stream()
                                .mapToDouble(shock -> shock.rate()
                                        * shock.hitProbability(cells.get(first).name())
                                        * shock.hitProbability(cells.get(second).name()))
                                .sum());
    }

    /** Each parameter is normal about its estimate, within its range. One without a standard error is known to a half. */
    Optional<DependenceDraws> draws(RandomStream random, int count) {
        double least = dependence.match(() -> 0.0, levy -> ThetaByMoments.LEAST, shocks -> 0.0);
        double most =
                dependence.match(() -> 0.0, levy -> ThetaByMoments.GREATEST, shocks -> Limits.LOSSES_PER_SCENARIO);
        List<double[]> columns = dependence.parameters().stream()
                .map(parameter -> {
                    double error = parameter.error() > 0 && Double.isFinite(parameter.error())
                            ? parameter.error()
                            : parameter.value() / 2;
                    Law law = error > 0
                            ? new Conditioned(new Normal(parameter.value(), error), least, most)
                            : new Constant(0);
                    return DoubleStream.of(BankPosterior.strata(random, count))
                            .map(quantile -> Rounding.toDigits(law.lossExceededWith(quantile), 4))
                            .toArray();
                })
                .toList();
        return dependence
                .block()
                .map(block -> new DependenceDraws(
                        block.type(),
                        FittedTies.parametersOf(block),
                        IntStream.range(0, count)
                                .mapToObj(draw -> columns.stream()
                                        .map(column -> column[draw])
                                        .toList())
                                .toList()));
    }
}
