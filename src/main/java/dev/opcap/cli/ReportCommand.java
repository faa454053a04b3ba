package dev.opcap.cli;

import dev.opcap.cli.option.SparkOptions;
import dev.opcap.cli.option.WrongInput;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.io.BadInputException;
import dev.opcap.io.results.Json;
import dev.opcap.report.run.RunPage;
import dev.opcap.spark.StoredRun;
import dev.opcap.spark.session.OutputChecks;
import dev.opcap.spark.session.Session;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Write report.html again from a stored run.",
        footer =
                "%nIt first reads every stored value, and finds the summary's VaR in the rows again.%n%nExamples:%n  opcap report runs/q4%n  opcap report runs/q4 --exact --out q4-for-validation.html")
final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "RUN", description = "The run's folder.")
    private String folder = "";

    @Option(names = "--out", paramLabel = "FILE", description = "An .html file to write instead of the run's own.")
    private @Nullable String out;

    @Option(names = "--exact", description = "Cross-check with the exact engine even where that takes minutes.")
    private boolean exact;

    @Option(names = "--json", description = "Print the page's name as JSON.")
    private boolean json;

    @Mixin
    private SparkOptions spark;

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (out != null && !out.toLowerCase(Locale.ROOT).matches(".+\\.html?")) {
            throw new BadInputException("--out " + out + ": must be the name of a file that ends in .html");
        }
        String page = spark.withSession(terminal, "report", this::write);
        terminal.print(json ? Json.document(fields -> fields.put("report", page)) : "Wrote " + page + "\n");
        return 0;
    }

    private String write(Session session) {
        StoredRun run = WrongInput.openRun(session, folder);
        OutputChecks.requireReport(session, folder, Optional.ofNullable(out));
        // The curves get a pass of their own: they need rows in order, and Spark's reader would shuffle every column.
        run.verified();
        String html = RunPage.render(run.summary(), run.provenance(), run.design(), run.scans(), exact, Flags.NAMING);
        if (out == null) {
            return run.writeReport(html);
        }
        session.write(out, html.getBytes(StandardCharsets.UTF_8));
        return out;
    }
}
