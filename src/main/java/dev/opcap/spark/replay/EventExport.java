package dev.opcap.spark.replay;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import dev.opcap.io.BadInputException;
import dev.opcap.io.results.EventTable;
import dev.opcap.io.results.ScenarioSelection;
import dev.opcap.io.results.StoriesJson;
import dev.opcap.measure.Digits;
import dev.opcap.measure.scan.StoredRow;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.replay.ExportedLoss;
import dev.opcap.sampling.replay.Replay;
import dev.opcap.setting.Setting;
import dev.opcap.spark.RunFailedException;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.session.OutputChecks;
import dev.opcap.spark.session.OwnFile;
import dev.opcap.spark.session.Session;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.storage.Storage;
import dev.opcap.spark.table.Partitions;
import dev.opcap.spark.table.SamplerSpec;
import dev.opcap.spark.table.ScenarioTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.types.StructType;

/** Writes every loss of some scenarios: to one CSV file from the driver, or to a Parquet folder from the executors. */
public final class EventExport {
    /** Marks a folder as an export, and so as one that may be replaced. Readers of Parquet pass over it. */
    private static final String MARK = "_OPCAP_EVENTS";

    private static final Pattern OWN = Pattern.compile(
            MARK + "|part-.*\\.parquet|\\..*\\.crc|_SUCCESS|_temporary|_started_.*|_committed.*|\\.DS_Store");

    private static final double LOSSES_A_TASK = 1e7;

    /** The most stored values that the driver fetches for a CSV file. */
    private static final long MOST_FETCHED = 1 << 23;

    private final Session session;
    private final RunReplay replay;
    private final Model model;
    private final String path;
    private final boolean overwrite;

    /** @throws BadInputException if the path may not be written */
    public EventExport(Session session, RunReplay replay, String path, boolean overwrite) {
        this.session = session;
        this.replay = replay;
        this.path = path;
        this.overwrite = overwrite;
        model = replay.run().model();
        if (isCsv()) {
            OutputChecks.requireFile(session, path, OwnFile.EVENTS, overwrite);
        } else {
            Location folder = session.folder(path);
            OutputChecks.check(folder, () -> requireFolder(folder, overwrite));
            session.claims().output(folder);
        }
    }

    private boolean isCsv() {
        return path.toLowerCase(Locale.ROOT).endsWith(".csv");
    }

    private static void requireFolder(Location folder, boolean overwrite) throws IOException {
        OutputChecks.requireOutsideRuns(folder);
        if (folder.kind() == Storage.PathKind.FILE) {
            throw new BadInputException(
                    folder + ": is a file, but Parquet is written to a folder; for CSV, end the name in .csv");
        }
        List<String> names = folder.list();
        if (!names.isEmpty() && !(names.contains(MARK) && names.stream().allMatch(OWN.asMatchPredicate()))) {
            throw new BadInputException(
                    folder + ": holds something other than an export of events; choose another folder");
        }
        if (!names.isEmpty() && !overwrite) {
            throw new BadInputException(folder + ": already holds an export; choose another folder, or pass "
                    + Setting.OVERWRITE + " to replace it");
        }
    }

    /** If it fails, what was at the path is as it was. */
    public StoriesJson.Export write(ScenarioSelection selection) {
        long losses = replay.checked(() -> isCsv() ? writeCsv(selection) : writeParquet(selection));
        return new StoriesJson.Export(path, selection.size(), losses);
    }

    private long writeCsv(ScenarioSelection selection) {
        BadInputException tooLong =
                new BadInputException(path + ": " + "too many scenarios or losses for CSV, which stops at the "
                        + Digits.count(EventTable.SPREADSHEET_ROWS, "row")
                        + " that a spreadsheet shows; choose fewer scenarios, or leave out .csv to write Parquet");
        if (selection.size() > MOST_FETCHED / ScenarioColumns.names(model).size()) {
            throw tooLong;
        }
        Iterator<ExportedLoss> entries =
                replay.newReplay().entries(replay.rows(selection).iterator());
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        long rows = EventTable.writeCsv(model, entries, text);
        if (entries.hasNext()) {
            throw tooLong;
        }
        session.write(path, text.toByteArray());
        return rows;
    }

    private long writeParquet(ScenarioSelection selection) {
        Dataset<Row> losses = losses(selection);
        Location target = session.folder(path);
        try {
            Location working = target.exists() ? target.sibling(".opcap-" + UUID.randomUUID()) : target;
            long rows = fill(working, losses);
            if (!working.equals(target)) {
                replace(target, working);
            }
            return rows;
        } catch (IOException e) {
            throw new RunFailedException(target + ": cannot be written: " + Failures.describe(e), e);
        }
    }

    /** The folder may have changed since it was checked. The old export goes only once the new one has its name. */
    private void replace(Location target, Location whole) throws IOException {
        try {
            requireFolder(target, overwrite);
        } catch (BadInputException changed) {
            whole.delete();
            throw changed;
        }
        Location old = whole.sibling("-old");
        target.renameTo(old);
        whole.renameTo(target);
        old.delete();
    }

    private long fill(Location folder, Dataset<Row> losses) throws IOException {
        // This fails if another export has just taken the folder, which must then not be removed.
        folder.child(MARK).create("");
        try {
            losses.write().mode(SaveMode.Append).option("compression", "snappy").parquet(folder.forSpark());
            return session.spark()
                    .read()
                    .schema(losses.schema())
                    .parquet(folder.asGlob())
                    .count();
        } catch (Exception e) {
            folder.delete();
            throw e;
        }
    }

    /** Each task takes a range of stored rows, replays them and checks them. */
    private Dataset<Row> losses(ScenarioSelection selection) {
        double wanted = Math.max(
                (double) selection.size() * model.expectedDraws() / LOSSES_A_TASK, Host.cores(session.spark()));
        int tasks = (int) Math.min(Math.min(wanted, (double) selection.size()), Partitions.MOST);
        String chosen = selection.ranges().stream()
                .map(range -> ScenarioTable.SCENARIO + " BETWEEN " + range.first() + " AND " + range.last())
                .collect(Collectors.joining(" OR "));
        StructType schema = new StructType();
        for (EventTable.EventColumn column : EventTable.COLUMNS) {
            schema = schema.add(column.name(), column.type());
        }
        return replay.run()
                .scenarios()
                .where(expr(chosen))
                .repartitionByRange(tasks, col(ScenarioTable.SCENARIO))
                .sortWithinPartitions(col(ScenarioTable.SCENARIO))
                .mapPartitions(replaying(replay.run().samplerSpec()), Encoders.row(schema));
    }

    private static MapPartitionsFunction<Row, Row> replaying(SamplerSpec spec) {
        return rows -> {
            Replay own = new Replay(spec.sampler());
            return mapped(
                    own.entries(mapped(rows, EventExport::stored)),
                    entry -> RowFactory.create(EventTable.row(own.model(), entry)));
        };
    }

    private static StoredRow stored(Row row) {
        double[] values = new double[row.length() - 1];
        Arrays.setAll(values, column -> row.getDouble(1 + column));
        return new StoredRow(row.getLong(0), values);
    }

    private static <A, B> Iterator<B> mapped(Iterator<A> items, Function<A, B> change) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return items.hasNext();
            }

            @Override
            public B next() {
                return change.apply(items.next());
            }
        };
    }
}
