package dev.opcap.spark.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Fixtures;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.Batch;
import dev.opcap.sampling.Sampler;
import dev.opcap.spark.folder.PartFile;
import dev.opcap.spark.storage.LocalStorage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartReaderTest {
    private static final int ROWS = 12;
    private static final Model MODEL = Model.of("m", List.of(Fixtures.counter("a", 3), Fixtures.counter("b", 40)))
            .withScenarios(ROWS);
    private static final List<String> COLUMNS = ScenarioColumns.names(MODEL);
    private static final PartFile PART = new PartFile(0, 1, true);

    @TempDir
    Path folder;

    @Test
    void noChangedBitOrLostEndingGivesOtherRows() throws IOException {
        Batch batch = new Sampler(MODEL).newWorker().draw(0);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        PartWriter writer = new PartWriter(file, COLUMNS, 1);
        writer.add(batch);
        writer.finish();
        List<String> written = List.of(shown(0, batch.columns(), ROWS));
        assertThat(read(file.toByteArray())).isEqualTo(written);

        for (int at = 0; at < file.size(); at++) {
            byte[] changed = file.toByteArray();
            changed[at] ^= (byte) (1 << (at % Byte.SIZE));
            // Much of a footer, such as the writer's name, has no bearing on the rows.
            assertThat(read(changed)).as("byte %d changed", at).isIn(written, List.of("damaged"));
            assertThat(read(Arrays.copyOf(file.toByteArray(), at)))
                    .as("cut at %d", at)
                    .containsExactly("damaged");
        }
    }

    private List<String> read(byte[] file) throws IOException {
        Files.write(folder.resolve(PART.name("tag")), file);
        BitSet all = new BitSet();
        all.set(0, COLUMNS.size());
        List<String> groups = new ArrayList<>();
        try {
            new PartReader(LocalStorage.DISK, COLUMNS, all, "tag")
                    .read(
                            folder.toString(),
                            PART,
                            0,
                            ROWS,
                            ROWS,
                            (first, columns, count) -> groups.add(shown(first, columns, count)));
            return groups;
        } catch (IOException e) {
            assertThat(e).hasMessageStartingWith(PART.name("tag") + " is damaged: ");
            return List.of("damaged");
        }
    }

    private static String shown(long first, double[][] columns, int count) {
        return first + " "
                + Stream.of(columns)
                        .map(column -> Arrays.toString(Arrays.copyOf(column, count)))
                        .toList();
    }
}
