package dev.opcap.cli;

import dev.opcap.cli.option.ModelOptions;
import dev.opcap.cli.option.ReadModel;
import dev.opcap.cli.terminal.CheckTable;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.implied.ImpliedFigures;
import dev.opcap.io.results.ImpliedJson;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description =
                "Validate a model, and show its expected losses, insurance, event rates and frequency correlations.",
        footer =
                "%nSpark is not started and nothing is written.%n%nExamples:%n  opcap check conf/bank-56.yaml%n  opcap check bank.yaml --set dependence.theta=2 --json")
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ModelOptions options;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ReadModel read = options.read(terminal, List.of());
        ImpliedFigures found = ImpliedFigures.by(read.model());
        ImpliedFigures implied =
                new ImpliedFigures(found.model(), found.series(), found.blocks(), read.warningsAnd(found.warnings()));
        terminal.print(options.json() ? ImpliedJson.write(implied) : CheckTable.of(implied, options.rowLimit()));
        implied.warnings().forEach(terminal::warn);
        return 0;
    }
}
