package dev.opcap.io.results;

import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.replay.Cause;
import dev.opcap.sampling.replay.ReplayedLoss;
import dev.opcap.sampling.replay.Stories;
import dev.opcap.sampling.replay.Story;
import java.util.List;
import java.util.Optional;

/** What {@code explain --json} prints. */
public final class StoriesJson {
    /** What was exported, and where to. */
    public record Export(String path, long scenarios, long losses) {}

    private StoriesJson() {}

    public static String write(Stories stories, int mostEvents, Optional<Export> export) {
        Model model = stories.model();
        return Json.document(out -> {
            SummaryJson.heading(model, out)
                    .put("sampling", stories.summary().sampling().key())
                    .put("seed", model.simulation().seed());
            stories.level()
                    .ifPresent(level -> out.put("level", level)
                            .put(
                                    "var",
                                    stories.summary()
                                            .total()
                                            .at(level)
                                            .valueAtRisk()
                                            .value()));
            out.objects(
                    "scenarios", stories.all(), (story, json) -> story(model, story, story.largest(mostEvents), json));
            export.ifPresent(done -> out.object(
                    "export",
                    json -> json.put("path", done.path)
                            .put("scenarios", done.scenarios)
                            .put("losses", done.losses)));
        });
    }

    private static void story(Model model, Story story, List<Story.Event> listed, Json out) {
        out.put("scenario", story.row().scenario())
                .put("weight", story.row().weight())
                .put("total", story.row().total());
        if (model.isInsured()) {
            out.put("total_net", story.row().values()[ScenarioColumns.net(model)]);
        }
        Story.Rest rest = story.restAfter(listed);
        out.objects("events", listed, (event, json) -> event(model, event, json))
                .object("rest", json -> json.put("losses", rest.losses()).put("amount", rest.amount()))
                .objects(
                        "cells",
                        story.cellsBySize(),
                        (part, json) -> json.put(
                                        "name", model.cells().get(part.cell()).name())
                                .put("amount", part.amount())
                                .put("drawn_whole", part.whole())
                                .put("losses", part.losses())
                                .put("recovery", part.recovery()));
    }

    private static void event(Model model, Story.Event event, Json out) {
        ReplayedLoss first = event.largest();
        Cause cause = first.cause();
        out.put("time", first.time()).put("day", first.day()).put("amount", event.amount());
        out.put("cause", cause.kind().key());
        if (cause.block() != Cause.NO_BLOCK) {
            out.put("block", cause.block())
                    .put("dependence", model.dependence().get(cause.block()).type());
        }
        if (cause.kind() == Cause.CauseKind.SHOCK) {
            out.put("shock", cause.shock());
        }
        out.put("extra", first.extra())
                .objects(
                        "losses",
                        event.losses(),
                        (loss, json) -> json.put(
                                        "cell", model.cells().get(loss.cell()).name())
                                .put("amount", loss.amount())
                                .put("claim", EventTable.claimOf(model, loss)));
    }
}
