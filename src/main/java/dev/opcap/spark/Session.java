package dev.opcap.spark;

import dev.opcap.model.Model;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The command line's Spark session: the platform's if there is one, and otherwise a local one on loopback. */
public final class Session implements AutoCloseable {
    private static final Pattern ON_THIS_MACHINE = Pattern.compile("local.*|spark://(localhost|127\\.[\\d.]+):\\d+");

    private final SparkSession spark;
    private final boolean shared;

    /** @param master empty for the platform's, or else every core of this machine */
    public Session(String name, Optional<String> master) {
        shared = Host.sharesItsJvm();
        SparkConf conf = new SparkConf();
        if (!Host.configuresSpark()) {
            Properties defaults = Resources.properties("spark-local.conf");
            defaults.stringPropertyNames().forEach(key -> conf.setIfMissing(key, defaults.getProperty(key)));
            conf.setAppName("opcap " + name).setMaster(master.orElse("local[*]"));
            if (master.map(url -> ON_THIS_MACHINE.matcher(url).matches()).orElse(true)) {
                conf.set("spark.driver.host", "127.0.0.1").set("spark.driver.bindAddress", "127.0.0.1");
            }
            if (master.filter(url -> !url.matches("local(\\[.*)?")).isPresent()) {
                conf.setJars(new String[] {
                    Session.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toString()
                });
            }
        }
        spark = SparkSession.builder().config(conf).getOrCreate();
    }

    /** Sends Spark's and Hadoop's log to a file. It must be called before either is first used. */
    public static void logTo(Path file) {
        System.setProperty("opcap.log", file.toString());
        if (System.getProperty("log4j2.configurationFile") == null) {
            System.setProperty("log4j2.configurationFile", "classpath:dev/opcap/spark/log4j2.properties");
        }
    }

    public RunResult run(Model model, RunOptions options) {
        return CapitalRun.run(spark, model, options);
    }

    @Override
    public void close() {
        if (!shared) {
            spark.stop();
        }
    }
}
