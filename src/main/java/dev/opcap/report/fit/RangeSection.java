package dev.opcap.report.fit;

import dev.opcap.fit.Assessment;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.measure.Digits;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Section;
import dev.opcap.report.widget.TextGrid;
import dev.opcap.report.widget.Tiles;
import dev.opcap.setting.Setting;

/** What leads a fit's page: the VaR, the range that the losses leave open, and the prior's part in it. */
record RangeSection(RangeText text, Setting.Naming naming) {
    private static final int TABLE_BYTES = 200_000;
    private static final int OPEN_ROWS = 15;

    Section range() {
        Assessment result = text.result();
        Section section = new Section(
                "Capital and its range", naming.reword(text.headline().orElse("")));
        text.range()
                .total()
                .ifPresent(total -> section.add(new Tiles()
                        .add(
                                Digits.level(total.level()) + " VaR",
                                RangeText.figure(result.valueAtRisk(), total),
                                result.isAveraged()
                                        ? "the median over all laws and parameters"
                                        : "by the laws that rank best")
                        .add("95% range", FitDigits.range(total.low(), total.high()), "that the losses leave open")
                        .add(
                                "Predictive VaR",
                                RangeText.figure(total.predictiveVar(), total),
                                "with that doubt counted in")));
        TextGrid cells = text.cells();
        HtmlTable table = cells.toTable("Each cell’s range")
                .within(TABLE_BYTES)
                .caption(
                        "Each VaR is that of the cell on its own. The share is the part of the total’s range that comes from doubt about the cell, so it shows where more data would help.");
        return section.add(cells.rows().size() > OPEN_ROWS ? table.folded() : table);
    }

    Section prior() {
        Section section = new Section("The prior and its pull").add(Note.of(text.prior()));
        text.pulls()
                .ifPresent(pulls -> section.add(pulls.toTable("")
                        .caption("A large change means that the answer rests on the prior, and not on the losses.")));
        HtmlTable weights = new HtmlTable("The weight of each law", "Cell", "Laws", "Poisson counts")
                .within(TABLE_BYTES)
                .folded();
        text.range()
                .cells()
                .forEach(cell ->
                        weights.add(cell.range().name(), cell.weightsInWords(), FitDigits.share(cell.poisson())));
        return section.add(weights);
    }
}
