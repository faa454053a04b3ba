package dev.opcap.cli;

import dev.opcap.exact.ExactEngine;
import dev.opcap.io.SummaryJson;
import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import dev.opcap.spark.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "exact",
        description = "Compute a model's VaR and ES by FFT and quadrature, with no sampling error and no Spark.",
        footer =
                "%nIt solves independent cells, common shocks, levy-clayton, levy-complete, any copula of two cells, chains, and annual losses under one Gaussian rho of 0 or more. For other models use run.%n%nExamples:%n  opcap exact conf/bank-56.yaml%n  opcap exact bank.yaml --levels 99.9%% --set 'dependence=[]'")
final class ExactCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private LevelsOption levels;

    @Mixin
    private ModelOptions options;

    ExactCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Model model = options.read(terminal, levels.settings().toList());
        Instant started = Instant.now();
        Summary summary = new ExactEngine(model).summary();
        terminal.print(
                options.json()
                        ? SummaryJson.writeExact(summary, Version.get(), Duration.between(started, Instant.now()))
                        : CapitalTable.ofExact(summary, options.rowLimit()));
        summary.warnings().forEach(terminal::warn);
        return 0;
    }
}
