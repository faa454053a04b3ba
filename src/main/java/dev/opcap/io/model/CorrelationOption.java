package dev.opcap.io.model;

import dev.opcap.io.yaml.Field;
import dev.opcap.io.yaml.Place;
import dev.opcap.io.yaml.Problems;
import dev.opcap.io.yaml.YamlNode;
import dev.opcap.io.yaml.YamlParser;
import dev.opcap.law.Checks;
import dev.opcap.law.Correlation;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads correlations that are given on the command line. */
public final class CorrelationOption {
    private CorrelationOption() {}

    /** One number for every pair, or a matrix in YAML with a row for each of so many cells. */
    public static Correlation parse(String option, String value, int cells, Consumer<String> warnings) {
        Problems problems = new Problems();
        YamlNode node = YamlParser.parse(option, false, value, problems);
        YamlNode mapping = new YamlNode.Mapping(
                node.place(),
                List.of(new YamlNode.Entry(
                        new Place(option, 0), node instanceof YamlNode.Items ? "correlation" : "rho", node)));
        Optional<Correlation> correlation = new Field(mapping, new Place(option, 0), List.of(), problems).read(in -> {
            Correlation given = CopulaForms.correlation(in);
            Checks checks = new Checks();
            given.checkSize(checks, "", cells);
            checks.done();
            return given;
        });
        problems.throwIfAny();
        NumberDoubts.in(mapping, "").forEach(warnings);
        return correlation.orElseThrow();
    }
}
