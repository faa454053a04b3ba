package dev.opcap.sampling;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.block.ReplayObserver;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.former.FormerPlan;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.plain.BlockSamplers;
import dev.opcap.sampling.tail.SamplerTables;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Tail sampling as sampler 1 does it: each scenario of a cluster but one gets one extra event.
 *
 * <p>Derivation: docs/methods.md#sampler-1.
 */
final class FormerFiller implements RowFiller, RestOfEvent.EventSink {
    private static final long EXTRA_EVENTS = 1;

    private final FormerPlan plan;
    private final BlockSamplers blocks;
    private final Workspace plain;
    private final BatchColumns rows;
    private long plainBatch = -1;
    private int row;
    private double ratio;

    FormerFiller(FormerPlan plan, SamplerTables tables, Kernels kernels) {
        this.plan = plan;
        blocks = tables.plain();
        plain = new Workspace(tables.model, Optional.of(plan.extras.binned()), kernels);
        rows = BatchColumns.empty(tables.model);
    }

    @Override
    public BatchColumns rows() {
        return rows;
    }

    @Override
    public void fill(RandomStream run, long number, long scenarios) {
        if (plainBatch != number / plan.size) {
            plainBatch = number / plan.size;
            blocks.sample(run.split(plainBatch), RowFiller.plainNeeded(plainBatch, scenarios, plan.size), plain);
        }
        extend(run, number, any -> this);
    }

    @Override
    public void replay(RandomStream run, long from, long to, ReplayObserver observer) {
        long number = from / ScenarioColumns.BATCH;
        plain.showTo(observer);
        blocks.sample(
                run.split(number / plan.size),
                RowFiller.plainBehind(from, plan.size),
                RowFiller.plainBehind(to - 1, plan.size) + 1,
                plain);
        extend(run, number, own -> observer.extraOf(number * ScenarioColumns.BATCH + own, this));
    }

    /**
     * Makes a batch's rows from the plain scenarios that the workspace holds.
     *
     * @param eventOf for each row, what takes its extra event; it must pass the losses on to this
     */
    private void extend(RandomStream run, long number, IntFunction<RestOfEvent.EventSink> eventOf) {
        int clusters = ScenarioColumns.BATCH / plan.size;
        int first = (int) (number % plan.size) * clusters;
        for (int cell = 0; cell < rows.losses.length; cell++) {
            repeat(plain.losses[cell], first, rows.losses[cell]);
            repeat(plain.watch.claims[cell], first, rows.claims[cell]);
        }
        RandomStream random = run.split(number).split(EXTRA_EVENTS);
        for (int cluster = 0; cluster < clusters; cluster++) {
            double plainRatio = plan.ratioOf(plain.watch.largeLosses[first + cluster]);
            // The members start at a random one, so that a run may end within a cluster and stay unbiased.
            int turn = (int) random.nextLong();
            for (int member = 0; member < plan.size; member++) {
                row = cluster * plan.size + member;
                ratio = plainRatio;
                plan.drawExtra((member + turn) & (plan.size - 1), random, eventOf.apply(row));
                rows.weights[row] = 1 / ratio;
            }
        }
    }

    @Override
    public void add(int cell, double loss) {
        rows.add(cell, row, loss);
        ratio += plan.scoreOf(cell, loss);
    }

    private void repeat(double[] from, int first, double[] to) {
        int shift = Integer.numberOfTrailingZeros(plan.size);
        for (int i = 0; i < to.length; i++) {
            to[i] = from[first + (i >> shift)];
        }
    }
}
