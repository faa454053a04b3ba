package dev.opcap.spark.folder;

import dev.opcap.io.model.ModelFile;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.util.List;
import java.util.Optional;

/** What decides a run's rows, beside its tail plan: the text of its model.yaml, which holds the seed, and the sampler's version. */
public record StampedModel(Model model, String text, int samplerVersion) {
    StampedModel(Model model, String text) {
        this(model, text, SamplingDesign.LATEST_SAMPLER);
    }

    /** Executors get the model as this text, so the stored file is by construction the model that was run. */
    public static StampedModel of(Model given) {
        String text = ModelFile.write(given);
        return new StampedModel(ModelFile.parse(RunFolder.MODEL, text, List.of()), text);
    }

    /** The same model under an earlier run's sampler, if this opcap has that one too. */
    StampedModel under(int earlierSampler) {
        return SamplingDesign.isKnown(earlierSampler) ? new StampedModel(model, text, earlierSampler) : this;
    }

    /** Whether the run has a tail plan, if only that plain sampling does as well. */
    public boolean isPlanned() {
        return model.simulation().sampling() == Simulation.Sampling.TAIL;
    }

    /** One line that differs for any other model, seed or sampler. */
    String stamp() {
        return "sampler " + samplerVersion + " model " + ModelFile.sha256(text);
    }

    /** The stamp in short, for the names of the run's parts. */
    public String tag() {
        return ModelFile.sha256(stamp()).substring(0, 12);
    }

    /** How a run of another model or sampler differs from this one, in words that follow "a run"; empty if it does not. */
    Optional<String> differenceFrom(int earlierSampler, String earlierText) {
        if (!SamplingDesign.isKnown(earlierSampler)) {
            return Optional.of(
                    "by sampler version " + earlierSampler + ", but this opcap has version " + samplerVersion);
        }
        List<String> then = earlierText.lines().toList();
        List<String> now = text.lines().toList();
        int line = 0;
        while (line < then.size() && line < now.size() && then.get(line).equals(now.get(line))) {
            line++;
        }
        if (line == then.size() && line == now.size()) {
            return Optional.empty();
        }
        return Optional.of("of another model or seed: line " + (line + 1) + " of its " + RunFolder.MODEL + " is "
                + quoted(then, line) + ", where this run has " + quoted(now, line));
    }

    private static String quoted(List<String> lines, int line) {
        String text = line < lines.size() ? lines.get(line).strip() : "";
        return "\"" + (text.length() > 200 ? text.substring(0, 200) + " ..." : text) + "\"";
    }
}
