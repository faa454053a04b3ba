package dev.opcap.fit.average;

import dev.opcap.exact.draws.DrawnModels;
import dev.opcap.exact.draws.DrawnTotals;
import dev.opcap.exact.draws.FittedTies;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.posterior.SeverityPosterior;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.model.fitted.CellDraw;
import dev.opcap.model.fitted.DependenceDraws;
import dev.opcap.model.fitted.ParameterDraws;
import dev.opcap.numeric.SampleQuantiles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Equally likely banks, given the losses and a prior. */
final class BankDraws {
    /** A cell's draw, and the law that it was made from. */
    record DrawnCell(SeverityPosterior.SampledLaw law, CellDraw draw) {}

    /** The slope that is typical of the bank, and how much its cells differ from it, as a share of it. */
    record SharedTail(double slope, double spread) {}

    final List<CellPosterior> cells;

    /** By cell and draw. */
    final List<List<DrawnCell>> drawn;

    private final Optional<Dependence> block;
    private final Optional<DependenceDraws> ties;
    private final List<SharedTail> shared;

    BankDraws(
            List<CellPosterior> cells,
            List<List<DrawnCell>> drawn,
            Optional<Dependence> block,
            Optional<DependenceDraws> ties,
            List<SharedTail> shared) {
        this.cells = cells;
        this.drawn = drawn;
        this.block = block;
        this.ties = ties;
        this.shared = shared;
    }

    /** So many of them, evenly spaced by the total VaR of independent cells. Their quantiles are as sharp as those of all. */
    BankDraws thinned(int count, double level) {
        List<Integer> kept = DrawnTotals.independent(models(level), new double[] {1 - level}, 1 - level)
                .evenlySpaced(count);
        return new BankDraws(
                cells,
                drawn.stream().map(all -> kept.stream().map(all::get).toList()).toList(),
                block,
                ties.map(all -> new DependenceDraws(
                        all.type(),
                        all.fitted(),
                        kept.stream().map(all.draws()::get).toList())),
                kept.stream().map(shared::get).toList());
    }

    /** As models, about one that has each cell's middle draw. */
    DrawnModels models(double level) {
        List<CellDraw> middle = IntStream.range(0, cells.size())
                .mapToObj(cell -> cells.get(cell).typical(drawn.get(cell).get(shared.size() / 2).law))
                .toList();
        Model model = modelOf(middle, level);
        return new DrawnModels(model, about(middle, model));
    }

    /** The model that has these cells, and the fitted dependence as far as their rates allow it. */
    Model modelOf(List<CellDraw> chosen, double level) {
        List<Cell> all = IntStream.range(0, cells.size())
                .mapToObj(cell -> Cell.compound(
                        cells.get(cell).name(),
                        DrawnModels.frequencyOf(chosen.get(cell)),
                        cells.get(cell).lawOf(chosen.get(cell))))
                .toList();
        return Model.of(
                        "draws",
                        all,
                        block.map(fitted -> FittedTies.with(fitted, FittedTies.parametersOf(fitted), all)).stream()
                                .toArray(Dependence[]::new))
                .withLevels(List.of(level));
    }

    /** The draws as a model file holds them, beside the model that has the given cells. */
    ParameterDraws about(List<CellDraw> fitted, Model model) {
        return new ParameterDraws(
                IntStream.range(0, cells.size())
                        .mapToObj(cell -> cells.get(cell)
                                .with(
                                        fitted.get(cell),
                                        drawn.get(cell).stream()
                                                .map(DrawnCell::draw)
                                                .toList()))
                        .toList(),
                ties.map(all -> new DependenceDraws(
                        all.type(), FittedTies.parametersOf(model.dependence().get(0)), all.draws())));
    }

    SampleQuantiles shared(ToDoubleFunction<SharedTail> part) {
        return new SampleQuantiles(shared.stream().mapToDouble(part));
    }

    SampleQuantiles slopes(int cell) {
        return new SampleQuantiles(drawn.get(cell).stream().mapToDouble(one -> one.law.slope()));
    }

    /** Each family's share of a cell's draws. */
    Map<LawKind, Double> familyWeights(int cell) {
        Map<LawKind, Double> weights = new EnumMap<>(LawKind.class);
        drawn.get(cell).forEach(one -> weights.merge(one.law.kind(), 1.0, Double::sum));
        weights.replaceAll((kind, count) -> count / shared.size());
        return weights;
    }
}
