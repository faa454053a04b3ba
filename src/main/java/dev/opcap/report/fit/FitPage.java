package dev.opcap.report.fit;

import dev.opcap.fit.Assessment;
import dev.opcap.fit.Fit;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.margin.YearlyCounts;
import dev.opcap.fit.severity.Candidate;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.uncertainty.Uncertainty;
import dev.opcap.io.results.FitOrigin;
import dev.opcap.measure.Digits;
import dev.opcap.model.Dependence;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Listing;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Page;
import dev.opcap.report.widget.PageItem;
import dev.opcap.report.widget.Plot;
import dev.opcap.report.widget.Section;
import dev.opcap.report.widget.TextGrid;
import dev.opcap.report.widget.Tiles;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page that {@code fit} writes. The same fit always gives the same page. */
public final class FitPage {
    /** So many pools and cells get a section with plots, as far as the page's size allows. */
    private static final int MOST_SECTIONS = 72;

    private static final int MOST_POOLS = 16;
    private static final int MOST_BYTES = 2_900_000;
    private static final int TABLE_BYTES = 200_000;
    private static final int PAIRS_PLOTTED = 300;
    private static final int OPEN_ROWS = 12;

    private final Assessment result;
    private final Fit fit;
    private final FitOrigin origin;
    private final FitTables tables;
    private final String level;
    private final String unit;

    private FitPage(Assessment result, FitOrigin origin) {
        this.result = result;
        fit = result.fit();
        this.origin = origin;
        tables = new FitTables(fit);
        level = Digits.level(fit.settings().level());
        unit = fit.model().unit();
    }

    public static String render(Assessment result, FitOrigin origin, String modelText) {
        Fit fit = result.fit();
        FitPage parts = new FitPage(result, origin);
        List<CellFit> own =
                fit.largestFirst().stream().filter(CellFit::hasOwnFit).toList();
        List<Section> pools =
                fit.pools().stream().limit(MOST_POOLS).map(parts::pool).toList();
        List<Section> details = Stream.concat(
                        own.parallelStream().limit(MOST_SECTIONS - pools.size()).map(parts::cell), pools.stream())
                .toList();
        for (int shown = details.size(); ; shown = shown * 7 / 8) {
            String html = parts.page(
                            details.subList(0, shown), own.size() + fit.pools().size() - shown)
                    .add(provenance(origin, modelText))
                    .html();
            if (shown == 0 || html.getBytes(StandardCharsets.UTF_8).length <= MOST_BYTES) {
                return html;
            }
        }
    }

    private Page page(List<Section> details, int leftOut) {
        Page page = new Page(
                "Model fitted to loss data",
                fit.model().name(),
                fit.dataInWords() + (unit.isEmpty() ? "" : " · amounts in " + unit));
        Optional<RangeSection> range = RangeText.of(result).map(text -> new RangeSection(text, origin.naming()));
        range.map(RangeSection::range).ifPresent(page::add);
        page.add(summary(leftOut));
        range.map(RangeSection::prior).ifPresent(page::add);
        if (!fit.adjustments().effects().isEmpty()) {
            page.add(new Section(
                            "Adjustments",
                            fit.adjustments().inWords(fit.settings().level()))
                    .add(Note.of(tables.adjustmentsInWords().toArray(String[]::new)))
                    .add(table("", tables.adjustments())));
        }
        page.add(dependence());
        fit.uncertainty().map(this::bootstrap).ifPresent(page::add);
        result.checks()
                .ifPresent(checks -> new CheckSections(result, checks).all().forEach(page::add));
        details.forEach(page::add);
        return page;
    }

    private Section summary(int leftOut) {
        List<CellFit> cells = fit.cells();
        CellFit worst = Collections.max(cells, Comparator.comparingDouble(CellFit::largest));
        double sum = cells.stream().mapToDouble(CellFit::valueAtRisk).sum();
        Tiles tiles = new Tiles()
                .add("Losses", Digits.exact(fit.losses()), FitDigits.amount(fit.losses() / fit.years()) + " a year")
                .add("Largest loss", Digits.exact(worst.largest()), cells.size() > 1 ? "in " + worst.name() : "")
                .add(
                        (cells.size() > 1 ? "Sum of the cells’ " : "") + level + " VaR",
                        FitDigits.amount(sum),
                        cells.size() > 1 ? "before diversification" : "over one year");
        if (fit.dependence().block().orElse(null) instanceof Dependence.LevyClayton) {
            tiles.add("Clayton Lévy θ", fit.dependence().parameters().get(0).withError(), "± one standard error");
        }
        Section section = new Section("Summary")
                .add(tiles)
                .add(Note.warnings(origin.allWarnings(fit)))
                .add(table("Cells", tables.cells())
                        .caption("Each VaR is that of the cell on its own, over one year, to three digits."
                                + (leftOut > 0
                                        ? " For lack of room, " + leftOut + " pools and smaller cells have no section"
                                                + " below; the model file has the figures of all."
                                        : "")));
        if (cells.size() > 1 && !fit.yearLabels().isEmpty()) {
            double[] all = IntStream.range(0, fit.yearLabels().size())
                    .mapToDouble(year -> cells.stream()
                            .mapToInt(cell -> cell.frequency().years().counts().get(year))
                            .sum())
                    .toArray();
            section.add(counts(
                    "Losses by year, all cells",
                    cells.stream().allMatch(cell -> cell.coverage().isUniform())
                            ? ""
                            : "Only losses from their cell’s highest threshold on are counted.",
                    all,
                    cells.stream().mapToDouble(CellFit::completeRate).sum()));
        }
        return section;
    }

    private Section dependence() {
        DependenceFit dependence = fit.dependence();
        Section section =
                new Section("Dependence", String.join(" ", origin.naming().reword(dependence.notes())));
        if (dependence.block().isEmpty()) {
            return section;
        }
        List<DependenceFit.PairCheck> pairs =
                dependence.pairs().stream().limit(PAIRS_PLOTTED).toList();
        double[] fitted = FitPlots.each(pairs, DependenceFit.PairCheck::fitted);
        double[] diagonal = {0, DoubleStream.of(fitted).max().orElse(0)};
        TextGrid rates = tables.jointRates();
        Plot plot = new Plot(
                        "Joint rates",
                        "A point is a pair of cells. On the line, the model matches the data.",
                        Axis.linear("Fitted, a year").from(0),
                        Axis.linear(rates.headings().get(1)))
                .dashed("", diagonal, diagonal)
                .points(
                        "Pairs",
                        fitted,
                        FitPlots.each(pairs, DependenceFit.PairCheck::observed),
                        pairs.stream()
                                .map(pair -> pair.first() + " and " + pair.second())
                                .toList());
        HtmlTable table = table("Observed and fitted rates", rates);
        section.add(parameters(dependence.type(), dependence.parameters()));
        return rates.rows().size() > OPEN_ROWS
                ? section.add(plot).add(table.folded())
                : section.addSideBySide(List.of(table, plot));
    }

    private Section bootstrap(Uncertainty found) {
        return new Section("Parameter uncertainty", FitTables.bootstrapInWords(found))
                .add(table("", tables.bootstrap(found)));
    }

    private Section cell(CellFit cell) {
        Section section = new Section(
                cell.name(),
                FitDigits.losses(cell.losses()) + " up to " + Digits.exact(cell.largest()) + ". The model has a "
                        + cell.frequency().type() + " frequency and the severity "
                        + cell.severity().title() + ", with a stand-alone " + level + " VaR of "
                        + FitDigits.amount(cell.valueAtRisk()) + ".");
        List<PageItem> items = severity(section, cell.severity(), cell.allConcerns());
        YearlyCounts years = cell.frequency().years();
        if (!years.counts().isEmpty()) {
            String tests = Double.isFinite(years.dispersion())
                    ? "The variance is " + FitDigits.amount(years.dispersion()) + " times the mean (p = "
                            + Digits.fixed(years.dispersionP(), 3) + " for Poisson). The trend is "
                            + Digits.fixed(100 * years.trend(), 1) + "% of the mean a year (p = "
                            + Digits.fixed(years.trendP(), 3) + ")."
                    : "";
            items.add(counts(
                    "Losses by year",
                    (cell.coverage().isUniform()
                                    ? ""
                                    : "Of " + Digits.exact(cell.coverage().complete()) + " or more. ")
                            + tests,
                    FitPlots.each(years.counts(), count -> count),
                    cell.completeRate()));
        }
        items.add(parameters(
                "Parameters",
                Stream.concat(cell.frequency().parameters().stream(), chosenParameters(cell.severity()).stream())
                        .toList()));
        return section.addSideBySide(items);
    }

    private Section pool(SeverityFit pool) {
        List<String> takers = fit.cells().stream()
                .filter(cell -> cell.severity().equals(pool))
                .map(CellFit::name)
                .toList();
        Section section = new Section(
                "Severity of " + pool.name(),
                FitDigits.losses(pool.losses()) + " up to " + Digits.exact(pool.largest())
                        + ". It stands in for cells with few losses: " + FitDigits.names(takers)
                        + ". The VaRs here are those of the whole pool.");
        List<PageItem> items = severity(section, pool, pool.concerns());
        items.add(parameters("Parameters", chosenParameters(pool)));
        return section.addSideBySide(items);
    }

    /** Adds the warnings and the ranking, and returns the plots. */
    private List<PageItem> severity(Section section, SeverityFit severity, List<Concern> concerns) {
        section.add(Note.warnings(origin.texts(concerns)));
        if (severity.chosen().isEmpty()) {
            return new ArrayList<>();
        }
        TextGrid rows = tables.candidates(severity);
        HtmlTable ranking = new HtmlTable(
                        "Candidates, ranked by " + fit.settings().margins().criterion(), rows.headings())
                .caption(
                        "Lower is better in every column from AIC to AD. AIC and BIC weigh the likelihood against the number of parameters. KS is the largest gap between the law and the losses (Kolmogorov–Smirnov), and AD stresses the gap in the upper tail (Anderson–Darling)."
                                + (result.isAveraged()
                                        ? " Each is at its most likely parameters for this cell alone. The model’s law comes from the average, and is none of them."
                                        : "")
                                + (!result.isAveraged() && fit.dependence().method() == DependenceFit.Estimator.JOINT
                                        ? " These fits are to this cell alone; the model’s is joint with the dependence."
                                        : ""));
        IntStream.range(0, rows.rows().size())
                .forEach(i -> ranking.add(
                        rows.rows().get(i), severity.isChosen(severity.ranking().get(i))));
        section.add(ranking);
        double rarest = (1 - fit.settings().level()) * fit.years() / severity.losses();
        return new ArrayList<>(new FitPlots(severity, unit, rarest).all());
    }

    private static List<Parameter> chosenParameters(SeverityFit severity) {
        return severity.chosen().map(Candidate::parameters).orElse(List.of());
    }

    private Plot counts(String title, String caption, double[] counts, double rate) {
        return new Plot(
                        title,
                        caption,
                        Axis.categories("Year", fit.yearLabels()),
                        Axis.linear("Losses").from(0))
                .columns(
                        "Losses",
                        IntStream.range(0, counts.length).asDoubleStream().toArray(),
                        counts)
                .dashed("The model’s rate", new double[] {-0.5, counts.length - 0.5}, new double[] {rate, rate});
    }

    private static HtmlTable parameters(String title, List<Parameter> parameters) {
        HtmlTable table = new HtmlTable(title, "Parameter", "Estimate", "Standard error").within(TABLE_BYTES);
        parameters.forEach(one -> table.add(one.key(), one.shown(), one.shownError()));
        return table;
    }

    private static HtmlTable table(String title, TextGrid rows) {
        return rows.toTable(title).within(TABLE_BYTES);
    }

    private static Section provenance(FitOrigin origin, String modelText) {
        return new Section(
                        "Data and provenance",
                        "The same command on the same losses gives every digit again, on any machine.")
                .add(Note.of(origin.accounting().toArray(String[]::new)))
                .add(new HtmlTable("")
                        .add("Command", origin.command())
                        .add("Loss file", origin.file())
                        .add("Its SHA-256", origin.sha256())
                        .add("Software", "opcap " + origin.version()))
                .add(new Listing("The model file", modelText));
    }
}
