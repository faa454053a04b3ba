package dev.opcap.spark.folder;

import dev.opcap.io.BadInputException;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * One run's hold on an unfinished folder. The owner file names the run, and every step that adds to the folder first
 * checks it, so a run that has lost the folder stops. The pulse file tells a later run whether the owner still lives.
 */
public final class Lease implements AutoCloseable {
    /** Marks an unfinished folder as opcap's. Its lines are the run's id, its {@link StampedModel#stamp} and its tail plan's digest. */
    public static final String OWNER = "_OPCAP_STARTED";

    static final String PULSE = "_OPCAP_ALIVE";

    private static final Duration BEAT = Duration.ofSeconds(3);
    private static final Duration SILENCE = Duration.ofSeconds(12);

    /** What a task needs to check that its run still owns the folder. */
    public record Fence(String ownerFile, String id) implements Serializable {
        public void check(Storage files) throws IOException {
            if (!new Location(files, ownerFile, ownerFile).start().startsWith(id)) {
                throw new IOException("the folder was taken over by another run");
            }
        }
    }

    private final Location folder;
    private final String id = UUID.randomUUID().toString();
    private final ScheduledExecutorService pulse = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "opcap-pulse");
        thread.setDaemon(true);
        return thread;
    });

    Lease(Location folder) {
        this.folder = folder;
    }

    /** The stamp of the run that was started in a folder; empty if it did not get as far as to draw. */
    static String stampIn(Location folder) throws IOException {
        return folder.child(OWNER).start().lines().skip(1).findFirst().orElse("");
    }

    /** The digest of that run's tail plan; empty if it has stored none. */
    static Optional<String> planIn(Location folder) throws IOException {
        return folder.child(OWNER).start().lines().skip(2).findFirst();
    }

    /**
     * Waits until the folder's owner has been silent for long enough to count as dead.
     *
     * @throws BadInputException if it is not
     */
    static void requireAbandoned(Location folder) throws IOException {
        if (!folder.child(PULSE).exists()) {
            return;
        }
        String first = folder.child(PULSE).start();
        Instant latest = Instant.now().plus(SILENCE);
        Instant end = timeOf(first).plus(SILENCE);
        while (Instant.now().isBefore(end) && Instant.now().isBefore(latest)) {
            try {
                Thread.sleep(500);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("interrupted while waiting for " + folder, e);
            }
            if (!folder.child(PULSE).start().equals(first)) {
                throw new BadInputException(
                        folder + ": another run is writing to it now; wait for that one, or choose another folder");
            }
        }
    }

    private static Instant timeOf(String pulse) {
        try {
            return Instant.parse(pulse);
        } catch (DateTimeException none) {
            // It is being written, or was when its run died.
            return Instant.now();
        }
    }

    /** Takes an empty folder. Of two runs that try at once, one fails. */
    void takeEmpty() throws IOException {
        folder.child(OWNER).create(id + "\n");
    }

    /** Takes the folder from whichever run had it, and notes what its rows are of; an empty stamp disowns them. */
    void take(String stamp) throws IOException {
        take(stamp, Optional.empty());
    }

    void take(String stamp, Optional<StoredPlan> plan) throws IOException {
        folder.child(OWNER)
                .write(id + "\n" + stamp + "\n"
                        + plan.map(stored -> stored.sha256() + "\n").orElse(""));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void startPulse() throws IOException {
        folder.child(PULSE).write(Instant.now().toString());
        pulse.scheduleWithFixedDelay(this::beat, BEAT.toMillis(), BEAT.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void beat() {
        try {
            if (isHeld()) {
                folder.child(PULSE).write(Instant.now().toString());
            }
        } catch (IOException | RuntimeException missed) {
            // At worst another run takes the folder, which the fence then finds.
            System.getLogger(Lease.class.getName()).log(System.Logger.Level.DEBUG, "missed a pulse", missed);
        }
    }

    boolean isHeld() throws IOException {
        return folder.child(OWNER).start().startsWith(id);
    }

    public void check() throws IOException {
        new Fence(folder.child(OWNER).path(), id).check(folder.storage());
    }

    public Fence fence() {
        return new Fence(folder.child(OWNER).path(), id);
    }

    void stopPulse() {
        pulse.shutdown();
        try {
            pulse.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Takes the marks of any lease from a finished folder. */
    static void clear(Location folder) throws IOException {
        folder.child(PULSE).delete();
        folder.child(OWNER).delete();
    }

    /** Removes the pulse, so that the next run need not wait. */
    @Override
    public void close() throws IOException {
        stopPulse();
        if (isHeld()) {
            folder.child(PULSE).delete();
        }
    }
}
