package dev.opcap;

import dev.opcap.cli.Cli;
import dev.opcap.cli.Terminal;
import dev.opcap.spark.Host;

/** The entry point for the launcher and for spark-submit. */
public final class Main {
    private Main() {}

    /** Exits with 0 when done, 2 on bad input and 1 on any other failure. In a platform's JVM it throws instead. */
    public static void main(String[] args) {
        boolean hosted = Host.sharesItsJvm();
        int status = Cli.execute(args, Terminal.ofProcess());
        if (status != 0 && hosted) {
            throw new IllegalStateException("opcap failed with status " + status + "; the cause is on standard error");
        }
        if (status != 0) {
            System.exit(status);
        }
    }
}
