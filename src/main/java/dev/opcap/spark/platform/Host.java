package dev.opcap.spark.platform;

import java.net.URI;
import java.net.URISyntaxException;
import org.apache.spark.sql.SparkSession;

/** What opcap can tell of the process that it runs in, and of the Spark behind it. */
public final class Host {

    private Host() {}

    /** Whether spark-submit or a platform has configured Spark, so that opcap must not. */
    public static boolean configuresSpark() {
        return System.getProperty("spark.master") != null
                || System.getProperty("SPARK_SUBMIT") != null
                || (!isLauncher()
                        && (System.getProperty("spark.remote") != null || System.getenv("SPARK_REMOTE") != null))
                || sharesItsJvm();
    }

    /** Whether the JVM and its session outlive opcap, which must then stop neither. */
    public static boolean sharesItsJvm() {
        return !isLauncher()
                && (isDatabricks()
                        || "cluster".equals(System.getProperty("spark.submit.deployMode"))
                        || Sessions.exists());
    }

    /** Whether the JVM has been told to end, as by Ctrl-C. Only then does it refuse to look for a hook. */
    public static boolean isShuttingDown() {
        try {
            return Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
        } catch (IllegalStateException ending) {
            return true;
        }
    }

    private static boolean isLauncher() {
        return Boolean.getBoolean("opcap.launcher");
    }

    public static boolean isDatabricks() {
        return System.getenv("DATABRICKS_RUNTIME_VERSION") != null;
    }

    /** Whether the session is a Spark Connect client, which has no SparkContext. */
    public static boolean isConnect(SparkSession spark) {
        try {
            return spark.sparkContext() == null;
        } catch (UnsupportedOperationException | LinkageError none) {
            return true;
        }
    }

    /**
     * A session's setting. Asking the session starts Spark SQL, which takes most of a second, and under the launcher nothing
     * can have changed the settings that Spark started with.
     */
    public static String setting(SparkSession spark, String key, String otherwise) {
        return isLauncher()
                ? spark.sparkContext().getConf().get(key, otherwise)
                : spark.conf().get(key, otherwise);
    }

    public static int cores(SparkSession spark) {
        if (!isConnect(spark)) {
            return spark.sparkContext().defaultParallelism();
        }
        // A range has a partition for each of the server's cores.
        return spark.range(1 << 16)
                        .selectExpr("spark_partition_id() AS task")
                        .selectExpr("max(task)")
                        .head()
                        .getInt(0)
                + 1;
    }

    public static URI jar() {
        try {
            return Host.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Apart, so that commands without Spark load none of it. */
    private static final class Sessions {
        static boolean exists() {
            try {
                return SparkSession.getDefaultSession().isDefined();
            } catch (LinkageError noSpark) {
                return false;
            }
        }
    }
}
