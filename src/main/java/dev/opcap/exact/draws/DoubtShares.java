package dev.opcap.exact.draws;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

import dev.opcap.numeric.Roots;
import dev.opcap.numeric.SampleQuantiles;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Splits the variance of the total's ln VaR over the cells. The total is taken to follow Σ (a cell's VaR)^α, as it does for
 * power tails, with the α that holds at the medians. The logarithmic mean then makes the cells' parts of a change add up.
 *
 * <p>Derivation: docs/methods.md#whose-doubt-it-is.
 */
final class DoubtShares {
    private static final double LEAST_POWER = 0.5;
    private static final double GREATEST_POWER = 4;

    private DoubtShares() {}

    /**
     * Shares that add up to 1, or are all 0 if nothing varies.
     *
     * @param cells the stand-alone VaRs, by draw and cell
     * @param totals by draw
     */
    static double[] of(List<double[]> cells, double[] medians, double[] totals) {
        double total = new SampleQuantiles(DoubleStream.of(totals)).median();
        double power = Roots.firstNonNegative(
                alpha -> 1
                        - DoubleStream.of(medians)
                                .map(median -> pow(median / total, alpha))
                                .sum(),
                LEAST_POWER,
                GREATEST_POWER);
        double[] centres = DoubleStream.of(medians)
                .map(median -> pow(median / total, power))
                .toArray();
        double centre = DoubleStream.of(centres).sum();
        double meanLog = DoubleStream.of(totals)
                .map(StrictMath::log)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        double[] covariances = new double[medians.length];
        for (int draw = 0; draw < totals.length; draw++) {
            double[] terms = DoubleStream.of(cells.get(draw))
                    .map(value -> pow(value / total, power))
                    .toArray();
            double sum = DoubleStream.of(terms).sum();
            double weight =
                    (sum == centre ? 1 / sum : log(sum / centre) / (sum - centre)) * (log(totals[draw]) - meanLog);
            for (int cell = 0; cell < terms.length && Double.isFinite(weight); cell++) {
                covariances[cell] += weight * (terms[cell] - centres[cell]);
            }
        }
        double all = DoubleStream.of(covariances).map(part -> Math.max(part, 0)).sum();
        return DoubleStream.of(covariances)
                .map(part -> part > 0 ? part / all : 0)
                .toArray();
    }
}
