package dev.opcap.cli.option;

import dev.opcap.cli.terminal.Terminal;
import dev.opcap.io.BadInputException;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.session.OutputChecks;
import dev.opcap.spark.session.Session;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that may start Spark. */
public final class SparkOptions {
    private static final Pattern MASTER =
            Pattern.compile("local(\\[([1-9]\\d*|\\*)(,\\d+)?])?|local-cluster\\[.+]|spark://.+:\\d+");

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "local[N] or spark://HOST:PORT. Default: spark-submit's, or all of this machine's cores.")
    private @Nullable String master;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "Where Spark's log goes, except under spark-submit. Default: a new temporary file.")
    private @Nullable Path log;

    private Optional<SparkLog> sparkLog = Optional.empty();

    /** Does some work with a session, which starts Spark only if the work needs it. */
    public <T> T withSession(Terminal terminal, String name, Function<Session, T> work) {
        checkMaster(terminal);
        try (Session session = new Session(name, Optional.ofNullable(master), () -> announce(terminal))) {
            if (log != null && !Host.configuresSpark()) {
                OutputChecks.requireLog(session, log);
            }
            return work.apply(session);
        } catch (Exception e) {
            sparkLog.ifPresent(file -> file.append(e));
            throw e;
        }
    }

    private void checkMaster(Terminal terminal) {
        if (master != null && Host.configuresSpark()) {
            if (!master.equals(System.getProperty("spark.master"))) {
                terminal.warn("--master is ignored, since Spark was configured outside opcap.");
            }
        } else if (master != null && !MASTER.matcher(master).matches()) {
            throw new BadInputException("--master " + master
                    + ": must be local[N] or spark://HOST:PORT; reach other clusters through spark-submit");
        }
    }

    private void announce(Terminal terminal) {
        if (!Host.configuresSpark()) {
            sparkLog = Optional.of(SparkLog.open(Optional.ofNullable(log)));
        }
        terminal.err()
                .println("Starting Spark"
                        + sparkLog.map(file -> "; its log is " + file).orElse(""));
    }
}
