package dev.opcap.cli;

import dev.opcap.law.Checks;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.measure.Warnings;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** A summary for the terminal: the total at every level, then the largest cells and groups at one. */
final class CapitalTable {
    private static final double REGULATORY_LEVEL = 0.999;

    private CapitalTable() {}

    static String of(Summary summary, int rowLimit) {
        Simulation simulation = summary.model().simulation();
        return of(
                summary,
                Digits.count(simulation.scenarios(), "scenario") + ", seed " + simulation.seed(),
                "95% interval",
                rowLimit);
    }

    static String ofExact(Summary summary, int rowLimit) {
        return of(summary, "By FFT and quadrature", "Numerical range", rowLimit);
    }

    private static String of(Summary summary, String method, String interval, int rowLimit) {
        Model model = summary.model();
        StringBuilder out = new StringBuilder(heading(model));
        out.append(method)
                .append(". Expected loss: ")
                .append(Digits.exact(summary.total().mean()))
                .append("\n\n");
        out.append(totals(summary, interval));
        double level = headlineLevel(model);
        out.append('\n').append(diversification(summary));
        if (summary.cells().size() > 1) {
            out.append('\n').append(parts("Cell, stand-alone", summary.cells(), level, rowLimit));
        }
        summary.groups().stream()
                .collect(Collectors.groupingBy(Risk::tag, LinkedHashMap::new, Collectors.toList()))
                .forEach((tag, groups) -> out.append('\n').append(parts("By " + tag, groups, level, rowLimit)));
        return out.toString();
    }

    /** The line with which every command's output starts. */
    static String heading(Model model) {
        return model.name() + ": " + Digits.count(model.cells().size(), "cell") + ", " + Checks.show(model.horizon())
                + "-year horizon" + (model.unit().isEmpty() ? "" : ", amounts in " + model.unit()) + "\n";
    }

    /** The level at which cells are ranked. */
    static double headlineLevel(Model model) {
        return model.levels().contains(REGULATORY_LEVEL) ? REGULATORY_LEVEL : Collections.max(model.levels());
    }

    private static String totals(Summary summary, String interval) {
        TextTable table = new TextTable("Total", "VaR", interval, "ES", interval);
        for (Risk.AtLevel at : summary.total().levels()) {
            table.add(
                    Warnings.percent(at.level()),
                    Digits.of(at.valueAtRisk()),
                    Digits.interval(at.valueAtRisk()),
                    Digits.of(at.expectedShortfall()),
                    Digits.interval(at.expectedShortfall()));
        }
        return table.toString();
    }

    private static String diversification(Summary summary) {
        TextTable table = new TextTable("Total", "Unexpected loss", "Sum of cell VaR", "Diversification ratio");
        for (Risk.AtLevel at : summary.total().levels()) {
            table.add(
                    Warnings.percent(at.level()),
                    Digits.like(summary.unexpectedLoss(at.level()), at.valueAtRisk()),
                    Digits.like(summary.sumOfCellVar(at.level()), at.valueAtRisk()),
                    Digits.fixed(summary.diversificationRatio(at.level()), 2));
        }
        return table.toString();
    }

    private static String parts(String title, List<Risk> risks, double level, int rowLimit) {
        Comparator<Risk> bySize = Comparator.<Risk>comparingDouble(
                        risk -> risk.at(level).valueAtRisk().value())
                .thenComparingDouble(Risk::mean);
        String percent = Warnings.percent(level);
        return new TextTable(title, "Expected loss", "VaR " + percent, "", "ES " + percent, "")
                .listing(risks.stream().sorted(bySize.reversed()).toList(), rowLimit, risk -> {
                    Estimate var = risk.at(level).valueAtRisk();
                    Estimate es = risk.at(level).expectedShortfall();
                    return List.of(
                            risk.name(),
                            Digits.exact(risk.mean()),
                            Digits.of(var),
                            Digits.margin(var),
                            Digits.of(es),
                            Digits.margin(es));
                });
    }
}
