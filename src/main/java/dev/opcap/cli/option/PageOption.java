package dev.opcap.cli.option;

import dev.opcap.cli.terminal.Terminal;
import dev.opcap.spark.session.OutputChecks;
import dev.opcap.spark.session.OwnFile;
import dev.opcap.spark.session.Session;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --html}, for commands that draw a page only when they are asked to. */
public final class PageOption {
    @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with charts, which works offline.")
    private @Nullable String path;

    @Option(
            names = "--overwrite",
            description = "Replace what opcap wrote earlier under the same name, and nothing else.")
    private boolean overwrite;

    public boolean isGiven() {
        return path != null;
    }

    public boolean overwrite() {
        return overwrite;
    }

    /** Refuses, before any work, a place that may not be written. */
    public void check(Session session) {
        if (path != null) {
            OutputChecks.requireFile(session, path, OwnFile.PAGE, overwrite);
        }
    }

    public void write(Session session, Terminal terminal, Supplier<String> html) {
        if (path != null) {
            session.write(path, html.get().getBytes(StandardCharsets.UTF_8));
            terminal.err().println("Page: " + path);
        }
    }
}
