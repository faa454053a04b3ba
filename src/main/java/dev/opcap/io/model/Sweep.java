package dev.opcap.io.model;

import dev.opcap.io.BadInputException;
import dev.opcap.io.NumberList;
import dev.opcap.io.Spelling;
import dev.opcap.setting.Setting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One place of a model and the values that it takes in turn.
 *
 * @param values YAML, as typed
 */
public record Sweep(String path, List<String> values) {
    public static final int MOST_VALUES = 100;

    private static final String FORM = "path=value,value,..., as in dependence.theta=0.3,1,7";
    private static final int LONGEST_IN_FOLDER = 40;

    /** Reads {@code path=value,value}. A comma within brackets, braces or quotes belongs to its value. */
    public static Sweep parse(String assignment) {
        ModelOverride whole = ModelOverride.parse(Setting.SWEEP, assignment, FORM);
        List<String> pieces = split(whole.value());
        List<String> values = !NumberList.splitsANumber(pieces)
                ? pieces
                : NumberList.split(whole.value(), number -> !number.isAmbiguous())
                        .orElseThrow(
                                () -> new BadInputException(
                                        whole.origin()
                                                + ": a comma could be a thousands separator or start the next value; write each number without commas, as 1000 or 1k"));
        String problem = "";
        if (values.size() < 2 || values.size() > MOST_VALUES) {
            problem = "needs from 2 to " + MOST_VALUES + " values with commas between them, but has " + values.size()
                    + "; check any brackets and quotes, or use " + Setting.SET + " for one value";
        } else if (values.contains("")) {
            problem = "has an empty value; it must be " + FORM;
        }
        if (!problem.isEmpty()) {
            throw new BadInputException(whole.origin() + ": " + problem);
        }
        return new Sweep(whole.path(), values);
    }

    /** A warning if some of the commas that were taken to part values seem to lie within numbers. */
    public static Optional<String> doubtOn(String assignment) {
        ModelOverride whole = ModelOverride.parse(Setting.SWEEP, assignment, FORM);
        return NumberList.doubtOn(whole.value()).map(doubt -> whole.origin() + " " + doubt);
    }

    /** What makes the variant of one value. */
    public ModelOverride setting(String value) {
        return new ModelOverride(Setting.SWEEP + " " + path + "=" + value, path, value);
    }

    /** The name of a value's run folder. It does not depend on the other values, so a sweep can be resumed with more. */
    public String folderOf(String value) {
        String key = slug(path.replaceFirst("^.*\\.(?=[^\\]]*$)", ""));
        String slug = slug(value);
        boolean faithful = slug.equals(value) && value.matches("[^A-Z]*[a-z0-9]");
        return key + "="
                + (faithful
                        ? value
                        : (slug.isEmpty() ? "none-" : slug + "-")
                                + ModelFile.sha256(value).substring(0, 6));
    }

    /** The values as numbers, if all are. */
    public Optional<double[]> numbers() {
        double[] numbers = values.stream()
                .flatMap(value -> Spelling.number(value).stream())
                .mapToDouble(BigDecimal::doubleValue)
                .toArray();
        return numbers.length == values.size() ? Optional.of(numbers) : Optional.empty();
    }

    private static String slug(String text) {
        String safe = text.replaceAll("[^\\w.-]+", "_");
        return safe.substring(0, Math.min(safe.length(), LONGEST_IN_FOLDER)).replaceAll("^_|_$", "");
    }

    private static List<String> split(String text) {
        List<String> values = new ArrayList<>();
        int start = 0;
        int depth = 0;
        char last = ',';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            // A quote opens a string only where a value or key starts, as in YAML.
            if ((c == '"' || c == '\'') && ",[{:".indexOf(last) >= 0) {
                i = endOfString(text, i);
            } else if (c == '[' || c == '{') {
                depth++;
            } else if (c == ']' || c == '}') {
                depth--;
            } else if (c == ',' && depth <= 0) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            }
            last = Character.isWhitespace(c) ? last : c;
        }
        values.add(text.substring(start).strip());
        return List.copyOf(values);
    }

    private static int endOfString(String text, int opening) {
        String escape = text.charAt(opening) == '"' ? "\\" : "''";
        int at = opening + 1;
        while (at < text.length() && (text.startsWith(escape, at) || text.charAt(at) != text.charAt(opening))) {
            at += text.startsWith(escape, at) ? 2 : 1;
        }
        return at;
    }
}
