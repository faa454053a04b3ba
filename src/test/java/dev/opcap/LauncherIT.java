package dev.opcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the packaged jar, each in a process of its own. */
class LauncherIT {
    private static final Path ROOT = Path.of("").toAbsolutePath();
    private static final String MODEL =
            ROOT.resolve("src/test/resources/format-1/model.yaml").toString();

    private record Ended(int status, String out, String err) {}

    @TempDir
    Path folder;

    private Ended start(String... command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(Map.of("SPARK_LOCAL_IP", "127.0.0.1", "LC_ALL", "C"));
        return new Ended(builder.start().waitFor(), Files.readString(out), Files.readString(err));
    }

    private Ended submit(String... args) throws IOException, InterruptedException {
        Stream<String> submit = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + ROOT.resolve("conf/spark-jvm.options"),
                "-cp",
                Files.readString(ROOT.resolve("target/spark.classpath")),
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[1]",
                "--conf",
                "spark.ui.enabled=false",
                "--class",
                "dev.opcap.Main",
                ROOT.resolve("target/opcap.jar").toString());
        return start(Stream.concat(submit, Stream.of(args)).toArray(String[]::new));
    }

    /** The launcher uses the Vector API and spark-submit here does not. */
    @Test
    void theLauncherAndSparkSubmitAgreeFromAnotherFolder() throws IOException, InterruptedException {
        String launcher = Files.createSymbolicLink(folder.resolve("opcap"), ROOT.resolve("opcap"))
                .toString();
        Ended launched = start(launcher, "run", MODEL, "--scenarios", "150000", "--log", "spark.log", "--json");
        Ended submitted = submit("run", MODEL, "--scenarios", "150000", "--out", "submitted", "--json");

        assertThat(launched.status()).as(launched.err).isZero();
        assertThat(submitted.status()).as(submitted.err).isZero();
        assertThat(launched.err()).contains("Run folder: runs/every-feature-").doesNotContain("INFO", "WARN");
        assertThat(folder.resolve("spark.log")).content().contains("Running Spark version", "127.0.0.1");
        for (String part : List.of("total", "cells", "groups")) {
            assertThat(Fixtures.json(launched.out).get(part))
                    .isNotEmpty()
                    .isEqualTo(Fixtures.json(submitted.out).get(part));
        }
        assertThat(launched.out).contains("Zürich");

        Ended refused = start(launcher, "run", MODEL, "--out", "submitted");
        assertThat(refused)
                .isEqualTo(new Ended(
                        2,
                        "",
                        "submitted: already holds a run; choose another folder, or pass --overwrite to replace it\n"));
        assertThat(submit("check", "absent.yaml").status()).isEqualTo(2);
    }

    @Test
    void theJarHoldsNothingThatCouldClashWithAClustersCopy() throws IOException {
        try (ZipFile jar = new ZipFile("target/opcap.jar")) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("dev/opcap/"));
        }
    }
}
