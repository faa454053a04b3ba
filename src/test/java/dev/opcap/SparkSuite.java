package dev.opcap;

import com.holdenkarau.spark.testing.JavaDatasetSuiteBase;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import scala.runtime.BoxedUnit;

/** spark-testing-base's session and Dataset assertions, under JUnit 5. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class SparkSuite extends JavaDatasetSuiteBase {
    @Override
    public boolean enableHiveSupport() {
        return false;
    }

    @Override
    public SparkConf conf() {
        return new SparkConf()
                .setMaster("local[2]")
                .setAppName(getClass().getSimpleName())
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.sql.shuffle.partitions", "2");
    }

    /** The same schema, and the same rows in the same order. */
    protected void assertSameTable(Dataset<Row> expected, Dataset<Row> actual) {
        assertDataFrameEquals(expected, actual, differences -> BoxedUnit.UNIT);
    }

    @BeforeAll
    void startSpark() {
        runBefore();
    }

    @AfterAll
    void stopSpark() {
        spark().stop();
        runAfterClass();
    }
}
