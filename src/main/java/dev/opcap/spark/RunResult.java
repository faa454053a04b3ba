package dev.opcap.spark;

import dev.opcap.io.SummaryJson;
import dev.opcap.measure.Provenance;
import dev.opcap.measure.Summary;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A finished run. */
public final class RunResult {
    private final Summary summary;
    private final Provenance provenance;
    private final Supplier<Dataset<Row>> scenarios;

    RunResult(Summary summary, Provenance provenance, Supplier<Dataset<Row>> scenarios) {
        this.summary = summary;
        this.provenance = provenance;
        this.scenarios = scenarios;
    }

    public Summary summary() {
        return summary;
    }

    public Provenance provenance() {
        return provenance;
    }

    /** The stored rows: scenario, weight, total, and a column named for each cell. */
    public Dataset<Row> scenarios() {
        return scenarios.get();
    }

    /** The text of summary.json. */
    public String toJson() {
        return SummaryJson.write(summary, provenance);
    }
}
