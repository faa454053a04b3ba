package dev.opcap.sampling.move;

import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import dev.opcap.sampling.block.LossObserver;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One thread's drawing of pools: Poisson events a batch of plain scenarios at a time, and then the candidates of each. */
public final class PoolDraws {
    public final Candidates pool;

    /** Each candidate's total, and its weight among the candidates: 1 over the likelihood ratio of their mixture. */
    public final double[] totals;

    public final double[] weights;

    /** Each candidate's total after insurance; empty if there is none. */
    public final double[] nets;

    private final MoveMixture mixture;
    private final Workspace plain;
    private final PlainTallies tallies;

    public PoolDraws(MoveMixture mixture, int candidates, Kernels kernels) {
        this.mixture = mixture;
        Model model = mixture.binned.movable.model;
        plain = new Workspace(model, Optional.empty(), kernels);
        tallies = new PlainTallies(mixture);
        pool = new Candidates(mixture, candidates, plain.chunk);
        totals = new double[candidates];
        weights = new double[candidates];
        nets = new double[model.isInsured() ? candidates : 0];
    }

    /** Draws the Poisson events of a batch's plain scenarios from one up to another. */
    public void drawPlain(RandomStream batch, int from, int to) {
        tallies.start(from, to);
        showPlain(batch, from, to, tallies);
        tallies.closeEvents();
    }

    /** Draws the same events, and only shows them. */
    public void showPlain(RandomStream batch, int from, int to, LossObserver observer) {
        plain.showTo(observer);
        mixture.binned.movable.samplers.sample(batch, from, to, plain);
    }

    /** Fills the pool from one of the plain scenarios. Each block has a stream of its own. */
    public void draw(int scenario, RandomStream random, Candidates.@Nullable Witness witness) {
        pool.witness = witness;
        pool.start(plain, scenario, tallies.of(scenario), random.split(0));
        for (int block = 0; block < mixture.movers.size(); block++) {
            mixture.movers.get(block).move(pool, random.split(1L + block));
        }
        pool.finish();
        Arrays.fill(totals, 0);
        Arrays.fill(nets, 0);
        for (int cell = 0; cell < pool.losses.length; cell++) {
            double[] own = pool.losses[cell];
            Candidates.add(1, own, totals);
            Insurance cover = pool.covers[cell];
            for (int i = 0; i < nets.length; i++) {
                nets[i] += cover == null ? own[i] : Math.max(own[i] - cover.recoveryOf(pool.claims[cell][i]), 0);
            }
        }
        for (int i = 0; i < pool.size; i++) {
            weights[i] = pool.size / (1 + (pool.size - 1) * mixture.ratioOf(pool.tallies[i]));
            if (Double.isNaN(weights[i])) {
                throw new IllegalStateException(
                        "tail sampling could not weigh a scenario of this model, so use plain sampling");
            }
        }
    }
}
