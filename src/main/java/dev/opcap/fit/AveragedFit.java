package dev.opcap.fit;

import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.average.TypicalModel;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.margin.FrequencyFit;
import dev.opcap.fit.posterior.AveragedLaw;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.severity.SeverityFitter;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import dev.opcap.model.fitted.CellDraw;
import dev.opcap.model.fitted.CellDraws;
import dev.opcap.model.fitted.ParameterDraws;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Puts the model that stands for the average in the place of the best laws. Their rankings stay, as evidence. */
final class AveragedFit {
    private final Fit best;
    private final TypicalModel typical;
    private final Model chosen;
    private final ParameterDraws draws;
    private final SeverityFitter severities;

    AveragedFit(Fit best, TypicalModel typical) {
        this.best = best;
        this.typical = typical;
        chosen = typical.model();
        draws = typical.draws();
        severities = new SeverityFitter(best.settings());
    }

    ParameterDraws draws() {
        return draws;
    }

    Fit fit() {
        List<CellFit> cells = IntStream.range(0, best.cells().size())
                .parallel()
                .mapToObj(this::cell)
                .toList();
        Model model = best.model();
        return best.with(
                new Model(
                        model.name(),
                        model.unit(),
                        model.horizon(),
                        cells.stream().map(CellFit::cell).toList(),
                        chosen.dependence(),
                        model.levels(),
                        model.simulation()),
                cells);
    }

    private CellFit cell(int number) {
        CellFit old = best.cells().get(number);
        Cell drawn = chosen.cells().get(number);
        Cell cell = new Cell(old.name(), old.cell().tags(), drawn.frequency(), drawn.law());
        Frequency counts = drawn.frequency().orElseThrow();
        SeverityFit severity = severities.given(
                new SeverityFit.LossGroup(old.name(), false, List.of(number), old.own(), counts, best.years()),
                AveragedLaw.kindOf(typical.whole(number)),
                typical.whole(number),
                cell,
                old.severity());
        return new CellFit(
                cell,
                old.own(),
                new FrequencyFit(
                        counts, countParameters(number), old.frequency().years()),
                severity,
                severity.chosen().orElseThrow().valueAtRisk(),
                old.level(),
                concerns(old, counts));
    }

    /** The rate's error is the deviation of its draws. */
    private List<Parameter> countParameters(int number) {
        CellDraws own = draws.cells().get(number);
        double error = sqrt(StatUtils.variance(
                own.draws().stream().mapToDouble(CellDraw::rate).toArray()));
        return Stream.of(
                        new Parameter("rate", own.fitted().rate(), error),
                        new Parameter("size", own.fitted().size(), Double.NaN))
                .filter(parameter -> Double.isFinite(parameter.value()))
                .toList();
    }

    private List<Concern> concerns(CellFit old, Frequency counts) {
        List<Concern> concerns = new ArrayList<>();
        old.concerns().stream()
                .filter(concern -> concern.topic() == Concern.Topic.TREND
                        || (concern.topic() == Concern.Topic.DISPERSION && counts instanceof Frequency.Poisson))
                .forEach(concerns::add);
        if (old.losses() < best.settings().margins().fewest()) {
            concerns.add(new Concern(
                    Concern.Topic.FEW_LOSSES,
                    old.name(),
                    (old.losses() == 0
                                    ? "It has no loss, which does not prove that none can come. Its rate is half a loss in the period, and"
                                    : "With " + FitDigits.losses(old.losses()) + ",")
                            + (old.severity().isPool()
                                    ? " its typical loss leans on "
                                            + old.severity().name() + " and its tail on the bank's other cells."
                                    : " its tail comes mostly from the prior.")));
        }
        return concerns;
    }
}
