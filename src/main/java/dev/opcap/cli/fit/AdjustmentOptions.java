package dev.opcap.cli.fit;

import dev.opcap.io.BadInputException;
import dev.opcap.losses.value.Inflation;
import dev.opcap.losses.value.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that say from what size losses were recorded, and what is to be made of their amounts. */
final class AdjustmentOptions {
    /** A rate without a per cent sign is a fraction up to here, and probably a percentage beyond. */
    private static final double HIGHEST_FRACTION = 0.25;

    @Option(
            names = "--threshold",
            paramLabel = "[CELL=]X",
            description = "Losses of X and more were recorded; smaller ones are left out. Repeat it for single cells.")
    private List<String> thresholds = new ArrayList<>();

    @Option(names = "--threshold-column", paramLabel = "COL", description = "The column with each row's own threshold.")
    private @Nullable String thresholdColumn;

    @Option(
            names = "--recovery",
            paramLabel = "COL",
            description = "The column of recoveries, which are subtracted before the threshold applies.")
    private @Nullable String recovery;

    @Option(
            names = "--inflation",
            paramLabel = "RATE|INDEX",
            description =
                    "Bring amounts to the last year's prices, by a yearly rate such as 3%% or by a file of years and index levels.")
    private @Nullable String inflation;

    Optional<String> thresholdColumn() {
        return Optional.ofNullable(thresholdColumn);
    }

    Optional<String> recovery() {
        return Optional.ofNullable(recovery);
    }

    Optional<Double> threshold(Consumer<String> warnings) {
        List<String> forAll =
                thresholds.stream().filter(given -> !given.contains("=")).toList();
        if (forAll.size() > 1) {
            throw new BadInputException("--threshold is given twice for all cells; write CELL=X for one cell");
        }
        return forAll.stream().findFirst().map(given -> FitValues.amount("--threshold", given, warnings));
    }

    Map<String, Double> cellThresholds(Consumer<String> warnings) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        for (String given : thresholds.stream().filter(one -> one.contains("=")).toList()) {
            String cell = given.substring(0, given.lastIndexOf('='));
            if (amounts.put(
                            cell,
                            FitValues.amount("--threshold " + cell + "=", given.substring(cell.length() + 1), warnings))
                    != null) {
                throw new BadInputException("--threshold is given twice for " + cell);
            }
        }
        return amounts;
    }

    /** The file of a price index, if that is what was given. */
    Optional<String> indexFile() {
        return Optional.ofNullable(inflation).filter(given -> !given.strip().matches("[-+−]?[\\d.,]*\\d ?%?"));
    }

    /** @param index reads the {@link #indexFile} */
    Optional<Inflation> inflation(Function<String, Inflation> index) {
        return indexFile().map(index).or(() -> Optional.ofNullable(inflation).map(AdjustmentOptions::atRate));
    }

    private static Inflation atRate(String given) {
        double rate =
                FitValues.number("--inflation", given, any -> true, "a rate such as 3%, or a file with a price index");
        if (!given.contains("%") && Math.abs(rate) > HIGHEST_FRACTION) {
            String percent = Words.number(rate > 1 && rate < 1 + HIGHEST_FRACTION ? 100 * (rate - 1) : rate);
            throw new BadInputException("--inflation " + given + ": would be " + Words.number(100 * rate)
                    + "% a year; write it with its sign, as in " + percent + "%");
        }
        if (rate <= -0.5 || rate > 10) {
            throw new BadInputException("--inflation " + given + ": must be above -50% and at most 1000%");
        }
        return Inflation.atRate(rate);
    }
}
