package dev.opcap.sampling.levy;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;
import static java.lang.StrictMath.pow;

import dev.opcap.law.joint.PositiveStable;
import dev.opcap.sampling.block.BlockSampler;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.kernel.QuantileTable;
import dev.opcap.sampling.kernel.StableVariates;
import dev.opcap.sampling.kernel.WeightedChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * A nested group of a Clayton Lévy block, with θₖ above the outer θ. With α = θ/θₖ, an event of frailty v gives the
 * group the frailty vₖ = v^(1/α) A, where A is {@link PositiveStable} of index α: A^α = B(U)/W^(1 − α) (Kanter 1975). A
 * cell of rate λ is hit if its own exponential exceeds vₖ λ^−θₖ.
 *
 * <p>Most events miss the whole group, and are skipped without drawing A. With M the largest of the cells' exponentials
 * and λ the largest rate, a hit needs W &gt; (v λ^−θ B(U)/M^α)^(1/(1 − α)). The range of M is cut into layers. The
 * least v of a band, the least B and the top of a layer make that bound a floor on W, so an event is a candidate with
 * the probability Σ P(layer) e^−floor. A subclass then draws each candidate in full, given its layer and floor, and tests
 * every cell exactly.
 *
 * <p>Derivation: docs/methods.md#nested-groups.
 */
abstract class NestLayers implements LevyHits {
    /** By layer: how likely a candidate is to lie there, and its floor on W. */
    record Band(double gapScale, WeightedChoice layers, double[] floors) {}

    /** @param rates above 0, in descending order */
    record NestedCells(double theta, double ownTheta, List<SampledCell> columns, double[] rates, double exposure) {}

    final double theta;
    final double ownTheta;
    final double alpha;
    final double leastLogB;
    /** 1 + ln B − its least value, by U. */
    final QuantileTable riseOfLogB;

    final List<SampledCell> columns;
    final double[] logUnits;

    /** Each layer's upper end as a logarithm. */
    final double[] logTops;

    final List<Band> bands = new ArrayList<>();

    /** P(largest E &gt; each layer's lower end), with one more entry for the last. */
    private final double[] survivals;

    NestLayers(NestedCells group) {
        theta = group.theta;
        ownTheta = group.ownTheta;
        columns = group.columns;
        alpha = theta / ownTheta;
        PositiveStable stable = new PositiveStable(alpha);
        leastLogB = stable.leastLogB();
        riseOfLogB = StableVariates.riseOfLogB(stable);
        logUnits = DoubleStream.of(group.rates)
                .map(rate -> BandAxis.logUnit(theta, rate, group.exposure))
                .toArray();
        int size = columns.size();
        double last = 50 + 3 / ownTheta + log(size);
        double growth = pow(1.2, Math.min(ownTheta, 4));
        double[] tops = DoubleStream.iterate(1, top -> top < 2 * last, top -> Math.max(top * growth, top + 0.5))
                .toArray();
        logTops = DoubleStream.of(tops).map(StrictMath::log).toArray();
        survivals = DoubleStream.concat(
                        DoubleStream.of(1), DoubleStream.of(tops).map(top -> -expm1(size * log1p(-exp(-top)))))
                .toArray();
        boolean more = true;
        while (more) {
            more = planBand(bands.size());
        }
    }

    private boolean planBand(int band) {
        double logBound = theta * (BandAxis.logEdge(band) + logUnits[0]);
        double[] floors = DoubleStream.of(logTops)
                .map(logTop -> exp((logBound + leastLogB - alpha * logTop) / (1 - alpha)))
                .toArray();
        WeightedChoice layers = new WeightedChoice(IntStream.range(0, floors.length)
                .mapToDouble(layer -> (survivals[layer] - survivals[layer + 1]) * exp(-floors[layer]))
                .toArray());
        double logChance = log(layers.total());
        return (logBound <= -log(theta) || !BandAxis.isNegligible(band, logChance))
                && bands.add(new Band(BandAxis.gapScale(band, logChance), layers, floors));
    }

    @Override
    public final int bands() {
        return bands.size();
    }

    @Override
    public final long label() {
        return BlockSampler.labelOf(columns);
    }

    /** The survival probability of M at a uniform place within its layer. */
    final double survivalIn(int layer, double uniform) {
        return survivals[layer + 1] + uniform * (survivals[layer] - survivals[layer + 1]);
    }

    /** e^−M, by M's survival probability. */
    static double leastOf(int cells, double survival) {
        return -FastMath.expm1(FastMath.log1p(-survival) / cells);
    }
}
