package dev.opcap.spark.session;

import dev.opcap.io.BadInputException;
import dev.opcap.io.model.ModelFile;
import dev.opcap.model.Model;
import dev.opcap.setting.Setting;
import dev.opcap.spark.folder.Destination;
import dev.opcap.spark.folder.EarlierRun;
import dev.opcap.spark.folder.Replacement;
import dev.opcap.spark.folder.RunFolder;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.storage.LocalStorage;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Checks, before any work, the places that pages, exports and sweeps are to be written to. */
public final class OutputChecks {
    private static final Pattern LOG_NAME =
            Pattern.compile("(?i).*(\\.(log|out|err)|log\\.txt)([.-]?\\d[\\d-]*)?|std(out|err)");

    /** A line of Spark's log, of a stack trace, or of opcap's own progress. */
    private static final Pattern LOG_LINE =
            Pattern.compile("(?m)^(\\d[\\d/:,.T -]+ (TRACE|DEBUG|INFO|WARN|ERROR) |\tat [\\w.$/]+\\(|Starting Spark)");

    private OutputChecks() {}

    /** Claims the place of a file, or refuses it. Only what opcap wrote, and of the same kind, may be replaced. */
    public static void requireFile(Session session, String path, OwnFile kind, boolean overwrite) {
        if (path.isBlank()) {
            throw new BadInputException("the name for " + kind.noun() + " is empty");
        }
        Location file = session.output(path);
        check(file, () -> {
            Session.requireNoFolder(file);
            if (path.endsWith("/")) {
                throw new BadInputException(path + ": is a folder; name a file in it");
            }
            requireWritable(file);
            session.claims().output(file);
            requireOutsideRuns(file);
            requireOwn(file, kind);
            if (file.exists() && !overwrite) {
                throw new BadInputException(path + ": exists already; choose another name, or pass " + Setting.OVERWRITE
                        + " to replace it");
            }
        });
    }

    /** For a page that is drawn again from a run. In the run's folder, it may only be the run's own. */
    public static void requireReport(Session session, String run, Optional<String> path) {
        Location own = session.folder(run).child(RunFolder.REPORT);
        if (path.isEmpty() || session.output(path.get()).path().equals(own.path())) {
            check(own, () -> {
                Session.requireNoFolder(own);
                requireOwn(own, OwnFile.PAGE);
            });
        } else {
            requireFile(session, path.get(), OwnFile.PAGE, true);
        }
    }

    /** A log is added to, so it may be shared with a scheduler, but it must not spoil a file of another kind. */
    public static void requireLog(Session session, Path path) {
        Location file = Location.onDisk(path.toString());
        check(file, () -> {
            boolean hasText = Files.isRegularFile(path) && !file.start().isEmpty();
            if (hasText
                    && !LOG_NAME.matcher(file.name()).matches()
                    && !LOG_LINE.matcher(file.start()).find()) {
                throw new BadInputException(
                        file + ": already exists, and is no log, so nothing is added to it; choose another name");
            }
        });
        session.claims().output(file);
    }

    private static void requireOwn(Location file, OwnFile kind) throws IOException {
        if (!PathClaims.isStream(file) && file.exists() && !kind.mayReplace(file.start())) {
            throw new BadInputException(file + ": already exists, and is not " + kind.noun()
                    + " that opcap wrote, so it is never replaced; choose another name, or move it");
        }
    }

    /** A command with several outputs must not write one and then fail on the next. */
    private static void requireWritable(Location file) {
        if (file.storage() != LocalStorage.DISK || PathClaims.isStream(file)) {
            return;
        }
        File folder = new File(file.path()).getParentFile();
        while (folder != null && !folder.exists()) {
            folder = folder.getParentFile();
        }
        if (folder == null || !folder.isDirectory() || !folder.canWrite()) {
            throw new BadInputException(file + ": cannot be written, since " + folder + " is no writable folder");
        }
    }

    /** Claims a run's folder. A run may be made again from its own model file, if that would be written as it is. */
    public static void requireRun(Session session, String name, Model model) {
        Location folder = session.folder(name);
        check(folder, () -> {
            requireOutsideRuns(folder);
            Location stored = folder.child(RunFolder.MODEL);
            boolean earlier = folder.kind() == Storage.PathKind.FOLDER && RunFolder.isIn(folder);
            if (earlier && RunFolder.holds(stored, ModelFile.write(model))) {
                session.claims().release(stored);
            }
            // Spark's log starts once the folder is taken, so it may lie beside a run's files.
            session.claims().outputsWithin(folder).stream()
                    .filter(log -> log.path().equals(folder.child(log.name()).path()) && !RunFolder.isEntry(log.name()))
                    .forEach(session.claims()::release);
            session.claims().output(folder);
        });
    }

    /** Refuses several runs if one would refuse what its folder holds. */
    public static void requireRuns(Session session, List<String> folders, EarlierRun earlier) {
        for (String name : folders) {
            Location folder = session.folder(name);
            check(folder, () -> {
                if (!new Replacement(folder).isPending()
                        && Destination.require(folder, earlier) != Destination.State.EMPTY
                        && !earlier.resume()) {
                    Destination.requireNothingForeign(folder);
                }
            });
        }
    }

    /** The full name of a file that lies beside runs. Under a platform, their folder may not be on the driver's disk. */
    public static String besideRuns(Session session, String parent, String name) {
        return session.folder(parent).child(name).path();
    }

    /** A run folder holds only what its run wrote, or it could no longer be replaced. */
    public static void requireOutsideRuns(Location place) {
        for (Optional<Location> at = place.parent();
                at.isPresent();
                at = at.get().parent()) {
            Optional<String> obstacle = obstacleIn(at.get());
            if (obstacle.isPresent()) {
                throw new BadInputException(place + ": lies within " + obstacle.get());
            }
        }
    }

    private static Optional<String> obstacleIn(Location folder) {
        try {
            if (folder.kind() == Storage.PathKind.FILE) {
                return Optional.of(folder.name() + ", which is a file, not a folder");
            }
            return RunFolder.isIn(folder)
                    ? Optional.of("the run folder " + folder.name()
                            + ", which holds only what its run wrote; choose another place")
                    : Optional.empty();
        } catch (IOException unreadable) {
            // Users of an object store often may not look above their own prefix.
            return Optional.empty();
        }
    }

    public interface Check {
        void run() throws IOException;
    }

    public static void check(Location place, Check check) {
        try {
            check.run();
        } catch (IOException e) {
            throw new BadInputException(place + ": cannot be read: " + Failures.describe(e));
        }
    }
}
