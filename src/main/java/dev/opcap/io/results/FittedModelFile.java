package dev.opcap.io.results;

import dev.opcap.fit.AdjustmentEffects;
import dev.opcap.fit.Assessment;
import dev.opcap.fit.Fit;
import dev.opcap.fit.average.FitRange;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.severity.GoodnessOfFit;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.uncertainty.Uncertainty;
import dev.opcap.io.model.FitForm;
import dev.opcap.io.model.LawForms;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.yaml.FlowMapping;
import dev.opcap.law.Checks;
import dev.opcap.measure.Digits;
import dev.opcap.model.Dependence;
import dev.opcap.model.Shock;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A fitted model's file, with the evidence for each value in comments. The same fit always gives the same text. */
public final class FittedModelFile {
    private static final int WIDTH = 116;
    private static final int RIVALS = 3;

    /** What could end a comment, or is not allowed in YAML. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\x{fffe}\\x{ffff}]");

    /** A stated simulation would keep a run to a precision from choosing tail sampling. */
    private static final Pattern LEFT_OUT = Pattern.compile("simulation: .*|unit: \"\"");

    private final Assessment result;
    private final Fit fit;
    private final FitOrigin origin;
    private final StringBuilder out = new StringBuilder();

    private FittedModelFile(Assessment result, FitOrigin origin) {
        this.result = result;
        fit = result.fit();
        this.origin = origin;
    }

    /** The whole file: a model as {@link #readable} gives it, and then its origin and any draws. */
    public static String write(String readable, Assessment result, FitOrigin origin) {
        return readable + "\n# Where the model came from, for the reports of its runs."
                + (result.isAveraged()
                        ? " The draws are other parameters that the losses allow.\n# They give a run its estimation range. Edit the model above as you like: the draws of an edited cell are not used.\n"
                        : "\n")
                + FitForm.write(origin.recordOf(result));
    }

    /**
     * The part that people read and edit.
     *
     * @param headline sentences on the total's range
     */
    public static String readable(Assessment result, FitOrigin origin, List<String> headline) {
        Fit fit = result.fit();
        FittedModelFile file = new FittedModelFile(result, origin);
        file.heading(headline);
        int cell = -1;
        for (String line : ModelFile.write(fit.model()).lines().toList()) {
            if (line.startsWith("  - name: ")) {
                cell++;
                file.introduce(fit.cells().get(cell), result.averageOf(cell));
            } else if (line.startsWith("dependence:")) {
                file.dependence();
            }
            if (line.startsWith("  - {") && fit.model().dependence().get(0) instanceof Dependence.CommonShock block) {
                file.shocks(block);
            } else if (!LEFT_OUT.matcher(line).matches()) {
                file.out.append(line).append('\n');
            }
            if (line.startsWith("    severity: ") && !result.isAveraged()) {
                file.rivals(fit.cells().get(cell));
            }
        }
        return file.out.toString();
    }

    private void heading(List<String> headline) {
        comment("", "Fitted by opcap " + origin.version() + " to " + fit.dataInWords() + ":");
        line("#   " + origin.command());
        line("# SHA-256 of the losses: " + origin.sha256());
        origin.accounting().forEach(text -> comment("", text));
        line("#");
        comment("", ("± is one standard error. " + fit.scopeInWords()).strip());
        origin.naming().reword(headline).forEach(text -> comment("", text));
        AdjustmentEffects adjustments = fit.adjustments();
        if (!adjustments.effects().isEmpty()) {
            comment("", adjustments.inWords(fit.settings().level()));
            adjustments.effects().forEach(effect -> comment("", "Adjustment: " + adjustments.inWords(effect)));
        }
        fit.uncertainty().ifPresent(found -> {
            Uncertainty.VarSpread spread = found.total().orElse(found.sum());
            comment(
                    "",
                    "By " + found.replicates() + " bootstrap replicates, "
                            + (found.total().isPresent() ? "the total's " : "the sum of the cells' ")
                            + Digits.level(fit.settings().level()) + " VaR of " + FitDigits.amount(spread.fitted())
                            + " has a 95% interval of " + spread.interval() + ".");
        });
        Stream.concat(origin.warnings().stream(), fit.warnings().stream()).forEach(text -> warn("", text));
        for (SeverityFit pool : fit.pools()) {
            line("#");
            comment("", "For " + pool.name() + ", with " + FitDigits.losses(pool.losses()) + ":");
            evidence("", pool);
            pool.concerns().forEach(concern -> warn("", concern.text()));
        }
    }

    private void introduce(CellFit cell, Optional<FitRange.CellAverage> average) {
        out.append('\n');
        comment(
                "  ",
                FitDigits.losses(cell.losses()) + (cell.losses() > 0 ? " up to " + Digits.exact(cell.largest()) : "")
                        + "; " + Parameter.inWords(cell.frequency().parameters()) + "; stand-alone "
                        + Digits.level(fit.settings().level()) + " VaR " + FitDigits.amount(cell.valueAtRisk())
                        + ".");
        average.ifPresent(own -> comment(
                "  ",
                "Over all laws, its VaR has a 95% range of "
                        + FitDigits.range(own.range().low(), own.range().high()) + ". Their weights: "
                        + own.weightsInWords() + "."));
        if (!cell.severity().isPool() && !result.isAveraged()) {
            evidence("  ", cell.severity());
        }
        cell.allConcerns().forEach(concern -> warn("  ", concern.text()));
    }

    private void evidence(String indent, SeverityFit severity) {
        severity.chosen().ifPresent(chosen -> {
            GoodnessOfFit goodness = chosen.goodness();
            comment(indent, chosen.title() + ": " + Parameter.inWords(chosen.parameters()) + ".");
            comment(
                    indent,
                    "Log-likelihood " + Digits.fixed(goodness.logLikelihood(), 2) + ", AIC "
                            + Digits.fixed(goodness.aic(), 1) + ", BIC " + Digits.fixed(goodness.bic(), 1) + ", KS "
                            + Digits.fixed(goodness.ks(), 3) + ", AD " + Digits.fixed(goodness.ad(), 2) + ".");
        });
    }

    /** The next best laws, ready to take the place of the chosen one. */
    private void rivals(CellFit cell) {
        SeverityFit severity = cell.severity();
        FitSettings.Criterion criterion = fit.settings().margins().criterion();
        severity.ranking().stream()
                .filter(rival -> !severity.isPool() && !severity.isChosen(rival))
                .limit(RIVALS)
                .forEach(rival -> line("    # severity: " + LawForms.write(rival.law()) + "   # " + criterion + " "
                        + Digits.fixed(rival.score(criterion), 1) + ", VaR " + FitDigits.amount(rival.valueAtRisk())
                        + (cell.coverage().isUniform() ? "" : " at rate " + Checks.show(rival.rate()))
                        + (rival.flaws().isEmpty() ? "" : ", " + rival.flawsInWords())));
    }

    private void dependence() {
        DependenceFit dependence = fit.dependence();
        out.append('\n');
        comment(
                "",
                dependence.block().isPresent()
                        ? Parameter.inWords(dependence.parameters()) + "."
                        : "The cells are independent.");
        origin.naming().reword(dependence.notes()).forEach(note -> comment("", note));
        dependence.warnings().forEach(text -> warn("", text));
    }

    /** A line for each shock. */
    private void shocks(Dependence.CommonShock block) {
        out.append("  - type: ").append(block.type()).append('\n');
        if (!block.cells().isEmpty()) {
            out.append("    cells: ")
                    .append(FlowMapping.list(block.cells(), FlowMapping::text))
                    .append('\n');
        }
        out.append("    shocks:\n");
        for (Shock shock : block.shocks()) {
            FlowMapping entry = new FlowMapping()
                    .put("name", FlowMapping.text(shock.name()))
                    .put("rate", shock.rate());
            if (!shock.hits().isEmpty()) {
                entry.put("cells", FlowMapping.list(List.copyOf(shock.hits().keySet()), FlowMapping::text));
            }
            out.append("      - ").append(entry).append('\n');
        }
    }

    private void warn(String indent, String text) {
        comment(indent, "Warning: " + origin.naming().reword(text));
    }

    /** Broken between words, with the lines after the first indented. */
    private void comment(String indent, String text) {
        int width = WIDTH - indent.length();
        String rest = text;
        while (rest.length() > width && rest.lastIndexOf(' ', width) > 2) {
            int end = rest.lastIndexOf(' ', width);
            line(indent + "# " + rest.substring(0, end));
            rest = " " + rest.substring(end);
        }
        line(indent + "# " + rest);
    }

    private void line(String comment) {
        out.append(UNPRINTABLE.matcher(comment).replaceAll("?")).append('\n');
    }
}
