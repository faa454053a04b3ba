package dev.opcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What a command line printed, and its exit status. */
record Outcome(int status, String out, String err) {
    static Outcome of(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Cli.execute(args, new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false));
        return new Outcome(status, out.toString(), err.toString());
    }

    JsonNode json() {
        assertThat(status).as(err).isZero();
        return Fixtures.json(out);
    }
}
