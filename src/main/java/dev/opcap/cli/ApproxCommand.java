package dev.opcap.cli;

import dev.opcap.approx.Approximations;
import dev.opcap.cli.option.LevelsOption;
import dev.opcap.cli.option.ModelOptions;
import dev.opcap.cli.option.ReadModel;
import dev.opcap.cli.terminal.ApproxTable;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.io.model.CorrelationOption;
import dev.opcap.io.results.ApproxJson;
import dev.opcap.law.Correlation;
import dev.opcap.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "approx",
        description = "Show the closed forms beside the exact figures: single-loss, multivariate asymptotics and IMA.",
        footer =
                "%nExamples:%n  opcap approx conf/levy-two-cells.yaml%n  opcap approx bank.yaml --levels 0.999 --correlation 0.3 --no-exact")
final class ApproxCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private LevelsOption levels;

    @Option(
            names = "--correlation",
            paramLabel = "RHO|MATRIX",
            description =
                    "Correlations for adding up the IMA: one number, or a matrix such as '[[1, 0.3], [0.3, 1]]'. Default: the model's.")
    private @Nullable String correlation;

    @Option(names = "--no-exact", description = "Leave out the exact figures, which take the time.")
    private boolean noExact;

    @Mixin
    private ModelOptions options;

    ApproxCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ReadModel read = options.read(terminal, levels.settings().toList());
        Model model = read.model();
        List<String> doubts = new ArrayList<>();
        Optional<Correlation> given = Optional.ofNullable(correlation)
                .map(text -> CorrelationOption.parse(
                        "--correlation", text, model.cells().size(), doubts::add));
        Approximations found = Approximations.of(model, given, !noExact);
        doubts.addAll(found.warnings());
        Approximations all = new Approximations(model, found.levels(), read.warningsAnd(doubts));
        terminal.print(options.json() ? ApproxJson.write(all, Flags.NAMING) : ApproxTable.of(all, options.rowLimit()));
        all.warnings().forEach(terminal::warn);
        return 0;
    }
}
