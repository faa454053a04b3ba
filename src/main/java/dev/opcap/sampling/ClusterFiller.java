package dev.opcap.sampling;

import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.block.ReplayObserver;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.move.PoolDraws;
import dev.opcap.sampling.tail.TailPlan;
import dev.opcap.sampling.tail.Thinning;
import java.util.Arrays;

/**
 * Tail sampling: it fills batches with clusters, whose plain scenarios it draws a batch at a time.
 *
 * <p>Derivation: docs/methods.md#clusters.
 */
final class ClusterFiller implements RowFiller {
    /** Labels that no block's stream has by its number. */
    private static final long MOVES = 1;

    private static final long THINNING = -1;

    private final int size;
    private final PoolDraws draws;
    private final Thinning thinning;
    private final BatchColumns rows;
    private long plainBatch = -1;

    ClusterFiller(TailPlan plan, Model model, Kernels kernels) {
        size = plan.clusterSize;
        draws = plan.newDraws(kernels);
        thinning = plan.newThinning();
        rows = BatchColumns.empty(model);
    }

    @Override
    public BatchColumns rows() {
        return rows;
    }

    @Override
    public void fill(RandomStream run, long number, long scenarios) {
        if (plainBatch != number / size) {
            plainBatch = number / size;
            draws.drawPlain(run.split(plainBatch), 0, RowFiller.plainNeeded(plainBatch, scenarios, size));
        }
        long end = Math.min((number + 1) * ScenarioColumns.BATCH, scenarios);
        for (long first = number * ScenarioColumns.BATCH; first < end; first += size) {
            fillCluster(run, first);
        }
    }

    /** Which candidates become rows is known only once all are drawn, so each cluster is drawn a second time to be shown. */
    @Override
    public void replay(RandomStream run, long from, long to, ReplayObserver observer) {
        RandomStream plain = run.split(from / ScenarioColumns.BATCH / size);
        int firstPlain = RowFiller.plainBehind(from, size);
        int endPlain = RowFiller.plainBehind(to - 1, size) + 1;
        plainBatch = -1;
        draws.showPlain(plain, firstPlain, endPlain, observer);
        draws.drawPlain(plain, firstPlain, endPlain);
        for (long first = from - from % size; first < to; first += size) {
            fillCluster(run, first);
            long[] scenarios = new long[draws.pool.size];
            Arrays.fill(scenarios, -1);
            for (int row = 0; row < size; row++) {
                scenarios[thinning.kept[row]] = first + row;
            }
            draws.draw(
                    RowFiller.plainBehind(first, size),
                    streamOf(run, first),
                    (candidate, cell, origin, number, loss, extra) ->
                            observer.seeInRow(scenarios[candidate], cell, origin, number, loss, extra));
        }
    }

    private void fillCluster(RandomStream run, long first) {
        RandomStream random = streamOf(run, first);
        draws.draw(RowFiller.plainBehind(first, size), random, null);
        thinning.choose(draws, random.split(THINNING));
        int start = (int) (first % ScenarioColumns.BATCH);
        System.arraycopy(thinning.weights, 0, rows.weights, start, size);
        for (int cell = 0; cell < rows.losses.length; cell++) {
            copyKept(draws.pool.losses[cell], rows.losses[cell], start);
            copyKept(draws.pool.claims[cell], rows.claims[cell], start);
        }
    }

    private static RandomStream streamOf(RandomStream run, long first) {
        return run.split(first / ScenarioColumns.BATCH).split(MOVES).split(first);
    }

    private void copyKept(double[] candidates, double[] column, int start) {
        for (int row = 0; row < size && column.length > 0; row++) {
            column[start + row] = candidates[thinning.kept[row]];
        }
    }
}
