package dev.opcap.cli;

import dev.opcap.io.ModelFile;
import dev.opcap.io.Setting;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --levels}, for every command that measures risk. */
final class LevelsOption {
    @Option(
            names = "--levels",
            paramLabel = "P,P",
            description = "Confidence levels. Default: the model's, or 0.99,0.999.")
    private @Nullable String levels;

    Stream<Setting> settings() {
        return Stream.ofNullable(levels)
                .map(given -> new Setting("--levels " + given, "levels", "[" + given.replace(",", ", ") + "]"));
    }

    /** The levels for a command that has no model file, checked as a model's are. */
    List<Double> withoutModel() {
        return ModelFile.parse(
                        "--levels",
                        "{name: a, cells: [{name: a, annual_loss: {type: constant, value: 0}}]}",
                        settings().toList())
                .levels();
    }
}
