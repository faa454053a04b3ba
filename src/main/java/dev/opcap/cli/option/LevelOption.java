package dev.opcap.cli.option;

import dev.opcap.io.BadInputException;
import dev.opcap.io.Spelling;
import dev.opcap.measure.Digits;
import dev.opcap.model.LevelLookup;
import dev.opcap.model.Model;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --level}, which picks one of the levels that stored runs have. */
public final class LevelOption {
    @Option(
            names = "--level",
            paramLabel = "P",
            description = "One of the stored levels, as in 0.99 or 99%%. Default: 99.9%%, or else the highest.")
    private @Nullable String level;

    public boolean isGiven() {
        return level != null;
    }

    /** Empty only if there is no level, and none was asked for. */
    public Optional<Double> among(List<Double> levels, Model model) {
        if (level == null) {
            return levels.isEmpty()
                    ? Optional.empty()
                    : Optional.of(model.withLevels(levels).headlineLevel());
        }
        Optional<Double> asked = Spelling.number(level).map(BigDecimal::doubleValue);
        Optional<Double> found = asked.flatMap(value -> LevelLookup.find(levels, value));
        if (found.isPresent()) {
            return found;
        }
        boolean percentage = level.contains("%");
        String slip = asked.flatMap(value -> LevelLookup.find(levels, percentage ? value * 100 : value / 100)
                        .or(() -> LevelLookup.find(levels, 1 - value))
                        .map(meant -> "; it was read as " + Digits.level(value) + ", so did you mean "
                                + Digits.level(meant) + "?"))
                .orElse("");
        throw new BadInputException("--level " + level + ": "
                + (levels.isEmpty()
                        ? "the runs share no level"
                        : levels.stream()
                                .map(Digits::level)
                                .collect(Collectors.joining(", ", "must be a level that was stored: ", slip))));
    }
}
