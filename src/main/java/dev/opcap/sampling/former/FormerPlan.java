package dev.opcap.sampling.former;

import dev.opcap.measure.Warnings;
import dev.opcap.model.Cell;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.WeightedChoice;
import dev.opcap.sampling.move.StartingCell;
import dev.opcap.sampling.tail.SamplerTables;
import dev.opcap.sampling.tail.TailSettings;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How tail sampling turns one plain scenario into a cluster of K weighted ones. One is left as it is, which bounds
 * every weight by K (Hesterberg 1995). Each of the others gets an extra event, and together they cover the bins evenly
 * by their shares βⱼ. So the costly small losses are drawn once.
 *
 * <p>A scenario with nⱼ losses in bin j, where νⱼ are expected, has the weight 1/(1/K + (1 − 1/K) Σ βⱼ nⱼ/νⱼ).
 *
 * <p>Derivation: docs/methods.md#sampler-1.
 */
public final class FormerPlan {
    public final ExtraEvents extras;

    /** The scenarios in a cluster: a power of two above 1. */
    public final int size;

    private final WeightedChoice bins;

    /** What each loss in a bin adds to a scenario's likelihood ratio. */
    private final double[] scores;

    /** @param shares the share of the extra events that start in each bin; they add up to 1 */
    FormerPlan(ExtraEvents extras, int size, double[] shares) {
        this.extras = extras;
        this.size = size;
        bins = new WeightedChoice(shares);
        scores = IntStream.range(0, shares.length)
                .mapToDouble(bin -> shares[bin] > 0 ? (1 - 1.0 / size) * shares[bin] / extras.expected(bin) : 0)
                .toArray();
    }

    public FormerPlan(TailSettings settings, SamplerTables tables) {
        this(
                new ExtraEvents(StartingCell.allIn(tables.plain()), tables.model.horizon(), settings.bins()),
                settings.clusterSize(),
                settings.shares().stream().mapToDouble(share -> share).toArray());
    }

    /** What sampler 1 tells the user of what it could not do. */
    public static List<String> notesOn(TailSettings settings, SamplerTables tables) {
        BitSet helped = StartingCell.positionsOf(StartingCell.allIn(tables.plain()));
        List<Cell> cells = tables.model.cells();
        List<String> unhelped = IntStream.range(0, cells.size())
                .filter(cell -> !helped.get(cell) && cells.get(cell).expectedLoss(1) > 0)
                .mapToObj(cell -> cells.get(cell).name())
                .toList();
        Optional<String> others = Warnings.listed(unhelped, "cells")
                .map(
                        names -> "Tail sampling draws no extra losses for " + names
                                + ": it needs Poisson counts, and no copula on counts or annual losses. Their figures are correct, and gain no precision.");
        return Stream.concat(
                        others.stream(),
                        settings.isPlain()
                                ? Stream.of(
                                        "Tail sampling would gain little here, since no single event that it can draw makes a bad year. Plain sampling was used, and every weight is 1.")
                                : Stream.empty())
                .toList();
    }

    /** The likelihood ratio of a plain scenario with so many losses in each bin. A weight is 1 over the ratio. */
    public double ratioOf(int[] largeLosses) {
        double ratio = 1.0 / size;
        for (int bin = 0; bin < scores.length; bin++) {
            ratio += scores[bin] * largeLosses[bin];
        }
        return ratio;
    }

    /** What one more loss adds to that ratio. */
    public double scoreOf(int cell, double loss) {
        return loss > extras.bins().floor() && extras.helps(cell)
                ? scores[extras.bins().binOf(loss)]
                : 0;
    }

    /** Draws the extra event of a cluster's member. Member 0 has none. */
    public void drawExtra(int member, RandomStream random, RestOfEvent.EventSink event) {
        if (member > 0) {
            extras.draw(
                    bins.indexAt(
                            Math.min((member - 1 + random.nextUniform()) / (size - 1), RandomStream.JUST_UNDER_ONE)),
                    random,
                    event);
        }
    }
}
