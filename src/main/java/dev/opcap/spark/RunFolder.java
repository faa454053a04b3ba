package dev.opcap.spark;

import dev.opcap.io.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A run folder while it is written. {@code _SUCCESS} comes last. An earlier result stays in place while the new one is
 * built beside it, and is removed only once the new one has taken its name.
 */
final class RunFolder implements AutoCloseable {
    static final String SCENARIOS = "scenarios";
    static final String MEASURES = "measures";
    static final String SUMMARY = "summary.json";
    static final String MODEL = "model.yaml";
    static final String SUCCESS = "_SUCCESS";

    /** Marks an unfinished folder as opcap's, and holds the id of the run that is writing it. */
    static final String STARTED = "_OPCAP_STARTED";

    private final Destination target;
    private final Destination working;
    private final FileSystem files;
    private final String id = UUID.randomUUID().toString();
    private boolean whole;

    private RunFolder(Destination target, Destination working) {
        this.target = target;
        this.working = working;
        files = target.files();
    }

    /** @throws BadInputException if the folder may not be written */
    static RunFolder claim(Configuration hadoop, RunOptions options) throws IOException {
        Destination target = Destination.of(hadoop, options.folder());
        Destination.State state = target.requireUsable(options.overwrite());
        Destination working = state == Destination.State.FINISHED ? target.sibling(".opcap-new") : target;
        if (working != target && working.requireUsable(true) == Destination.State.FINISHED) {
            throw new BadInputException(working + ": holds a whole result that was cut off before it could replace "
                    + target + "; move or delete it");
        }
        RunFolder folder = new RunFolder(target, working);
        try {
            folder.removeContents();
            folder.write(STARTED, folder.id);
        } catch (IOException e) {
            throw new BadInputException(working + ": cannot be written: " + e.getMessage());
        }
        return folder;
    }

    String location() {
        return target.location();
    }

    /** Where an entry is while the run is under way. */
    String working(String entry) {
        return new Path(working.path(), entry).toString();
    }

    /** Where an entry is after {@link #commit}. */
    String finished(String entry) {
        return new Path(target.path(), entry).toString();
    }

    /** Fails if the file is there already. */
    void write(String entry, String text) throws IOException {
        try (OutputStream out = files.create(new Path(working.path(), entry), false)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    void commit() throws IOException {
        if (!isOurs()) {
            throw new IOException(working + " was taken over by another run");
        }
        write(SUCCESS, "");
        whole = true;
        files.delete(new Path(working.path(), STARTED), false);
        if (working != target) {
            replaceTarget();
        }
    }

    private void replaceTarget() throws IOException {
        try {
            target.requireUsable(true);
        } catch (BadInputException changed) {
            throw new IOException(changed.getMessage() + ". The new result is in " + working, changed);
        }
        Destination old = target.sibling(".opcap-old-" + id.substring(0, 8));
        if (files.exists(target.path()) && !files.rename(target.path(), old.path())) {
            throw new IOException(target + " could not be moved aside. The new result is in " + working);
        }
        if (!files.rename(working.path(), target.path())) {
            throw new IOException(
                    target + " could not be replaced. The new result is in " + working + ", the old one in " + old);
        }
        files.delete(old.path(), true);
    }

    /** A run that failed leaves nothing behind. */
    @Override
    public void close() throws IOException {
        if (!whole && isOurs()) {
            removeContents();
            if (files.listStatus(working.path()).length == 0) {
                files.delete(working.path(), false);
            }
        }
    }

    private boolean isOurs() throws IOException {
        return working.startOf(STARTED).equals(id);
    }

    private void removeContents() throws IOException {
        for (String entry : List.of(SCENARIOS, MEASURES, SUMMARY, MODEL, STARTED)) {
            files.delete(new Path(working.path(), entry), true);
        }
    }
}
