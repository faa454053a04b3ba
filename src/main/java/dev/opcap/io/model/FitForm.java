package dev.opcap.io.model;

import dev.opcap.io.yaml.Field;
import dev.opcap.io.yaml.FlowMapping;
import dev.opcap.model.fitted.FitRecord;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/** The {@code fit} key of a model file: where the model came from, and its draws. */
public final class FitForm {
    static final String KEY = "fit";

    private FitForm() {}

    static FitRecord read(Field in) {
        Field threshold = in.get("threshold");
        return new FitRecord(
                in.get("method").text(),
                in.get("loss_file").text(),
                in.get("loss_file_sha256").text(),
                in.get("losses").wholeNumber(),
                date(in.get("from")),
                date(in.get("to")),
                in.number("years"),
                threshold.isPresent() ? OptionalDouble.of(threshold.number()) : OptionalDouble.empty(),
                in.get("warnings").isBlank()
                        ? List.of()
                        : in.get("warnings").list().stream().map(Field::text).toList(),
                in.get("draws").isBlank() ? Optional.empty() : in.get("draws").read(DrawsForm::read));
    }

    private static Optional<LocalDate> date(Field field) {
        try {
            return field.isPresent() ? Optional.of(LocalDate.parse(field.text())) : Optional.empty();
        } catch (DateTimeParseException noDate) {
            field.fail("must be a date such as 2024-12-31, but is \"" + field.text() + "\"");
            return Optional.empty();
        }
    }

    public static String write(FitRecord fit) {
        StringBuilder out = new StringBuilder(KEY + ":\n");
        BiConsumer<String, String> line = (key, yaml) ->
                out.append("  ").append(key).append(": ").append(yaml).append('\n');
        line.accept("method", FlowMapping.text(fit.method()));
        line.accept("loss_file", FlowMapping.text(fit.lossFile()));
        line.accept("loss_file_sha256", FlowMapping.text(fit.sha256()));
        line.accept("losses", Long.toString(fit.losses()));
        fit.from().ifPresent(day -> line.accept("from", FlowMapping.text(day.toString())));
        fit.to().ifPresent(day -> line.accept("to", FlowMapping.text(day.toString())));
        line.accept("years", FlowMapping.number(fit.years()));
        fit.threshold().ifPresent(threshold -> line.accept("threshold", FlowMapping.number(threshold)));
        out.append(fit.warnings().isEmpty() ? "  warnings: []\n" : "  warnings:\n");
        fit.warnings()
                .forEach(text ->
                        out.append("    - ").append(FlowMapping.text(text)).append('\n'));
        fit.draws().ifPresent(draws -> DrawsForm.write(draws, out));
        return out.toString();
    }
}
