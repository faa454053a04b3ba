package dev.opcap.sampling;

import dev.opcap.measure.SamplingDesign;
import dev.opcap.model.Block;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.block.ReplayObserver;
import dev.opcap.sampling.former.FormerPlan;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.tail.SamplerTables;
import dev.opcap.sampling.tail.TailPlan;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.sampling.tail.TailSettings;
import java.util.List;
import java.util.function.Function;

/**
 * Draws a model's scenarios in batches of a fixed size. A batch depends only on the model, the seed, the tail plan and its own
 * number. A sampler is immutable and may be shared; each thread takes a {@link Worker}.
 */
public final class Sampler {
    private static final String PLAIN_INSTEAD =
            "Tail sampling would gain little here, or the model is too busy for it. Plain sampling was used, and every weight is 1.";

    private final Model model;
    private final TailSettings settings;
    private final SamplingDesign design;
    private final List<Block> drawnBlocks;
    private final Function<Kernels, RowFiller> fillers;

    /** Tuned as a new run is. */
    public Sampler(Model model) {
        this(model, TailPlanner.FOR_NEW_RUNS);
    }

    public Sampler(Model model, TailPlanner planner) {
        this.model = model;
        SamplerTables tables = new SamplerTables(model);
        settings = planner.plan(tables);
        boolean former = settings.design().isFormer();
        List<String> notes = former && tables.wantsTail()
                ? FormerPlan.notesOn(settings, tables)
                : tables.wantsTail() && settings.isPlain() ? List.of(PLAIN_INSTEAD) : List.of();
        design = settings.design().withNotes(notes);
        drawnBlocks = (former || settings.isPlain() ? tables.plain() : tables.movable().samplers).blocks();
        if (settings.isPlain()) {
            fillers = kernels -> PlainFiller.of(tables, kernels);
        } else if (former) {
            FormerPlan plan = new FormerPlan(settings, tables);
            fillers = kernels -> new FormerFiller(plan, tables, kernels);
        } else {
            TailPlan plan = new TailPlan(settings, tables.movable());
            fillers = kernels -> new ClusterFiller(plan, model, kernels);
        }
    }

    private Sampler(Sampler other, Model model) {
        this.model = model;
        settings = other.settings;
        design = other.design;
        drawnBlocks = other.drawnBlocks;
        fillers = other.fillers;
    }

    /** The same tables and tuning for another seed and scenario count. */
    public Sampler redrawn(long seed, long scenarios) {
        return new Sampler(this, model.withSeed(seed).withScenarios(scenarios));
    }

    public Model model() {
        return model;
    }

    /** What the planner chose. A sampler that is given these draws the same rows. */
    public TailSettings settings() {
        return settings;
    }

    /** How the rows are drawn, for measuring them. */
    public SamplingDesign design() {
        return design;
    }

    public Worker newWorker() {
        return newWorker(Kernels.FASTEST);
    }

    Worker newWorker(Kernels kernels) {
        return new Worker(fillers.apply(kernels));
    }

    /** The blocks as they are drawn, which may be simpler than the model's. */
    public List<Block> drawnBlocks() {
        return drawnBlocks;
    }

    /** Draws batches for one thread. */
    public final class Worker {
        private final RowFiller filler;

        private Worker(RowFiller filler) {
            this.filler = filler;
        }

        /**
         * Draws a batch. The run's last batch is cut to the model's scenario count.
         *
         * @throws OverflowException if a loss or a total is not finite
         */
        public Batch draw(long number) {
            long scenarios = model.simulation().mostScenarios();
            filler.fill(new RandomStream(model.simulation().seed()), number, scenarios);
            return filler.rows().finish(number * ScenarioColumns.BATCH, (int)
                    Math.min(ScenarioColumns.BATCH, scenarios - number * ScenarioColumns.BATCH));
        }

        /** Draws a range of scenarios within one batch again, and shows an observer their losses. Other rows mean nothing. */
        public Batch redraw(long from, long to, ReplayObserver observer) {
            filler.replay(new RandomStream(model.simulation().seed()), from, to, observer);
            return filler.rows().finish(from - from % ScenarioColumns.BATCH, 0);
        }

        public int clusterSize() {
            return settings.clusterSize();
        }
    }
}
