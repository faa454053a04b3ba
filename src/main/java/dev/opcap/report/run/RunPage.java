package dev.opcap.report.run;

import dev.opcap.exact.ExactCheck;
import dev.opcap.io.model.DependenceForms;
import dev.opcap.io.model.ModelFile;
import dev.opcap.law.Checks;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Provenance;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.Summary;
import dev.opcap.measure.curve.Curves;
import dev.opcap.measure.scan.Scan;
import dev.opcap.model.Block;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Listing;
import dev.opcap.report.widget.Page;
import dev.opcap.report.widget.Section;
import dev.opcap.setting.Setting;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A run's report.html. The same run always gives the same page. */
public final class RunPage {
    private static final int BLOCKS_SHOWN = 10;
    private static final int LONGEST_FACT = 300;

    private RunPage() {}

    /**
     * Makes one pass over the weights and totals, and solves the model exactly if that is cheap.
     *
     * @param thorough whether to solve it whatever that costs
     */
    public static String render(
            Summary stored,
            Provenance provenance,
            SamplingDesign design,
            Scan.Runner runner,
            boolean thorough,
            Setting.Naming naming) {
        ExactCheck check = thorough ? ExactCheck.thorough(stored.model()) : ExactCheck.cheap(stored.model());
        return render(stored, provenance, design, runner, CrossCheck.of(stored, check, thorough, naming), naming);
    }

    /** The same for a run that has just made its cheap check. */
    public static String render(
            Summary summary,
            Provenance provenance,
            SamplingDesign design,
            Scan.Runner runner,
            ExactCheck check,
            Setting.Naming naming) {
        return render(summary, provenance, design, runner, CrossCheck.of(summary, check, false, naming), naming);
    }

    private static String render(
            Summary stored,
            Provenance provenance,
            SamplingDesign design,
            Scan.Runner runner,
            CrossCheck check,
            Setting.Naming naming) {
        Summary summary = stored.reworded(naming);
        Model model = summary.model();
        LossCharts charts = new LossCharts(summary, Curves.of(summary, design, runner));
        Section certainty = new Section(
                "How exact the simulation is",
                "The intervals cover the error of simulation alone. They take the model and its parameters as true, and doubt about those is usually far larger.");
        charts.convergence().ifPresent(certainty::add);
        check.addTo(certainty);
        String subtitle = String.join(
                " · ",
                Stream.of(
                                Digits.count(model.cells().size(), "cell"),
                                Checks.show(model.horizon()) + "-year horizon",
                                model.unit().isEmpty() ? "" : "amounts in " + model.unit(),
                                Digits.count(summary.scenarios(), "scenario"),
                                "run on "
                                        + provenance
                                                .started()
                                                .atOffset(ZoneOffset.UTC)
                                                .toLocalDate())
                        .filter(part -> !part.isEmpty())
                        .toList());
        EstimationSection estimation = new EstimationSection(summary);
        AllocationSection causes = new AllocationSection(summary);
        return new Page("Operational-risk capital", model.name(), subtitle)
                .add(estimation.range())
                .add(new CapitalSection(summary).section(naming))
                .add(estimation.data())
                .add(new Section("How large the loss can be").addSideBySide(charts.ofLoss()))
                .add(causes.section(naming))
                .add(new DiversificationSection(summary).section())
                .add(certainty)
                .add(modelSection(model))
                .add(provenanceSection(summary, provenance, design))
                .html();
    }

    private static Section modelSection(Model model) {
        HtmlTable facts =
                new HtmlTable("").add("Cells", Digits.exact(model.cells().size()));
        double losses = model.cells().stream()
                .filter(cell -> cell.frequency().isPresent())
                .mapToDouble(cell -> cell.expectedDraws(model.horizon()))
                .sum();
        if (losses > 0) {
            facts.add("Losses", Digits.exact(losses) + " expected in a " + new ModelTerms(model).period());
        }
        List<Block> blocks = model.blocks();
        blocks.stream().limit(BLOCKS_SHOWN).forEach(block -> facts.add("Dependence", describe(block, model)));
        if (blocks.size() > BLOCKS_SHOWN) {
            facts.add("Dependence", Digits.count(blocks.size() - BLOCKS_SHOWN, "more block"));
        }
        if (model.isInsured()) {
            long insured = model.cells().stream()
                    .filter(cell -> cell.insurance().isPresent())
                    .count();
            facts.add(
                    "Insurance",
                    "On " + Digits.count(insured, "cell") + ", with relief capped at "
                            + Digits.level(model.insuranceCap()) + " of the gross VaR");
        }
        return new Section("The model").add(facts).add(new Listing("model.yaml", ModelFile.write(model.withoutFit())));
    }

    private static String describe(Block block, Model model) {
        int size = block.cells().size();
        String cells = size <= 3
                ? String.join(", ", block.cellNames())
                : (size == model.cells().size() ? "all " : "") + Digits.count(size, "cell");
        if (block.dependence().link() == Dependence.Link.NONE) {
            return "None for " + cells;
        }
        String form = DependenceForms.describe(block.dependence());
        boolean fits = form.codePointCount(0, form.length()) <= LONGEST_FACT;
        return (fits ? form : form.substring(0, form.offsetByCodePoints(0, LONGEST_FACT)) + " …") + " on " + cells;
    }

    private static Section provenanceSection(Summary summary, Provenance provenance, SamplingDesign design) {
        Simulation simulation = summary.model().simulation();
        String sampling =
                design.clusterSize() > 1 ? "tail sampling in clusters of " + design.clusterSize() : "plain sampling";
        String precision = simulation.precision().isPresent()
                ? ", aiming at a precision of "
                        + Digits.level(simulation.precision().getAsDouble())
                : "";
        return new Section(
                        "Provenance",
                        "Running model.yaml again with the same sampler gives the same digits, however the work is spread.")
                .add(new HtmlTable("")
                        .add("Scenarios", Digits.exact((double) summary.scenarios()) + " by " + sampling + precision)
                        .add("Seed", Long.toString(simulation.seed()))
                        .add("Model’s SHA-256", provenance.modelSha256())
                        .add("Folder", provenance.folder())
                        .add(
                                "Started",
                                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
                                        .format(provenance.started().atOffset(ZoneOffset.UTC)))
                        .add(
                                "Work",
                                seconds(provenance.simulationTime()) + " to simulate on "
                                        + Digits.count(provenance.partitions(), "partition") + ", "
                                        + seconds(provenance.reductionTime()) + " to measure")
                        .add(
                                "Software",
                                "opcap " + provenance.opcapVersion() + ", sampler " + provenance.samplerVersion()
                                        + ", Spark " + provenance.sparkVersion() + ", Java "
                                        + provenance.javaVersion()));
    }

    private static String seconds(Duration time) {
        return Digits.fixed((double) time.toMillis() / 1000, 1) + " s";
    }
}
