package dev.opcap.io.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.opcap.io.BadInputException;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Estimation;
import dev.opcap.measure.Provenance;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads back a run's summary.json. Fields that a later version has added are passed over. */
public final class SummaryReader {
    private static final int MOST_DEPTH = 16;

    /** A JSON value: a scalar's text, an object's fields or an array's items. Null has none of them. */
    private record Value(int line, Optional<String> text, Map<String, Value> fields, List<Value> items) {}

    /** The two figures that a {@link Risk} holds. The others follow from them, and are not read. */
    private record RiskFigures(RunFigure var, RunFigure es) {}

    private static final RiskFigures OWN = new RiskFigures(RunFigure.VAR, RunFigure.ES);
    private static final RiskFigures ALLOCATED = new RiskFigures(RunFigure.VAR_CONTRIBUTION, RunFigure.ES_CONTRIBUTION);

    private final String source;
    private final Value root;

    private SummaryReader(String source, Value root) {
        this.source = source;
        this.root = root;
    }

    /** Refuses text that is damaged, or of a later format. */
    public static SummaryReader of(String source, String json) {
        try (JsonParser in = new JsonFactory().createParser(json)) {
            in.nextToken();
            SummaryReader reader = new SummaryReader(source, value(in, 0));
            long format = reader.whole(reader.root, "format");
            if (format != SummaryJson.FORMAT) {
                throw new BadInputException(
                        source + ": has the format " + format + ", but this version of opcap reads format "
                                + SummaryJson.FORMAT + "; use the version that wrote it, or a later one");
            }
            return reader;
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new BadInputException(source + line + ": is cut short or is not JSON, so the run is damaged");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Value value(JsonParser in, int depth) throws IOException {
        int line = in.currentTokenLocation().getLineNr();
        JsonToken token = in.currentToken();
        Map<String, Value> fields = new HashMap<>();
        List<Value> items = new ArrayList<>();
        if (token == JsonToken.START_OBJECT && depth < MOST_DEPTH) {
            while (in.nextToken() == JsonToken.FIELD_NAME) {
                String key = in.currentName();
                in.nextToken();
                fields.put(key, value(in, depth + 1));
            }
        } else if (token == JsonToken.START_ARRAY && depth < MOST_DEPTH) {
            while (in.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(in, depth + 1));
            }
        } else if (token != null && token.isScalarValue() && token != JsonToken.VALUE_NULL) {
            return new Value(line, Optional.of(in.getText()), Map.of(), List.of());
        }
        in.skipChildren();
        return new Value(line, Optional.empty(), fields, items);
    }

    public Provenance provenance() {
        Value run = field(root, "run");
        return new Provenance(
                text(run, "opcap_version"),
                (int) whole(run, "sampler_version"),
                text(run, "spark_version"),
                text(run, "java_version"),
                text(run, "model_sha256"),
                Optional.of("tail_plan_sha256").filter(run.fields::containsKey).map(key -> text(run, key)),
                text(run, "folder"),
                (int) whole(run, "partitions"),
                parsed(run, "started", Instant::parse),
                seconds(run, "simulation_seconds"),
                seconds(run, "reduction_seconds"));
    }

    /** The figures, given the model in the run's model.yaml. */
    public Summary summary(Model model) {
        List<Value> cells = field(root, "cells").items;
        List<Value> groups = field(root, "groups").items;
        if (!cells.stream().map(cell -> text(cell, "name")).toList().equals(model.cellNames())) {
            throw damaged(field(root, "cells"), "cells are not those of the run's model");
        }
        return new Summary(
                model,
                whole(root, "scenarios"),
                sampling(),
                risk(field(root, "total"), "total", OWN, model),
                cells.stream().map(cell -> part(cell, OWN, model)).toList(),
                groups.stream().map(group -> part(group, OWN, model)).toList(),
                Stream.concat(cells.stream(), groups.stream())
                        .map(part -> part(part, ALLOCATED, model))
                        .toList(),
                Optional.ofNullable(root.fields.get("net")).map(net -> risk(net, "net total", OWN, model)),
                field(root, "warnings").items.stream()
                        .flatMap(warning -> warning.text.stream())
                        .toList(),
                Optional.ofNullable(root.fields.get(EstimationJson.KEY)).map(this::estimation));
    }

    private Estimation estimation(Value all) {
        return new Estimation(
                (int) whole(all, "draws"),
                field(field(root, "total"), "levels").items.stream()
                        .map(at -> {
                            Value range = field(at, EstimationJson.KEY);
                            return new Estimation.TotalRange(
                                    number(at, "level"),
                                    number(range, "low"),
                                    number(range, "median"),
                                    number(range, "high"),
                                    number(range, "predictive_var"));
                        })
                        .toList(),
                field(all, "cells").items.stream()
                        .map(cell -> new Estimation.CellRange(
                                text(cell, "name"),
                                number(cell, "low"),
                                number(cell, "median"),
                                number(cell, "high"),
                                number(cell, "share")))
                        .toList(),
                field(all, "certain_cells").items.stream()
                        .flatMap(name -> name.text.stream())
                        .toList(),
                number(all, "numerical_error"));
    }

    private Simulation.Sampling sampling() {
        return Stream.of(Simulation.Sampling.values())
                .filter(known -> known.key().equals(text(root, "sampling")))
                .findFirst()
                .orElseThrow(() -> damaged(field(root, "sampling"), "sampling cannot be read"));
    }

    private Risk part(Value part, RiskFigures figures, Model model) {
        return risk(part, text(part, "name"), figures, model);
    }

    private Risk risk(Value risk, String name, RiskFigures figures, Model model) {
        List<Risk.AtLevel> levels = field(risk, "levels").items.stream()
                .map(at -> new Risk.AtLevel(number(at, "level"), estimate(at, figures.var), estimate(at, figures.es)))
                .toList();
        if (!levels.stream().map(Risk.AtLevel::level).toList().equals(model.levels())) {
            throw damaged(risk, "levels are not those of the run's model");
        }
        return new Risk(risk.fields.containsKey("tag") ? text(risk, "tag") : "", name, number(risk, "mean"), levels);
    }

    private Estimate estimate(Value at, RunFigure figure) {
        double[] parts = figure.fields().stream()
                .mapToDouble(field -> number(at, field.key()))
                .toArray();
        return new Estimate(parts[0], parts[1], parts[2]);
    }

    /** A simulation's figure is null where it is infinite. */
    private double number(Value parent, String key) {
        return field(parent, key).text.isEmpty() ? Double.POSITIVE_INFINITY : parsed(parent, key, Double::valueOf);
    }

    private Duration seconds(Value parent, String key) {
        return Duration.ofMillis(Math.round(1000 * number(parent, key)));
    }

    private long whole(Value parent, String key) {
        return parsed(parent, key, Long::valueOf);
    }

    private <T> T parsed(Value parent, String key, Function<String, T> parser) {
        try {
            return parser.apply(text(parent, key));
        } catch (NumberFormatException | DateTimeException e) {
            throw damaged(field(parent, key), key + " cannot be read");
        }
    }

    private String text(Value parent, String key) {
        return field(parent, key).text.orElseThrow(() -> damaged(field(parent, key), key + " has no value"));
    }

    private Value field(Value parent, String key) {
        return Optional.ofNullable(parent.fields.get(key)).orElseThrow(() -> damaged(parent, key + " is missing"));
    }

    private BadInputException damaged(Value at, String cause) {
        return new BadInputException(source + ":" + at.line + ": " + cause + ", so the run is damaged");
    }
}
