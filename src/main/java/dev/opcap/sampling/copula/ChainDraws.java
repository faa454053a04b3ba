package dev.opcap.sampling.copula;

import dev.opcap.law.Copula;
import dev.opcap.law.joint.CopulaGrid;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.WeightedChoice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A chain of copulas, each of which joins the rank of the sum so far to the next cell's (Alexander 2003).
 *
 * <p>That rank must be exactly uniform, or the next cell's own law would change. So ranks are cut into ranges 1/32 of a
 * normal score wide, whose pairs have known probabilities; the pairs are put in the order of their mean sum; and the
 * rank of the sum is drawn evenly within its pair's share. The margins are exact, and the dependence is as fine as the
 * ranges.
 *
 * <p>Derivation: docs/methods.md#chains.
 */
public final class ChainDraws implements CopulaDraws {
    private static final double[] CUTS = CopulaGrid.evenCuts(6, 1.0 / 32);
    private static final int RANGES = CUTS.length + 1;

    /** The survival probability at the top of each range, and 0 at the end. */
    private static final double[] EDGES = Stream.of(
                    DoubleStream.of(1), DoubleStream.of(CUTS).map(StandardNormal::survival), DoubleStream.of(0))
            .flatMapToDouble(part -> part)
            .toArray();

    private static final int SAMPLES_A_RANGE = 8;

    /** For each pair of ranges: the survival probability of the sum just above it, and its share with any that tie. */
    private record ChainLink(List<WeightedChoice> next, double[] above, double[] share) {}

    /** A link's pairs of ranges from the largest sum down, a choice among them by their probabilities, and those that tie. */
    private record RankedPairs(int[] largestFirst, WeightedChoice choice, BitSet hasTies) {
        int at(double survival) {
            return largestFirst[choice.indexAt(RandomStream.withinOpenUnit(survival))];
        }
    }

    private final List<ChainLink> links = new ArrayList<>();

    /** Empty unless the chain is to be drawn backwards. */
    private final List<RankedPairs> waysBack = new ArrayList<>();

    /** The mean of the whole sum in each range of its rank. */
    private final double[] wholeSums;

    /** @param margins each cell's loss by its survival probability */
    public ChainDraws(List<Copula> copulas, List<DoubleUnaryOperator> margins, boolean backwards) {
        Map<Copula, double[][]> tables = Set.copyOf(copulas).parallelStream()
                .collect(Collectors.toMap(
                        copula -> copula, copula -> new CopulaGrid(copula.pair(0, 1), CUTS, CUTS, 1.0 / 64).table()));
        double[] sums = meansOf(margins.get(0));
        for (int i = 0; i < copulas.size(); i++) {
            double[][] joint = Objects.requireNonNull(tables.get(copulas.get(i)));
            ChainLink link = new ChainLink(
                    Stream.of(joint).map(WeightedChoice::new).toList(),
                    new double[RANGES * RANGES],
                    new double[RANGES * RANGES]);
            double[] pairSums = sumsOfPairs(sums, meansOf(margins.get(i + 1)));
            int[] largestFirst = IntStream.range(0, pairSums.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(pair -> -pairSums[pair]))
                    .mapToInt(pair -> pair)
                    .toArray();
            sums = rank(link, joint, pairSums, largestFirst);
            links.add(link);
            if (backwards) {
                BitSet hasTies = new BitSet();
                IntStream.range(0, pairSums.length)
                        .filter(pair -> link.share[pair] > joint[pair / RANGES][pair % RANGES])
                        .forEach(hasTies::set);
                waysBack.add(new RankedPairs(
                        largestFirst,
                        new WeightedChoice(IntStream.of(largestFirst)
                                .mapToDouble(pair -> joint[pair / RANGES][pair % RANGES])
                                .toArray()),
                        hasTies));
            }
        }
        wholeSums = sums;
    }

    @Override
    public void draw(RandomStream random, double[][] survivals) {
        for (int scenario = 0; scenario < survivals[0].length; scenario++) {
            double ofSum = random.nextUniform();
            survivals[0][scenario] = ofSum;
            for (int i = 0; i < links.size(); i++) {
                ChainLink link = links.get(i);
                int row = rangeOf(ofSum);
                int column = link.next.get(row).indexAt(random.nextUniform());
                survivals[i + 1][scenario] = within(column, random.nextUniform());
                ofSum = link.above[row * RANGES + column] + link.share[row * RANGES + column] * random.nextUniform();
            }
        }
    }

    /** About the sum of all cells that is exceeded with a probability. */
    public double sumExceededWith(double survival) {
        return wholeSums[rangeOf(survival)];
    }

    /** Draws every cell's survival probability, given that of their sum. */
    public void drawBackwards(double ofWhole, RandomStream random, double[] survivals) {
        double ofSum = ofWhole;
        for (int i = links.size() - 1; i >= 0; i--) {
            // The rank says nothing of which among tied pairs it came from.
            int tied = waysBack.get(i).at(ofSum);
            ChainLink link = links.get(i);
            int pair = waysBack.get(i).hasTies.get(tied)
                    ? waysBack.get(i).at(link.above[tied] + link.share[tied] * random.nextUniform())
                    : tied;
            survivals[i + 1] = within(pair % RANGES, random.nextUniform());
            ofSum = within(pair / RANGES, random.nextUniform());
        }
        survivals[0] = ofSum;
    }

    private static double[] sumsOfPairs(double[] first, double[] second) {
        return IntStream.range(0, RANGES * RANGES)
                .mapToDouble(pair -> first[pair / RANGES] + second[pair % RANGES])
                .toArray();
    }

    /** Fills a link's ranks, and returns the mean of the new sum in each range of its own rank. */
    private static double[] rank(ChainLink link, double[][] joint, double[] sums, int[] largestFirst) {
        double[] means = new double[RANGES];
        double above = 0;
        for (int from = 0, to = 0, range = RANGES - 1; from < sums.length; from = to) {
            double sum = sums[largestFirst[from]];
            double share = 0;
            for (; to < sums.length && sums[largestFirst[to]] >= sum * (1 - 1e-12); to++) {
                share += joint[largestFirst[to] / RANGES][largestFirst[to] % RANGES];
            }
            for (int tied = from; tied < to; tied++) {
                link.above[largestFirst[tied]] = above;
                link.share[largestFirst[tied]] = share;
            }
            for (; range >= 0; range--) {
                double overlap = Math.min(above + share, EDGES[range]) - Math.max(above, EDGES[range + 1]);
                means[range] += sum * (Math.max(overlap, 0) / (EDGES[range] - EDGES[range + 1]));
                if (above + share < EDGES[range]) {
                    break;
                }
            }
            above += share;
        }
        return means;
    }

    private static double[] meansOf(DoubleUnaryOperator margin) {
        return IntStream.range(0, RANGES)
                .mapToDouble(range -> IntStream.range(0, SAMPLES_A_RANGE)
                                .mapToDouble(i -> margin.applyAsDouble(within(range, (i + 0.5) / SAMPLES_A_RANGE)))
                                .sum()
                        / SAMPLES_A_RANGE)
                .toArray();
    }

    private static double within(int range, double place) {
        return EDGES[range + 1] + place * (EDGES[range] - EDGES[range + 1]);
    }

    private static int rangeOf(double survival) {
        return Bisection.firstIndex(RANGES - 1, range -> EDGES[range + 1] < survival);
    }
}
