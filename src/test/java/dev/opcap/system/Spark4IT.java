package dev.opcap.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.model.Frequency;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one jar on Spark 4 with Scala 2.13: by spark-submit, and as a client of a Spark Connect server. */
class Spark4IT extends SubmittedRuns {
    private Platform spark4;

    @BeforeAll
    void install(@TempDir Path folder) throws IOException, InterruptedException {
        spark4 = Platform.resolved("spark-4", folder, "2.13");
    }

    @Test
    void bySparkSubmit(@TempDir Path folder) throws Exception {
        try (Program run =
                spark4.submit("--master local[2]", "run", save(plain(), folder), "--out", folder + "/q4", "--json")) {
            assertThat(Fixtures.json(run.result()).at("/run/spark_version").asText())
                    .startsWith("4.");
        }
        assertSameAsLocal(plain(), folder + "/q4");
    }

    /** The bundled readers must not meet Spark 4's copies of their libraries. */
    @Test
    void aWorkbookIsFitted(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("losses.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("losses");
            sheet.value(0, 0, "year");
            sheet.value(0, 1, "amount");
            for (int row = 1; row <= 200; row++) {
                sheet.value(row, 0, 2020 + row % 4);
                sheet.value(row, 1, 1000.0 / row);
            }
        }
        try (Program fit = spark4.submit(
                "--master local[1]",
                "fit",
                file.toString(),
                "--severity",
                "lognormal",
                "--out",
                folder + "/bank.yaml")) {
            fit.result();
        }
        assertThat(Opcap.load(folder.resolve("bank.yaml")).cells().get(0).frequency())
                .contains(new Frequency.Poisson(50));
    }

    @Test
    void anOldWorkbookIsRead(@TempDir Path folder) throws Exception {
        WorkbookJarIT.assertReadsAnOldWorkbook(spark4, folder);
    }

    @Test
    void throughSparkConnect(@TempDir Path folder) throws Exception {
        Platform client = Platform.resolved("connect-client", folder, "2.13");
        try (Program server = spark4.java(
                "-Dspark.master=local[2]",
                "-Dspark.ui.enabled=false",
                "-Dspark.connect.grpc.binding.address=127.0.0.1",
                "-Dspark.connect.grpc.binding.port=0",
                "org.apache.spark.sql.connect.service.SparkConnectServer")) {
            String remote = "-Dspark.remote=sc://127.0.0.1:" + server.await("server started at: \\S*:(\\d+)");
            Platform opcap = client.plus(client.jar());
            String[] command = {
                remote,
                "dev.opcap.Main",
                "run",
                save(toAPrecision(), folder),
                "--out",
                folder + "/q4",
                "--resume",
                "--json"
            };
            String json;
            try (Program run = opcap.java(command)) {
                json = run.result();
            }
            assertSameAsLocal(toAPrecision(), folder + "/q4");
            try (Program again = opcap.java(command)) {
                assertThat(again.result()).isEqualTo(json);
            }
            try (Program explain =
                    opcap.java(remote, "dev.opcap.Main", "explain", folder + "/q4", "--export", folder + "/events")) {
                assertThat(explain.result()).contains("Scenario ");
            }
            assertThat(spark().read()
                            .parquet(folder + "/events")
                            .select("scenario")
                            .distinct()
                            .count())
                    .isEqualTo(3);
        }
    }
}
