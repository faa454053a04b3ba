package dev.opcap.spark;

import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.SparkSession;

/** What opcap can tell of the process that it runs in. */
public final class Host {
    private Host() {}

    /** Whether spark-submit or a platform has configured Spark, so that opcap must not. */
    public static boolean configuresSpark() {
        return System.getProperty("spark.master") != null
                || System.getProperty("SPARK_SUBMIT") != null
                || sharesItsJvm();
    }

    /** Whether the JVM and its session outlive opcap, which must then stop neither. */
    public static boolean sharesItsJvm() {
        return !Boolean.getBoolean("opcap.launcher")
                && (isDatabricks()
                        || "cluster".equals(System.getProperty("spark.submit.deployMode"))
                        || Sessions.exists());
    }

    static boolean isDatabricks() {
        return System.getenv("DATABRICKS_RUNTIME_VERSION") != null;
    }

    /** Ends a task that Spark has cancelled. */
    static void stopIfCancelled() {
        if (TaskContext.get().isInterrupted()) {
            throw new TaskKilledException();
        }
    }

    static int cores(SparkSession spark) {
        return spark.sparkContext().defaultParallelism();
    }

    /** Apart, so that commands without Spark load none of it. */
    private static final class Sessions {
        static boolean exists() {
            try {
                return SparkSession.getDefaultSession().isDefined();
            } catch (NoClassDefFoundError noSpark) {
                return false;
            }
        }
    }
}
