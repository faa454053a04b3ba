package dev.opcap.fit.recorded;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The amounts on which rounding has heaped losses, each with the range of sizes that it stands for. A heap reaches half a
 * step to either side, the step being the greatest common divisor of its amount and its neighbour's. So a step that grows
 * with the amounts needs no rule.
 *
 * <p>Derivation: docs/methods.md#rounded-amounts.
 */
public final class Heaps {
    public static final Heaps NONE = new Heaps(new TreeMap<>(), 0);

    /** Amounts count as rounded if this share of them is on two or more heaps with so coarse a step. */
    private static final double TELLING_SHARE = 0.1;

    private static final double COARSE_STEP = 0.05;

    /** A range that is narrower than this, against its amount, gives the likelihood of a point. */
    private static final double FINEST_STEP = 0.02;

    /** A tall heap has so many losses, and this share of all. */
    private static final int TALL = 3;

    private static final double TALL_SHARE = 0.005;
    /** A neighbour with so many times fewer losses is an exact amount that happens to be round. */
    private static final int STRAY = 15;

    private static final int ROUND_DIGITS = 3;
    private static final MathContext WRITTEN_DIGITS = new MathContext(12);

    /** Sizes from {@code low} to {@code high} were written as {@code amount}. */
    public record Heap(double amount, double low, double high) {}

    private record Tie(double amount, int losses) {
        BigDecimal digits() {
            return decimal(amount);
        }
    }

    private final NavigableMap<Double, Heap> heaps;
    private final double share;

    private Heaps(NavigableMap<Double, Heap> heaps, double share) {
        this.heaps = heaps;
        this.share = share;
    }

    /** {@link #NONE}, unless the amounts show that they were rounded. */
    static Heaps find(double[] ascending) {
        double tall = Math.max(TALL, TALL_SHARE * ascending.length);
        if (ties(ascending)
                        .filter(tie -> tie.losses >= tall)
                        .mapToInt(Tie::losses)
                        .sum()
                < TELLING_SHARE * ascending.length) {
            return NONE;
        }
        List<Tie> round = ties(ascending)
                .filter(tie -> tie.losses >= tall || tie.digits().precision() <= ROUND_DIGITS)
                .toList();
        NavigableMap<Double, Heap> heaps = new TreeMap<>();
        IntSummaryStatistics coarse = new IntSummaryStatistics();
        for (int place = 0; round.size() > 1 && place < round.size(); place++) {
            Tie tie = round.get(place);
            OptionalDouble above = step(round, place, 1);
            OptionalDouble below = step(round, place, -1);
            double up = above.orElse(below.orElse(0));
            double down = below.orElse(up);
            double step = (up + down) / 2 / tie.amount;
            if (tie.losses > 1 && step >= FINEST_STEP) {
                heaps.put(tie.amount, new Heap(tie.amount, tie.amount - down / 2, tie.amount + up / 2));
            }
            if (tie.losses >= tall && step >= COARSE_STEP) {
                coarse.accept(tie.losses);
            }
        }
        return coarse.getCount() >= 2 && coarse.getSum() >= TELLING_SHARE * ascending.length
                ? of(heaps, ascending)
                : NONE;
    }

    /** The multiples of a unit that the user has named. */
    static Heaps ofUnit(double unit, double[] ascending) {
        NavigableMap<Double, Heap> heaps = new TreeMap<>();
        ties(ascending)
                .takeWhile(tie -> unit >= FINEST_STEP * tie.amount)
                .filter(tie -> tie.digits().remainder(decimal(unit)).signum() == 0)
                .forEach(tie ->
                        heaps.put(tie.amount, new Heap(tie.amount, tie.amount - unit / 2, tie.amount + unit / 2)));
        return heaps.isEmpty() ? NONE : of(heaps, ascending);
    }

    private static Heaps of(NavigableMap<Double, Heap> heaps, double[] amounts) {
        return new Heaps(heaps, 0).in(amounts);
    }

    /** The same heaps, with the share that they have of these amounts. */
    Heaps in(double[] amounts) {
        long rounded = DoubleStream.of(amounts).filter(heaps::containsKey).count();
        return rounded == 0
                ? NONE
                : new Heaps(
                        heaps,
                        (double) rounded
                                / (double) DoubleStream.of(amounts)
                                        .filter(x -> around(x).isPresent())
                                        .count());
    }

    private static Stream<Tie> ties(double[] ascending) {
        IntUnaryOperator end = start -> {
            int next = start + 1;
            while (next < ascending.length && ascending[next] == ascending[start]) {
                next++;
            }
            return next;
        };
        return IntStream.iterate(0, start -> start < ascending.length, end)
                .mapToObj(start -> new Tie(ascending[start], end.applyAsInt(start) - start));
    }

    /**
     * To the next round amount on one side, or the next beyond a valley. A smooth density has none, so amounts with far fewer
     * losses than both rims belong to a finer step, which this heap's losses did not take. Empty if that side has
     * only such amounts, or none.
     */
    private static OptionalDouble step(List<Tie> round, int place, int side) {
        if (place + side < 0 || place + side == round.size()) {
            return OptionalDouble.empty();
        }
        Tie own = round.get(place);
        Tie neighbour = round.get(place + side);
        int floor = neighbour.losses;
        for (int other = place + 2 * side;
                other >= 0 && other < round.size() && Math.abs(log(round.get(other).amount / own.amount)) < 0.7;
                other += side) {
            int rim = Math.min(own.losses, round.get(other).losses);
            neighbour = floor < Math.min(rim / 2.0, rim - 2 * sqrt(rim + floor)) ? round.get(other) : neighbour;
            floor = Math.max(floor, round.get(other).losses);
        }
        return neighbour.losses * STRAY < own.losses
                ? OptionalDouble.empty()
                : OptionalDouble.of(commonDivisor(own.digits(), neighbour.digits()));
    }

    private static double commonDivisor(BigDecimal one, BigDecimal other) {
        int scale = Math.max(one.scale(), other.scale());
        return new BigDecimal(
                        one.setScale(scale)
                                .unscaledValue()
                                .gcd(other.setScale(scale).unscaledValue()),
                        scale)
                .doubleValue();
    }

    private static BigDecimal decimal(double amount) {
        return new BigDecimal(amount, WRITTEN_DIGITS).stripTrailingZeros();
    }

    boolean isEmpty() {
        return heaps.isEmpty();
    }

    /** Of the losses within the heaps' ranges, the share that is rounded. */
    double share() {
        return share;
    }

    Optional<Heap> on(double amount) {
        return Optional.ofNullable(heaps.get(amount));
    }

    /** The first heap that reaches a threshold, unless a whole step lies between them. */
    Optional<Heap> firstFrom(double threshold) {
        return Optional.ofNullable(heaps.ceilingEntry(threshold))
                .map(Map.Entry::getValue)
                .filter(heap -> 2 * heap.low - heap.amount <= threshold * (1 - 1e-9));
    }

    /** The heaps that are a whole step from 0, the lowest first. */
    Stream<Heap> firstSteps() {
        return heaps.values().stream().filter(heap -> heap.low < 0.51 * heap.amount);
    }

    /** A heap whose range holds a size. */
    Optional<Heap> around(double size) {
        return Stream.of(heaps.floorEntry(size), heaps.ceilingEntry(size))
                .filter(Objects::nonNull)
                .map(Map.Entry::getValue)
                .filter(heap -> heap.low <= size && size < heap.high)
                .findFirst();
    }
}
