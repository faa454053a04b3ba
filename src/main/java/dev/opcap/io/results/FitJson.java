package dev.opcap.io.results;

import dev.opcap.fit.AdjustmentEffects;
import dev.opcap.fit.Assessment;
import dev.opcap.fit.Fit;
import dev.opcap.fit.average.FitRange;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.margin.FrequencyFit;
import dev.opcap.fit.margin.YearlyCounts;
import dev.opcap.fit.severity.Candidate;
import dev.opcap.fit.severity.GoodnessOfFit;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.uncertainty.Uncertainty;
import dev.opcap.io.model.LawForms;
import dev.opcap.law.Law;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What {@code fit --json} prints. docs/fit.md lists the fields. */
public final class FitJson {
    private static final int FORMAT = 1;

    private FitJson() {}

    /**
     * The whole document.
     *
     * @param reading adds the fields that account for the file's rows
     * @param written the paths of the files that were written, by their role
     */
    public static String write(
            Assessment result, FitOrigin origin, Consumer<Json> reading, Map<String, String> written) {
        Fit fit = result.fit();
        return Json.document(json -> {
            json.put("format", FORMAT)
                    .put("model", fit.model().name())
                    .put("unit", fit.model().unit())
                    .put("losses", fit.losses())
                    .object(
                            "period",
                            out -> ends(fit.period(), out)
                                    .put("years", fit.years())
                                    .texts("whole_years", fit.yearLabels()))
                    .put("threshold", fit.threshold().orElse(Double.NaN))
                    .put("level", fit.settings().level())
                    .put("ranked_by", FitSettings.key(fit.settings().margins().criterion()))
                    .put("method", FitSettings.key(result.method()))
                    .object("total", out -> AssessmentJson.total(result, out))
                    .objects(
                            "cells",
                            IntStream.range(0, fit.cells().size()).boxed().toList(),
                            (cell, out) -> cell(fit.cells().get(cell), result.averageOf(cell), origin, out))
                    .objects("pools", fit.pools(), (pool, out) -> pool(pool, origin, out))
                    .object("dependence", out -> dependence(fit.dependence(), origin, out));
            json.objects(
                    "adjustments",
                    fit.adjustments().effects(),
                    (effect, out) -> adjustment(fit.adjustments(), effect, out));
            fit.uncertainty().ifPresent(found -> json.object("bootstrap", out -> bootstrap(fit, found, out)));
            result.range()
                    .ifPresent(range -> json.object(
                            "average",
                            out -> AssessmentJson.average(range, fit.settings().seed(), out)));
            result.checks().ifPresent(checks -> json.object("validation", out -> AssessmentJson.checks(checks, out)));
            json.texts("warnings", origin.allWarnings(fit))
                    .object("reading", reading)
                    .object("fit", out -> {
                        out.put("opcap_version", origin.version())
                                .put("command", origin.command())
                                .put("loss_file", origin.file())
                                .put("loss_file_sha256", origin.sha256());
                        written.forEach(out::put);
                    });
        });
    }

    /** Adds the first and the last day, which are null if the losses have no dates. */
    public static Json ends(LossHistory.ObservationPeriod period, Json json) {
        return period.isDated()
                ? json.put("from", period.from().toString())
                        .put("to", period.to().toString())
                : json.putNull("from").putNull("to");
    }

    private static void adjustment(AdjustmentEffects all, AdjustmentEffects.AdjustmentEffect effect, Json json) {
        json.put("type", FitSettings.key(effect.kind()))
                .put("description", effect.description())
                .put("var_of", all.ofTotal() ? "total" : "sum-of-cells")
                .put("var", all.valueAtRisk())
                .put("var_without", effect.valueAtRiskWithout());
    }

    private static void cell(CellFit cell, Optional<FitRange.CellAverage> average, FitOrigin origin, Json json) {
        SeverityFit severity = cell.severity();
        json.put("name", cell.name())
                .object("tags", out -> cell.cell().tags().forEach(out::put))
                .put("losses", cell.losses())
                .put("largest", cell.largest())
                .put("model_from", cell.coverage().start())
                .put("var", cell.valueAtRisk());
        AssessmentJson.cell(average, json);
        json.object("frequency", out -> frequency(cell.frequency(), out))
                .object("severity", out -> severity(severity, cell.cell().law(), out));
        if (severity.isPool()) {
            json.put("pool", severity.name());
        }
        json.objects("candidates", severity.isPool() ? List.of() : severity.ranking(), FitJson::candidate)
                .texts("warnings", origin.texts(cell.allConcerns()));
    }

    private static void pool(SeverityFit pool, FitOrigin origin, Json json) {
        json.put("name", pool.name())
                .put("losses", pool.losses())
                .put("largest", pool.largest())
                .object("severity", out -> severity(pool, pool.law(), out))
                .objects("candidates", pool.ranking(), FitJson::candidate)
                .texts("warnings", origin.texts(pool.concerns()));
    }

    private static void frequency(FrequencyFit frequency, Json json) {
        YearlyCounts years = frequency.years();
        parameters(frequency.parameters(), json.put("type", frequency.type()))
                .numbers(
                        "yearly_counts",
                        years.counts().stream().mapToDouble(count -> count).toArray())
                .put("dispersion", years.dispersion())
                .put("dispersion_p", years.dispersionP())
                .put("trend", years.trend())
                .put("trend_p", years.trendP());
    }

    /** @param law the severity's own or, for a cell of a pool, that from the cell's start */
    private static void severity(SeverityFit severity, Law law, Json json) {
        severity.chosen()
                .ifPresentOrElse(
                        chosen -> candidate(chosen, law, json),
                        () -> json.put("type", "observed")
                                .put("law", LawForms.write(severity.law()).toString()));
    }

    private static void candidate(Candidate candidate, Json json) {
        candidate(candidate, candidate.law(), json);
    }

    private static void candidate(Candidate candidate, Law law, Json json) {
        json.put("type", candidate.kind().toString())
                .put("law", LawForms.write(law).toString());
        candidate.splice().ifPresent(point -> json.put("splice", point));
        GoodnessOfFit goodness = candidate.goodness();
        parameters(candidate.parameters(), json)
                .put("log_likelihood", goodness.logLikelihood())
                .put("aic", goodness.aic())
                .put("bic", goodness.bic())
                .put("ks", goodness.ks())
                .put("ad", goodness.ad())
                .put("var", candidate.valueAtRisk())
                .texts(
                        "flaws",
                        candidate.flaws().stream().map(Candidate.Flaw::key).toList());
    }

    private static Json parameters(List<Parameter> parameters, Json json) {
        return json.object("parameters", out -> parameters.forEach(one -> out.put(one.key(), one.value())))
                .object("standard_errors", out -> parameters.forEach(one -> out.put(one.key(), one.error())));
    }

    private static void dependence(DependenceFit dependence, FitOrigin origin, Json json) {
        json.put("type", dependence.type()).put("method", FitSettings.key(dependence.method()));
        parameters(dependence.parameters(), json).texts("notes", origin.naming().reword(dependence.notes()));
        dependence
                .events()
                .ifPresent(rates -> json.object(
                                "event_rate",
                                out -> out.put("observed", rates.observed()).put("fitted", rates.fitted()))
                        .object(
                                "joint_event_rate",
                                out -> out.put("observed", rates.observedJoint())
                                        .put("fitted", rates.fittedJoint())));
        json.objects(
                "joint_rates",
                dependence.pairs(),
                (pair, out) -> out.texts("cells", List.of(pair.first(), pair.second()))
                        .put("observed", pair.observed())
                        .put("fitted", pair.fitted()));
    }

    private static void bootstrap(Fit fit, Uncertainty found, Json json) {
        json.put("replicates", found.replicates()).put("seed", found.seed()).put("redrawn", found.failures());
        found.total()
                .ifPresentOrElse(total -> json.object("total", out -> spread(total, out)), () -> json.putNull("total"));
        json.object("sum_of_cell_var", out -> spread(found.sum(), out))
                .objects(
                        "cells",
                        IntStream.range(0, fit.cells().size()).boxed().toList(),
                        (i, out) -> spread(
                                found.cells().get(i),
                                out.put("name", fit.cells().get(i).name())));
    }

    private static void spread(Uncertainty.VarSpread spread, Json json) {
        json.put("var", spread.fitted())
                .put("var_low", spread.low())
                .put("var_median", spread.median())
                .put("var_high", spread.high());
    }
}
