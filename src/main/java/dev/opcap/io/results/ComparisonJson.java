package dev.opcap.io.results;

import dev.opcap.compare.ComparedResult;
import dev.opcap.compare.Comparison;
import dev.opcap.compare.Move;
import dev.opcap.compare.Moves;
import dev.opcap.io.model.ModelChanges;
import dev.opcap.io.model.Sweep;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Summary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code compare --json} and a sweep print. */
public final class ComparisonJson {
    private ComparisonJson() {}

    /** The folders are those of the runs; the exact engine has none. */
    public static String write(Comparison comparison, Optional<Sweep> sweep, List<String> folders) {
        return Json.document(out -> {
            out.put("format", SummaryJson.FORMAT);
            sweep.ifPresent(swept ->
                    out.object("sweep", json -> json.put("path", swept.path()).texts("values", swept.values())));
            out.objects(
                    "runs",
                    IntStream.range(0, comparison.results().size()).boxed().toList(),
                    (i, json) -> {
                        ComparedResult result = comparison.results().get(i);
                        json.put("label", result.label());
                        put("folder", folders.stream().skip(i).findFirst(), json);
                        result(result, json)
                                .texts(
                                        "warnings",
                                        comparison
                                                .naming()
                                                .reword(result.summary().warnings()));
                    });
            out.objects("comparisons", comparison.moves(), ComparisonJson::pair);
            out.texts(
                    "assumptions",
                    Stream.concat(comparison.assumptions().stream(), comparison.assumptionsOfParts().stream())
                            .toList());
            out.texts("warnings", comparison.warnings());
        });
    }

    private static Json result(ComparedResult result, Json out) {
        Summary summary = result.summary();
        out.put("model", summary.model().name())
                .put("unit", summary.model().unit())
                .put("horizon", summary.model().horizon())
                .put("engine", result.isExact() ? "exact" : "simulation");
        if (result.isExact()) {
            out.putNull("sampling").putNull("scenarios").putNull("seed");
        } else {
            out.put("sampling", summary.sampling().key())
                    .put("scenarios", summary.scenarios())
                    .put("seed", summary.model().simulation().seed());
        }
        return out.object(
                "total",
                total -> total.put("mean", summary.total().mean())
                        .objects("levels", summary.total().levels(), SummaryJson::level));
    }

    private static void pair(Moves moves, Json out) {
        out.put("from", moves.base().label())
                .put("to", moves.other().label())
                .put("same_seed", Comparison.shareASeed(moves.base(), moves.other()))
                .put("paired", Comparison.arePaired(moves.base(), moves.other()));
        out.objects(
                "changes",
                ModelChanges.between(
                        moves.base().summary().model(), moves.other().summary().model()),
                (change, json) -> put("to", change.to(), put("from", change.from(), json.put("path", change.path()))));
        out.objects("moves", List.copyOf(moves.all().entrySet()), ComparisonJson::move);
    }

    private static void move(Map.Entry<ComparedResult.FigureKey, Move> entry, Json out) {
        ComparedResult.FigureKey key = entry.getKey();
        Move move = entry.getValue();
        Estimate change = move.change();
        out.put("scope", key.subject().scope().key())
                .put("tag", key.subject().tag())
                .put("name", key.subject().name())
                .put("level", key.level())
                .put("measure", key.measure().key())
                .put("from", move.from().value())
                .put("to", move.to().value())
                .put("change", change.value())
                .put("change_low", change.low())
                .put("change_high", change.high())
                .put("relative_change", move.relative())
                .put("correlation", move.correlation())
                .put("p_value", move.pValue())
                .put("verdict", move.verdict().key());
    }

    private static Json put(String key, Optional<String> text, Json out) {
        return text.map(value -> out.put(key, value)).orElseGet(() -> out.putNull(key));
    }
}
