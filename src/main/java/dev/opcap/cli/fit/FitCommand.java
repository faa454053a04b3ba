package dev.opcap.cli.fit;

import dev.opcap.cli.option.SparkOptions;
import dev.opcap.cli.option.WrongInput;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.fit.Assessment;
import dev.opcap.fit.Assessor;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.io.BadInputException;
import dev.opcap.io.results.FitJson;
import dev.opcap.io.results.FitOrigin;
import dev.opcap.io.results.FittedModelFile;
import dev.opcap.losses.LossFile;
import dev.opcap.model.Limits;
import dev.opcap.report.fit.FitPage;
import dev.opcap.report.fit.RangeText;
import dev.opcap.spark.platform.Version;
import dev.opcap.spark.session.Session;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = "Estimate a model file from a table of losses, with the evidence for it.",
        abbreviateSynopsis = true,
        footer =
                "%nExamples:%n  opcap fit conf/generated-losses.csv --threshold 10000 --dependence levy-clayton --method averaged --out bank.yaml%n  opcap fit fires.xlsx --wide Building,Contents --threshold 1 --splice 10 --bootstrap 200%n  opcap fit losses.csv --shock fraud,systems --shock all --counts quarter --out shocks.yaml")
public final class FitCommand implements Callable<Integer> {
    /** With fewer, a 95% interval would end at the extremes. */
    private static final int FEWEST_REPLICATES = 40;

    private static final int MOST_REPLICATES = 100_000;

    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Mixin
    private FitOutputs outputs;

    @Mixin
    private LossOptions lossOptions;

    @Mixin
    private LimitOptions limits;

    @Mixin
    private MarginOptions margins;

    @Mixin
    private DependenceOptions ties;

    @Mixin
    private MethodOptions method;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            arity = "0..1",
            fallbackValue = "200",
            description = "Fit N simulated histories again, to show how uncertain the VaRs are. N is 200 if left out.")
    private @Nullable String replicates;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The seed of the range, the checks and the bootstrap. Default: 1.")
    private long seed = 1;

    @Option(names = "--level", paramLabel = "P", description = "The level of the VaRs shown. Default: 0.999.")
    private String level = "0.999";

    @Option(names = "--unit", paramLabel = "TEXT", description = "A label for the amounts, such as 'EUR k'.")
    private @Nullable String unit;

    @Option(names = "--json", description = "Print one JSON document and nothing else.")
    private boolean json;

    @Option(names = "--all", description = "List every cell and pair, not only the largest.")
    private boolean all;

    @Mixin
    private SparkOptions spark;

    public FitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        // A mistyped option should not wait for a long file to be read.
        method.settings(settings(Optional.empty()), 1);
        List<String> doubts = new ArrayList<>();
        Consumer<String> doubt = text -> {
            terminal.warn(text);
            doubts.add(text);
        };
        margins.warnOfDoubts(doubt);
        limits.settings(doubt);
        return spark.withSession(terminal, "fit", session -> {
            ParseResult given = spec.commandLine().getParseResult();
            lossOptions.files().forEach(path -> WrongInput.refuseAsLosses(session, path));
            outputs.check(
                    session, lossOptions.inputs(), Optional.ofNullable(given.matchedOptionValue("--rows-out", null)));
            LossFile file = lossOptions.read(session, doubt);
            Assessment result = fit(file);
            FitOrigin origin = new FitOrigin(
                    file.name(),
                    file.sha256(),
                    Version.get(),
                    commandLine(given.originalArgs()),
                    file.accounting().lines(),
                    doubts,
                    Flags.NAMING);
            Map<String, String> written = write(session, result, origin);
            lossOptions.finish(session, file);
            terminal.print(
                    json
                            ? FitJson.write(result, origin, file.accounting()::write, written)
                            : FitText.of(result, origin, all));
            result.fit().allWarnings().forEach(terminal::warn);
            sayWhatIsNext();
            return 0;
        });
    }

    private Assessment fit(LossFile file) {
        FitSettings settings = settings(Optional.of(file));
        try {
            return Assessor.fit(
                    file.losses(),
                    file.adjustments(),
                    settings,
                    method.settings(settings, file.losses().cells().size()),
                    terminal.err()::println);
        } catch (UnfittableException refused) {
            throw new BadInputException(file.name() + ": " + refused.getMessage());
        }
    }

    private FitSettings settings(Optional<LossFile> file) {
        Optional<LossHistory> losses = file.map(LossFile::losses);
        String name = outputs.model()
                .or(() -> file.map(read -> lossOptions.files().get(0)))
                .map(path -> path.replaceFirst("(?s).*[/\\\\](?=.)", "")
                        .replaceFirst("(?<=.)\\.\\w+$|/$", "")
                        .replaceAll("\\p{Cc}", " ")
                        .strip())
                .filter(stem -> !stem.isEmpty() && stem.length() <= Limits.NAME_LENGTH)
                .orElse("fitted");
        return new FitSettings(
                name,
                Optional.ofNullable(unit)
                        .map(String::strip)
                        .or(() -> file.flatMap(LossFile::currency))
                        .orElse(""),
                FitValues.number("--level", level, p -> p >= 0.5 && p <= 0.99999, "from 0.5 to 0.99999"),
                margins.settings(losses.map(
                        given -> List.copyOf(given.cells().get(0).tags().keySet()))),
                limits.settings(doubt -> {}),
                ties.settings(losses),
                replicates == null ? 0 : FitValues.whole("--bootstrap", replicates, FEWEST_REPLICATES, MOST_REPLICATES),
                seed);
    }

    /** Both texts are made before either is written. It returns the paths by their keys in JSON. */
    private Map<String, String> write(Session session, Assessment result, FitOrigin origin) {
        List<String> headline = RangeText.of(result).stream()
                .flatMap(text -> Stream.concat(
                        text.headline().stream(), Stream.of(text.prior()).filter(any -> result.isAveraged())))
                .toList();
        String readable = FittedModelFile.readable(result, origin, headline);
        String model = FittedModelFile.write(readable, result, origin);
        Map<String, String> written = new TreeMap<>();
        outputs.report().ifPresent(path -> {
            session.write(path, FitPage.render(result, origin, readable).getBytes(StandardCharsets.UTF_8));
            written.put("report_file", path);
        });
        outputs.model().ifPresent(path -> {
            session.write(path, model.getBytes(StandardCharsets.UTF_8));
            written.put("model_file", path);
        });
        return written;
    }

    private void sayWhatIsNext() {
        outputs.report().ifPresent(path -> terminal.err().println("Plots and rankings: " + path));
        terminal.err()
                .println(outputs.model()
                        .map(path -> "Model file: " + path + "\nNext: "
                                + commandLine(List.of("run", path, "--precision", "1%")))
                        .orElse("No model file was written; --out MODEL writes one."));
    }

    /** As it would be typed in a POSIX shell. */
    private static String commandLine(List<String> arguments) {
        return arguments.stream()
                .map(word -> word.matches("[\\w%+,./:=@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "opcap ", ""));
    }
}
