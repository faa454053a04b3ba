package dev.opcap.sampling;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.block.ReplayObserver;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.plain.BlockSamplers;
import dev.opcap.sampling.tail.SamplerTables;
import java.util.Optional;

/** Plain sampling, whose rows are the workspace's own arrays. */
record PlainFiller(BlockSamplers blocks, Workspace workspace, BatchColumns rows) implements RowFiller {
    static PlainFiller of(SamplerTables tables, Kernels kernels) {
        Workspace workspace = new Workspace(tables.model, Optional.empty(), kernels);
        return new PlainFiller(
                tables.plain(), workspace, new BatchColumns(tables.model, workspace.losses, workspace.watch.claims));
    }

    @Override
    public void fill(RandomStream run, long number, long scenarios) {
        blocks.sample(run.split(number), RowFiller.plainNeeded(number, scenarios, 1), workspace);
    }

    @Override
    public void replay(RandomStream run, long from, long to, ReplayObserver observer) {
        workspace.showTo(observer);
        blocks.sample(
                run.split(from / ScenarioColumns.BATCH),
                RowFiller.plainBehind(from, 1),
                RowFiller.plainBehind(to - 1, 1) + 1,
                workspace);
    }
}
