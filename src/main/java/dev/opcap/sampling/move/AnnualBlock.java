package dev.opcap.sampling.move;

import dev.opcap.law.Copula;
import dev.opcap.sampling.block.LossObserver;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.copula.ChainDraws;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.rank.RankLaw;
import dev.opcap.sampling.rank.RankMove;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Cells whose annual losses are drawn whole, by their ranks. A jump puts one rank in a bin and draws the others given it. In a
 * chain, that is the rank of the cells' sum.
 *
 * <p>Derivation: docs/methods.md#moves-of-ranks.
 */
final class AnnualBlock implements Movable {
    private final RankLaw law;
    private final int[] cells;
    private final DoubleUnaryOperator[] margins;
    private final List<RankedAmounts> amounts;
    private final List<JumpSource> sources;

    /** Where the first source's rank is drawn to: the first cell's place, or that after the last. */
    private final int firstRank;

    /** @param raised for each source, its cells */
    private AnnualBlock(
            RankLaw law,
            List<SampledCell> columns,
            List<DoubleUnaryOperator> margins,
            List<DoubleUnaryOperator> ranked,
            List<List<SampledCell>> raised) {
        this.law = law;
        this.margins = margins.toArray(DoubleUnaryOperator[]::new);
        cells = columns.stream().mapToInt(SampledCell::position).toArray();
        amounts = ranked.stream().map(RankedAmounts::new).toList();
        sources = IntStream.range(0, amounts.size())
                .mapToObj(i -> new JumpSource(
                        raised.get(i).stream().map(SampledCell::position).toList(), 1, amounts.get(i)::survival))
                .toList();
        firstRank = ranked.size() == cells.length ? 0 : cells.length;
    }

    /** The margins give each cell's loss by its survival probability. */
    static Movable underCopula(RankLaw law, List<SampledCell> columns, List<DoubleUnaryOperator> margins) {
        return new AnnualBlock(
                law, columns, margins, margins, columns.stream().map(List::of).toList());
    }

    static Movable inChain(List<Copula> copulas, List<SampledCell> columns, List<DoubleUnaryOperator> margins) {
        ChainDraws chain = new ChainDraws(copulas, margins, true);
        return new AnnualBlock(
                RankLaw.ofChain(chain), columns, margins, List.of(chain::sumExceededWith), List.of(columns));
    }

    @Override
    public List<JumpSource> sources() {
        return sources;
    }

    @Override
    public Mover under(Tilts tilts, List<BinnedSource> binned, int first) {
        RankLaw.TiltedRanks ranks = law.pulledBy(DoubleStream.of(tilts.slopes)
                .mapToObj(slope -> amounts.stream()
                        .mapToDouble(amount -> amount.pull(slope))
                        .toArray())
                .toArray(double[][]::new));
        return new Mover() {
            @Override
            public void move(Candidates pool, RandomStream random) {
                int[] redrawn = pool.redrawn(first, sources.size());
                double[] survivals = new double[firstRank + sources.size()];
                for (int candidate : redrawn) {
                    int place = pool.sourceOf[candidate] - first;
                    RankMove move = place >= 0
                            ? RankMove.given(place, binned.get(place).drawInBin(pool.binOf[candidate], random))
                            : RankMove.tilted(pool.tiltOf[candidate]);
                    ranks.draw(move, random, survivals, pool.tallies[candidate]);
                    for (int source = 0; source < sources.size(); source++) {
                        pool.mixture.noteRank(first + source, survivals[firstRank + source], pool.tallies[candidate]);
                    }
                    setLosses(pool, candidate, survivals);
                }
                pool.settle(redrawn);
                show(pool);
            }

            @Override
            public double divergence(int tilt) {
                return ranks.divergence(tilt);
            }
        };
    }

    /** The plain candidate comes first, and its losses go to all. */
    private void setLosses(Candidates pool, int candidate, double[] survivals) {
        for (int i = 0; i < cells.length; i++) {
            double loss = margins[i].applyAsDouble(RandomStream.withinOpenUnit(survivals[i]));
            pool.losses[cells[i]][candidate] = loss;
            if (candidate == 0) {
                Arrays.fill(pool.losses[cells[i]], loss);
            }
        }
        pool.work[candidate] += cells.length;
    }

    private void show(Candidates pool) {
        Candidates.Witness witness = pool.witness;
        for (int candidate = 0; witness != null && candidate < pool.size; candidate++) {
            for (int cell : cells) {
                witness.see(candidate, cell, LossObserver.OWN, 1, pool.losses[cell][candidate], false);
            }
        }
    }
}
