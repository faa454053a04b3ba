package dev.opcap.spark.table;

import dev.opcap.io.BadInputException;
import dev.opcap.spark.folder.Lease;
import dev.opcap.spark.folder.PartFile;
import dev.opcap.spark.folder.StampedModel;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.storage.Location;
import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.SparkSession;

/** A way for tasks to write the scenario table and to read it back. Every way stores the same rows. */
public interface ScenarioStore {
    /** The Spark setting that chooses the way: {@code columns} or {@code rows}. */
    String SETTING = "spark.opcap.parquet";

    /** Where parts are written before they get their names. Spark's readers pass over it. */
    String TEMPORARY = "_temporary";

    String NOT_SHARED =
            "the run folder must be on a file system that the driver and all executors share, and no other run may write to it";

    /** Takes so many rows, in arrays laid out as {@link ScenarioColumns} says. */
    interface Sink {
        void accept(long firstScenario, double[][] columns, int count);
    }

    /** Hands a task's share of the table to a sink. */
    interface Feed {
        void into(Sink sink) throws IOException;
    }

    /** Bytes that a task sends on. Those of one share meet in one task. */
    record Parcel(int share, byte[] content) {
        /** Takes them one by one, since a task could not hold all that a large cluster sends it. */
        static <T> Stream<Parcel> allOf(Iterator<T> received, Function<T, Parcel> reading) {
            return StreamSupport.stream(Spliterators.spliteratorUnknownSize(received, 0), false)
                    .map(reading);
        }
    }

    /** The two steps of a pass. */
    interface PassSteps extends Serializable {
        /** What a task makes of its part of the table. */
        List<Parcel> fill(Feed feed) throws IOException;

        /** What goes to the driver, given all the parcels of some shares. */
        List<byte[]> finish(Stream<Parcel> parcels);
    }

    /** Draws the parts, a task for each. A part gets its name only when it is whole. */
    void write(SamplerSpec spec, List<PartFile> parts, Lease lease, ProgressWatch watch) throws IOException;

    /**
     * Makes a pass over some columns of the first so many scenarios.
     *
     * @param inBatches whether the sink must get whole batches with their rows in order
     * @param finishers how many tasks take the parcels
     */
    List<byte[]> pass(
            List<PartFile> parts, long scenarios, BitSet columns, boolean inBatches, PassSteps steps, int finishers);

    /**
     * Whether tasks can reach the folder themselves. On Databricks, credentials for a path can reach them through Spark's
     * own writer alone, and a Connect client has no Hadoop settings to send them.
     */
    static boolean byColumns(SparkSession spark) {
        String way =
                Host.isConnect(spark) ? "rows" : Host.setting(spark, SETTING, Host.isDatabricks() ? "rows" : "columns");
        if (!way.equals("columns") && !way.equals("rows")) {
            throw new BadInputException(SETTING + " must be columns or rows, but is " + way);
        }
        return way.equals("columns");
    }

    static ScenarioStore of(SparkSession spark, StampedModel stamped, Location folder, boolean byColumns) {
        if (byColumns) {
            return new ColumnStore(spark, stamped, folder);
        }
        return new RowStore(spark, stamped, folder);
    }
}
