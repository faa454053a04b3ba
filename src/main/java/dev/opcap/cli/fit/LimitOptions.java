package dev.opcap.cli.fit;

import dev.opcap.fit.input.FitSettings;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that say what is known of the losses' sizes beyond the file. */
final class LimitOptions {
    @Option(
            names = "--model-from",
            paramLabel = "X",
            description = "The least loss of the model. Default: each cell's highest threshold in today's prices.")
    private @Nullable String modelFrom;

    @Option(names = "--max", paramLabel = "X", description = "No loss can exceed X, in today's prices.")
    private @Nullable String max;

    @Option(
            names = "--rounding",
            paramLabel = "auto|none|X",
            description =
                    "The unit to which amounts were rounded. Default: auto, which finds heaps and fits them as intervals.")
    private String rounding = "auto";

    FitSettings.LossLimits settings(Consumer<String> warnings) {
        return new FitSettings.LossLimits(
                amount("--model-from", modelFrom, warnings),
                amount("--max", max, warnings),
                FitValues.isSame(rounding, "none")
                        ? OptionalDouble.of(0)
                        : amount("--rounding", FitValues.isSame(rounding, "auto") ? null : rounding, warnings));
    }

    private static OptionalDouble amount(String option, @Nullable String given, Consumer<String> warnings) {
        return given == null ? OptionalDouble.empty() : OptionalDouble.of(FitValues.amount(option, given, warnings));
    }
}
