package dev.opcap.fit.severity;

import static java.lang.StrictMath.log;

import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.recorded.RecordedLoss;
import dev.opcap.fit.severity.LikelihoodTerms.WeightedRange;
import dev.opcap.law.Law;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The losses to which one law is fitted, in today's prices, with what is known of how each was recorded. */
public final class LossSample {
    /** More different thresholds are condensed as losses are. */
    private static final int MOST_THRESHOLDS = 200;

    private static final Comparator<RecordedLoss> BY_SIZE = Comparator.comparingDouble(RecordedLoss::amount)
            .thenComparingDouble(RecordedLoss::threshold)
            .thenComparingDouble(RecordedLoss::high);

    private final SortedLosses amounts;

    /** In the order of the amounts. Empty if those are exact, and all have the threshold at which the law starts. */
    private final List<RecordedLoss> records;

    private final Coverage coverage;

    private LossSample(SortedLosses amounts, List<RecordedLoss> records, Coverage coverage) {
        this.amounts = amounts;
        this.records = records;
        this.coverage = coverage;
    }

    public static LossSample plain(SortedLosses amounts, Coverage coverage) {
        return new LossSample(amounts, List.of(), coverage);
    }

    private static LossSample of(Stream<RecordedLoss> losses, Coverage coverage) {
        List<RecordedLoss> sorted = losses.sorted(BY_SIZE).toList();
        return new LossSample(
                new SortedLosses(
                        sorted.stream().mapToDouble(RecordedLoss::amount).toArray()),
                sorted,
                coverage);
    }

    /** The losses of some cells together. Their law starts low enough for each of those. */
    public static LossSample of(AdjustedLosses adjusted, List<Integer> cells) {
        List<Coverage> coverages = cells.stream().map(adjusted::coverage).toList();
        Coverage first = coverages.get(0);
        if (cells.stream().allMatch(adjusted::isPlain)
                && coverages.stream().allMatch(one -> one.floor() == first.floor())) {
            return plain(
                    new SortedLosses(
                            cells.size() == 1
                                    ? adjusted.writtenAmounts(cells.get(0))
                                    : cells.stream()
                                            .flatMapToDouble(cell -> DoubleStream.of(adjusted.writtenAmounts(cell)))
                                            .sorted()
                                            .toArray()),
                    first);
        }
        List<RecordedLoss> losses = cells.stream().flatMap(adjusted::lossesOf).toList();
        DoubleStream thresholds = DoubleStream.concat(
                losses.stream().mapToDouble(RecordedLoss::threshold),
                coverages.stream().mapToDouble(Coverage::lowestThreshold).min().stream());
        double start = coverages.stream().mapToDouble(Coverage::start).min().orElseThrow();
        return of(losses.stream(), cells.size() == 1 ? first : Coverage.ofLosses(thresholds, start, first.max()));
    }

    public SortedLosses amounts() {
        return amounts;
    }

    public int size() {
        return amounts.size();
    }

    public double largest() {
        return amounts.largest();
    }

    public Coverage coverage() {
        return coverage;
    }

    boolean isPlain() {
        return records.isEmpty();
    }

    /** The least and the greatest size that the loss of a rank may have had. */
    public double lowOf(int rank) {
        return isPlain() ? amounts.loss(rank) : records.get(rank).low();
    }

    public double highOf(int rank) {
        return isPlain() ? amounts.loss(rank) : records.get(rank).high();
    }

    /** The size that the loss of a rank had to reach to get on file. */
    public double thresholdOf(int rank) {
        return isPlain() ? coverage.lowestThreshold() : records.get(rank).threshold();
    }

    /** Whether a fit would make the same of both. */
    public boolean isSameAs(LossSample other) {
        return size() == other.size()
                && coverage.isSameAs(other.coverage)
                && IntStream.range(0, size())
                        .allMatch(rank -> lowOf(rank) == other.lowOf(rank)
                                && highOf(rank) == other.highOf(rank)
                                && thresholdOf(rank) == other.thresholdOf(rank));
    }

    LossSample upTo(double loss) {
        return new LossSample(
                amounts.upTo(loss), isPlain() ? records : records.subList(0, amounts.countUpTo(loss)), coverage);
    }

    LossSample above(double loss) {
        return new LossSample(
                amounts.above(loss), isPlain() ? records : records.subList(amounts.countUpTo(loss), size()), coverage);
    }

    /**
     * For a law between two sizes.
     *
     * @param splice where the density jumps, so that no bin of losses may reach across
     */
    public LikelihoodTerms terms(double from, double to, OptionalDouble splice) {
        SortedLosses exact = isPlain()
                ? amounts
                : new SortedLosses(records.stream()
                        .filter(loss -> !isRangeWithin(loss, from, to))
                        .mapToDouble(RecordedLoss::amount)
                        .toArray());
        List<SortedLosses> parts = splice.isEmpty()
                ? List.of(exact)
                : List.of(exact.upTo(splice.getAsDouble()), exact.above(splice.getAsDouble()));
        Map<WeightedRange, Double> ranges = new LinkedHashMap<>();
        SortedMap<Double, Double> thresholds = new TreeMap<>();
        for (RecordedLoss loss : records) {
            if (isRangeWithin(loss, from, to)) {
                ranges.merge(
                        new WeightedRange(Math.max(loss.low(), from), Math.min(loss.high(), to), 1), 1.0, Double::sum);
            }
            if (loss.threshold() > from && loss.threshold() < to) {
                thresholds.merge(loss.threshold(), 1.0, Double::sum);
            }
        }
        return new LikelihoodTerms(
                new WeightedLosses(parts.stream()
                        .filter(part -> part.size() > 0)
                        .flatMap(part -> part.nodes().points().stream())
                        .toList()),
                ranges.entrySet().stream()
                        .map(range -> new WeightedRange(
                                range.getKey().low(), range.getKey().high(), range.getValue()))
                        .toList(),
                condensed(thresholds),
                to);
    }

    private static boolean isRangeWithin(RecordedLoss loss, double from, double to) {
        return Math.max(loss.low(), from) < Math.min(loss.high(), to);
    }

    private static WeightedLosses condensed(SortedMap<Double, Double> counts) {
        return counts.size() <= MOST_THRESHOLDS
                ? new WeightedLosses(counts.entrySet().stream()
                        .map(one -> new WeightedLosses.WeightedLoss(one.getKey(), log(one.getKey()), one.getValue()))
                        .toList())
                : new SortedLosses(counts.entrySet().stream()
                                .flatMapToDouble(one -> DoubleStream.generate(one::getKey)
                                        .limit(one.getValue().longValue()))
                                .toArray())
                        .nodes();
    }

    /** What turns a log-likelihood into one that counts each rounded loss by its range's probability. */
    double logOfWidths() {
        return records.stream()
                .filter(RecordedLoss::isRounded)
                .mapToDouble(loss -> log(loss.high() - loss.low()))
                .sum();
    }

    /** From every single loss. */
    double logLikelihood(Law whole, Family.OfLoss logDensity) {
        double sum = 0;
        for (int rank = 0; rank < size(); rank++) {
            sum += isPlain()
                    ? logDensity.at(amounts.loss(rank), amounts.logOf(rank))
                    : LikelihoodTerms.of(records.get(rank), whole, logDensity, coverage);
        }
        return sum;
    }

    /** The chance of exceeding each loss, given its own threshold, the greatest first. Under a true law they are uniform. */
    double[] survivals(Law whole) {
        Law law = coverage.from(whole, coverage.floor());
        double[] sizes = sizes(law);
        double[] survivals = IntStream.range(0, size())
                .mapToDouble(rank -> law.survival(sizes[rank])
                        / (isPlain()
                                ? 1
                                : law.survival(Math.nextDown(records.get(rank).threshold()))))
                .toArray();
        return isPlain()
                ? survivals
                : DoubleStream.of(survivals)
                        .map(share -> -share)
                        .sorted()
                        .map(share -> -share)
                        .toArray();
    }

    /** The losses from the complete level on, for plots. */
    SortedLosses completePart(Law whole) {
        return isPlain() && coverage.isUniform()
                ? amounts
                : new SortedLosses(DoubleStream.of(sizes(whole))
                        .filter(size -> size >= coverage.complete())
                        .sorted()
                        .toArray());
    }

    /** The amounts, with each heap spread over its range as a law has it. */
    private double[] sizes(Law law) {
        double[] sizes = new double[size()];
        for (int start = 0, end = 0; start < sizes.length; start = end) {
            do {
                end++;
            } while (!isPlain() && end < sizes.length && BY_SIZE.compare(records.get(start), records.get(end)) == 0);
            for (int rank = start; rank < end; rank++) {
                sizes[rank] = isPlain()
                        ? amounts.loss(rank)
                        : records.get(rank).sizeAt((rank - start + 0.5) / (end - start), law);
            }
        }
        return sizes;
    }

    /** Other losses from a law, each recorded as one of these was. */
    public LossSample redrawn(DoubleStream survivals, Law whole, DoubleSupplier uniform) {
        if (isPlain()) {
            return plain(
                    new SortedLosses(survivals
                            .map(coverage.from(whole, coverage.floor())::lossExceededWith)
                            .sorted()
                            .toArray()),
                    coverage);
        }
        Map<Double, Law> laws = new HashMap<>();
        return of(
                survivals.mapToObj(survival -> {
                    RecordedLoss like = records.get((int) (uniform.getAsDouble() * size()));
                    return like.source()
                            .recorded(
                                    laws.computeIfAbsent(like.threshold(), threshold -> coverage.from(whole, threshold))
                                            .lossExceededWith(survival),
                                    uniform);
                }),
                coverage);
    }
}
