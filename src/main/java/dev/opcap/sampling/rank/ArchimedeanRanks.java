package dev.opcap.sampling.rank;

import static java.lang.StrictMath.exp;

import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.ScalarKernels;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * An Archimedean copula, whose ranks are ψ(E/V) for a shared {@link SharedFrailty} V and each cell's own exponential E. A tilt raises
 * V, and shrinks each E by a rate of its own.
 *
 * <p>Derivation: docs/methods.md#moves-of-ranks.
 *
 * @param opposed whether the second of two ranks is turned over
 */
record ArchimedeanRanks(SharedFrailty frailty, int size, boolean opposed) implements RankLaw {
    /** The logarithms of an exponential variable at the normal scores 1, 0 and −1. */
    private static final double[] LOG_EXPONENTIALS = {-1.756, -0.3665, 0.610};

    private static final double SCORE_STEP = 0.25;
    private static final double MOST_SCORE = 6;

    /** V is left alone below this score, where weighting it would move it too far. */
    private static final double LEAST_SCORE = 0.6;

    /** One tilt: any weighting of V, the rate of each E, and the sum of those rates' logarithms. */
    private record Pull(
            Optional<SharedFrailty.WeightedFrailty> common, double[] rates, double logRates, double divergence) {}

    @Override
    public TiltedRanks pulledBy(double[][] pulls) {
        List<Pull> tilts = Stream.of(pulls).map(this::pullFor).toList();
        return new TiltedRanks() {
            @Override
            public double divergence(int tilt) {
                return tilts.get(tilt).divergence;
            }

            @Override
            public void draw(RankMove move, RandomStream random, double[] survivals, double[] logRatios) {
                drawUnder(tilts, move, random, survivals, logRatios);
            }
        };
    }

    /** It aims at V's likeliest score m under the weight exp(Σ μz). Given V, each z is taken as normal. */
    private Pull pullFor(double[] given) {
        double[] pulls = opposed ? new double[] {given[0], -given[1]} : given;
        double sum = DoubleStream.of(pulls).sum();
        double squares = DoubleStream.of(pulls).map(pull -> pull * pull).sum();
        double best = DoubleStream.iterate(0, m -> m <= MOST_SCORE, m -> m + SCORE_STEP)
                .boxed()
                .max(Comparator.comparingDouble(
                        m -> sum * scoreAt(m, 1) + (squares * spreadAt(m) * spreadAt(m) - m * m) / 2))
                .orElseThrow();
        double spread = spreadAt(best);
        // The rate that moves an exponential about as far as a shift moves a normal variable.
        double[] rates = DoubleStream.of(pulls)
                .map(pull -> exp(pull * spread * (1 + Math.max(pull * spread, 0) / 3)))
                .toArray();
        return new Pull(
                best < LEAST_SCORE
                        ? Optional.empty()
                        : Optional.of(frailty.around().apply(best)),
                rates,
                DoubleStream.of(rates).map(StrictMath::log).sum(),
                (best * best + squares * spread * spread) / 2);
    }

    private double spreadAt(double common) {
        return (scoreAt(common, 0) - scoreAt(common, 2)) / 2;
    }

    /** A rank's normal score, given V's and one of the three exponentials. */
    private double scoreAt(double common, int exponential) {
        double survival = RandomStream.withinOpenUnit(frailty.plain()
                .survival()
                .applyAsDouble(
                        LOG_EXPONENTIALS[exponential] - frailty.logTypical().applyAsDouble(common)));
        return StandardNormal.quantile(1 - survival, survival);
    }

    private void drawUnder(
            List<Pull> tilts, RankMove move, RandomStream random, double[] survivals, double[] logRatios) {
        double logGiven = move.isGiven()
                ? frailty.logArgument().applyAsDouble(turned(move.place(), move.survival()))
                : Double.NaN;
        Optional<SharedFrailty.WeightedFrailty> weighted = move.isGiven()
                ? Optional.of(frailty.given().apply(logGiven))
                : move.isTilted() ? tilts.get(move.tilt()).common : Optional.empty();
        double logV = weighted.map(SharedFrailty.WeightedFrailty::draw)
                .orElse(frailty.plain().logFrailty())
                .applyAsDouble(random);
        double[] exponentials = survivals;
        for (int i = 0; i < size; i++) {
            exponentials[i] = i == move.place()
                    ? exp(logGiven + logV)
                    : -ScalarKernels.logOf(random.nextUniform())
                            / (move.isTilted() ? tilts.get(move.tilt()).rates[i] : 1);
        }
        for (int tilt = 0; tilt < tilts.size(); tilt++) {
            Pull pull = tilts.get(tilt);
            double logRatio = pull.logRates
                    + (pull.common.isPresent() ? pull.common.get().logRatio().applyAsDouble(logV) : 0);
            for (int i = 0; i < size; i++) {
                logRatio -= (pull.rates[i] - 1) * exponentials[i];
            }
            logRatios[tilt] += logRatio;
        }
        for (int i = 0; i < size; i++) {
            survivals[i] = i == move.place()
                    ? move.survival()
                    : turned(i, frailty.plain().survival().applyAsDouble(ScalarKernels.logOf(exponentials[i]) - logV));
        }
    }

    private double turned(int place, double survival) {
        return opposed && place == 1 ? RandomStream.withinOpenUnit(1 - survival) : survival;
    }
}
