package dev.opcap.spark.losses;

import dev.opcap.io.BadInputException;
import dev.opcap.losses.LossFile;
import dev.opcap.losses.LossReader;
import dev.opcap.losses.PriceIndexFile;
import dev.opcap.losses.format.Fingerprint;
import dev.opcap.losses.format.LossFormats;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.value.Inflation;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.session.Session;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A loss file wherever it lies. Only Parquet and remote paths start Spark. */
public final class LossSource {
    private static final byte[] PARQUET = "PAR1".getBytes(StandardCharsets.US_ASCII);

    /** Tables of these kinds keep the files of rows that were deleted or changed. */
    private static final Set<String> TABLE_LOGS = Set.of("_delta_log", ".hoodie");

    private LossSource() {}

    /** Reads the files as one table. */
    public static LossFile read(Session session, List<String> paths, LossFileOptions reading) {
        LossReader reader = new LossReader(paths, reading);
        paths.forEach(path -> add(session, path, reading, reader));
        return reader.finish();
    }

    public static Inflation readIndex(Session session, String path) {
        try (InputStream in = session.open(path)) {
            return PriceIndexFile.read(path, in);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private static BadInputException unreadable(String path, IOException cause) {
        return new BadInputException(path + ": cannot be read: " + Failures.describe(cause));
    }

    private static void add(Session session, String path, LossFileOptions reading, LossReader reader) {
        Location location = session.input(path);
        try {
            if (location.kind() == Storage.PathKind.FOLDER) {
                addParquet(session, location, parts(location), reader);
                return;
            }
            try (PushbackInputStream in = new PushbackInputStream(session.open(path), PARQUET.length)) {
                byte[] start = in.readNBytes(PARQUET.length);
                in.unread(start);
                if (Arrays.equals(start, PARQUET)) {
                    addParquet(session, location, List.of(location), reader);
                } else {
                    reader.add(path, LossFormats.open(path, in, reading));
                }
            }
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** The files that Spark reads in a folder, in the order of their names. */
    private static List<Location> parts(Location folder) throws IOException {
        List<Location> parts = new ArrayList<>();
        for (String name : folder.list().stream().sorted().toList()) {
            if (TABLE_LOGS.contains(name)) {
                throw new BadInputException(folder + ": is a Delta or Hudi table, whose files may hold deleted rows;"
                        + " export it as plain Parquet or CSV");
            }
            if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
                continue;
            }
            Location child = folder.child(name);
            if (child.kind() != Storage.PathKind.FOLDER) {
                parts.add(child);
            } else if (name.contains("=")) {
                parts.addAll(parts(child));
            } else {
                throw new BadInputException(child
                        + ": is a folder, but not a partition such as year=2021; name the folder of the Parquet files");
            }
        }
        return parts;
    }

    private static void addParquet(Session session, Location whole, List<Location> parts, LossReader reader)
            throws IOException {
        if (parts.isEmpty()) {
            throw new BadInputException(whole + ": is a folder without Parquet files");
        }
        Fingerprint fingerprint = new Fingerprint();
        for (Location part : parts) {
            try (InputStream in = fingerprint.watch(part.open())) {
                if (!Arrays.equals(in.readNBytes(PARQUET.length), PARQUET)) {
                    throw new BadInputException(
                            part + ": is not Parquet, which is all that a folder of losses may hold");
                }
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        try (ParquetLosses table = new ParquetLosses(session.spark(), whole, parts.size(), fingerprint.sha256())) {
            reader.add(whole.shown(), List.of(table));
        }
    }
}
