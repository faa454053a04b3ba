package dev.opcap.cli.fit;

import dev.opcap.io.BadInputException;
import dev.opcap.spark.session.OutputChecks;
import dev.opcap.spark.session.OwnFile;
import dev.opcap.spark.session.Session;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code fit} writes. */
final class FitOutputs {
    @Option(
            names = "--out",
            paramLabel = "MODEL",
            description = "The model file to write. Without it the fit is only shown.")
    private @Nullable String model;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "The page of plots and rankings. Default: beside the model file, ending in .html.")
    private @Nullable String report;

    @Option(names = "--no-report", description = "Write no page.")
    private boolean noReport;

    @Option(names = "--overwrite", description = "Replace those files if opcap wrote them. An input is never replaced.")
    private boolean overwrite;

    Optional<String> model() {
        return Optional.ofNullable(model);
    }

    Optional<String> report() {
        return Optional.ofNullable(report)
                .or(() -> model().map(path -> path.replaceFirst("(?i)\\.(ya?ml|json)$", "") + ".html"))
                .filter(path -> !noReport);
    }

    /**
     * Refuses, before any work, what could not or must not be written.
     *
     * @param inputs every file or folder that the fit reads
     * @param rows where the list of the file's rows goes, if anywhere
     */
    void check(Session session, List<String> inputs, Optional<String> rows) {
        if (noReport && report != null) {
            throw new BadInputException("--report and --no-report cannot both be given");
        }
        if (Stream.of(model(), report(), rows).flatMap(Optional::stream).anyMatch(String::isBlank)) {
            throw new BadInputException("--out, --report and --rows-out need the name of a file");
        }
        String role = inputs.size() == 1 ? "the loss file" : "an input of the fit";
        inputs.forEach(path -> session.claims().input(session.input(path), role));
        model().ifPresent(path -> OutputChecks.requireFile(session, path, OwnFile.MODEL, overwrite));
        report().ifPresent(path -> OutputChecks.requireFile(session, path, OwnFile.PAGE, overwrite));
        rows.ifPresent(path -> OutputChecks.requireFile(session, path, OwnFile.ROW_LIST, overwrite));
    }
}
