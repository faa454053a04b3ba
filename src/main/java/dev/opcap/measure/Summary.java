package dev.opcap.measure;

import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.setting.Setting;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model's risk figures. They are the same for one model and seed, however the work was spread. All but {@code net} are
 * gross of insurance.
 *
 * @param scenarios how many were drawn; 0 for the exact engine
 * @param sampling that which was really used, whatever the model asks for
 * @param contributions for each cell and then each group, its Euler contributions to the total's VaR and ES; empty for
 * the exact engine
 * @param estimation empty unless the model carries draws from its fit
 */
public record Summary(
        Model model,
        long scenarios,
        Simulation.Sampling sampling,
        Risk total,
        List<Risk> cells,
        List<Risk> groups,
        List<Risk> contributions,
        Optional<Risk> net,
        List<String> warnings,
        Optional<Estimation> estimation) {
    public Summary {
        cells = List.copyOf(cells);
        groups = List.copyOf(groups);
        contributions = List.copyOf(contributions);
        warnings = List.copyOf(warnings);
    }

    /** The figures of a model whose parameters are taken as certain. */
    public Summary(
            Model model,
            long scenarios,
            Simulation.Sampling sampling,
            Risk total,
            List<Risk> cells,
            List<Risk> groups,
            List<Risk> contributions,
            Optional<Risk> net,
            List<String> warnings) {
        this(model, scenarios, sampling, total, cells, groups, contributions, net, warnings, Optional.empty());
    }

    public Summary withEstimation(Optional<Estimation> found) {
        return new Summary(model, scenarios, sampling, total, cells, groups, contributions, net, warnings, found);
    }

    /** The same figures, with the settings in the warnings named as a front end names them. */
    public Summary reworded(Setting.Naming naming) {
        return withWarnings(naming.reword(warnings));
    }

    public Summary withWarnings(List<String> others) {
        return new Summary(model, scenarios, sampling, total, cells, groups, contributions, net, others, estimation);
    }

    public Risk cell(String name) {
        return find(cells, "", name)
                .orElseThrow(() -> new NoSuchElementException("the model has no cell \"" + name + "\""));
    }

    public Risk group(String tag, String name) {
        return find(groups, tag, name)
                .orElseThrow(() -> new NoSuchElementException("the summary has no " + tag + " \"" + name + "\""));
    }

    /** What a cell or group contributes to the total's VaR and ES. */
    public Optional<Risk> contributionOf(Risk part) {
        return find(contributions, part.tag(), part.name());
    }

    /** Total VaR less the mean. */
    public double unexpectedLoss(double level) {
        return total.at(level).valueAtRisk().value() - total.mean();
    }

    public double sumOfCellVar(double level) {
        double sum = 0;
        for (int cell :
                model.inOrderOfSum(IntStream.range(0, cells.size()).boxed().toList())) {
            sum += cells.get(cell).at(level).valueAtRisk().value();
        }
        return sum;
    }

    /** Total VaR over the sum of the cells' own. It is not finite where that sum is 0. */
    public double diversificationRatio(double level) {
        return total.at(level).valueAtRisk().value() / sumOfCellVar(level);
    }

    /** The VaR net of insurance, but no less than the model's cap on relief leaves of the gross VaR. */
    public double capital(double level) {
        double gross = total.at(level).valueAtRisk().value();
        return Math.max(net.orElse(total).at(level).valueAtRisk().value(), (1 - model.insuranceCap()) * gross);
    }

    private static Optional<Risk> find(List<Risk> risks, String tag, String name) {
        return risks.stream()
                .filter(risk -> risk.tag().equals(tag) && risk.name().equals(name))
                .findFirst();
    }
}
