package dev.opcap.sampling.tail;

import dev.opcap.model.Model;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.move.BinnedModel;
import dev.opcap.sampling.move.MovableModel;
import dev.opcap.sampling.move.MoveMixture;
import dev.opcap.sampling.move.PoolDraws;
import java.util.stream.Stream;

/**
 * How tail sampling makes a cluster of K weighted scenarios. It draws one plain scenario, and makes C candidates of it by a
 * {@link MoveMixture}, so the costly small losses are drawn once. {@link Thinning} then keeps K of them.
 *
 * <p>Derivation: docs/methods.md#tail-sampling.
 */
public final class TailPlan {
    public final int clusterSize;
    private final Model model;
    private final MoveMixture mixture;
    private final int candidates;
    private final boolean servesGroups;

    public TailPlan(TailSettings settings, MovableModel movable) {
        FurtherMoves further = settings.further();
        model = movable.model;
        clusterSize = settings.clusterSize();
        candidates = further.candidates();
        servesGroups = further.groupShare() > 0;
        JumpKinds kinds = new JumpKinds(new BinnedModel(movable, settings.bins()));
        double[] shares = Stream.concat(settings.shares().stream(), further.netShares().stream())
                .mapToDouble(share -> share)
                .toArray();
        mixture = new MoveMixture(
                kinds.binned,
                kinds.scores(shares, further.groupShare()),
                further.tilts().stream().mapToDouble(slope -> slope).toArray(),
                further.tiltShare(),
                new int[0][][]);
    }

    public PoolDraws newDraws(Kernels kernels) {
        return new PoolDraws(mixture, candidates, kernels);
    }

    public Thinning newThinning() {
        return new Thinning(candidates, clusterSize, model.levels(), servesGroups);
    }
}
