package dev.opcap.spark.replay;

import dev.opcap.io.BadInputException;
import dev.opcap.io.results.ScenarioSelection;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.scan.NearScan;
import dev.opcap.measure.scan.RowScan;
import dev.opcap.measure.scan.StoredRow;
import dev.opcap.sampling.replay.Replay;
import dev.opcap.sampling.replay.Stories;
import dev.opcap.spark.StoredRun;
import dev.opcap.spark.folder.RunFolder;
import dev.opcap.spark.platform.Failures;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Replays a stored run's scenarios from its model, seed and tail plan, and holds each against its stored row. */
public final class RunReplay {
    /** Spark Connect passes on only the message of a task's {@code ReplayMismatch}. */
    private static final Pattern MISMATCH = Pattern.compile("scenario \\d+ cannot be explained: .*");

    private final StoredRun run;
    private final String folder;

    /** @throws BadInputException if a later sampler drew the run */
    public RunReplay(StoredRun run, String folder) {
        this.folder = folder;
        this.run = run;
        if (!SamplingDesign.isKnown(run.provenance().samplerVersion())) {
            throw new BadInputException(folder + ": was drawn by sampler version "
                    + run.provenance().samplerVersion()
                    + ", but this opcap has version " + SamplingDesign.LATEST_SAMPLER
                    + ", which draws other events from the same seed. Use opcap "
                    + run.provenance().opcapVersion() + ", or run its " + RunFolder.MODEL + " again");
        }
    }

    public StoredRun run() {
        return run;
    }

    /** So many scenarios whose totals are the VaR and those next to it. */
    public ScenarioSelection around(double level, int count) {
        double var = run.summary().total().at(level).valueAtRisk().value();
        return ScenarioSelection.of(NearScan.around(var, count, run.summary().scenarios(), run.scans()));
    }

    /** Scenarios that lie around the VaR of a level come in order of their totals, and others by number. */
    public Stories stories(ScenarioSelection selection, OptionalDouble level, int mostEvents) {
        List<StoredRow> rows = rows(selection);
        Replay replay = newReplay();
        return checked(() -> new Stories(
                run.summary(),
                level,
                replay.clusterSize(),
                rows.stream()
                        .sorted(Comparator.comparingDouble(row -> level.isPresent() ? row.total() : 0))
                        .map(row -> replay.story(row, mostEvents))
                        .toList()));
    }

    List<StoredRow> rows(ScenarioSelection selection) {
        return RowScan.fetch(run.model(), selection.scenarios(), run.scans());
    }

    Replay newReplay() {
        return new Replay(run.samplerSpec().sampler());
    }

    /** Does some work, and turns a replay that does not add up, here or in a task, into a refusal. */
    <T> T checked(Supplier<T> work) {
        try {
            return work.get();
        } catch (Exception e) {
            Optional<String> mismatch = Failures.mention(e, MISMATCH);
            if (mismatch.isPresent()) {
                throw new BadInputException(folder + ": " + mismatch.get());
            }
            throw e;
        }
    }
}
