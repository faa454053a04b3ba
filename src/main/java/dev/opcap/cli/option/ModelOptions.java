package dev.opcap.cli.option;

import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.io.BadInputException;
import dev.opcap.io.TextFile;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.model.ModelOverride;
import dev.opcap.model.Model;
import dev.opcap.spark.session.Session;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a model. */
public final class ModelOptions {
    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "The model file, in YAML or JSON, here or at a path that Spark can read.")
    private String file;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description =
                    "Replace a value of the model, as in dependence.theta=2, 'cells[legal].frequency.rate=5' or 'cells[*].severity.max=1e6'. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON document and nothing else.")
    private boolean json;

    @Option(names = "--all", description = "List every cell and group, not only the largest.")
    private boolean all;

    /** A sweep reads the model many times. */
    private final Set<String> warned = new HashSet<>();

    /** For a command that needs Spark only if the model is remote. */
    public ReadModel read(Terminal terminal, List<ModelOverride> flags) {
        return new SparkOptions().withSession(terminal, "model", session -> read(session, terminal, flags));
    }

    /**
     * Reads the model, with its overrides.
     *
     * @param flags settings from other options, which win over {@code --set}
     */
    public ReadModel read(Session session, Terminal terminal, List<ModelOverride> flags) {
        return parse(session, terminal, text(session), flags.stream());
    }

    /** Reads the file once, and gives the model with one more setting, which wins over all others. */
    public Function<ModelOverride, ReadModel> reader(Session session, Terminal terminal, List<ModelOverride> flags) {
        TextFile.Decoded text = text(session);
        return last -> parse(session, terminal, text, Stream.concat(flags.stream(), Stream.of(last)));
    }

    private TextFile.Decoded text(Session session) {
        session.claims().input(session.input(file), "the model file");
        try {
            return TextFile.read(file, session.open(file), ModelFile.MAX_BYTES);
        } catch (BadInputException refused) {
            throw WrongInput.forModel(session, file).orElse(refused);
        }
    }

    private ReadModel parse(Session session, Terminal terminal, TextFile.Decoded text, Stream<ModelOverride> flags) {
        List<ModelOverride> settings = Stream.concat(assignments.stream().map(ModelOverride::parse), flags)
                .toList();
        List<String> warnings = new ArrayList<>();
        try {
            Model model = ModelFile.parse(file, text, settings, warnings::add);
            return new ReadModel(model, Flags.NAMING.reword(warnings));
        } catch (BadInputException refused) {
            Optional<BadInputException> wrong = WrongInput.forModel(session, file);
            if (wrong.isEmpty()) {
                // A number that was misread may be why another is refused.
                warnings.stream().filter(warned::add).forEach(terminal::warn);
            }
            throw wrong.orElse(refused);
        }
    }

    /** The setting that an option such as {@code --seed} stands for, if it was given. */
    public static Stream<ModelOverride> flag(String option, String path, @Nullable String value) {
        return Stream.ofNullable(value).map(given -> new ModelOverride(option + " " + given, path, given));
    }

    public boolean json() {
        return json;
    }

    /** The most cells or groups that a table lists. */
    public int rowLimit() {
        return all ? Integer.MAX_VALUE : 10;
    }
}
