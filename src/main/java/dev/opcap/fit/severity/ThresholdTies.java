package dev.opcap.fit.severity;

import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.recorded.AdjustedLosses;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds how far below a threshold the losses on it reach. A file does not say whether smaller losses were left out or
 * rounded up, and a heap that is squeezed above the threshold would pass for a heavy tail.
 *
 * <p>Derivation: docs/methods.md#rounded-amounts.
 */
public final class ThresholdTies {
    /** As shares of the threshold. */
    private static final double[] REACHES = {0.99, 0.98, 0.95, 0.9, 0.85, 0.75, 0.65, 0.5, 0.35, 0.2, 0};

    /** The gain in log-likelihood that is significant at 5%, for one parameter on its boundary. */
    private static final double SIGNIFICANT = 1.35;

    /** Cells with fewer losses are taken together. */
    private static final int FEWEST = 25;

    private final List<LawKind> laws;

    /** @param named the law that will be fitted, if the user chose one */
    public ThresholdTies(Optional<LawKind> named) {
        laws = named.filter(kind -> kind != LawKind.SPLICED)
                .map(List::of)
                .orElse(List.of(LawKind.LOGNORMAL, LawKind.GPD));
    }

    /** The losses under the likeliest reach, which is one for the whole file. */
    public AdjustedLosses settle(AdjustedLosses stated) {
        Map<Boolean, List<Integer>> bySize = stated.cellsWithTiesInDoubt()
                .boxed()
                .collect(Collectors.partitioningBy(cell -> stated.writtenAmounts(cell).length >= FEWEST));
        List<List<Integer>> groups = Stream.concat(
                        Objects.requireNonNull(bySize.get(true)).stream().map(List::of),
                        Stream.of(Objects.requireNonNull(bySize.get(false))))
                .filter(cells -> !cells.isEmpty() && Double.isFinite(evidence(stated.withReach(0.9), cells)))
                .toList();
        AdjustedLosses best = stated;
        double toBeat = evidenceOfAll(stated, groups) + SIGNIFICANT;
        for (int i = 0; !groups.isEmpty() && i < REACHES.length; i++) {
            AdjustedLosses other = stated.withReach(REACHES[i]);
            double evidence = evidenceOfAll(other, groups);
            best = evidence > toBeat ? other : best;
            toBeat = Math.max(toBeat, evidence);
        }
        return best;
    }

    private double evidenceOfAll(AdjustedLosses losses, List<List<Integer>> groups) {
        return DoubleStream.of(groups.parallelStream()
                        .mapToDouble(cells -> evidence(losses, cells))
                        .toArray())
                .reduce(0, Double::sum);
    }

    /** The best log-likelihood of the laws. */
    private double evidence(AdjustedLosses losses, List<Integer> cells) {
        LossSample sample = LossSample.of(losses, cells);
        return laws.stream()
                .flatMap(
                        kind -> Families.fit(
                                kind,
                                sample,
                                sample.coverage().floor(),
                                sample.coverage().max())
                                .stream())
                .mapToDouble(fitted -> fitted.peak().height() + sample.logOfWidths())
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
