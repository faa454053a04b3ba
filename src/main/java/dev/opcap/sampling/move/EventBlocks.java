package dev.opcap.sampling.move;

import static java.lang.StrictMath.log1p;

import dev.opcap.model.Block;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.sampling.block.LossObserver;
import dev.opcap.sampling.block.ManyEvents;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.Variates;
import dev.opcap.sampling.kernel.WeightedChoice;
import dev.opcap.sampling.plain.BlockSamplers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every cell whose losses are Poisson events: on its own, under common shocks or under a Lévy copula. Both kinds of move only
 * add events. A jump adds one, and a tilt a Poisson number at the rates by which it exceeds the model's.
 *
 * <p>Derivation: docs/methods.md#jumps.
 */
final class EventBlocks implements Movable {
    /** So many added events show a tilt's divergence well enough. */
    private static final int TRIAL_EVENTS = 128;

    private final List<StartingCell> starts;
    private final List<JumpSource> sources;
    private final int[] sourceOf;
    private final int[] jointBlocks;

    /** By block: how to draw its events in bulk, where that is faster. */
    private final List<Optional<ManyEvents>> bulk = new ArrayList<>();

    EventBlocks(BlockSamplers samplers, Model model) {
        starts = StartingCell.allIn(samplers);
        // Cells that cannot lose are drawn all the same, so they share a last source that has no draws.
        sources = Stream.concat(
                        starts.stream()
                                .map(start -> JumpSource.ofLosses(start.cell(), start.column(), model.horizon())),
                        Stream.of(new JumpSource(List.of(), 0, size -> 0)))
                .toList();
        sourceOf = new int[model.cells().size()];
        Arrays.fill(sourceOf, starts.size());
        IntStream.range(0, starts.size())
                .forEach(i -> sourceOf[starts.get(i).column().position()] = i);
        jointBlocks = new int[sources.size()];
        for (int number = 0; number < samplers.blocks().size(); number++) {
            Block block = samplers.blocks().get(number);
            bulk.add(Optional.empty());
            for (SampledCell column : samplers.columnsOf(block)) {
                jointBlocks[sourceOf[column.position()]] =
                        block.dependence().link() == Dependence.Link.NONE ? -1 : number;
            }
        }
        jointBlocks[starts.size()] = -1;
        for (int source = 0; source < starts.size(); source++) {
            // A block's sources are neighbours.
            if (jointBlocks[source] >= 0 && (source == 0 || jointBlocks[source - 1] != jointBlocks[source])) {
                bulk.set(jointBlocks[source], starts.get(source).rest().inBulk());
            }
        }
    }

    int sourceOf(int cell) {
        return sourceOf[cell];
    }

    /** The number of a source's block if its events can hit several cells, and otherwise −1. */
    int jointBlockOf(int source) {
        return jointBlocks[source];
    }

    @Override
    public List<JumpSource> sources() {
        return sources;
    }

    @Override
    public Mover under(Tilts tilts, List<BinnedSource> binned, int first) {
        return new EventMover(tilts, binned);
    }

    private void drawEvent(int source, double survival, RandomStream random, RestOfEvent.EventSink sink) {
        StartingCell start = starts.get(source);
        // The rest comes first, since it names the event's origin.
        sink.cameFrom(LossObserver.OWN);
        start.rest().draw(start.place(), survival, random, sink);
        sink.add(start.column().position(), start.column().table().exceededWith(survival));
    }

    /** The events that a tilt adds: from which source, and of what size there. */
    private record AddedEvents(WeightedChoice source, List<WeightedChoice> sizes) {}

    private final class EventMover implements Mover {
        private final Tilts tilts;
        private final List<BinnedSource> binned;
        private final List<AddedEvents> added = new ArrayList<>();

        EventMover(Tilts tilts, List<BinnedSource> binned) {
            this.tilts = tilts;
            this.binned = binned;
            for (int tilt = 0; tilt < tilts.count; tilt++) {
                int own = tilt;
                List<WeightedChoice> sizes = binned.stream()
                        .map(source -> source.addedBy(tilts, own))
                        .toList();
                added.add(new AddedEvents(
                        new WeightedChoice(IntStream.range(0, sizes.size())
                                .mapToDouble(i ->
                                        sources.get(i).draws() * sizes.get(i).total())
                                .toArray()),
                        sizes));
            }
        }

        @Override
        public void move(Candidates pool, RandomStream random) {
            for (int tilt = 0; tilt < tilts.count; tilt++) {
                pool.plainTally[tilt] -= added.get(tilt).source.total();
            }
            CandidateSink sink = new CandidateSink(pool, random);
            for (int candidate = 1; candidate < pool.size; candidate++) {
                int tilt = pool.tiltOf[candidate];
                int jumping = pool.sourceOf[candidate];
                if (tilt >= 0) {
                    for (long left = Variates.poisson(
                                    random, added.get(tilt).source.total());
                            left > 0;
                            left--) {
                        int source = sourceAdded(tilt, random);
                        sink.start(candidate, source, survivalAdded(tilt, source, random));
                    }
                } else if (jumping < starts.size()) {
                    sink.start(candidate, jumping, binned.get(jumping).drawInBin(pool.binOf[candidate], random));
                }
            }
            sink.finish();
        }

        private int sourceAdded(int tilt, RandomStream random) {
            return added.get(tilt).source.indexAt(random.nextUniform());
        }

        private double survivalAdded(int tilt, int source, RandomStream random) {
            return binned.get(source).drawAdded(added.get(tilt).sizes.get(source), random);
        }

        /** It is ∫ (g ln g − g + 1) over the events' rates, and events are added at g − 1 times those. */
        @Override
        public double divergence(int tilt) {
            double expected = added.get(tilt).source.total();
            RandomStream random = new RandomStream(0);
            double sum = 0;
            for (int trial = 0; trial < TRIAL_EVENTS && expected > 0; trial++) {
                double[] growth = {Double.MIN_NORMAL};
                RandomStream own = random.split(trial);
                int source = sourceAdded(tilt, own);
                drawEvent(
                        source,
                        survivalAdded(tilt, source, own),
                        own,
                        (cell, loss) -> growth[0] += tilts.growthOf(loss, tilt));
                sum += Math.max((1 + growth[0]) * log1p(growth[0]) / growth[0] - 1, 0);
            }
            return expected * sum / TRIAL_EVENTS;
        }
    }

    /** Adds events to the candidates of one pool. */
    private final class CandidateSink implements RestOfEvent.EventSink {
        private final Candidates pool;
        private final RandomStream random;
        private final JointEvent event;
        private final @Nullable WaitingEvents[] waiting = new WaitingEvents[bulk.size()];
        private int candidate;
        private int number;
        private int origin;

        CandidateSink(Candidates pool, RandomStream random) {
            this.pool = pool;
            this.random = random;
            event = new JointEvent(pool.mixture.tilts);
        }

        /** The event in which a source has the loss of a survival probability. */
        void start(int receiver, int source, double survival) {
            int block = jointBlocks[source];
            if (block < 0 || bulk.get(block).isEmpty()) {
                candidate = receiver;
                number = pool.openEvent(candidate);
                drawEvent(source, survival, random, this);
                event.closeInto(pool.tallies[candidate]);
                return;
            }
            WaitingEvents events = waiting[block];
            if (events == null) {
                events = new WaitingEvents(
                        pool, EventBlocks.this, bulk.get(block).orElseThrow(), random);
                waiting[block] = events;
            }
            events.add(receiver, starts.get(source).place(), survival);
        }

        void finish() {
            for (WaitingEvents events : waiting) {
                if (events != null) {
                    events.drawAll();
                }
            }
        }

        @Override
        public void add(int cell, double loss) {
            pool.addExtra(candidate, cell, origin, number, loss);
            event.add(pool.mixture.noteLoss(sourceOf[cell], loss, pool.tallies[candidate]));
        }

        @Override
        public void cameFrom(int part) {
            origin = part;
        }
    }
}
