package dev.opcap.measure;

import static java.lang.StrictMath.sqrt;

import dev.opcap.law.StandardNormal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/**
 * The search for one series' exact order statistics. Each pass over the scenarios fills a {@link Tally} of the
 * brackets that must hold them; from that, {@link #next} narrows the brackets or gives the figures. Its size depends
 * on the levels alone.
 */
public final class Search implements Serializable {
    private final long scenarios;
    private final List<Ranks> ranks;
    private final double mean;
    private final double tailIndex;
    private final int binBudget;

    /** Disjoint ranges of a double's bits in ascending order: low, high, low, high, … */
    private final long[] brackets;

    private final List<Risk.AtLevel> figures;

    private Search(Search earlier, long[] brackets, List<Risk.AtLevel> figures) {
        scenarios = earlier.scenarios;
        ranks = earlier.ranks;
        mean = earlier.mean;
        tailIndex = earlier.tailIndex;
        binBudget = earlier.binBudget;
        this.brackets = brackets;
        this.figures = figures;
    }

    /** @param binBudget the most bins that one tally may hold; it changes the number of passes and no figure */
    Search(Series series, long scenarios, List<Ranks> ranks, int binBudget) {
        this.scenarios = scenarios;
        this.ranks = ranks;
        this.binBudget = binBudget;
        mean = series.mean();
        tailIndex = series.tailIndex();
        brackets = new long[] {0, Long.MAX_VALUE};
        figures = List.of();
    }

    public boolean isDone() {
        return !figures.isEmpty();
    }

    /** An empty tally for the next pass. */
    public Tally newTally() {
        // The first sketch is full in every task, so it is kept small. Later ones share out few values.
        int bins = brackets[1] == Long.MAX_VALUE ? Math.min(binBudget / 4, 2048) : 2 * binBudget / brackets.length;
        return new Tally(brackets, Math.max(bins, 16), tailIndex > 1 && tailIndex <= 2);
    }

    List<Risk.AtLevel> figures() {
        return figures;
    }

    /**
     * The search after a pass over only the first scenarios. Its brackets span six standard errors either way. If a
     * rank lies outside them all the same, the next pass sees that, and it costs one pass more.
     */
    public Search afterPilot(Tally tally) {
        long size = tally.count();
        if (size == scenarios || size == 0) {
            return next(tally);
        }
        List<Long> ends = new ArrayList<>();
        for (Ranks at : ranks) {
            double margin = 6 * sqrt((double) size * at.level() * at.tail()) + 6;
            long low = (long) Math.floor((double) size * at.level() - margin);
            long high = (long) Math.ceil((double) size * at.level() + margin);
            long from = low < 1 ? 0 : tally.binsHolding(new long[] {low}).get(0).low();
            long to = high > size
                    ? Long.MAX_VALUE - 1
                    : tally.binsHolding(new long[] {high}).get(0).high();
            if (!ends.isEmpty() && from <= ends.get(ends.size() - 1)) {
                ends.set(ends.size() - 1, Math.max(to, ends.get(ends.size() - 1)));
            } else {
                ends.addAll(List.of(from, to));
            }
        }
        return new Search(this, ends.stream().mapToLong(end -> end).toArray(), List.of());
    }

    /** The search after a pass whose tallies, merged, cover every scenario. */
    public Search next(Tally tally) {
        if (tally.count() != scenarios) {
            throw new IllegalStateException(
                    "read " + tally.count() + " scenarios where " + scenarios + " were written");
        }
        long[] wanted = ranks.stream()
                .flatMapToLong(at -> LongStream.of(at.low(), at.rank(), at.high()))
                .filter(rank -> rank >= 1 && rank <= scenarios)
                .sorted()
                .distinct()
                .toArray();
        List<Histogram.Bin> bins = tally.binsHolding(wanted);
        if (!tally.isExact() || bins.stream().anyMatch(bin -> bin.low() < bin.high())) {
            return new Search(
                    this,
                    bins.stream()
                            .distinct()
                            .flatMapToLong(bin -> LongStream.of(bin.low(), bin.high()))
                            .toArray(),
                    List.of());
        }
        LongToDoubleFunction lossAt = rank -> rank < 1
                ? 0
                : rank > scenarios
                        ? Double.POSITIVE_INFINITY
                        : Double.longBitsToDouble(
                                bins.get(Arrays.binarySearch(wanted, rank)).low());
        Moments.Totals all = tally.totalsAbove(-1);
        List<Risk.AtLevel> found = new ArrayList<>();
        for (Ranks at : ranks) {
            Estimate var = new Estimate(
                    lossAt.applyAsDouble(at.rank()), lossAt.applyAsDouble(at.low()), lossAt.applyAsDouble(at.high()));
            Moments.Totals above = tally.totalsAbove(Double.doubleToRawLongBits(var.value()));
            found.add(new Risk.AtLevel(at.level(), var, shortfall(var, at.tail(), above, all.minus(above))));
        }
        return new Search(this, brackets, found);
    }

    /** VaR + E[(loss − VaR)⁺]/(1 − level) over the scenarios, which is also right at an atom. */
    private Estimate shortfall(Estimate var, double tail, Moments.Totals above, Moments.Totals rest) {
        if (tailIndex <= 1) {
            return Estimate.exactly(Double.POSITIVE_INFINITY);
        }
        double value = var.value() + above.meanAbout(var.value(), scenarios) / tail;
        double margin = StandardNormal.Z_95 * above.errorAbout(var.value(), scenarios) / tail;
        double low = value - margin;
        double high = value + margin;
        if (tailIndex <= 2) {
            // The excess has no variance. But E[(loss − v)⁺] = mean − E[min(loss, v)], and min(loss, v) has one.
            double anchored = var.value() + (mean - var.value() - rest.meanAbout(var.value(), scenarios)) / tail;
            double anchoredMargin = StandardNormal.Z_95 * rest.errorAbout(var.value(), scenarios) / tail;
            low = Math.max(low, anchored - anchoredMargin);
            high = anchored + anchoredMargin;
        }
        return new Estimate(
                value, Math.min(Math.max(low, var.low()), value), Math.max(Math.max(high, var.high()), value));
    }
}
