package dev.opcap.report.run;

import dev.opcap.approx.SingleLoss;
import dev.opcap.exact.ExactCheck;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Summary;
import dev.opcap.model.Cell;
import dev.opcap.model.Model;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Section;
import dev.opcap.setting.Setting;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A run's totals beside the exact engine's. Where that has no method, or none that is cheap beside the run, the largest
 * cells are set beside a closed form instead.
 *
 * @param exact empty if there are no such figures
 * @param obstacle why not
 */
record CrossCheck(Summary summary, List<ExactCheck.CheckedFigure> exact, String obstacle) {
    private static final int CELLS_SHOWN = 8;

    /** @param thorough whether the check was made whatever it cost */
    static CrossCheck of(Summary summary, ExactCheck check, boolean thorough, Setting.Naming naming) {
        String tooCostly = thorough
                ? "Without simulation, opcap has no method for it that ends in reasonable time."
                : "Without simulation, opcap has no quick method for it; opcap report " + naming.of(Setting.EXACT)
                        + " also tries the slow ones.";
        return new CrossCheck(
                summary,
                check.figuresOf(summary),
                check.failure()
                        .map(failure -> "The exact calculation failed: " + failure)
                        .orElse(tooCostly));
    }

    void addTo(Section section) {
        if (exact.isEmpty()) {
            section.add(Note.of("The total is not cross-checked here. " + obstacle));
            closedForms().ifPresent(section::add);
        } else {
            section.add(table()).add(verdict());
        }
    }

    private HtmlTable table() {
        HtmlTable table = new HtmlTable(
                "Cross-check without simulation",
                "Figure",
                "Simulated",
                "95% interval",
                "Exact",
                "Its error",
                "Difference",
                "Agreement");
        for (ExactCheck.CheckedFigure pair : exact) {
            table.add(
                    pair.name(),
                    Digits.of(pair.simulated()),
                    Digits.interval(pair.simulated()),
                    Digits.of(pair.exact()),
                    pair.exact().relativeError() < 1e-4 ? "< 0.01%" : Digits.margin(pair.exact()),
                    difference(pair.simulated().value(), pair.exact().value()),
                    pair.agrees() ? "within" : pair.isBeyondChance() ? "far outside" : "just outside");
        }
        boolean shared =
                summary.model().cells().stream().anyMatch(cell -> cell.tailIndex() > 1 && cell.tailIndex() <= 2);
        return table.caption(
                "The exact figures are calculated from the same model by numerical integration, with no random draws."
                        + (shared
                                ? " Where a cell’s variance is infinite, the simulated ES uses that calculation for the rarest losses, so for ES the two are not wholly independent."
                                : ""));
    }

    private Note verdict() {
        long missed = exact.stream().filter(pair -> !pair.agrees()).count();
        if (exact.stream().anyMatch(ExactCheck.CheckedFigure::isBeyondChance)) {
            return Note.warnings(
                    List.of(
                            "The simulation and the exact calculation differ by more than chance explains. Run more scenarios, and do not rely on these figures until the two agree."));
        }
        if (exact.stream().anyMatch(pair -> Double.isInfinite(pair.simulated().high()))) {
            return Note.of("The scenarios are too few to give every interval an upper end, so this check says little.");
        }
        return missed == 0
                ? Note.passed(
                        "The two methods agree: every exact figure lies within the simulation’s interval, allowing for its own error.")
                : Note.of(
                        "Just outside the interval: " + missed + " of " + Digits.count(exact.size(), "figure")
                                + ". That happens to one figure in twenty by chance, and a run’s figures tend to miss together.");
    }

    private Optional<HtmlTable> closedForms() {
        Model model = summary.model();
        double level = model.headlineLevel();
        IntFunction<Estimate> alone =
                cell -> summary.cells().get(cell).at(level).valueAtRisk();
        List<Integer> largest = IntStream.range(0, model.cells().size())
                .filter(cell -> model.cells().get(cell).frequency().isPresent())
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -alone.apply(cell).value()))
                .limit(CELLS_SHOWN)
                .toList();
        HtmlTable table = new HtmlTable(
                "The largest cells’ VaRs at " + Digits.level(level) + " beside an approximate formula",
                "Cell",
                "Stand-alone VaR",
                "Its error",
                "Single-loss approximation",
                "Difference");
        for (int index : largest) {
            Cell cell = model.cells().get(index);
            double corrected = SingleLoss.meanCorrected(cell, model.horizon(), level);
            double form = Double.isNaN(corrected) ? SingleLoss.plain(cell, model.horizon(), level) : corrected;
            Estimate var = alone.apply(index);
            table.add(
                    cell.name(),
                    Digits.of(var),
                    Digits.margin(var),
                    Digits.like(form, var),
                    difference(var.value(), form));
        }
        return largest.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        table.caption(
                                "The approximation is one large loss, plus the mean of the others where that is finite. It is close for heavy tails, too low for light ones, and says nothing of the dependence."));
    }

    private static String difference(double value, double reference) {
        double share = value == reference ? 0 : value / reference - 1;
        return Double.isFinite(share) ? (share > 0 ? "+" : "") + Digits.fixed(100 * share, 2) + "%" : "";
    }
}
