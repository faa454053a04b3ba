package dev.opcap.io.results;

import dev.opcap.io.model.ModelFile;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Provenance;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Subject.Scope;
import dev.opcap.measure.Summary;
import dev.opcap.measure.figure.FigureRow;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.time.Duration;
import java.util.stream.Stream;

/** summary.json. */
public final class SummaryJson {
    /** The version of the run folder's format. */
    public static final int FORMAT = 1;

    private SummaryJson() {}

    public static String write(Summary summary, Provenance provenance) {
        Simulation simulation = summary.model().simulation();
        return Json.document(out -> {
            heading(summary.model(), out)
                    .put("engine", "simulation")
                    .put("sampling", summary.sampling().key())
                    .put("sampling_asked", simulation.sampling().key());
            out.put("scenarios", summary.scenarios()).put("seed", simulation.seed());
            simulation.precision().ifPresent(precision -> out.put("precision", precision));
            figures(summary, out).object("run", run -> provenance(provenance, run));
        });
    }

    /** The same shape for the exact engine, whose intervals are its numerical error. */
    public static String writeExact(Summary summary, String version, Duration time) {
        return Json.document(out -> {
            heading(summary.model(), out)
                    .put("engine", "exact")
                    .putNull("sampling")
                    .putNull("sampling_asked")
                    .putNull("scenarios")
                    .putNull("seed");
            figures(summary, out)
                    .object(
                            "run",
                            run -> run.put("opcap_version", version)
                                    .put("model_sha256", ModelFile.sha256(ModelFile.write(summary.model())))
                                    .put("seconds", (double) time.toMillis() / 1000));
        });
    }

    private static Json figures(Summary summary, Json out) {
        out.object("total", json -> subject(summary, Scope.TOTAL, summary.total(), json));
        out.objects(
                "cells",
                summary.cells(),
                (cell, json) -> subject(summary, Scope.CELL, cell, json.put("name", cell.name())));
        out.objects(
                "groups",
                summary.groups(),
                (group, json) -> subject(
                        summary,
                        Scope.GROUP,
                        group,
                        json.put("tag", group.tag()).put("name", group.name())));
        summary.net().ifPresent(net -> out.object("net", json -> subject(summary, Scope.NET, net, json)));
        EstimationJson.whole(summary, out);
        return out.texts("warnings", summary.warnings());
    }

    /** The fields with which every command's JSON starts. */
    public static Json heading(Model model, Json out) {
        return out.put("format", FORMAT)
                .put("model", model.name())
                .put("unit", model.unit())
                .put("horizon", model.horizon());
    }

    private static void subject(Summary summary, Scope scope, Risk risk, Json out) {
        out.put("mean", risk.mean()).objects("levels", FigureRow.of(summary, scope, risk), (row, json) -> {
            json.put("level", row.level());
            Stream.of(RunFigure.values())
                    .filter(figure -> figure.isInJson(scope))
                    .forEach(figure -> put(figure, figure.of(row), json));
            summary.estimation()
                    .filter(any -> scope == Scope.TOTAL)
                    .ifPresent(found -> EstimationJson.level(found.at(row.level()), json));
        });
    }

    static Json level(Risk.AtLevel at, Json out) {
        put(RunFigure.VAR, at.valueAtRisk(), out.put("level", at.level()));
        return put(RunFigure.ES, at.expectedShortfall(), out);
    }

    private static Json put(RunFigure figure, Estimate estimate, Json out) {
        figure.fields().forEach(field -> out.put(field.key(), field.of(estimate)));
        return out;
    }

    private static void provenance(Provenance run, Json out) {
        out.put("opcap_version", run.opcapVersion())
                .put("sampler_version", run.samplerVersion())
                .put("spark_version", run.sparkVersion())
                .put("java_version", run.javaVersion())
                .put("model_sha256", run.modelSha256());
        run.tailPlanSha256().ifPresent(digest -> out.put("tail_plan_sha256", digest));
        out.put("folder", run.folder())
                .put("partitions", run.partitions())
                .put("started", run.started().toString())
                .put("simulation_seconds", (double) run.simulationTime().toMillis() / 1000)
                .put("reduction_seconds", (double) run.reductionTime().toMillis() / 1000);
    }
}
