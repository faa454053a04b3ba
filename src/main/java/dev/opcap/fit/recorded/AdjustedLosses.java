package dev.opcap.fit.recorded;

import static java.lang.StrictMath.pow;

import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.PriceLevels;
import dev.opcap.fit.input.Recording;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A history in today's prices, with each cell's rounding and thresholds worked out. */
public final class AdjustedLosses {
    /** A cell with fewer losses is better judged by the heaps of the whole file. */
    private static final int FEWEST_TO_JUDGE = 50;

    /** So many ties at a threshold, and this share of the losses, are no accident. */
    private static final int FEWEST_TIES = 5;

    private static final double TIED_SHARE = 0.02;

    private static final double GOLDEN_SECTION = 0.6180339887498949;

    private final LossHistory history;
    private final FitSettings.LossLimits limits;
    private final double max;

    /** Each cell's losses, by their numbers in the history. */
    private final int[][] members;

    private final double[][] amounts;
    private final List<CellRecords> records;
    private final List<Coverage> coverages;
    private final Map<SourceKey, RecordSource> sources = new ConcurrentHashMap<>();

    private record SourceKey(int cell, double threshold, double prices) {}

    public AdjustedLosses(LossHistory history, FitSettings.LossLimits limits) {
        this.history = history;
        this.limits = limits;
        max = limits.max().orElse(Double.POSITIVE_INFINITY);
        int[] sizes = new int[history.cells().size()];
        IntStream.of(history.cell()).forEach(cell -> sizes[cell]++);
        members = IntStream.of(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int loss = history.cell().length - 1; loss >= 0; loss--) {
            members[history.cell()[loss]][--sizes[history.cell()[loss]]] = loss;
        }
        amounts = Stream.of(members)
                .parallel()
                .map(own -> IntStream.of(own)
                        .mapToDouble(loss -> history.amount()[loss])
                        .sorted()
                        .toArray())
                .toArray(double[][]::new);
        boolean anySmall = members.length > 1
                && limits.rounding().isEmpty()
                && Stream.of(members).anyMatch(own -> own.length < FEWEST_TO_JUDGE);
        Heaps ofFile =
                anySmall ? Heaps.find(DoubleStream.of(history.amount()).sorted().toArray()) : Heaps.NONE;
        Map<Double, Long> tiesOfFile = ties(IntStream.range(0, history.amount().length));
        records = IntStream.range(0, members.length)
                .mapToObj(cell -> recordsOf(cell, ofFile, tiesOfFile))
                .toList();
        coverages =
                IntStream.range(0, members.length).mapToObj(this::coverageOf).toList();
    }

    private AdjustedLosses(AdjustedLosses other, double reach) {
        history = other.history;
        limits = other.limits;
        max = other.max;
        members = other.members;
        amounts = other.amounts;
        records = other.records.stream().map(cell -> cell.withReach(reach)).toList();
        coverages =
                IntStream.range(0, members.length).mapToObj(this::coverageOf).toList();
    }

    /** The same, if the losses on a threshold were of at least this share of it. */
    public AdjustedLosses withReach(double reach) {
        return new AdjustedLosses(this, reach);
    }

    public double reach() {
        return records.get(0).reach();
    }

    /** The cells that {@link #withReach} changes. */
    public IntStream cellsWithTiesInDoubt() {
        return IntStream.range(0, members.length)
                .filter(cell -> !records.get(cell).isExact()
                        && IntStream.of(members[cell])
                                .anyMatch(loss -> records.get(cell).isInDoubt(history.thresholdOf(loss))));
    }

    /** How many of some losses lie on each threshold or, where there is none, on their cell's smallest amount. */
    private Map<Double, Long> ties(IntStream losses) {
        return losses.filter(loss -> history.amount()[loss]
                        == (history.thresholdOf(loss) > 0
                                ? history.thresholdOf(loss)
                                : amounts[history.cell()[loss]][0]))
                .mapToObj(history::thresholdOf)
                .collect(Collectors.groupingBy(threshold -> threshold, Collectors.counting()));
    }

    private static boolean areMany(long ties, int losses) {
        return ties >= Math.max(FEWEST_TIES, TIED_SHARE * losses) && ties < losses;
    }

    /** @param tiesOfFile for a cell with too few losses to show its own */
    private CellRecords recordsOf(int cell, Heaps ofFile, Map<Double, Long> tiesOfFile) {
        double[] own = amounts[cell];
        Heaps heaps = limits.rounding().isPresent()
                ? Heaps.ofUnit(limits.rounding().getAsDouble(), own)
                : own.length < FEWEST_TO_JUDGE && ofFile.in(own).share() >= 0.5 ? ofFile.in(own) : Heaps.find(own);
        Set<Double> tied = ties(IntStream.of(members[cell])).entrySet().stream()
                .filter(ties -> !limits.rounding().equals(OptionalDouble.of(0)))
                .filter(ties -> areMany(ties.getValue(), own.length)
                        || (ties.getKey() > 0
                                && areMany(tiesOfFile.getOrDefault(ties.getKey(), 0L), history.amount().length)))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        return new CellRecords(own, heaps, tied, history.recording().nextBelow(), 1);
    }

    private Coverage coverageOf(int cell) {
        Recording recording = history.recording();
        PriceLevels prices = recording.prices();
        int[] own = members[cell];
        DoubleSummaryStatistics stated = recording.isByLoss() && own.length > 0
                ? IntStream.of(own).mapToDouble(history::thresholdOf).summaryStatistics()
                : DoubleStream.of(
                                recording.isByLoss()
                                        ? recording.thresholds().getMax()
                                        : recording.cellThresholds()[cell])
                        .summaryStatistics();
        if (stated.getMin() < stated.getMax()) {
            double highest = IntStream.of(own)
                    .mapToDouble(loss -> Math.max(
                            history.thresholdOf(loss) * pricesOf(loss),
                            loss(loss).threshold()))
                    .max()
                    .orElseThrow();
            return Coverage.ofLosses(
                    IntStream.of(own).mapToDouble(loss -> loss(loss).threshold()), start(highest), max);
        }
        double effective = records.get(cell).effective(stated.getMax());
        SortedMap<Double, Double> shares = new TreeMap<>();
        IntStream.range(0, prices.factors().length)
                .forEach(year -> shares.merge(effective * prices.factors()[year], prices.shares()[year], Double::sum));
        return Coverage.overTime(shares, start(Math.max(effective, stated.getMax()) * prices.greatestFactor()), max);
    }

    private double start(double highestThreshold) {
        return limits.modelFrom()
                .orElse(
                        history.recording().prices().areConstant()
                                ? highestThreshold
                                : Parameter.roundedUp(highestThreshold));
    }

    private double pricesOf(int loss) {
        return history.recording().prices().factorOn(history.day()[loss]);
    }

    /** As the file has them. */
    public LossHistory history() {
        return history;
    }

    /** By its number in the history. */
    public RecordedLoss loss(int number) {
        return sources.computeIfAbsent(
                        new SourceKey(history.cell()[number], history.thresholdOf(number), pricesOf(number)),
                        key -> records.get(key.cell).under(key.threshold, key.prices, max))
                .written(history.amount()[number]);
    }

    public Stream<RecordedLoss> lossesOf(int cell) {
        return IntStream.of(members[cell]).mapToObj(this::loss);
    }

    /** In today's prices. */
    public DoubleStream amounts() {
        return IntStream.range(0, history.amount().length).mapToDouble(loss -> history.amount()[loss] * pricesOf(loss));
    }

    /** Whether a cell's amounts are exact, in today's prices and all above one threshold. */
    public boolean isPlain(int cell) {
        Coverage coverage = coverages.get(cell);
        return records.get(cell).isExact()
                && history.recording().prices().areConstant()
                && coverage.floor() == coverage.highestThreshold();
    }

    /** Ascending, as the file has them. */
    public double[] writtenAmounts(int cell) {
        return amounts[cell];
    }

    public Coverage coverage(int cell) {
        return coverages.get(cell);
    }

    public long countRounded() {
        return IntStream.range(0, members.length)
                .filter(cell -> !records.get(cell).isExact())
                .mapToLong(cell -> IntStream.of(members[cell])
                        .filter(number -> loss(number).isRounded()
                                && loss(number).amount() == history.amount()[number] * pricesOf(number))
                        .count())
                .sum();
    }

    /** Whether many exact amounts equal the largest loss that is allowed, as if they had been capped there. */
    public boolean isCapped() {
        return IntStream.range(0, history.amount().length)
                        .filter(number ->
                                history.amount()[number] == max && !loss(number).isRounded())
                        .count()
                >= FEWEST_TIES;
    }

    /** The losses that the model leaves out for being small. */
    public long countBelowModel() {
        return IntStream.range(0, members.length)
                .filter(cell -> !coverage(cell).isUniform())
                .mapToLong(cell -> lossesOf(cell)
                        .filter(loss -> loss.amount() < coverage(cell).start())
                        .count())
                .sum();
    }

    /** The losses from their cells' complete levels on. Only those can be counted from year to year and across cells. */
    public LossHistory complete() {
        return complete((cell, loss) -> loss.amount());
    }

    /** The same, with a size that stands for each loss of a cell. Its range has been cut to the complete level. */
    public LossHistory complete(ToDoubleBiFunction<Integer, RecordedLoss> size) {
        if (IntStream.range(0, members.length)
                .allMatch(cell -> isPlain(cell) && coverage(cell).isUniform())) {
            return history;
        }
        int[] kept = IntStream.range(0, history.amount().length)
                .filter(this::isComplete)
                .toArray();
        UnaryOperator<int[]> part = all -> all.length == 0
                ? all
                : IntStream.of(kept).map(loss -> all[loss]).toArray();
        double[] sizes = IntStream.of(kept)
                .mapToDouble(number -> {
                    RecordedLoss loss = loss(number);
                    double low = Math.max(
                            loss.low(), coverage(history.cell()[number]).complete());
                    return size.applyAsDouble(
                            history.cell()[number],
                            new RecordedLoss(Math.max(loss.amount(), low), low, loss.high(), loss.source()));
                })
                .toArray();
        return new LossHistory(
                history.cells(),
                part.apply(history.cell()),
                sizes,
                part.apply(history.day()),
                part.apply(history.event()),
                history.period(),
                new Recording(
                        coverages.stream().mapToDouble(Coverage::complete).toArray(),
                        new double[0],
                        PriceLevels.CONSTANT,
                        OptionalDouble.empty()));
    }

    /** Of a heap that lies across the level, a share counts, as if its losses were spread evenly in their logarithm. */
    private boolean isComplete(int number) {
        RecordedLoss loss = loss(number);
        double level = coverage(history.cell()[number]).complete();
        double low = Math.max(loss.low(), loss.high() / 10);
        return loss.low() >= level || low * pow(loss.high() / low, (number * GOLDEN_SECTION) % 1) >= level;
    }
}
