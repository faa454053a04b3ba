package dev.opcap.report.run;

import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Estimation;
import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import dev.opcap.model.fitted.FitRecord;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Section;
import dev.opcap.report.widget.TextGrid;
import dev.opcap.report.widget.Tiles;
import dev.opcap.setting.Setting;
import java.util.List;

/** What leads the page of a fitted model: how far its VaR could be from the true one, and the data that it rests on. */
final class EstimationSection {
    private static final int CELLS_SHOWN = 8;

    private final Summary summary;
    private final ModelTerms terms;

    EstimationSection(Summary summary) {
        this.summary = summary;
        terms = new ModelTerms(summary.model());
    }

    /** For the top of a page without a range. */
    static String takenAsCertain(Model model, Setting.Naming naming) {
        return "The model’s parameters are taken as certain. Every interval here is the error of the simulation alone, and doubt about the parameters is usually far larger."
                + model.fit()
                        .filter(fit -> fit.draws().isEmpty())
                        .map(fit -> " A fit with " + naming.of(Setting.METHOD) + " averaged shows how large.")
                        .orElse("");
    }

    /** It is empty without a range. */
    Section range() {
        return EstimationText.of(summary).map(this::range).orElse(new Section(""));
    }

    private Section range(EstimationText text) {
        Estimation.TotalRange range = text.headline();
        Estimate simulated = summary.total().at(range.level()).valueAtRisk();
        String name = terms.level() + " VaR" + terms.gross();
        Section section = new Section(
                        "How sure the capital is",
                        "The " + name + " is about " + EstimationText.figure(simulated.value(), range)
                                + ". The losses on file cannot pin it down more closely than "
                                + FitDigits.range(range.low(), range.high()) + ".")
                .add(new Tiles()
                        .add(
                                terms.inUnit(name),
                                EstimationText.figure(simulated.value(), range),
                                "of the model as it is written")
                        .add(
                                "Estimation error",
                                FitDigits.range(range.low(), range.high()),
                                "95% range, from having only so many losses")
                        .add(
                                "Sampling error",
                                Digits.margin(simulated).isEmpty()
                                        ? Digits.interval(simulated)
                                        : Digits.margin(simulated),
                                "95% interval, from simulating only so many " + terms.period() + "s")
                        .add(
                                "Predictive VaR",
                                EstimationText.figure(range.predictiveVar(), range),
                                "with the estimation error counted in"))
                .add(
                        Note.of(
                                "Estimation error is there because other laws and parameters would explain the same losses. The true VaR lies in its range with a probability of 95%, if the future is like the years on file and the fit’s prior on the tails is reasonable. Only more data or outside knowledge can narrow it. Sampling error is the computer’s, and more scenarios make it as small as you like.",
                                "If the true VaR were known, it would be exceeded in " + terms.odds()
                                        + ". The predictive VaR is the amount that is exceeded that rarely although the true VaR is not known."));
        if (!text.estimation().certain().isEmpty()) {
            section.add(Note.warnings(List.of(
                    "The range is too narrow, because it takes as certain what was edited or added after the fit: "
                            + FitDigits.names(text.estimation().certain()) + ".")));
        }
        section.add(text.levels()
                .toTable("")
                .caption("Over " + Digits.count(text.estimation().draws(), "draw")
                        + " of the laws and their parameters."));
        summary.model().fit().ifPresent(fit -> addData(section, fit));
        return summary.cells().size() > 1 ? section.add(cells(text.cells())) : section;
    }

    private static HtmlTable cells(TextGrid all) {
        return new TextGrid(
                        all.headings(), all.rows().stream().limit(CELLS_SHOWN).toList())
                .toTable("Where more data would help")
                .caption("A cell’s share is the part of the total’s range that comes from doubt about that cell."
                        + (all.rows().size() > CELLS_SHOWN ? " summary.json has the other cells." : ""));
    }

    /** For a fitted model without a range; otherwise it is empty. */
    Section data() {
        Section section = new Section("The data behind the model");
        summary.model().fit().filter(any -> summary.estimation().isEmpty()).ifPresent(fit -> {
            addData(section, fit);
            section.add(Note.of("Without draws, opcap cannot tell whether the model has been edited since the fit."));
        });
        return section;
    }

    private static void addData(Section section, FitRecord fit) {
        String years = Digits.exact(fit.years()) + (fit.years() == 1 ? " year" : " years");
        section.add(new HtmlTable("What it was fitted to")
                .add("Loss file", fit.lossFile() + ", with " + FitDigits.losses(fit.losses()))
                .add("Its SHA-256", fit.sha256())
                .add(
                        "Period",
                        fit.from()
                                        .flatMap(from -> fit.to().map(to -> from + " to " + to + ", "))
                                        .orElse("No dates, ")
                                + years)
                .add(
                        "Threshold",
                        fit.threshold().isPresent()
                                ? Digits.exact(fit.threshold().getAsDouble())
                                : "None that all losses share")
                .add("Method", fit.method())
                .add(
                        "The fit’s warnings",
                        fit.warnings().isEmpty()
                                ? "None"
                                : Digits.exact(fit.warnings().size()) + ", below"));
        section.add(Note.warnings(fit.warnings()));
    }
}
