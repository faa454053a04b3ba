package dev.opcap.cli.fit;

import static dev.opcap.cli.fit.LossFiles.fates;
import static dev.opcap.cli.fit.LossFiles.losses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opcap.Slow;
import dev.opcap.SparkSuite;
import dev.opcap.io.BadInputException;
import dev.opcap.losses.LossFile;
import dev.opcap.spark.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parquet that DuckDB wrote. */
@Slow
class LossParquetTest extends SparkSuite {
    private static void write(Path path, String query, String options) throws SQLException {
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            statement.execute("COPY (" + query + ") TO '" + path + "' (FORMAT parquet" + options + ")");
        }
    }

    private static LossFile read(Path path) {
        try (Session session = new Session("test", Optional.empty(), () -> {})) {
            return LossFiles.options(path.toString(), "--skip-unreadable").read(session, LossFiles.SILENT::warn);
        }
    }

    @Test
    void readsAFileWithTheTimestampsOfPandas(@TempDir Path folder) throws SQLException {
        Path file = folder.resolve("losses [1].bin");
        write(
                file,
                "SELECT '2021-03-04 23:30:00'::TIMESTAMP_NS AS \"Loss.date\", 103::DOUBLE AS cell, [1] AS notes,"
                        + " unnest([1.234, NULL, 'NaN'::DOUBLE, 2e7]) AS amount",
                "");
        LossFile read = read(file);
        assertThat(losses(read)).containsExactly("2021-03-04 103 1.234", "2021-03-04 103 2.0E7");
        assertThat(fates(read)).containsExactly("1,1,1,used", "2,3,2,unreadable", "4,4,1,used");
    }

    @Test
    void readsAPartitionedFolderInTheOrderOfItsFilesAndInUtc(@TempDir Path folder) throws SQLException, IOException {
        Path table = folder.resolve("losses");
        write(
                table,
                "SELECT '2021-03-04 23:30:00+00'::TIMESTAMPTZ AS date, unnest(['b', 'a', 'b', 'b']) AS cell,"
                        + " unnest([0, 1.5, 2.25, 3])::DECIMAL(9, 2) AS amount",
                ", PARTITION_BY (cell)");
        spark().conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
        LossFile read = read(table);
        assertThat(losses(read)).containsExactly("2021-03-04 a 1.5", "2021-03-04 b 2.25", "2021-03-04 b 3.0");
        assertThat(fates(read)).containsExactly("1,1,1,used", "2,2,1,zero_or_negative", "3,4,2,used");

        Files.writeString(table.resolve("cell=a/more.parquet"), "PAR1 and no more");
        assertThatThrownBy(() -> read(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot be read as Parquet");
        Files.writeString(table.resolve("a.csv"), "date,amount");
        assertThatThrownBy(() -> read(table)).hasMessageContaining("a.csv: is not Parquet");
        Files.createDirectory(table.resolve("_delta_log"));
        assertThatThrownBy(() -> read(table)).hasMessageContaining("is a Delta or Hudi table");
    }
}
