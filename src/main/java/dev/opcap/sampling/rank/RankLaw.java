package dev.opcap.sampling.rank;

import dev.opcap.law.Copula;
import dev.opcap.law.CopulaVisitor;
import dev.opcap.law.Correlation;
import dev.opcap.sampling.copula.ChainDraws;
import dev.opcap.sampling.kernel.RandomStream;

/**
 * A copula that can be drawn under any {@link RankMove}. Each tilt is close to weighting the copula by exp(Σ μᵢzᵢ), where zᵢ is
 * a rank's normal score and μᵢ the pull on it. Its likelihood ratio is exact, however close that is.
 *
 * <p>Derivation: docs/methods.md#moves-of-ranks.
 */
public interface RankLaw {
    /** Below this θ, Clayton's copula cannot be told from independence, and its frailty would lose its digits. */
    double LEAST_CLAYTON_THETA = 1e-9;

    /** The law together with some tilts. */
    interface TiltedRanks {
        /** About the mean of a tilt's log likelihood ratio, under that tilt. */
        double divergence(int tilt);

        /** Fills in each cell's survival probability, and adds each tilt's log likelihood ratio to the given sums. */
        void draw(RankMove move, RandomStream random, double[] survivals, double[] logRatios);
    }

    /** Takes the pulls by tilt and then by rank. */
    TiltedRanks pulledBy(double[][] pulls);

    static RankLaw independent(int size) {
        return new EllipticalRanks(new Correlation.Uniform(0), Double.POSITIVE_INFINITY, size);
    }

    /** The only rank that can be given or pulled is that of the sum, which is drawn into the place after the cells'. */
    static RankLaw ofChain(ChainDraws chain) {
        return pulls -> {
            TiltedRanks ofSum = independent(1).pulledBy(pulls);
            return new TiltedRanks() {
                @Override
                public double divergence(int tilt) {
                    return ofSum.divergence(tilt);
                }

                @Override
                public void draw(RankMove move, RandomStream random, double[] survivals, double[] logRatios) {
                    ofSum.draw(move, random, survivals, logRatios);
                    survivals[survivals.length - 1] = survivals[0];
                    chain.drawBackwards(survivals[0], random, survivals);
                }
            };
        };
    }

    static RankLaw of(Copula any, int size) {
        return any.accept(new CopulaVisitor<>() {
            @Override
            public RankLaw gaussian(Copula.Gaussian copula) {
                return new EllipticalRanks(copula.correlation(), Double.POSITIVE_INFINITY, size);
            }

            @Override
            public RankLaw studentT(Copula.StudentT copula) {
                return new EllipticalRanks(copula.correlation(), copula.dof(), size);
            }

            @Override
            public RankLaw gumbel(Copula.Gumbel copula) {
                return copula.delta() == 1
                        ? independent(size)
                        : new ArchimedeanRanks(SharedFrailty.gumbel(copula.delta()), size, false);
            }

            @Override
            public RankLaw gumbelAlpha(Copula.GumbelAlpha copula) {
                return pulls -> new GumbelAlphaRanks(copula, pulls);
            }

            @Override
            public RankLaw clayton(Copula.Clayton copula) {
                return copula.theta() < LEAST_CLAYTON_THETA
                        ? independent(size)
                        : new ArchimedeanRanks(SharedFrailty.clayton(copula.theta()), size, false);
            }

            @Override
            public RankLaw frank(Copula.Frank copula) {
                return copula.isIndependent()
                        ? independent(size)
                        : new ArchimedeanRanks(SharedFrailty.frank(Math.abs(copula.theta())), size, copula.theta() < 0);
            }

            @Override
            public RankLaw comonotone(Copula.Comonotone copula) {
                return new EllipticalRanks(new Correlation.Uniform(1), Double.POSITIVE_INFINITY, size);
            }
        });
    }
}
