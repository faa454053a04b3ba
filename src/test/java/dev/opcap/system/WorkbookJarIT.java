package dev.opcap.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.losses.format.Workbooks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar holds only a part of POI, relocated and silenced. */
class WorkbookJarIT {
    /** Decryption reaches the most of POI, and some of it by reflection. */
    static void assertReadsAnOldWorkbook(Platform spark, Path folder) throws Exception {
        Path file = Files.write(
                folder.resolve("losses.xls"),
                Workbooks.encrypted(Workbooks.stored("calculated.xls"), "VelvetSweatshop"));
        try (Program fit = spark.plus(spark.jar())
                .java("dev.opcap.Main", "fit", file.toString(), "--out", folder + "/bank.yaml")) {
            assertThat(fit.status()).isEqualTo(2);
            assertThat(fit.err()).contains("mixes currencies: EUR", "GBP").doesNotContain("StatusLogger", "Exception");
        }
    }

    @Test
    void readsAnOldWorkbookWithoutNoise(@TempDir Path folder) throws Exception {
        Platform spark = Platform.spark3(folder);
        assertReadsAnOldWorkbook(spark, folder);
        try (ZipFile jar = new ZipFile(spark.jar().toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .allMatch(name -> name.startsWith("dev/opcap/"));
        }
    }
}
