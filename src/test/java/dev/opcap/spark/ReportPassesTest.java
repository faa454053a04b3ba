package dev.opcap.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Slow;
import dev.opcap.SparkSuite;
import dev.opcap.cli.Outcome;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class ReportPassesTest extends SparkSuite {
    /** Counts the jobs that read the scenarios. */
    private static final class PassCounter extends SparkListener {
        final AtomicInteger passes = new AtomicInteger();

        @Override
        public void onJobStart(SparkListenerJobStart job) {
            if (job.stageInfos().last().name().contains("ColumnStore")) {
                passes.incrementAndGet();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "tail"})
    void reportReadsTheRowsOnceToCheckThemAndOnceForItsCurves(String sampling, @TempDir Path folder)
            throws TimeoutException {
        String run = folder.toString();
        Outcome.of("run", "conf/insurance.yaml", "--scenarios=70000", "--sampling", sampling, "--out", run, "--json")
                .json();
        spark().sparkContext().listenerBus().waitUntilEmpty();
        PassCounter counter = new PassCounter();
        spark().sparkContext().addSparkListener(counter);

        Outcome.of("report", run, "--json").json();

        spark().sparkContext().listenerBus().waitUntilEmpty();
        spark().sparkContext().removeSparkListener(counter);
        assertThat(counter.passes).hasValue(2);
    }
}
