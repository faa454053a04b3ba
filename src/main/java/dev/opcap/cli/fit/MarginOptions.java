package dev.opcap.cli.fit;

import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.FitSettings.Criterion;
import dev.opcap.fit.input.FitSettings.FrequencyKind;
import dev.opcap.fit.input.LawKind;
import dev.opcap.io.BadInputException;
import dev.opcap.model.NameRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code fit} treats each cell on its own. */
final class MarginOptions {
    private static final List<LawKind> BODIES =
            List.of(LawKind.LOGNORMAL, LawKind.WEIBULL, LawKind.GAMMA, LawKind.LOG_LOGISTIC, LawKind.EXPONENTIAL);

    @Option(
            names = "--severity",
            paramLabel = "LAW",
            completionCandidates = LawNames.class,
            description = "auto, ${COMPLETION-CANDIDATES}. Default: auto, which ranks those without a *.")
    private @Nullable String severity;

    @Option(
            names = "--splice",
            paramLabel = "X",
            description =
                    "Where a spliced law's GPD tail starts. On its own it means --severity spliced. Default: the most likely point.")
    private @Nullable String splice;

    @Option(
            names = "--body",
            paramLabel = "LAW",
            description = "A spliced law's body: lognormal (the default), weibull, gamma, log-logistic or exponential.")
    private @Nullable String body;

    @Option(names = "--rank-by", paramLabel = "bic|aic", description = "What auto ranks laws by. Default: bic.")
    private @Nullable String criterion;

    @Option(
            names = "--frequency",
            paramLabel = "LAW",
            description =
                    "auto, poisson or negative-binomial. Default: auto, which is Poisson unless the yearly counts vary too much.")
    private @Nullable String frequency;

    @Option(
            names = "--min-losses",
            paramLabel = "N",
            description = "A cell with fewer losses takes a pooled severity. Default: 25.")
    private String fewest = "25";

    @Option(
            names = "--pool-by",
            paramLabel = "COL|bank",
            description =
                    "The column of --cell whose value a pool shares. Default: the last one that gives enough losses, or else the bank.")
    private @Nullable String poolBy;

    /** @param tags those of the cells; empty to check the options before the file is read */
    FitSettings.MarginSettings settings(Optional<List<String>> tags) {
        Optional<LawKind> law = severity == null
                ? Optional.of(LawKind.SPLICED).filter(spliced -> splice != null || body != null)
                : Optional.of(severity)
                        .filter(given -> !given.strip().equalsIgnoreCase("auto"))
                        .map(given -> FitValues.choice("--severity", given, List.of(LawKind.values()), "auto"));
        if ((splice != null || body != null) && law.orElse(LawKind.SPLICED) != LawKind.SPLICED) {
            throw new BadInputException(
                    (splice != null ? "--splice" : "--body") + " is for --severity spliced or auto, not " + severity);
        }
        return new FitSettings.MarginSettings(
                FitValues.choice("--frequency", frequency, FrequencyKind.AUTO),
                law,
                FitValues.positive("--splice", splice),
                body == null ? LawKind.LOGNORMAL : FitValues.choice("--body", body, BODIES),
                FitValues.choice("--rank-by", criterion, Criterion.BIC),
                FitValues.whole("--min-losses", fewest, 1, 1_000_000_000),
                tags.map(this::poolTags).orElse(List.of()));
    }

    /** Apart from {@link #settings}, which is asked more than once. */
    void warnOfDoubts(Consumer<String> warnings) {
        if (splice != null) {
            FitValues.amount("--splice", splice, warnings);
        }
    }

    private List<String> poolTags(List<String> tags) {
        if (poolBy == null) {
            List<String> lastFirst = new ArrayList<>(tags);
            Collections.reverse(lastFirst);
            return lastFirst;
        }
        String wanted = poolBy.strip();
        List<String> named =
                tags.stream().filter(tag -> FitValues.isSame(tag, wanted)).toList();
        if (named.isEmpty() && !wanted.equalsIgnoreCase("bank")) {
            throw new BadInputException("--pool-by " + poolBy + ": is no column of --cell"
                    + NameRules.advice(
                            wanted,
                            Stream.concat(tags.stream(), Stream.of("bank")).toList()));
        }
        return named;
    }

    /** For the help text. A law that auto does not try is marked. */
    static final class LawNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(LawKind.values())
                    .map(kind -> kind + (LawKind.AUTOMATIC.contains(kind) ? "" : "*"))
                    .iterator();
        }
    }
}
