package dev.opcap.spark.folder;

import dev.opcap.io.BadInputException;
import dev.opcap.io.TextFile;
import dev.opcap.io.results.SummaryReader;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.sampling.former.FormerTuner;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.sampling.tail.TailSettings;
import dev.opcap.setting.Setting;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.storage.Location;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A run folder while it is written. {@code _SUCCESS} comes last. An earlier result stays in place while the new one is
 * built beside it.
 */
public final class RunFolder implements AutoCloseable {
    public static final String SCENARIOS = "scenarios";
    public static final String MEASURES = "measures";
    public static final String SUMMARY = "summary.json";
    public static final String MODEL = "model.yaml";
    public static final String TAIL_PLAN = "tail-plan.json";
    public static final String REPORT = "report.html";
    public static final String SUCCESS = "_SUCCESS";

    /** In the order of removal. */
    static final List<String> CONTENT = List.of(SCENARIOS, TAIL_PLAN, MEASURES, REPORT, MODEL, SUMMARY);

    private static final List<String> KEPT_ON_RESUMING = List.of(SCENARIOS, TAIL_PLAN);

    static final List<String> ENTRIES = Stream.concat(CONTENT.stream(), Stream.of(SUCCESS, Lease.OWNER, Lease.PULSE))
            .toList();

    private static final int MOST_BYTES = 256 << 20;
    private static final Pattern STAMP = Pattern.compile("sampler (\\d{1,9}) model \\p{XDigit}{64}");

    private final Location target;
    private final Location working;
    private final Lease lease;
    private StampedModel stamped;
    private boolean keep;
    private boolean whole;
    private boolean resumed;
    private Optional<StoredPlan> plan = Optional.empty();

    private RunFolder(Location target, Location working, StampedModel stamped, boolean keep) {
        this.target = target;
        this.working = working;
        this.stamped = stamped;
        this.keep = keep;
        lease = new Lease(working);
    }

    /**
     * Takes a folder for a run. The result is empty if the run is to be resumed and is there already, finished.
     *
     * @throws BadInputException if the folder may not be written
     */
    public static Optional<RunFolder> claim(Location target, StampedModel stamped, EarlierRun earlier)
            throws IOException {
        Replacement replacement = new Replacement(target);
        if (replacement.isPending()) {
            if (!earlier.resume() && !earlier.overwrite()) {
                throw new BadInputException(target + ": a run was cut off while it moved here from "
                        + replacement.staging() + "; pass " + Setting.RESUME + " to finish that");
            }
            replacement.takeOver();
        }
        Destination.State state = Destination.require(target, earlier);
        Location working = target;
        if (state == Destination.State.FINISHED) {
            replacement.tidy();
            if (earlier.resume() && mayResume(target, differenceOf(target, stamped), earlier)) {
                return Optional.empty();
            }
            Destination.requireNothingForeign(target);
            working = replacement.staging();
            state = Destination.stateOf(working);
        }
        RunFolder folder = new RunFolder(target, working, stamped, earlier.resume());
        return folder.take(state, earlier) ? Optional.of(folder) : claim(target, stamped, earlier);
    }

    private static boolean mayResume(Location folder, Optional<String> difference, EarlierRun earlier) {
        if (difference.isPresent() && !earlier.overwrite()) {
            throw new BadInputException(folder + ": cannot be resumed, since it holds a run " + difference.get()
                    + ". Choose another folder, or add " + Setting.OVERWRITE + " to start again");
        }
        return difference.isEmpty();
    }

    /** Returns false if the folder's run has finished in the meantime. */
    private boolean take(Destination.State state, EarlierRun earlier) throws IOException {
        if (state != Destination.State.EMPTY) {
            Optional<StampedModel> begun = earlier.resume() ? runToGoOn(earlier) : Optional.empty();
            resumed = begun.isPresent() && recoverPlan(begun.get(), earlier);
            stamped = resumed ? begun.orElseThrow() : stamped;
            Destination.requireNothingForeign(working);
            Lease.requireAbandoned(working);
        }
        try {
            if (state == Destination.State.EMPTY) {
                lease.takeEmpty();
            } else {
                lease.take(resumed ? stamped.stamp() : "", plan);
                if (working.child(SUCCESS).exists()) {
                    Lease.clear(working);
                    return false;
                }
                for (String entry : CONTENT) {
                    if (!resumed || !KEPT_ON_RESUMING.contains(entry)) {
                        working.child(entry).delete();
                    }
                }
            }
            working.child(MODEL).replace(stamped.text().getBytes(StandardCharsets.UTF_8));
            lease.check();
            // New rows under tail sampling get their stamp with their plan, so a stamp alone marks a run of 0.1.0.
            lease.take(resumed || !stamped.isPlanned() ? stamped.stamp() : "", plan);
            lease.startPulse();
            return true;
        } catch (IOException e) {
            boolean taken = !working.child(Lease.OWNER).start().isEmpty() && !lease.isHeld();
            close();
            throw new BadInputException(working + ": "
                    + (taken ? "another run has just started in it" : "cannot be written: " + Failures.describe(e)));
        }
    }

    /** The model under the sampler that began the folder's rows; empty unless they are this model's. */
    private Optional<StampedModel> runToGoOn(EarlierRun earlier) throws IOException {
        String stamp = Lease.stampIn(working);
        Matcher known = STAMP.matcher(stamp);
        int sampler = known.matches() ? Integer.parseInt(known.group(1)) : stamped.samplerVersion();
        if (stamp.equals(stamped.under(sampler).stamp())) {
            return Optional.of(stamped.under(sampler));
        }
        if (known.matches() || working.child(MODEL).exists()) {
            String text = working.child(MODEL).exists() ? textOf(working.child(MODEL)) : "";
            mayResume(working, stamped.differenceFrom(sampler, text), earlier);
        }
        return Optional.empty();
    }

    /** Reads the plan of the rows that are to be kept. Returns false if it is damaged, and they may be replaced. */
    private boolean recoverPlan(StampedModel begun, EarlierRun earlier) throws IOException {
        Optional<String> noted = Lease.planIn(working);
        try {
            if (noted.isPresent()) {
                plan = Optional.of(StoredPlan.read(working, begun, noted.get()));
            }
            return true;
        } catch (BadInputException damaged) {
            if (earlier.overwrite()) {
                return false;
            }
            throw new BadInputException(damaged.getMessage() + ". Restore it to resume the run, or add "
                    + Setting.OVERWRITE + " to start again");
        }
    }

    /** The run's model. One that is resumed keeps the sampler that began it. */
    public StampedModel stamped() {
        return stamped;
    }

    /** Where the run's tail plan must come from, for its rows to go with any that it keeps. */
    public TailPlanner planner(TailPlanner forNewRuns) {
        return plan.<TailPlanner>map(StoredPlan::settings)
                .orElse(stamped.samplerVersion() == SamplingDesign.FIRST_SAMPLER ? FormerTuner.PLANNER : forNewRuns);
    }

    /** Stores what the {@link #planner} chose, before any row is drawn. Returns its digest, unless sampling is plain. */
    public Optional<String> storePlan(TailSettings settings) throws IOException {
        if (stamped.isPlanned() && plan.isEmpty()) {
            plan = Optional.of(StoredPlan.of(stamped, settings));
            lease.check();
            writePlan();
            lease.check();
            lease.take(stamped.stamp(), plan);
        }
        return plan.map(StoredPlan::sha256);
    }

    /** One that is right is left alone, since a kill in the midst of writing it would cost the rows. */
    private void writePlan() throws IOException {
        Location file = working.child(TAIL_PLAN);
        if (plan.isPresent() && !holds(file, plan.get().text())) {
            file.write(plan.get().text());
        }
    }

    /** Whether a file has exactly this text. */
    public static boolean holds(Location file, String text) throws IOException {
        byte[] expected = text.getBytes(StandardCharsets.UTF_8);
        try (InputStream in = file.open()) {
            return Arrays.equals(in.readNBytes(expected.length + 1), expected);
        } catch (FileNotFoundException absent) {
            return false;
        }
    }

    /** Where an entry is while the run is under way. */
    public Location working(String entry) {
        return working.child(entry);
    }

    public Lease lease() {
        return lease;
    }

    public boolean keepsWork() throws IOException {
        return (keep || Host.isShuttingDown())
                && !PartList.in(working.child(SCENARIOS), stamped.tag()).parts().isEmpty();
    }

    public boolean wasTakenOver() throws IOException {
        return !whole && !lease.isHeld();
    }

    /** Makes a failure remove the folder even if the run may be resumed, since another try would end the same way. */
    public void discardOnFailure() {
        keep = false;
    }

    /** A page that cannot be written whole is not left in part. */
    public void writeReport(String html) throws IOException {
        lease.check();
        try {
            working.child(REPORT).write(html);
        } catch (IOException e) {
            working.child(REPORT).delete();
            throw e;
        }
    }

    public void commit(String summary) throws IOException {
        lease.check();
        // A run that lost the folder as it started may have written its own model or plan last.
        working.child(MODEL).write(stamped.text());
        writePlan();
        working.child(SUMMARY).write(summary);
        lease.check();
        working.child(SUCCESS).create("");
        whole = true;
        if (working.equals(target)) {
            lease.stopPulse();
            Lease.clear(working);
        } else {
            new Replacement(target).carryOut(lease);
        }
    }

    /** A run that failed leaves nothing behind, unless it has parts and is to be resumed, or is being killed. */
    @Override
    public void close() throws IOException {
        lease.close();
        if (!whole && lease.isHeld() && !keepsWork()) {
            remove(working);
        }
    }

    /** Removes a run: first what says that it is whole, and last what says that it is opcap's. */
    static void remove(Location folder) throws IOException {
        if (!folder.exists()) {
            return;
        }
        folder.child(SUCCESS).delete();
        for (String entry : CONTENT) {
            folder.child(entry).delete();
        }
        Lease.clear(folder);
        if (Destination.isEmpty(folder)) {
            folder.delete();
        }
    }

    /** How the finished run in a folder differs from the given one; empty if it does not. */
    private static Optional<String> differenceOf(Location folder, StampedModel stamped) throws IOException {
        Location summary = folder.child(SUMMARY);
        return stamped.differenceFrom(
                SummaryReader.of(summary.shown(), textOf(summary)).provenance().samplerVersion(),
                textOf(folder.child(MODEL)));
    }

    /** Whether a folder holds a run, finished or not. */
    public static boolean isIn(Location folder) throws IOException {
        return folder.child(MODEL).exists()
                && (folder.child(SUCCESS).exists() || folder.child(Lease.OWNER).exists());
    }

    /** Whether a run writes a file or folder of this name. */
    public static boolean isEntry(String name) {
        return ENTRIES.contains(name);
    }

    /** The text of a file that a whole run must have. */
    public static String textOf(Location file) throws IOException {
        try {
            return TextFile.read(file.shown(), file.open(), MOST_BYTES).text();
        } catch (FileNotFoundException absent) {
            throw new BadInputException(file + ": is missing, so the run is not whole");
        }
    }
}
