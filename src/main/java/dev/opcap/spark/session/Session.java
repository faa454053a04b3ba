package dev.opcap.spark.session;

import dev.opcap.io.BadInputException;
import dev.opcap.model.Model;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.setting.Setting;
import dev.opcap.spark.CapitalRun;
import dev.opcap.spark.ConnectJar;
import dev.opcap.spark.RunOptions;
import dev.opcap.spark.RunResult;
import dev.opcap.spark.StoredRun;
import dev.opcap.spark.platform.BundledSettings;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.storage.LocalStorage;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.storage.Storage;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.spark.SparkFiles;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The command line's way to Spark and to files. Spark is the platform's if there is one, and otherwise a local one on
 * loopback. It is started only when something needs it.
 */
public final class Session implements AutoCloseable {
    private static final Pattern ON_THIS_MACHINE = Pattern.compile("local.*|spark://(localhost|127\\.[\\d.]+):\\d+");

    private final String name;
    private final Optional<String> master;
    private final Runnable beforeStart;
    private final PathClaims claims = new PathClaims();
    private @Nullable SparkSession started;
    private boolean shared;

    /** @param master empty for the platform's, or else every core of this machine */
    public Session(String name, Optional<String> master, Runnable beforeStart) {
        this.name = name;
        this.master = master;
        this.beforeStart = beforeStart;
    }

    public SparkSession spark() {
        SparkSession spark = started;
        if (spark == null) {
            beforeStart.run();
            shared = Host.sharesItsJvm();
            spark = (Host.configuresSpark() ? SparkSession.builder() : ownBuilder()).getOrCreate();
            started = spark;
            ConnectJar.send(spark);
        }
        return spark;
    }

    private SparkSession.Builder ownBuilder() {
        SparkSession.Builder builder =
                SparkSession.builder().appName("opcap " + name).master(master.orElse("local[*]"));
        Properties defaults = BundledSettings.properties("spark-local.conf");
        defaults.stringPropertyNames()
                .forEach(key -> builder.config(key, System.getProperty(key, defaults.getProperty(key))));
        if (master.map(url -> ON_THIS_MACHINE.matcher(url).matches()).orElse(true)) {
            builder.config("spark.driver.host", "127.0.0.1").config("spark.driver.bindAddress", "127.0.0.1");
        }
        if (master.filter(url -> !url.matches("local(\\[.*)?")).isPresent()) {
            builder.config("spark.jars", Host.jar().toString());
        }
        return builder;
    }

    /** Sends Spark's and Hadoop's log to a file. It must be called before either is first used. */
    public static void logTo(Path file) {
        System.setProperty("opcap.log", file.toString());
        if (System.getProperty("log4j2.configurationFile") == null) {
            System.setProperty("log4j2.configurationFile", "classpath:dev/opcap/spark/platform/log4j2.properties");
        }
    }

    /** What the command reads and writes. Whatever is opened here is among its inputs. */
    public PathClaims claims() {
        return claims;
    }

    /** Whether a path is on this machine's disk, so that reaching it needs no Spark. */
    public boolean isLocal(String path) {
        if (Location.hasScheme(path)) {
            return path.startsWith("file:");
        }
        return !(Host.isDatabricks() && path.startsWith("/Volumes/"));
    }

    /** A file that is to be read: on this machine, or failing that sent by --files or on the cluster's file system. */
    public Location input(String path) {
        if (isLocal(path) && (!Host.configuresSpark() || Location.hasScheme(path) || new File(path).exists())) {
            return Location.onDisk(path);
        }
        if (isLocal(path)
                && !Host.isConnect(spark())
                && !path.startsWith("/")
                && new File(SparkFiles.get(path)).isFile()) {
            return new Location(LocalStorage.DISK, SparkFiles.get(path), path);
        }
        return Location.of(spark(), path);
    }

    /** A folder that executors share. Under a platform, one without a scheme is on the cluster's default file system. */
    public Location folder(String path) {
        return isLocal(path) && !Host.configuresSpark() ? Location.onDisk(path) : Location.of(spark(), path);
    }

    /** Where the driver writes a file. */
    Location output(String path) {
        return isLocal(path) ? Location.onDisk(path) : Location.of(spark(), path);
    }

    static void requireNoFolder(Location file) throws IOException {
        if (file.kind() == Storage.PathKind.FOLDER) {
            throw new BadInputException(file + ": is a folder, not a file");
        }
    }

    /** Opens a file, or throws BadInputException. */
    public InputStream open(String path) {
        Location file = input(path);
        claims.input(file, "an input");
        try {
            requireNoFolder(file);
            // A pipe has no canonical name.
            return file.storage() == LocalStorage.DISK && new File(path).exists()
                    ? Files.newInputStream(Path.of(path))
                    : file.open();
        } catch (FileNotFoundException e) {
            throw new BadInputException(path + ": no such file");
        } catch (AccessDeniedException e) {
            throw new BadInputException(path + ": permission denied");
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be read: " + Failures.describe(e));
        }
    }

    /**
     * Writes or replaces a file, and makes its folder.
     *
     * @throws BadInputException if it cannot be written; an earlier file is then as it was
     */
    public void write(String path, byte[] content) {
        try {
            Location file = output(path);
            requireNoFolder(file);
            if (isLocal(path) && new File(path).exists() && !new File(path).isFile()) {
                // A pipe or a device is written to, not replaced.
                Files.write(Path.of(path), content);
            } else {
                file.replace(content);
            }
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be written: " + Failures.describe(e));
        }
    }

    /** A folder on this machine that the run would refuse is refused before Spark starts. */
    public RunResult run(Model model, RunOptions options, Setting.Naming naming) {
        return run(model, options, naming, List.of());
    }

    /** Likewise, with warnings on how the model was read, which are stored with the run's own. */
    public RunResult run(Model model, RunOptions options, Setting.Naming naming, List<String> inputWarnings) {
        CapitalRun.SparkStarter spark = meanwhile -> {
            if (started == null && !Host.configuresSpark()) {
                meanwhile.run();
            }
            return spark();
        };
        return CapitalRun.run(
                new CapitalRun.FrontEnd(spark, this::folder, naming, inputWarnings),
                model,
                options,
                TailPlanner.FOR_NEW_RUNS);
    }

    /** Opens a whole run of a format that this version can read, or throws BadInputException. */
    public StoredRun openRun(String folder) {
        Location place = folder(folder);
        StoredRun run = StoredRun.open(this::spark, place);
        if (!claims.isOutput(place)) {
            claims.input(place, "the run folder");
        }
        return run;
    }

    @Override
    public void close() {
        if (started != null && !shared) {
            started.stop();
        }
    }
}
