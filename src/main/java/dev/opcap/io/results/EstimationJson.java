package dev.opcap.io.results;

import dev.opcap.measure.Estimation;
import dev.opcap.measure.Summary;
import dev.opcap.model.fitted.FitRecord;

/** The fields of a summary that say how sure a fitted model is, and where it came from. */
final class EstimationJson {
    static final String KEY = "estimation";

    private EstimationJson() {}

    static void level(Estimation.TotalRange range, Json out) {
        out.object(
                KEY,
                json -> json.put("low", range.low())
                        .put("median", range.median())
                        .put("high", range.high())
                        .put("predictive_var", range.predictiveVar()));
    }

    static void whole(Summary summary, Json out) {
        summary.estimation()
                .ifPresent(found -> out.object(
                        KEY,
                        json -> json.put("draws", found.draws())
                                .put("numerical_error", found.numericalError())
                                .put("level", summary.model().headlineLevel())
                                .objects(
                                        "cells",
                                        found.cells(),
                                        (cell, entry) -> entry.put("name", cell.name())
                                                .put("share", cell.share())
                                                .put("low", cell.low())
                                                .put("median", cell.median())
                                                .put("high", cell.high()))
                                .texts("certain_cells", found.certain())));
        summary.model().fit().ifPresent(fit -> out.object("fit", json -> origin(fit, json)));
    }

    private static void origin(FitRecord fit, Json json) {
        json.put("method", fit.method())
                .put("loss_file", fit.lossFile())
                .put("loss_file_sha256", fit.sha256())
                .put("losses", fit.losses())
                .object("period", period -> {
                    fit.from().ifPresentOrElse(day -> period.put("from", day.toString()), () -> period.putNull("from"));
                    fit.to().ifPresentOrElse(day -> period.put("to", day.toString()), () -> period.putNull("to"));
                    period.put("years", fit.years());
                })
                .put("threshold", fit.threshold().orElse(Double.NaN))
                .texts("warnings", fit.warnings());
    }
}
