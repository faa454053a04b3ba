package dev.opcap.io.model;

import dev.opcap.io.BadInputException;
import dev.opcap.io.TextFile;
import dev.opcap.io.TypedNumber;
import dev.opcap.io.yaml.Field;
import dev.opcap.io.yaml.FlowMapping;
import dev.opcap.io.yaml.Problems;
import dev.opcap.io.yaml.YamlNode;
import dev.opcap.io.yaml.YamlParser;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Limits;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads and writes model files. */
public final class ModelFile {
    /** The version of the model file's format. */
    public static final int FORMAT = 1;

    public static final int MAX_BYTES = 32 << 20;

    private ModelFile() {}

    /**
     * Reads a model. Without a name of its own it takes the file's.
     *
     * @param notices told of anything that had to be assumed
     * @throws BadInputException with every problem that was found
     */
    public static Model read(Path file, List<ModelOverride> settings, Consumer<String> notices) {
        return parse(file.toString(), TextFile.read(file, MAX_BYTES), settings, notices);
    }

    /** Likewise from a stream, which it closes; {@code source} names it in messages. */
    public static Model read(String source, InputStream in, List<ModelOverride> settings, Consumer<String> notices) {
        return parse(source, TextFile.read(source, in, MAX_BYTES), settings, notices);
    }

    /** Likewise from text that has been decoded. The notices come even if the model is then refused. */
    public static Model parse(
            String source, TextFile.Decoded file, List<ModelOverride> settings, Consumer<String> notices) {
        file.notice().ifPresent(notices);
        return parse(source, file.text(), settings, Optional.of(notices));
    }

    /** Reads a model from text, without looking for doubtful numbers; {@code source} names it in messages. */
    public static Model parse(String source, String text, List<ModelOverride> settings) {
        return parse(source, text, settings, Optional.empty());
    }

    private static Model parse(
            String source, String text, List<ModelOverride> settings, Optional<Consumer<String>> notices) {
        Problems problems = new Problems();
        YamlNode root = YamlParser.parse(source, true, text, problems);
        if (!(root instanceof YamlNode.Mapping)) {
            throw new BadInputException(source + ": "
                    + (root instanceof YamlNode.Scalar scalar && scalar.text().isEmpty()
                            ? "is empty"
                            : "is not a model")
                    + "; a model file has keys such as name, cells and dependence");
        }
        for (ModelOverride setting : settings) {
            root = setting.applyTo(root, problems);
        }
        String fileName = source.replaceFirst(".*[/\\\\]", "")
                .replaceFirst("(?<=.)\\.\\w+$", "")
                .strip();
        Optional<Model> model =
                new Field(root, root.place(), List.of(), problems).read(in -> model(in, fileName, problems));
        if (notices.isPresent()) {
            NumberDoubts.in(root, model.map(Model::unit).orElse("")).forEach(notices.get());
        }
        problems.throwIfAny();
        return model.orElseThrow();
    }

    private static Model model(Field in, String fileName, Problems problems) {
        Field format = in.get("format");
        if (format.isPresent() && format.wholeNumber() != FORMAT) {
            format.fail("is " + format.text() + ", but this version of opcap reads format " + FORMAT);
            problems.throwIfAny();
        }
        String name = in.get("name").isPresent() ? in.get("name").text() : fileName;
        String unit = in.get("unit").isBlank() ? "" : in.get("unit").text();
        double horizon = horizon(in);
        List<Field> cellFields = in.get("cells").list();
        if (cellFields.size() > Limits.CELLS) {
            in.get("cells").fail("has " + cellFields.size() + " entries; the limit is " + Limits.CELLS);
            problems.throwIfAny();
        }
        List<Cell> cells = IntStream.range(0, cellFields.size())
                .mapToObj(i -> CellForm.read(cellFields.get(i), i))
                .toList();
        List<Dependence> dependence = DependenceForms.read(in.get("dependence"));
        Field levels = in.get("levels");
        Field simulation = in.get("simulation");
        return new Model(
                name,
                unit,
                horizon,
                cells,
                dependence,
                levels(levels),
                simulation.isBlank()
                        ? Simulation.DEFAULT
                        : simulation.read(ModelFile::simulation).orElse(Simulation.DEFAULT),
                in.number("insurance_cap", Model.DEFAULT_INSURANCE_CAP),
                in.get(FitForm.KEY).isBlank()
                        ? Optional.empty()
                        : in.get(FitForm.KEY).read(FitForm::read));
    }

    /** Whoever writes 6m means months. */
    private static double horizon(Field in) {
        Field horizon = in.get("horizon");
        if (horizon.typed().filter(TypedNumber::hasMultiple).isPresent()) {
            horizon.fail("must be a number of years, such as 0.5 for six months, but is " + horizon.text());
            return 1;
        }
        return in.number("horizon", 1);
    }

    /** No level is a whole number, so [0,999] and [99,9%] have a decimal comma, or lack a percent sign. */
    private static List<Double> levels(Field levels) {
        if (!levels.isList()) {
            return levels.isPresent() ? List.of(levels.number()) : Model.DEFAULT_LEVELS;
        }
        List<Field> items = levels.list();
        List<String> typed = items.stream()
                .map(item -> item.typed().map(TypedNumber::text).orElse(""))
                .toList();
        for (int i = 1; i < typed.size(); i++) {
            String pair = typed.get(i - 1) + "," + typed.get(i);
            if (pair.matches("0,\\d+|\\d\\d?,\\d+ ?%")) {
                levels.fail("has " + pair + ", where the comma starts another level; write " + pair.replace(',', '.')
                        + (pair.startsWith("0,") ? "" : " for one level, or " + pair.replace(",", "%,") + " for two"));
                return Model.DEFAULT_LEVELS;
            }
        }
        return levels.numbers();
    }

    /** A precision changes two defaults: tail sampling, and a small first round. */
    private static Simulation simulation(Field in) {
        OptionalDouble precision =
                in.get("precision").isPresent() ? OptionalDouble.of(in.number("precision")) : OptionalDouble.empty();
        boolean tail = in.get("sampling").isPresent()
                ? in.get("sampling").keyword(List.of("plain", "tail")).equals(Optional.of("tail"))
                : precision.isPresent();
        long most = in.wholeNumber("max_scenarios", Simulation.DEFAULT_MAX_SCENARIOS);
        return new Simulation(
                in.wholeNumber(
                        "scenarios",
                        precision.isPresent()
                                ? Math.max(Math.min(Simulation.FIRST_ROUND, most), 1)
                                : Simulation.DEFAULT.scenarios()),
                in.wholeNumber("seed", Simulation.DEFAULT.seed()),
                tail ? Simulation.Sampling.TAIL : Simulation.Sampling.PLAIN,
                precision,
                most);
    }

    /** The model with its defaults filled in. Reading the text back gives a model that draws the same rows. */
    public static String write(Model model) {
        StringBuilder out = new StringBuilder("format: " + FORMAT + "\n");
        out.append("name: ").append(FlowMapping.text(model.name())).append('\n');
        out.append("unit: ").append(FlowMapping.text(model.unit())).append('\n');
        out.append("horizon: ").append(FlowMapping.number(model.horizon())).append('\n');
        out.append("cells:\n");
        model.cells().forEach(cell -> CellForm.write(cell, out));
        out.append(model.dependence().isEmpty() ? "dependence: []\n" : "dependence:\n");
        model.dependence()
                .forEach(block ->
                        out.append("  - ").append(DependenceForms.write(block)).append('\n'));
        out.append("levels: ")
                .append(FlowMapping.list(model.levels(), FlowMapping::number))
                .append('\n');
        FlowMapping simulation = new FlowMapping()
                .put("scenarios", Long.toString(model.simulation().scenarios()))
                .put("seed", Long.toString(model.simulation().seed()))
                .put("sampling", model.simulation().sampling().key());
        model.simulation()
                .precision()
                .ifPresent(precision -> simulation
                        .put("precision", precision)
                        .put("max_scenarios", Long.toString(model.simulation().maxScenarios())));
        if (model.isInsured()) {
            out.append("insurance_cap: ")
                    .append(FlowMapping.number(model.insuranceCap()))
                    .append('\n');
        }
        out.append("simulation: ").append(simulation).append('\n');
        return out.append(model.fit().map(FitForm::write).orElse("")).toString();
    }

    /** The digest of a written model, as sha256sum prints it. */
    public static String sha256(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
