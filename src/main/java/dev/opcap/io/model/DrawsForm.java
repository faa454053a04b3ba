package dev.opcap.io.model;

import dev.opcap.io.yaml.Field;
import dev.opcap.io.yaml.FlowMapping;
import dev.opcap.law.Checks;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.InvalidParameters;
import dev.opcap.measure.Digits;
import dev.opcap.model.Dependence;
import dev.opcap.model.Limits;
import dev.opcap.model.fitted.CellDraw;
import dev.opcap.model.fitted.CellDraws;
import dev.opcap.model.fitted.DependenceDraws;
import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.model.fitted.ParameterDraws;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The draws of a model file, a line of text for each. A cell's is its rate, then its negative binomial size or "poisson",
 * then its family and that family's parameters, and for a spliced law "tail" with the threshold, ξ and β.
 */
final class DrawsForm {
    private static final String POISSON = "poisson";
    private static final String TAIL = "tail";
    private static final int FEWEST = 40;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][+-]?\\d{1,3})?");
    private static final String ADVICE = ". Fit the model again, or delete its draws";

    private DrawsForm() {}

    static ParameterDraws read(Field in) {
        long count = in.get("count").wholeNumber();
        if (count < FEWEST && !in.get("count").isFaulty()) {
            in.get("count").fail("must be at least " + FEWEST + ", but is " + count);
        }
        Set<String> names = new HashSet<>();
        List<CellDraws> cells = new ArrayList<>();
        for (Field item : in.get("cells").list()) {
            Optional<CellDraws> cell = item.read(fields -> cell(fields, count)).flatMap(found -> found);
            cell.ifPresent(cells::add);
            cell.filter(found -> !names.add(found.name()))
                    .ifPresent(twice -> item.fail("has the draws of \"" + twice.name() + "\" a second time" + ADVICE));
        }
        Field ties = in.get("dependence");
        return new ParameterDraws(
                cells, ties.isPresent() ? ties.read(fields -> dependence(fields, count)) : Optional.empty());
    }

    private static Optional<CellDraws> cell(Field in, long count) {
        String name = in.get("name").text();
        double min = in.number("min", 0);
        double max = in.number("max", Double.POSITIVE_INFINITY);
        Function<List<String>, CellDraw> reader = words -> {
            CellDraw draw = cellDraw(words);
            draw.severity().law(min, max);
            return draw;
        };
        List<CellDraw> fitted = rows(in.get("fitted"), 1, reader);
        List<CellDraw> draws = rows(in.get("rows"), count, reader);
        return fitted.stream().findFirst().map(own -> new CellDraws(name, min, max, own, draws));
    }

    private static DependenceDraws dependence(Field in, long count) {
        String type = in.get("type")
                .keyword(List.of(Dependence.LevyClayton.TYPE, Dependence.CommonShock.TYPE))
                .orElse("");
        List<Double> fitted = in.get("fitted").numbers();
        return new DependenceDraws(type, fitted, rows(in.get("rows"), count, words -> {
            List<Double> values = numbers(words, fitted.size());
            Checks checks = new Checks();
            values.forEach(value -> checks.between(
                    "it", value, type.equals(Dependence.LevyClayton.TYPE) ? 1e-6 : 0, Limits.LOSSES_PER_SCENARIO));
            checks.done();
            return values;
        }));
    }

    /** It stops at the first row that cannot be read, since such damage seldom stays in one. */
    private static <T> List<T> rows(Field field, long count, Function<List<String>, T> reader) {
        List<String> lines =
                field.text().lines().filter(line -> !line.isBlank()).toList();
        List<T> rows = new ArrayList<>();
        for (String line : lines) {
            try {
                rows.add(reader.apply(Collections.list(new StringTokenizer(line, " \t\u00a0")).stream()
                        .map(String.class::cast)
                        .toList()));
            } catch (IllegalArgumentException fault) {
                String cause = fault instanceof InvalidParameters invalid
                        ? invalid.faults().get(0).toString()
                        : fault.getMessage();
                field.fail("is damaged in row " + (rows.size() + 1) + ": " + cause + ADVICE);
                return List.of();
            }
        }
        if (rows.size() != count && !field.isFaulty()) {
            field.fail("has " + Digits.count(rows.size(), "row") + " and should have " + count + ADVICE);
        }
        return rows;
    }

    private static CellDraw cellDraw(List<String> words) {
        DrawnSeverity.DrawnFamily family = Stream.of(DrawnSeverity.DrawnFamily.values())
                .filter(known -> words.size() > 2 && known.type().equals(words.get(2)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("its third word is no law that is drawn"));
        int tail = words.indexOf(TAIL);
        return new CellDraw(
                number(words.get(0)),
                words.get(1).equals(POISSON) ? Double.POSITIVE_INFINITY : number(words.get(1)),
                new DrawnSeverity(
                        family,
                        numbers(
                                words.subList(3, tail < 3 ? words.size() : tail),
                                family.keys().size()),
                        Optional.of(tail)
                                .filter(at -> at >= 3)
                                .map(at -> numbers(words.subList(at + 1, words.size()), 3))
                                .map(values -> new GeneralizedPareto(values.get(1), values.get(2), values.get(0)))));
    }

    private static List<Double> numbers(List<String> words, int count) {
        if (words.size() != count) {
            throw new IllegalArgumentException(
                    "it has " + Digits.count(words.size(), "parameter") + " in place of " + count);
        }
        return words.stream().map(DrawsForm::number).toList();
    }

    private static double number(String word) {
        if (!NUMBER.matcher(word).matches()) {
            throw new IllegalArgumentException(
                    "\"" + word.substring(0, Math.min(word.length(), 40)) + "\" is no number");
        }
        return Double.parseDouble(word);
    }

    static void write(ParameterDraws draws, StringBuilder out) {
        out.append("  draws:\n    count: ").append(draws.count()).append("\n    cells:\n");
        for (CellDraws cell : draws.cells()) {
            out.append("      - name: ").append(FlowMapping.text(cell.name()));
            out.append("\n        min: ").append(FlowMapping.number(cell.min()));
            if (Double.isFinite(cell.max())) {
                out.append("\n        max: ").append(FlowMapping.number(cell.max()));
            }
            out.append("\n        fitted: ").append(row(cell.fitted())).append("\n        rows: |\n");
            cell.draws()
                    .forEach(draw -> out.append("          ").append(row(draw)).append('\n'));
        }
        draws.dependence().ifPresent(ties -> {
            out.append("    dependence:\n      type: ").append(ties.type());
            out.append("\n      fitted: ").append(FlowMapping.list(ties.fitted(), FlowMapping::number));
            out.append("\n      rows: |\n");
            ties.draws()
                    .forEach(draw -> out.append("        ").append(row(draw)).append('\n'));
        });
    }

    private static String row(CellDraw draw) {
        DrawnSeverity severity = draw.severity();
        return FlowMapping.number(draw.rate()) + " "
                + (Double.isInfinite(draw.size()) ? POISSON : FlowMapping.number(draw.size()))
                + " " + severity.family().type() + " " + row(severity.values())
                + severity.tail()
                        .map(tail -> " " + TAIL + " " + row(List.of(tail.threshold(), tail.xi(), tail.beta())))
                        .orElse("");
    }

    private static String row(List<Double> values) {
        return values.stream().map(FlowMapping::number).collect(Collectors.joining(" "));
    }
}
