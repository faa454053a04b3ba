package dev.opcap.sampling.former;

import dev.opcap.sampling.block.BinnedCells;
import dev.opcap.sampling.block.LossBins;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.WeightedChoice;
import dev.opcap.sampling.move.StartingCell;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws the event that tail sampling adds to a scenario: a loss in a chosen bin, from a cell in proportion to its rate
 * of such losses, and then the rest of its event.
 *
 * <p>For Poisson events, adding one in this way multiplies a scenario's likelihood by n/ν: its number of losses in that
 * bin over the number expected. That is the Mecke equation (Last and Penrose 2017, theorem 4.1), and is exact whatever
 * else the scenario holds.
 *
 * <p>Derivation: docs/methods.md#sampler-1.
 */
public final class ExtraEvents {
    private final List<StartingCell> sources;
    private final BitSet helped;
    private final LossBins bins;
    private final double[][] survivals;
    private final List<WeightedChoice> sourcesByBin;

    ExtraEvents(List<StartingCell> sources, double horizon, LossBins bins) {
        this.sources = sources;
        this.bins = bins;
        helped = StartingCell.positionsOf(sources);
        survivals = sources.stream()
                .map(source -> IntStream.rangeClosed(0, bins.count())
                        .mapToDouble(bin -> source.cell().law().survival(bins.start(bin)))
                        .toArray())
                .toArray(double[][]::new);
        sourcesByBin = IntStream.range(0, bins.count())
                .mapToObj(bin -> new WeightedChoice(IntStream.range(0, sources.size())
                        .mapToDouble(i -> sources.get(i).cell().expectedDraws(horizon)
                                * Math.max(survivals[i][bin] - survivals[i][bin + 1], 0))
                        .toArray()))
                .toList();
    }

    public BinnedCells binned() {
        return new BinnedCells(helped, bins);
    }

    LossBins bins() {
        return bins;
    }

    /** Whether the cell at a position of the model can start an extra event. */
    boolean helps(int cell) {
        return helped.get(cell);
    }

    /** The number of losses that a scenario expects in a bin. */
    double expected(int bin) {
        return sourcesByBin.get(bin).total();
    }

    void draw(int bin, RandomStream random, RestOfEvent.EventSink event) {
        int chosen = sourcesByBin.get(bin).indexAt(random.nextUniform());
        StartingCell source = sources.get(chosen);
        double least = survivals[chosen][bin + 1];
        double survival = Math.max(least + random.nextUniform() * (survivals[chosen][bin] - least), 1e-300);
        event.add(source.column().position(), source.cell().law().lossExceededWith(survival));
        source.rest().draw(source.place(), survival, random, event);
    }
}
