package dev.opcap.spark.folder;

import dev.opcap.io.BadInputException;
import dev.opcap.setting.Setting;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a folder that a run is aimed at holds already. */
public final class Destination {
    public enum State {
        EMPTY,
        UNFINISHED,
        FINISHED
    }

    public static final String OWN_PAGE = "<meta name=\"generator\" content=\"opcap";

    private static final Set<String> TABLES = Set.of(RunFolder.SCENARIOS, RunFolder.MEASURES);

    /** What Hadoop, file browsers and a write that was cut off leave in a folder. */
    private static final Pattern LITTER =
            Pattern.compile("\\.DS_Store|Thumbs\\.db|desktop\\.ini|\\..*\\.crc|.*\\.opcap-draft");

    private static final Pattern TABLE_PART =
            Pattern.compile("part-\\d+[-.].*\\.parquet|_SUCCESS|_temporary|_started_.*|_committed.*");

    private Destination() {}

    /** Refuses a folder unless it is empty, or holds a run that may be resumed or replaced. */
    public static State require(Location folder, EarlierRun earlier) throws IOException {
        State state = stateOf(folder);
        if (state != State.EMPTY && !earlier.overwrite() && !earlier.resume()) {
            throw new BadInputException(folder
                    + (state == State.FINISHED
                            ? ": already holds a run; choose another folder, or pass " + Setting.OVERWRITE
                                    + " to replace it"
                            : ": already holds a run that is unfinished or still going; pass " + Setting.RESUME
                                    + " to finish it or " + Setting.OVERWRITE
                                    + " to replace it, or choose another folder"));
        }
        return state;
    }

    /** @throws BadInputException if it is no folder, or holds something other than a run */
    static State stateOf(Location folder) throws IOException {
        requireFolder(folder);
        List<String> entries = namesIn(folder);
        if (entries.isEmpty()) {
            return State.EMPTY;
        }
        if (!entries.contains(Lease.OWNER)
                && !folder.child(RunFolder.SUMMARY)
                        .start()
                        .matches("(?s)\\{\\s*\"format\": \\d+,\\s*\"model\":.*\"engine\": \"simulation\".*")) {
            throw new BadInputException(
                    folder + ": is not empty, and is not a run that opcap wrote; choose another folder");
        }
        return entries.contains(RunFolder.SUCCESS) ? State.FINISHED : State.UNFINISHED;
    }

    private static void requireFolder(Location folder) throws IOException {
        for (Optional<Location> at = Optional.of(folder);
                at.isPresent();
                at = at.get().parent()) {
            Storage.PathKind kind = at.get().kind();
            if (kind == Storage.PathKind.FOLDER) {
                return;
            }
            if (kind == Storage.PathKind.FILE) {
                String what = at.get().equals(folder)
                        ? "is"
                        : "lies within " + at.get().name() + ", which is";
                throw new BadInputException(folder + ": " + what + " a file, not a folder");
            }
        }
    }

    /** Refuses a folder if removing its run would take someone's file with it. */
    public static void requireNothingForeign(Location folder) throws IOException {
        List<String> foreign = new ArrayList<>();
        for (String entry : namesIn(folder)) {
            if (TABLES.contains(entry)) {
                namesIn(folder.child(entry)).stream()
                        .filter(part -> !TABLE_PART.matcher(part).matches())
                        .forEach(part -> foreign.add(entry + "/" + part));
            } else if (!RunFolder.ENTRIES.contains(entry) || isAnothersPage(folder, entry)) {
                foreign.add(entry);
            }
        }
        if (!foreign.isEmpty()) {
            throw new BadInputException(folder + ": holds " + foreign.get(0)
                    + ", which opcap did not write and will not remove; move it, or choose another folder");
        }
    }

    /** A finished run need not have a report, so one that is there may be a user's. */
    private static boolean isAnothersPage(Location folder, String entry) throws IOException {
        return entry.equals(RunFolder.REPORT)
                && folder.child(RunFolder.SUCCESS).exists()
                && !folder.child(entry).start().contains(OWN_PAGE);
    }

    static boolean isEmpty(Location folder) throws IOException {
        return namesIn(folder).isEmpty();
    }

    private static List<String> namesIn(Location folder) throws IOException {
        return folder.list().stream()
                .filter(name -> !LITTER.matcher(name).matches())
                .sorted()
                .toList();
    }
}
