package dev.opcap.sampling.levy;

import dev.opcap.model.Block;
import dev.opcap.model.Dependence;
import dev.opcap.sampling.block.BlockSampler;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.Variates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A block under the Clayton Lévy copula, nested or not, or complete dependence at θ = ∞. It has the law of algorithm
 * 6.15 of Cont and Tankov (2004) run from every cell in turn, at a cost that follows the losses and not events × cells.
 *
 * <p>Each band of the {@link BandAxis} gets a Poisson number of events. They are never stored: an event's place and
 * scenario come from its number, and each cell skips to those that can hit it.
 *
 * <p>Derivation: docs/methods.md#bands.
 */
public final class LevySampler extends BlockSampler {
    private record BandedPeriod(double[] expectedEvents, List<LevyHits> hits) {}

    private final List<BandedPeriod> periods = new ArrayList<>();

    /** @param nests groups with a θ above the outer one */
    public LevySampler(
            double theta,
            List<Dependence.Nest> nests,
            NestMethod method,
            Block block,
            List<SampledCell> columns,
            double horizon) {
        super(columns, block.expectedDraws(horizon));
        List<String> names = block.cellNames();
        Set<String> nested =
                nests.stream().flatMap(nest -> nest.cells().stream()).collect(Collectors.toSet());
        for (Block.Period period : block.periods()) {
            double[] rates = period.rateArray();
            double exposure = period.share() * horizon * span;
            List<LevyHits> hits = new ArrayList<>();
            for (int i = 0; i < rates.length; i++) {
                if (rates[i] > 0 && !nested.contains(names.get(i))) {
                    hits.add(new CellHits(theta, columns.get(i), rates[i], exposure));
                }
            }
            for (Dependence.Nest nest : nests) {
                List<Integer> members = nest.cells().stream()
                        .sorted()
                        .map(names::indexOf)
                        .filter(i -> rates[i] > 0)
                        .sorted(Comparator.comparingDouble(i -> -rates[i]))
                        .toList();
                if (!members.isEmpty()) {
                    hits.add(method.hitsOf(new NestLayers.NestedCells(
                            theta,
                            nest.theta(),
                            members.stream().map(columns::get).toList(),
                            members.stream().mapToDouble(i -> rates[i]).toArray(),
                            exposure)));
                }
            }
            int bands = hits.stream().mapToInt(LevyHits::bands).max().orElse(0);
            periods.add(new BandedPeriod(
                    IntStream.range(0, bands)
                            .mapToDouble(BandAxis::expectedEvents)
                            .toArray(),
                    hits));
        }
    }

    @Override
    public void sample(RandomStream random, Workspace workspace) {
        for (int number = 0; number < periods.size(); number++) {
            workspace.enter(number);
            RandomStream events = random.split(number);
            double[] expected = periods.get(number).expectedEvents;
            long[] keys = new long[expected.length];
            long[] counts = new long[expected.length];
            for (int band = 0; band < expected.length; band++) {
                keys[band] = events.nextLong();
                counts[band] = Variates.poisson(events, expected[band]);
            }
            for (LevyHits hits : periods.get(number).hits) {
                hits.sample(keys, counts, events.split(hits.label()), workspace);
            }
        }
    }
}
