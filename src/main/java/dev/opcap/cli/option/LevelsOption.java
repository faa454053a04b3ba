package dev.opcap.cli.option;

import dev.opcap.io.TextFile;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.model.ModelOverride;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --levels}, for every command that measures risk. */
public final class LevelsOption {
    @Option(
            names = "--levels",
            paramLabel = "P,P",
            description = "Confidence levels. Default: the model's, or 0.99,0.999.")
    private @Nullable String levels;

    public Stream<ModelOverride> settings() {
        return Stream.ofNullable(levels).map(given -> new ModelOverride("--levels " + given, "levels", asList(given)));
    }

    /** No level is 0, so the comma of 0,999 marks decimals. */
    private static String asList(String given) {
        return "[" + given.replaceAll("(?<![\\d.])0,(?=\\d+(?![\\d.%]))", "0.").replaceAll("[,;]", ", ") + "]";
    }

    /** The levels for a command that has no model file, checked as a model's are. */
    public List<Double> withoutModel(Consumer<String> warnings) {
        return ModelFile.parse(
                        "--levels",
                        new TextFile.Decoded(
                                "{name: a, cells: [{name: a, annual_loss: {type: constant, value: 0}}]}",
                                Optional.empty()),
                        settings().toList(),
                        warnings)
                .levels();
    }
}
