package dev.opcap.cli.option;

import dev.opcap.cli.terminal.ComparisonTable;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.compare.Comparison;
import dev.opcap.io.BadInputException;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.model.ModelOverride;
import dev.opcap.io.model.Sweep;
import dev.opcap.io.results.ComparisonJson;
import dev.opcap.model.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --sweep}, for {@code run} and {@code exact}. */
public final class SweepOption {
    @Option(
            names = "--sweep",
            paramLabel = "PATH=V,V",
            description =
                    "Try each of these values at a path of the model, as in dependence.theta=0.3,1,7, and compare them with the first.")
    private @Nullable String assignment;

    public Optional<Sweep> sweep(Terminal terminal) {
        Optional.ofNullable(assignment).flatMap(Sweep::doubtOn).ifPresent(terminal::warn);
        return Optional.ofNullable(assignment).map(Sweep::parse);
    }

    /**
     * The model of each value.
     *
     * @throws BadInputException with the problems of all of them
     */
    public static List<ReadModel> variants(Sweep sweep, Function<ModelOverride, ReadModel> reader) {
        List<ReadModel> models = new ArrayList<>();
        Set<String> written = new HashSet<>();
        Set<String> problems = new LinkedHashSet<>();
        for (String value : sweep.values()) {
            ModelOverride setting = sweep.setting(value);
            try {
                ReadModel read = reader.apply(setting);
                Model model = read.model();
                if (!written.add(ModelFile.write(model))) {
                    problems.add(setting.origin() + ": gives the same model as an earlier value");
                } else if (!models.isEmpty() && !models.get(0).model().levels().equals(model.levels())) {
                    problems.add(setting.origin()
                            + ": changes the levels, so nothing could be compared; list them all in --levels");
                }
                models.add(read);
            } catch (BadInputException bad) {
                problems.addAll(bad.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(List.copyOf(problems));
        }
        return models;
    }

    /**
     * Prints a sweep as a table or as JSON, and its warnings.
     *
     * @param folders the runs'; none for the exact engine
     */
    public static void print(
            Sweep sweep, Comparison comparison, List<String> folders, ModelOptions options, Terminal terminal) {
        terminal.print(
                options.json()
                        ? ComparisonJson.write(comparison, Optional.of(sweep), folders)
                        : ComparisonTable.ofSweep(sweep, comparison, options.rowLimit() == Integer.MAX_VALUE));
        comparison.allWarnings().forEach(terminal::warn);
    }
}
