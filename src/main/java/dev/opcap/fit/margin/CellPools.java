package dev.opcap.fit.margin;

import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.severity.LossSample;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Each cell's losses, and the pool that a cell with too few of them leans on. */
public final class CellPools {
    static final String BANK = "the whole bank";

    /** The cells whose losses are taken together. */
    public record Pool(String name, List<Integer> cells) {}

    private final AdjustedLosses adjusted;
    private final LossHistory losses;
    private final FitSettings.MarginSettings settings;
    private final List<LossSample> samples;
    private final Map<Pool, LossSample> pooled = new ConcurrentHashMap<>();

    public CellPools(AdjustedLosses adjusted, FitSettings.MarginSettings settings) {
        this.adjusted = adjusted;
        this.settings = settings;
        losses = adjusted.history();
        samples = IntStream.range(0, losses.cells().size())
                .parallel()
                .mapToObj(cell -> LossSample.of(adjusted, List.of(cell)))
                .toList();
    }

    public LossSample sample(int cell) {
        return samples.get(cell);
    }

    public LossSample sample(Pool pool) {
        return pooled.computeIfAbsent(pool, all -> LossSample.of(adjusted, all.cells));
    }

    /** Empty if the cell has enough losses, or all that there are. */
    public Optional<Pool> poolOf(int cell) {
        int fewest = settings.fewest();
        if (samples.get(cell).size() >= Math.min(fewest, losses.amount().length)) {
            return Optional.empty();
        }
        for (String tag : settings.poolBy()) {
            String value = losses.cells().get(cell).tags().get(tag);
            List<Integer> cells =
                    cells(other -> Objects.equals(value, other.tags().get(tag)));
            if (cells.stream().mapToInt(other -> samples.get(other).size()).sum() >= fewest) {
                return Optional.of(new Pool("the pool " + tag + "=" + value, cells));
            }
        }
        return Optional.of(new Pool(BANK, cells(any -> true)));
    }

    private List<Integer> cells(Predicate<LossHistory.CellLabel> wanted) {
        return IntStream.range(0, samples.size())
                .filter(cell -> wanted.test(losses.cells().get(cell)))
                .boxed()
                .toList();
    }
}
