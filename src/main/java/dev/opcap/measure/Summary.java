package dev.opcap.measure;

import dev.opcap.model.Model;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;

/** A model's risk figures. They are the same for one model, seed and scenario count, however the work was spread. */
public record Summary(Model model, Risk total, List<Risk> cells, List<Risk> groups, List<String> warnings) {
    public Summary {
        cells = List.copyOf(cells);
        groups = List.copyOf(groups);
        warnings = List.copyOf(warnings);
    }

    public Risk cell(String name) {
        return find(cells, "", name);
    }

    public Risk group(String tag, String name) {
        return find(groups, tag, name);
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

    private static Risk find(List<Risk> risks, String tag, String name) {
        return risks.stream()
                .filter(risk -> risk.tag().equals(tag) && risk.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException(
                        "the model has no " + (tag.isEmpty() ? "cell" : tag) + " \"" + name + "\""));
    }
}
