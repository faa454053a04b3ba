package dev.opcap.spark.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.io.BadInputException;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.sampling.tail.TailSettings;
import dev.opcap.spark.storage.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver dies at each step of writing a folder, on a disk and on an object store. */
class CrashTest {
    private static final Path STORED = Path.of("src/test/resources/format-1/run");
    private static final String SUMMARY = Fixtures.read(STORED.resolve("summary.json"));
    private static final Model MODEL = Model.of("m", List.of(Fixtures.counter("a", 2)));
    private static final StampedModel EARLIER = StampedModel.of(MODEL.withSeed(1));
    private static final StampedModel LATER = StampedModel.of(MODEL.withSeed(2));
    private static final String FOLDER = "mem://store/run";
    private static final EarlierRun SCHEDULED = new EarlierRun(true, true);

    /** A run's steps on its folder, with a line of text for each Parquet file. Returns the parts that it drew. */
    private static int run(MemoryStorage storage, StampedModel stamped, EarlierRun earlier) throws IOException {
        return run(storage, stamped, earlier, TailSettings.PLAIN);
    }

    private static int run(MemoryStorage storage, StampedModel stamped, EarlierRun earlier, TailPlanner tuner)
            throws IOException {
        Optional<RunFolder> claimed = RunFolder.claim(new Location(storage, FOLDER, FOLDER), stamped, earlier);
        int drawn = 0;
        if (claimed.isPresent()) {
            try (RunFolder folder = claimed.get()) {
                TailSettings plan = folder.planner(tuner) instanceof TailSettings chosen ? chosen : TailSettings.PLAIN;
                folder.storePlan(plan);
                for (PartFile part : new PartFile(0, 3, true).split(3)) {
                    Location file = folder.working(RunFolder.SCENARIOS).child(part.name(stamped.tag()));
                    if (!file.exists()) {
                        Location attempt = folder.working(RunFolder.SCENARIOS).child("_temporary/attempt");
                        attempt.write(stamped.stamp() + " clusters of " + plan.clusterSize());
                        attempt.renameTo(file);
                        drawn++;
                    }
                }
                folder.working(RunFolder.SCENARIOS).child("_temporary").delete();
                folder.working(RunFolder.MEASURES).child("part-0-a.parquet").create(stamped.stamp());
                folder.writeReport(Destination.OWN_PAGE + stamped.stamp());
                folder.commit(SUMMARY);
            }
        }
        return drawn;
    }

    private static boolean isKilled(MemoryStorage storage, int changes) throws IOException {
        storage.dieAfter(changes);
        try {
            run(storage, LATER, SCHEDULED);
            return false;
        } catch (MemoryStorage.Killed killed) {
            return true;
        } finally {
            storage.revive();
        }
    }

    private static Map<String, String> resultOf(StampedModel stamped) throws IOException {
        MemoryStorage storage = new MemoryStorage(true);
        run(storage, stamped, SCHEDULED);
        return storage.contents(FOLDER);
    }

    private static Map<String, String> resultIn(MemoryStorage storage, String folder) {
        Map<String, String> files = new HashMap<>(storage.contents(folder));
        files.keySet().removeIf(name -> name.startsWith("_OPCAP"));
        return files;
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void noFolderEverClaimsAResultThatItLacksAndTheNextTryFinishes(boolean atomicRename, boolean replacing)
            throws IOException {
        Map<String, String> earlier = resultOf(EARLIER);
        Map<String, String> later = resultOf(LATER);
        assertThat(later).containsKeys("_SUCCESS", "model.yaml", "summary.json").hasSize(8);
        Set<Integer> redrawn = new HashSet<>();
        for (int changes = 0; ; changes++) {
            MemoryStorage storage = new MemoryStorage(atomicRename);
            if (replacing) {
                run(storage, EARLIER, SCHEDULED);
            }
            if (!isKilled(storage, changes)) {
                break;
            }
            String when = "killed after " + changes + " changes";
            Map<String, String> left = resultIn(storage, FOLDER);
            if (left.containsKey("_SUCCESS")) {
                assertThat(left).as(when).isIn(earlier, later);
            }
            if (replacing && !left.equals(earlier) && !left.equals(later)) {
                // The earlier result gives way only to a whole new one.
                assertThat(new Replacement(new Location(storage, FOLDER, FOLDER)).isPending())
                        .as(when)
                        .isTrue();
            }
            redrawn.add(run(storage, LATER, SCHEDULED));
            assertThat(resultIn(storage, FOLDER)).as(when).isEqualTo(later);
            assertThat(storage.list("mem://store")).as(when).containsExactly("run");
        }
        assertThat(redrawn).containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    /** Each try has a tuner of its own, as after an upgrade. */
    @ParameterizedTest
    @CsvSource({"true", "false"})
    void rowsAreKeptOnlyWithThePlanThatTheyWereDrawnBy(boolean atomicRename) throws IOException {
        StampedModel tail = StampedModel.of(MODEL.withSampling(Simulation.Sampling.TAIL));
        Set<Integer> clusterSizes = new HashSet<>();
        for (int changes = 0; ; changes++) {
            MemoryStorage storage = new MemoryStorage(atomicRename);
            run(storage, EARLIER, SCHEDULED);
            storage.dieAfter(changes);
            try {
                run(storage, tail, SCHEDULED, Fixtures.evenPlan(2, 1, 1));
                break;
            } catch (MemoryStorage.Killed killed) {
                storage.revive();
            }
            run(storage, tail, SCHEDULED, Fixtures.evenPlan(4, 1, 1));
            Map<String, String> files = storage.contents(FOLDER);
            int size = Fixtures.json(files.get(RunFolder.TAIL_PLAN))
                    .get("cluster_size")
                    .asInt();
            assertThat(files.keySet().stream()
                            .filter(name -> name.startsWith("scenarios/"))
                            .map(files::get))
                    .as("killed after " + changes + " changes")
                    .hasSize(3)
                    .containsOnly(tail.stamp() + " clusters of " + size);
            clusterSizes.add(size);
        }
        assertThat(clusterSizes).containsExactlyInAnyOrder(2, 4);
    }

    @Slow
    @Test
    void aTryThatDiesWhileItRecoversLosesNothingEither() throws IOException {
        Map<String, String> later = resultOf(LATER);
        for (int first = 0; first < 80; first += 3) {
            for (int second = 0; second < 30; second += 2) {
                MemoryStorage storage = new MemoryStorage(false);
                run(storage, EARLIER, SCHEDULED);
                isKilled(storage, first);
                isKilled(storage, second);
                run(storage, LATER, SCHEDULED);
                assertThat(resultIn(storage, FOLDER)).as(first + ", " + second).isEqualTo(later);
            }
        }
    }

    @Slow
    @Test
    void aSwapIsLeftToItsOwnRunWhileThatLives() throws IOException {
        MemoryStorage storage = new MemoryStorage(false);
        run(storage, EARLIER, SCHEDULED);
        Location staging = new Replacement(new Location(storage, FOLDER, FOLDER)).staging();
        staging.child(RunFolder.SUCCESS).write("");
        try (Lease swapping = new Lease(staging)) {
            swapping.take("");
            swapping.startPulse();
            assertThatThrownBy(() -> run(storage, LATER, SCHEDULED)).hasMessageContaining("another run is writing");
        }
        assertThat(storage.contents(FOLDER)).isEqualTo(resultOf(EARLIER));
    }

    @Test
    void anUnfinishedRunOfAnotherSeedOrSamplerIsNotResumed() throws IOException {
        MemoryStorage storage = new MemoryStorage(true);
        assertThat(isKilled(storage, 16)).isTrue();
        Map<String, String> before = storage.contents(FOLDER);
        EarlierRun resume = new EarlierRun(false, true);

        assertThatThrownBy(() -> run(storage, EARLIER, resume))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cannot be resumed", "seed: 2", "seed: 1");

        assertThat(storage.contents(FOLDER)).isEqualTo(before);
        assertThat(run(storage, EARLIER, SCHEDULED)).isEqualTo(3);

        MemoryStorage ofALaterOpcap = new MemoryStorage(true);
        StampedModel later = new StampedModel(LATER.model(), LATER.text(), 99);
        try (RunFolder folder = RunFolder.claim(new Location(ofALaterOpcap, FOLDER, FOLDER), later, resume)
                .orElseThrow()) {
            folder.working(RunFolder.SCENARIOS)
                    .child(new PartFile(0, 1, true).name(later.tag()))
                    .write("rows");
        }
        assertThatThrownBy(() -> run(ofALaterOpcap, LATER, resume))
                .hasMessageContaining("by sampler version 99, but this opcap has version 2");
    }
}
