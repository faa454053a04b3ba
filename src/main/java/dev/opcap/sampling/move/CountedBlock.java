package dev.opcap.sampling.move;

import static java.lang.StrictMath.log1p;

import dev.opcap.model.Cell;
import dev.opcap.model.CountTable;
import dev.opcap.sampling.block.LossObserver;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.Variates;
import dev.opcap.sampling.kernel.WeightedChoice;
import dev.opcap.sampling.rank.RankLaw;
import dev.opcap.sampling.rank.RankMove;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cells whose counts are drawn by their ranks: one negative binomial or binomial cell, or those under a frequency copula. A
 * move draws the counts again. So that the losses need not be drawn again too, each cell has one sequence of them, of which a
 * candidate takes as many as it needs.
 *
 * <p>A jump weights a cell's count n by n, and makes one of those losses large. A tilt with the mean factor M on a loss makes
 * each loss, with the probability 1 − 1/M, one of those that it adds.
 *
 * <p>Derivation: docs/methods.md#counted-losses.
 */
final class CountedBlock implements Movable {
    /** @param bySize chooses an entry of the table by its probability times its count */
    private record CountedCell(SampledCell column, CountTable counts, WeightedChoice bySize, RankedAmounts amounts) {
        static CountedCell of(Cell cell, SampledCell column, double horizon) {
            CountTable counts = new CountTable(cell.frequency().orElseThrow(), horizon);
            return new CountedCell(
                    column,
                    counts,
                    new WeightedChoice(IntStream.range(0, counts.size())
                            .mapToDouble(i -> counts.mass(i) * (double) (counts.first() + i))
                            .toArray()),
                    new RankedAmounts(survival -> (double) counts.exceededWith(survival)));
        }
    }

    private final RankLaw law;
    private final List<CountedCell> cells;
    private final List<JumpSource> sources;

    CountedBlock(RankLaw law, List<Cell> given, List<SampledCell> columns, double horizon) {
        this.law = law;
        cells = IntStream.range(0, columns.size())
                .mapToObj(i -> CountedCell.of(given.get(i), columns.get(i), horizon))
                .toList();
        sources = IntStream.range(0, columns.size())
                .mapToObj(i -> JumpSource.ofLosses(given.get(i), columns.get(i), horizon))
                .toList();
    }

    @Override
    public List<JumpSource> sources() {
        return sources;
    }

    @Override
    public Mover under(Tilts tilts, List<BinnedSource> binned, int first) {
        return new CountMover(tilts, binned, first);
    }

    private final class CountMover implements Mover {
        private final Tilts tilts;
        private final List<BinnedSource> binned;
        private final int first;

        /** By tilt and then by cell: the sizes that the tilt adds, whose total is M − 1, and ln M. */
        private final WeightedChoice[][] added;

        private final double[][] logMeans;
        private final RankLaw.TiltedRanks ranks;

        CountMover(Tilts tilts, List<BinnedSource> binned, int first) {
            this.tilts = tilts;
            this.binned = binned;
            this.first = first;
            added = new WeightedChoice[tilts.count][];
            Arrays.setAll(
                    added,
                    tilt -> binned.stream()
                            .map(source -> source.addedBy(tilts, tilt))
                            .toArray(WeightedChoice[]::new));
            logMeans = Stream.of(added)
                    .map(row -> Stream.of(row)
                            .mapToDouble(sizes -> log1p(sizes.total()))
                            .toArray())
                    .toArray(double[][]::new);
            ranks = law.pulledBy(Stream.of(logMeans)
                    .map(row -> IntStream.range(0, row.length)
                            .mapToDouble(i -> cells.get(i).amounts.pull(row[i]))
                            .toArray())
                    .toArray(double[][]::new));
        }

        @Override
        public double divergence(int tilt) {
            return ranks.divergence(tilt)
                    + IntStream.range(0, cells.size())
                            .mapToDouble(i -> sources.get(i).draws()
                                    * Math.max(
                                            binned.get(i).meanLogFactor(tilts, tilt) / (1 + added[tilt][i].total())
                                                    - logMeans[tilt][i],
                                            0))
                            .sum();
        }

        @Override
        public void move(Candidates pool, RandomStream random) {
            int[] redrawn = pool.redrawn(first, cells.size());
            long[][] counts = new long[cells.size()][redrawn.length];
            double[] survivals = new double[cells.size()];
            for (int i = 0; i < redrawn.length; i++) {
                drawCounts(pool, redrawn[i], random, survivals, counts, i);
            }
            for (int place = 0; place < cells.size(); place++) {
                long[] extras = new long[redrawn.length];
                for (int i = 1; i < redrawn.length; i++) {
                    extras[i] = extrasOf(pool, redrawn[i], place, counts[place][i], random);
                    counts[place][i] -= extras[i];
                }
                new SharedLosses(pool, cells.get(place).column, first + place).deal(redrawn, counts[place], random);
                for (int i = 1; i < redrawn.length; i++) {
                    addExtras(pool, redrawn[i], place, extras[i], random);
                }
            }
            pool.settle(redrawn);
        }

        private void drawCounts(
                Candidates pool, int candidate, RandomStream random, double[] survivals, long[][] counts, int column) {
            int jumping = pool.sourceOf[candidate] - first;
            int entry = -1;
            RankMove move = RankMove.tilted(pool.tiltOf[candidate]);
            if (jumping >= 0) {
                CountTable table = cells.get(jumping).counts;
                entry = cells.get(jumping).bySize.indexAt(random.nextUniform());
                move = RankMove.given(jumping, table.above(entry) + table.mass(entry) * random.nextUniform());
            }
            double[] tally = pool.tallies[candidate];
            ranks.draw(move, random, survivals, tally);
            for (int place = 0; place < cells.size(); place++) {
                CountTable table = cells.get(place).counts;
                long count = place == jumping
                        ? table.first() + entry
                        : table.exceededWith(RandomStream.withinOpenUnit(survivals[place]));
                counts[place][column] = count;
                for (int tilt = 0; tilt < tilts.count; tilt++) {
                    tally[tilt] -= (double) count * logMeans[tilt][place];
                }
            }
            pool.work[candidate] += 4 * cells.size();
        }

        /** How many of a cell's losses a candidate's move draws itself. */
        private long extrasOf(Candidates pool, int candidate, int place, long count, RandomStream random) {
            if (pool.tiltOf[candidate] < 0) {
                return pool.sourceOf[candidate] == first + place ? 1 : 0;
            }
            double growth = added[pool.tiltOf[candidate]][place].total();
            return count == 0 ? 0 : Variates.binomial(random, count, growth / (1 + growth));
        }

        private void addExtras(Candidates pool, int candidate, int place, long count, RandomStream random) {
            SampledCell column = cells.get(place).column;
            int tilt = pool.tiltOf[candidate];
            for (long left = count; left > 0; left--) {
                double loss = column.table()
                        .at(
                                tilt < 0
                                        ? binned.get(place).drawInBin(pool.binOf[candidate], random)
                                        : binned.get(place).drawAdded(added[tilt][place], random));
                pool.addExtra(candidate, column.position(), LossObserver.OWN, pool.openEvent(candidate), loss);
                pool.mixture.noteAlone(first + place, loss, pool.tallies[candidate]);
            }
        }
    }
}
