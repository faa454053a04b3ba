package dev.opcap.io.results;

import dev.opcap.implied.ImpliedFigures;
import dev.opcap.implied.LossSplit;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.model.Insurance;
import java.util.List;
import java.util.stream.IntStream;

/** What {@code check --json} prints. */
public final class ImpliedJson {
    /** Larger blocks get the spread of their correlations, and no matrices. */
    private static final int MOST_MATRIX_CELLS = 200;

    private ImpliedJson() {}

    public static String write(ImpliedFigures implied) {
        List<Cell> cells = implied.model().cells();
        return Json.document(out -> {
            SummaryJson.heading(implied.model(), out);
            out.object(
                    "total",
                    total -> total.put("mean", implied.total().mean())
                            .put("loss_rate", implied.rate(ImpliedFigures.BlockRates::losses))
                            .put("event_rate", implied.rate(ImpliedFigures.BlockRates::events))
                            .put("joint_event_rate", implied.rate(ImpliedFigures.BlockRates::jointEvents)));
            out.objects(
                    "cells",
                    IntStream.range(0, cells.size()).boxed().toList(),
                    (i, json) -> json.put("name", cells.get(i).name())
                            .put("mean", implied.cell(i).mean())
                            .put(
                                    "loss_rate",
                                    cells.get(i)
                                            .frequency()
                                            .map(Frequency::meanRate)
                                            .orElse(Double.NaN))
                            .put(
                                    "mean_severity",
                                    cells.get(i).frequency().isPresent()
                                            ? cells.get(i).law().meanLoss()
                                            : Double.NaN)
                            .put("tail_index", cells.get(i).tailIndex()));
            out.objects(
                    "groups",
                    implied.groups(),
                    (group, json) -> json.put("tag", group.tag())
                            .put("name", group.name())
                            .put("mean", group.mean()));
            out.objects("blocks", implied.blocks(), ImpliedJson::block);
            out.objects(
                    "insurance",
                    cells.stream().filter(cell -> cell.insurance().isPresent()).toList(),
                    ImpliedJson::insurance);
            out.put("insurance_cap", implied.model().insuranceCap());
            out.texts("warnings", implied.warnings());
        });
    }

    private static void insurance(Cell cell, Json out) {
        Insurance cover = cell.insurance().orElseThrow();
        out.put("cell", cell.name())
                .put("deductible", cover.deductible())
                .put("limit", cover.limit())
                .put("aggregate_deductible", cover.aggregateDeductible())
                .put("aggregate_limit", cover.aggregateLimit())
                .put("haircut", cover.haircut());
    }

    private static void block(ImpliedFigures.BlockRates block, Json out) {
        out.put("type", block.block().dependence().type())
                .texts("cells", block.block().cellNames());
        out.put("loss_rate", block.losses())
                .put("event_rate", block.events())
                .put("joint_event_rate", block.jointEvents());
        block.correlations()
                .ifPresent(spread -> out.object(
                        "frequency_correlation_range",
                        range -> range.put("min", spread.lowest().correlation())
                                .put("median", spread.median())
                                .put("max", spread.highest().correlation())));
        if (!block.splits().isEmpty()) {
            out.objects(
                    "loss_split",
                    block.splits(),
                    (split, json) -> json.put("name", split.cell())
                            .object("joint", kind -> kind(split.joint(), kind))
                            .object("lone", kind -> kind(split.lone(), kind)));
        }
        int size = block.block().cells().size();
        if (block.rates().hasCorrelations() && size <= MOST_MATRIX_CELLS) {
            out.matrix("joint_rates", size, block.rates()::jointRate)
                    .matrix("frequency_correlations", size, block.rates()::correlation);
        }
    }

    private static void kind(LossSplit.SplitLosses kind, Json out) {
        out.put("rate", kind.rate())
                .objects(
                        "severity_quantiles",
                        IntStream.range(0, LossSplit.LEVELS.size()).boxed().toList(),
                        (i, json) -> json.put("level", LossSplit.LEVELS.get(i))
                                .put("loss", kind.quantiles().get(i)));
    }
}
