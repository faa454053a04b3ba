package dev.opcap.cli.option;

import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import java.util.List;
import java.util.stream.Stream;

/** A model, and the warnings on how it was read. They go wherever the warnings on its figures go. */
public record ReadModel(Model model, List<String> warnings) {
    public List<String> warningsAnd(List<String> others) {
        return Stream.concat(warnings.stream(), others.stream()).toList();
    }

    public Summary withWarnings(Summary summary) {
        return summary.withWarnings(warningsAnd(summary.warnings()));
    }
}
