package dev.opcap.cli;

import dev.opcap.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Small commands in one JVM, from which the launcher records the classes that real ones will load. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes a model file and an empty folder. */
    public static void main(String[] args) {
        String model = args[0];
        String run = Path.of(args[1], "run").toString();
        String log = "--log=" + Path.of(args[1], "spark.log");
        Stream.of(
                        List.of("check", model),
                        List.of("run", model, "--scenarios=4096", "--json", "--out", run, log),
                        List.of("run", model, "--scenarios=4096", "--precision=5%", "--overwrite", "--out", run, log),
                        List.of("report", run, log))
                .forEach(command -> Cli.execute(command.toArray(String[]::new), Terminal.ofProcess(), failure -> {
                    throw new IllegalStateException(failure);
                }));
    }
}
