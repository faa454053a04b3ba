package dev.opcap.sampling.replay;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.block.LossObserver;
import dev.opcap.sampling.block.ReplayObserver;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Watches the sampler draw some scenarios of one batch, and makes dated {@link ReplayedLoss}es of what it sees. The sampler needs
 * no times, so they come from a stream that it never uses, split by the plain scenario and the event.
 */
final class LossTrace implements ReplayObserver {
    /** Batches split the run's stream by their numbers, which are not negative. */
    private static final long TIMES = -1;

    /** The scenarios that are wanted: from one up to another. */
    private final long from;

    private final long to;

    /** The plain scenarios behind them, both included, by their places in their own batch. */
    private final int firstPlain;

    private final int lastPlain;

    private final int clusterSize;
    private final LossOrigins origins;
    private final RandomStream times;
    private final Consumer<ReplayedLoss> sink;

    /** The part that each draw of the chunk belongs to. The last is also that of losses that are added singly. */
    private final int[] parts = new int[DrawBuffer.CAPACITY];

    /** The cell whose own losses were seen last, and how many of them each plain scenario has had. */
    private int countedCell = -1;

    private final long[] counted = new long[ScenarioColumns.BATCH];
    private final List<ExtraEvent> extras = new ArrayList<>();

    LossTrace(long seed, long from, long to, int clusterSize, LossOrigins origins, Consumer<ReplayedLoss> sink) {
        this.from = from;
        this.to = to;
        this.clusterSize = clusterSize;
        this.origins = origins;
        this.sink = sink;
        times = new RandomStream(seed).split(TIMES);
        firstPlain = (int) (from / clusterSize % ScenarioColumns.BATCH);
        lastPlain = (int) ((to - 1) / clusterSize % ScenarioColumns.BATCH);
    }

    @Override
    public void enter(int part, int position) {
        Arrays.fill(parts, position, parts.length, part);
    }

    @Override
    public void seeChunk(int cell, DrawBuffer chunk, int first, int mask) {
        for (int i = 0; i < chunk.size; i++) {
            see(cell, parts[i], ((int) chunk.word[i] & mask) | first, chunk.word[i], chunk.argument[i]);
        }
    }

    @Override
    public void seeOne(int cell, int plain, long word, double loss) {
        see(cell, parts[parts.length - 1], plain, word, loss);
    }

    @Override
    public void seeInRow(long scenario, int cell, int part, long number, double loss, boolean extra) {
        if (scenario >= from && scenario < to && loss > 0) {
            long event = RandomStream.mix(
                    (extra ? RandomStream.mix(scenario) : origins.label(cell)) + number * RandomStream.GAMMA);
            LossOrigins.Origin origin = origins.of(cell, part);
            sink.accept(new ReplayedLoss(
                    scenario, event, timeOf(origin, scenario / clusterSize, event), cell, loss, origin.cause(), extra));
        }
    }

    @Override
    public RestOfEvent.EventSink extraOf(long scenario, RestOfEvent.EventSink rows) {
        if (scenario < from || scenario >= to) {
            return rows;
        }
        extras.add(new ExtraEvent(scenario, rows));
        return extras.get(extras.size() - 1);
    }

    /** Hands on the extra events, whose origins are known only once they are whole. */
    void finish() {
        extras.forEach(ExtraEvent::handOn);
    }

    private void see(int cell, int part, int plain, long word, double loss) {
        if (plain < firstPlain || plain > lastPlain || !(loss > 0)) {
            return;
        }
        long cluster = from / clusterSize + (plain - firstPlain);
        long event = part == LossObserver.OWN ? ownEvent(cell, plain) : word;
        LossOrigins.Origin origin = origins.of(cell, part);
        double time = timeOf(origin, cluster, event);
        long end = Math.min((cluster + 1) * clusterSize, to);
        for (long scenario = Math.max(cluster * clusterSize, from); scenario < end; scenario++) {
            sink.accept(new ReplayedLoss(scenario, event, time, cell, loss, origin.cause(), false));
        }
    }

    /** A cell's own losses in a scenario are drawn with no other cell's between them, so their order names them. */
    private long ownEvent(int cell, int plain) {
        if (cell != countedCell) {
            countedCell = cell;
            Arrays.fill(counted, firstPlain, lastPlain + 1, 0);
        }
        return RandomStream.mix(origins.label(cell) + ++counted[plain] * RandomStream.GAMMA);
    }

    private double timeOf(LossOrigins.Origin origin, long cluster, long event) {
        return origin.cause().kind() == Cause.CauseKind.ANNUAL
                ? Double.NaN
                : origin.times().draw(times.split(cluster).split(event));
    }

    private record ExtraLoss(int cell, double loss) {}

    private final class ExtraEvent implements RestOfEvent.EventSink {
        private final long scenario;
        private final RestOfEvent.EventSink rows;
        private final List<ExtraLoss> hits = new ArrayList<>();
        private int part = LossObserver.OWN;

        ExtraEvent(long scenario, RestOfEvent.EventSink rows) {
            this.scenario = scenario;
            this.rows = rows;
        }

        @Override
        public void add(int cell, double loss) {
            rows.add(cell, loss);
            if (loss > 0) {
                hits.add(new ExtraLoss(cell, loss));
            }
        }

        @Override
        public void cameFrom(int number) {
            part = number;
        }

        /** A scenario has one extra event, so the scenario's number is its key. */
        void handOn() {
            for (ExtraLoss hit : hits) {
                LossOrigins.Origin origin = origins.of(hit.cell, part);
                double time = timeOf(origin, scenario / clusterSize, scenario);
                sink.accept(new ReplayedLoss(scenario, scenario, time, hit.cell, hit.loss, origin.cause(), true));
            }
        }
    }
}
