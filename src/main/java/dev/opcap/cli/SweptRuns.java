package dev.opcap.cli;

import dev.opcap.cli.option.ReadModel;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.compare.ComparedResult;
import dev.opcap.compare.Comparison;
import dev.opcap.io.model.Sweep;
import dev.opcap.io.results.ComparisonJson;
import dev.opcap.report.compare.ComparisonPage;
import dev.opcap.spark.RunOptions;
import dev.opcap.spark.folder.EarlierRun;
import dev.opcap.spark.session.OutputChecks;
import dev.opcap.spark.session.OwnFile;
import dev.opcap.spark.session.Session;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A sweep on {@code run}: a run folder for each value under one folder, and beside them the page and the JSON. */
record SweptRuns(Sweep sweep, List<ReadModel> models, String parent) {
    private static final String PAGE = "sweep.html";
    private static final String JSON = "sweep.json";

    List<String> folders() {
        return sweep.values().stream()
                .map(value -> within(sweep.folderOf(value)))
                .toList();
    }

    String page() {
        return within(PAGE);
    }

    /**
     * Checks every folder, and then runs the values in turn in one session.
     *
     * @param into the options of the run into a folder
     * @param earlier what becomes of an earlier sweep's runs; with either choice, its page and JSON are replaced
     */
    Comparison run(Session session, Terminal terminal, Function<String, RunOptions> into, EarlierRun earlier) {
        List<String> folders = folders();
        List<RunOptions> runs = folders.stream().map(into).toList();
        for (int i = 0; i < models.size(); i++) {
            OutputChecks.requireRun(session, folders.get(i), models.get(i).model());
        }
        OutputChecks.requireRuns(session, folders, earlier);
        String page = OutputChecks.besideRuns(session, parent, PAGE);
        String json = OutputChecks.besideRuns(session, parent, JSON);
        OutputChecks.requireFile(session, page, OwnFile.PAGE, earlier.overwrite() || earlier.resume());
        OutputChecks.requireFile(session, json, OwnFile.SWEEP, earlier.overwrite() || earlier.resume());
        List<ComparedResult> results = new ArrayList<>();
        for (int i = 0; i < models.size(); i++) {
            String value = sweep.values().get(i);
            terminal.err().println("Run " + (i + 1) + " of " + models.size() + ": " + sweep.path() + "=" + value);
            RunCommand.simulate(session, terminal, models.get(i), runs.get(i));
            results.add(CompareCommand.compared(value, session.openRun(folders.get(i)), true));
        }
        Comparison comparison = Comparison.of(results, Flags.NAMING);
        session.write(
                json,
                ComparisonJson.write(comparison, Optional.of(sweep), folders).getBytes(StandardCharsets.UTF_8));
        session.write(
                page, ComparisonPage.ofSweep(sweep, comparison, Instant.now()).getBytes(StandardCharsets.UTF_8));
        return comparison;
    }

    private String within(String name) {
        return parent.endsWith("/") ? parent + name : parent + "/" + name;
    }
}
