package dev.opcap.fit.dependence;

import dev.opcap.exact.draws.FittedTies;
import dev.opcap.fit.dependence.DependenceFit.OfPair;
import dev.opcap.fit.dependence.DependenceFit.WithCells;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.margin.FrequencyFit;
import dev.opcap.fit.margin.PeriodCounts;
import dev.opcap.law.Checks;
import dev.opcap.model.Dependence;
import dev.opcap.model.Shock;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Estimates the rates of common shocks from the covariances of the cells' counts. */
public final class ShockFitter {
    private final FitSettings.DependenceSettings settings;

    private final List<CellFit> cells;
    private final PeriodCounts counts;
    private final List<List<Integer>> shocks;

    /** @param losses those that are on file in every year */
    public ShockFitter(LossHistory losses, FitSettings settings, List<CellFit> cells) {
        this.settings = settings.ties();
        this.cells = cells;
        if (this.settings.penalty().isPresent()
                && cells.stream().anyMatch(cell -> cell.completeRate() != cell.rate())) {
            throw new UnfittableException(Setting.SHOCK_PENALTY + " needs the counts of all losses of the model, so "
                    + Setting.MODEL_FROM + " cannot be below a threshold");
        }
        counts = PeriodCounts.forCovariances(losses, this.settings.period());
        // A cell that has never had a loss would hold its shocks at 0.
        shocks = this.settings.shocks().stream()
                .map(hit -> hit.stream()
                        .filter(cell -> cells.get(cell).losses() > 0)
                        .toList())
                .toList();
        for (int k = 0; k < shocks.size(); k++) {
            if (shocks.get(k).size() < 2) {
                throw new UnfittableException("the shock " + name(k) + " needs two cells that have losses");
            }
        }
    }

    public WithCells fit() {
        double[][] deviations = counts.deviations();
        // Where only a share of a cell's losses is counted, its covariances shrink by that share.
        for (int i = 0; i < cells.size(); i++) {
            double scale = cells.get(i).losses() == 0
                    ? 1
                    : cells.get(i).rate() / cells.get(i).completeRate();
            deviations[i] = DoubleStream.of(deviations[i])
                    .map(deviation -> deviation * scale)
                    .toArray();
        }
        ShockProgram program = new ShockProgram(shocks, weights(), deviations);
        OptionalDouble penalty = settings.penalty();
        List<Integer> members =
                shocks.stream().flatMap(List::stream).distinct().sorted().toList();
        double[] rates = cells.stream().mapToDouble(CellFit::rate).toArray();
        penalty.ifPresent(p -> members.forEach(cell -> rates[cell] = program.penalisedRate(cell, rates[cell], p)));
        double[] solved = program.solve(rates, penalty);
        List<CellFit> fitted = IntStream.range(0, cells.size())
                .mapToObj(i -> penalty.isPresent() && members.contains(i)
                        ? withRate(cells.get(i), Math.max(rates[i], rateOf(solved, i, i)))
                        : cells.get(i))
                .toList();
        Dependence.CommonShock block = FittedTies.within(
                new Dependence.CommonShock(
                        members.size() == cells.size() ? List.of() : names(members),
                        IntStream.range(0, shocks.size())
                                .mapToObj(k -> shock(k, solved[k], members.size()))
                                .toList()),
                fitted.stream().map(CellFit::cell).toList());
        double[] errors = program.errors();
        double[] written = block.shocks().stream().mapToDouble(Shock::rate).toArray();
        List<Parameter> parameters = IntStream.range(0, shocks.size())
                .mapToObj(k -> new Parameter(name(k), written[k], program.isIdentified() ? errors[k] : Double.NaN))
                .toList();
        return new WithCells(
                new DependenceFit(
                        Optional.of(block),
                        DependenceFit.Estimator.QUADRATIC_PROGRAM,
                        List.of(note()),
                        parameters,
                        Optional.empty(),
                        DependenceFit.pairs(
                                cells,
                                (i, j) -> PeriodCounts.covariance(deviations[i], deviations[j]),
                                (i, j) -> rateOf(written, i, j)),
                        warnings(program, parameters, members, written)),
                fitted);
    }

    private CellFit withRate(CellFit cell, double rate) {
        FrequencyFit old = cell.frequency();
        return cell.moved(FrequencyFit.poisson(rate, Double.NaN, old.years()), cell.severity());
    }

    private Shock shock(int k, double rate, int members) {
        Map<String, Double> hits = new LinkedHashMap<>();
        names(shocks.get(k).size() == members ? List.of() : shocks.get(k)).forEach(name -> hits.put(name, 1.0));
        return new Shock(name(k), rate, hits);
    }

    private String name(int k) {
        List<Integer> hit = settings.shocks().get(k);
        String joined = String.join(" + ", names(hit));
        return hit.size() == cells.size() ? "firm-wide" : joined.length() <= 60 ? joined : "shock-" + (k + 1);
    }

    private List<String> names(List<Integer> positions) {
        return positions.stream().map(cell -> cells.get(cell).name()).toList();
    }

    /** The rate of the shocks that hit both cells. */
    private double rateOf(double[] rates, int first, int second) {
        return IntStream.range(0, rates.length)
                .filter(k -> Collections.binarySearch(shocks.get(k), first) >= 0
                        && Collections.binarySearch(shocks.get(k), second) >= 0)
                .mapToDouble(k -> rates[k])
                .sum();
    }

    private OfPair weights() {
        double[] scales = cells.stream()
                .mapToDouble(cell -> settings.weighting() == FitSettings.Weighting.EQUAL ? 1 : 1 / cell.rate())
                .toArray();
        return (i, j) -> {
            double weight = scales[i] * scales[j];
            for (FitSettings.PairWeight given : settings.pairWeights()) {
                boolean named =
                        (given.first() == i && given.second() == j) || (given.first() == j && given.second() == i);
                weight *= named ? given.factor() : 1;
            }
            return weight;
        };
    }

    private String note() {
        return "The shocks' rates match the covariances of " + counts.inWords()
                + " by Powojowski's quadratic program, with " + FitSettings.key(settings.weighting()) + " weights"
                + (settings.pairWeights().isEmpty() ? "" : " times the given factors")
                + (settings.penalty().isPresent()
                        ? " and a penalty of " + Checks.show(settings.penalty().getAsDouble())
                                + " on moving a cell's rate."
                        : ".");
    }

    private List<String> warnings(
            ShockProgram program, List<Parameter> rates, List<Integer> members, double[] written) {
        List<String> warnings = new ArrayList<>();
        if (!program.isIdentified()) {
            warnings.add("Covariances cannot tell these shocks apart: other rates fit exactly as well, and give another"
                    + " capital. Name fewer shocks.");
        }
        List<String> faint = rates.stream()
                .filter(rate -> rate.value() <= StandardNormal.Z_95 * rate.error())
                .map(rate -> rate.key() + " (" + rate.withError() + ")")
                .toList();
        if (!faint.isEmpty()) {
            warnings.add("The counts give no clear evidence of the shock" + (faint.size() > 1 ? "s " : " ")
                    + FitDigits.names(faint) + "."
                    + (settings.period() == FitSettings.CountPeriod.YEAR
                            ? " If a shock's losses fall in the same month, " + Setting.COUNTS
                                    + " month is more precise."
                            : ""));
        }
        List<Integer> full = members.stream()
                .filter(cell -> settings.penalty().isEmpty()
                        && rateOf(written, cell, cell)
                                > 0.9999 * cells.get(cell).rate())
                .toList();
        if (!full.isEmpty()) {
            warnings.add("Shocks make up the whole rate of " + FitDigits.names(names(full)) + ", which holds them below"
                    + " what the covariances ask for. Leave rare cells out of a " + Setting.SHOCK + ", or try "
                    + Setting.SHOCK_PENALTY + ".");
        }
        return warnings;
    }
}
