package dev.opcap.spark;

import static java.lang.StrictMath.sqrt;

import dev.opcap.measure.CellLaws;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.Summary;
import dev.opcap.measure.reduce.Attained;
import dev.opcap.measure.reduce.Reduction;
import dev.opcap.measure.reduce.RoundSizes;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.spark.platform.Host;
import dev.opcap.spark.table.GrowingTable;
import dev.opcap.spark.table.Partitions;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/** Draws and stores a run's scenarios: all at once, or round by round until the capital is as precise as was asked. */
final class Rounds {
    private final SparkSession spark;
    private final Model model;
    private final SamplingDesign design;
    private final GrowingTable table;
    private final RunOptions options;
    private long scenarios;

    private Duration drawing = Duration.ZERO;

    Rounds(SparkSession spark, Model model, SamplingDesign design, GrowingTable table, RunOptions options) {
        this.spark = spark;
        this.model = model;
        this.design = design;
        this.table = table;
        this.options = options;
    }

    /** Returns the summary of all that was drawn. */
    Summary run(CellLaws laws) throws IOException {
        Simulation simulation = model.simulation();
        long wanted = RoundSizes.first(simulation);
        boolean shouldDo = simulation.precision().isEmpty();
        long kept = table.storedOf(simulation.mostScenarios());
        if (kept > 0) {
            options.progress().resumed(kept, false);
        }
        while (true) {
            drawUpTo(wanted);
            Reduction reduction = new Reduction(model, design, scenarios, table.scans());
            // A round that is expected to be the last is measured in full at once; others only as far as the capital.
            Optional<Reduction.Measured> measured = shouldDo || scenarios == simulation.mostScenarios()
                    ? Optional.of(reduction.measure(laws))
                    : Optional.empty();
            Attained attained = measured.map(Reduction.Measured::attained).orElseGet(reduction::attained);
            double reached = attained.precision();
            simulation.precision().ifPresent(target -> options.progress().measured(scenarios, reached, target));
            wanted = RoundSizes.next(simulation, design, scenarios, attained);
            if (wanted == scenarios) {
                return measured.orElseGet(() -> reduction.measure(laws)).summary();
            }
            shouldDo = reached * sqrt((double) scenarios / (double) wanted)
                    <= simulation.precision().orElseThrow();
        }
    }

    /** The time spent drawing and storing. */
    Duration drawing() {
        return drawing;
    }

    private void drawUpTo(long wanted) throws IOException {
        Instant started = Instant.now();
        int tasks = options.partitions()
                .orElseGet(
                        () -> Partitions.forDrawing(model, design, wanted - table.storedOf(wanted), Host.cores(spark)));
        table.fill(wanted, tasks, options.progress()::simulated);
        scenarios = wanted;
        drawing = drawing.plus(Duration.between(started, Instant.now()));
    }
}
