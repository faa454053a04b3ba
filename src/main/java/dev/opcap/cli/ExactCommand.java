package dev.opcap.cli;

import dev.opcap.cli.option.LevelsOption;
import dev.opcap.cli.option.ModelOptions;
import dev.opcap.cli.option.PageOption;
import dev.opcap.cli.option.ReadModel;
import dev.opcap.cli.option.SparkOptions;
import dev.opcap.cli.option.SweepOption;
import dev.opcap.cli.terminal.CapitalTable;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.compare.ComparedResult;
import dev.opcap.compare.Comparison;
import dev.opcap.exact.ExactEngine;
import dev.opcap.exact.Solvable;
import dev.opcap.exact.draws.ModelEstimation;
import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.io.BadInputException;
import dev.opcap.io.model.ModelOverride;
import dev.opcap.io.model.Sweep;
import dev.opcap.io.results.SummaryJson;
import dev.opcap.measure.Summary;
import dev.opcap.report.compare.ComparisonPage;
import dev.opcap.spark.platform.Version;
import dev.opcap.spark.session.Session;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "exact",
        description = "Compute a model's VaR and ES by FFT and quadrature, with no sampling error and no Spark.",
        footer =
                "%nIt solves independent cells, common shocks, levy-clayton, levy-complete, any copula of two cells, chains, and annual losses under one Gaussian rho of 0 or more. For other models use run.%n%nExamples:%n  opcap exact conf/bank-56.yaml%n  opcap exact bank.yaml --levels 99.9%% --set 'dependence=[]'%n  opcap exact bank.yaml --sweep dependence.theta=0.3,1,7 --html theta.html")
final class ExactCommand implements Callable<Integer> {
    /** Estimated seconds that the range may take over a dependence. */
    private static final double ESTIMATION_SECONDS = 600;

    private final Terminal terminal;

    @Mixin
    private LevelsOption levels;

    @Mixin
    private ModelOptions options;

    @Mixin
    private SweepOption sweep;

    @Mixin
    private PageOption page;

    ExactCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Optional<Sweep> swept = sweep.sweep(terminal);
        if (swept.isPresent()) {
            return new SparkOptions().withSession(terminal, "exact", session -> sweep(session, swept.get()));
        }
        if (page.isGiven()) {
            throw new BadInputException(
                    "--html draws a sweep, so it needs --sweep; opcap run writes a report of one model");
        }
        ReadModel read = options.read(terminal, levels.settings().toList());
        Instant started = Instant.now();
        Summary solved = solve(read);
        Summary summary = new ModelEstimation(read.model(), ESTIMATION_SECONDS).applyTo(solved);
        terminal.print(
                options.json()
                        ? SummaryJson.writeExact(summary, Version.get(), Duration.between(started, Instant.now()))
                        : CapitalTable.ofExact(summary, options.rowLimit()));
        summary.warnings().forEach(terminal::warn);
        return 0;
    }

    private Integer sweep(Session session, Sweep swept) {
        Function<ModelOverride, ReadModel> reader =
                options.reader(session, terminal, levels.settings().toList());
        List<ReadModel> models = SweepOption.variants(swept, setting -> solvable(setting, reader.apply(setting)));
        page.check(session);
        Comparison comparison = Comparison.of(
                IntStream.range(0, models.size())
                        .mapToObj(i -> ComparedResult.exact(swept.values().get(i), solve(models.get(i))))
                        .toList(),
                Flags.NAMING);
        page.write(session, terminal, () -> ComparisonPage.ofSweep(swept, comparison, Instant.now()));
        SweepOption.print(swept, comparison, List.of(), options, terminal);
        return 0;
    }

    private static Summary solve(ReadModel read) {
        return read.withWarnings(new ExactEngine(read.model()).summary());
    }

    private static ReadModel solvable(ModelOverride setting, ReadModel read) {
        try {
            Solvable.require(read.model());
            return read;
        } catch (UnsolvableException e) {
            throw new BadInputException(setting.origin() + ": the exact engine cannot solve " + e.getMessage()
                    + ". Use opcap run, which simulates any model.");
        }
    }
}
