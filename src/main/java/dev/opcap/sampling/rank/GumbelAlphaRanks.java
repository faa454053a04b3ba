package dev.opcap.sampling.rank;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import dev.opcap.law.Copula;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.copula.CopulaDraws;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.Variates;
import java.util.Arrays;

/**
 * The Gumbel-α copula. A tilt draws two independent, shifted normal scores, and its likelihood ratio is theirs over the
 * copula's density.
 *
 * <p>Derivation: docs/methods.md#moves-of-ranks.
 */
record GumbelAlphaRanks(Copula.GumbelAlpha copula, double[][] pulls) implements RankLaw.TiltedRanks {
    /** About the correlation of the normal scores at α = 1. */
    private static final double MOST_CORRELATION = 0.6;

    @Override
    public double divergence(int tilt) {
        return (pulls[tilt][0] * shift(tilt, 0) + pulls[tilt][1] * shift(tilt, 1)) / 2;
    }

    @Override
    public void draw(RankMove move, RandomStream random, double[] survivals, double[] logRatios) {
        if (move.isTilted()) {
            Arrays.setAll(
                    survivals, cell -> StandardNormal.survival(shift(move.tilt(), cell) + Variates.normal(random)));
        } else {
            int first = Math.max(move.place(), 0);
            survivals[first] = move.isGiven() ? move.survival() : random.nextUniform();
            survivals[1 - first] = CopulaDraws.otherGiven(copula, survivals[first], random);
        }
        Arrays.setAll(survivals, cell -> RandomStream.withinOpenUnit(survivals[cell]));
        double logDensity = logDensity(-log1p(-survivals[0]), -log1p(-survivals[1]));
        for (int cell = 0; cell < 2 && pulls.length > 0; cell++) {
            double score = StandardNormal.quantile(1 - survivals[cell], survivals[cell]);
            for (int tilt = 0; tilt < pulls.length; tilt++) {
                logRatios[tilt] += shift(tilt, cell) * (score - shift(tilt, cell) / 2) - logDensity / 2;
            }
        }
    }

    private double shift(int tilt, int cell) {
        return pulls[tilt][cell] + MOST_CORRELATION * copula.alpha() * pulls[tilt][1 - cell];
    }

    /** With s = b/(a + b), the density is e^(αas) ((1 − αs²)(1 − α(1 − s)²) + 2αs(1 − s)/(a + b)). */
    private double logDensity(double a, double b) {
        double alpha = copula.alpha();
        double s = b / (a + b);
        double rest = a / (a + b);
        return alpha * a * s + log((1 - alpha * s * s) * (1 - alpha * rest * rest) + 2 * alpha * s * rest / (a + b));
    }
}
