package dev.opcap.sampling.tail;

import dev.opcap.model.Group;
import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import dev.opcap.sampling.move.BinnedModel;
import dev.opcap.sampling.move.BinnedSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The kinds of jump that a plan gives shares to. There is one for each bin of loss, which serves the total, and with insurance
 * one for each bin of what the bank keeps of a loss. Within a kind, sources jump in proportion to their rates there.
 *
 * <p>Derivation: docs/methods.md#the-mixture-of-moves.
 */
final class JumpKinds {
    /** A group's jumps span the losses from this many times as likely as its lowest level's tail to as many times rarer than its highest's. */
    private static final double GROUP_REACH = 16;

    /** A kind with fewer expected losses than this gets no share, since its score would overflow. */
    private static final double NEVER = 1e-250;

    final BinnedModel binned;

    /** By source and bin, the kinds that a loss there belongs to. */
    final int[][][] kindsOf;

    /** How many losses of each kind a scenario expects. */
    final double[] expected;

    /** The scores of the groups' jumps, if those had every move; empty if there are none. */
    private final double[][] groupScores;

    JumpKinds(BinnedModel binned) {
        this.binned = binned;
        Model model = binned.movable.model;
        expected = new double[(model.isInsured() ? 2 : 1) * binned.bins()];
        kindsOf = new int[binned.sources.size()][binned.bins()][];
        for (int source = 0; source < kindsOf.length; source++) {
            BinnedSource own = binned.sources.get(source);
            Optional<Insurance> cover = own.source.cells().stream()
                    .flatMap(cell -> model.cells().get(cell).insurance().stream())
                    .findFirst();
            for (int bin = 0; bin < binned.bins(); bin++) {
                double size = binned.sizeIn(bin);
                int kept = !model.isInsured()
                        ? -1
                        : cover.isEmpty()
                                ? bin
                                : binned.binOf(size
                                        - cover.get().recoveryOf(cover.get().claimOf(size)));
                kindsOf[source][bin] = kept < 0 ? new int[] {bin} : new int[] {bin, binned.bins() + kept};
                for (int kind : kindsOf[source][bin]) {
                    expected[kind] += own.expectedIn(bin);
                }
            }
        }
        groupScores = groupScores(model);
    }

    boolean isPossible(int kind) {
        return expected[kind] > NEVER;
    }

    boolean servesGroups() {
        return groupScores.length > 0;
    }

    /**
     * Each bin's share of the expected loss beyond the highest level, as far as it comes from cells that have a variance. The rows
     * must carry that part of ES.
     */
    double[] sharesOfShortfall() {
        Model model = binned.movable.model;
        double[] shares = new double[binned.bins()];
        double all = Double.MIN_NORMAL;
        double above = 0;
        for (int bin = shares.length - 1; bin >= 0 && above < 1 - Collections.max(model.levels()); bin--) {
            for (BinnedSource source : binned.sources) {
                double loss = isPossible(bin) ? source.expectedIn(bin) * binned.sizeIn(bin) : 0;
                boolean hasVariance = source.source.cells().stream()
                        .allMatch(cell -> model.cells().get(cell).tailIndex() > 2);
                shares[bin] += hasVariance ? loss : 0;
                all += loss;
            }
            above += expected[bin];
        }
        double whole = all;
        return DoubleStream.of(shares).map(share -> share / whole).toArray();
    }

    /** By source and bin, what one loss adds to a scenario's likelihood ratio. */
    double[][] scores(double[] shares, double groupShare) {
        double[][] scores = new double[kindsOf.length][binned.bins()];
        for (int source = 0; source < scores.length; source++) {
            for (int bin = 0; bin < binned.bins(); bin++) {
                scores[source][bin] = groupShare > 0 ? groupShare * groupScores[source][bin] : 0;
                for (int kind : kindsOf[source][bin]) {
                    scores[source][bin] += shares[kind] > 0 ? shares[kind] / expected[kind] : 0;
                }
            }
        }
        return scores;
    }

    /** Every group that is not the whole bank gets an equal share, and spreads it evenly over the bins around its own VaRs. */
    private double[][] groupScores(Model model) {
        double[][] scores = new double[kindsOf.length][binned.bins()];
        int served = 0;
        for (Group group : model.groups()) {
            Set<Integer> cells = Set.copyOf(group.members());
            int[] members = IntStream.range(0, scores.length)
                    .filter(source ->
                            binned.sources.get(source).source.cells().stream().anyMatch(cells::contains))
                    .toArray();
            double[] rates = IntStream.range(0, binned.bins())
                    .mapToDouble(bin -> IntStream.of(members)
                            .mapToDouble(source -> binned.sources.get(source).expectedIn(bin))
                            .sum())
                    .toArray();
            int[] bins = cells.size() < model.cells().size() ? binsAroundVars(rates, model.levels()) : new int[0];
            for (int bin : bins) {
                IntStream.of(members).forEach(source -> scores[source][bin] += 1 / (bins.length * rates[bin]));
            }
            served += bins.length > 0 ? 1 : 0;
        }
        double groups = served;
        return served == 0
                ? new double[0][]
                : Stream.of(scores)
                        .map(row -> DoubleStream.of(row)
                                .map(score -> score / groups)
                                .toArray())
                        .toArray(double[][]::new);
    }

    private static int[] binsAroundVars(double[] rates, List<Double> levels) {
        double[] from = new double[rates.length + 1];
        for (int bin = rates.length - 1; bin >= 0; bin--) {
            from[bin] = from[bin + 1] + rates[bin];
        }
        return IntStream.range(0, rates.length)
                .filter(bin -> rates[bin] > NEVER
                        && from[bin + 1] < GROUP_REACH * (1 - Collections.min(levels))
                        && from[bin] > (1 - Collections.max(levels)) / GROUP_REACH)
                .toArray();
    }
}
