package dev.opcap.io.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.opcap.io.BadInputException;
import dev.opcap.sampling.tail.FurtherMoves;
import dev.opcap.sampling.tail.TailSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A run's tail-plan.json. Each number has the digits that give back the same double.
 *
 * @param modelSha256 the digest of the model.yaml that the plan was made for
 */
public record TailPlanJson(String modelSha256, TailSettings settings) {
    /** Format 2 adds the {@link FurtherMoves}. A plan of sampler 1 has none, and is written in format 1. */
    private static final int FORMAT = 2;

    public String text() {
        return Json.document(out -> {
            out.put("format", settings.design().isFormer() ? 1 : FORMAT)
                    .put("sampler_version", settings.samplerVersion())
                    .put("model_sha256", modelSha256)
                    .put("cluster_size", settings.clusterSize());
            if (!settings.isPlain()) {
                out.put("bin_floor", settings.binFloor())
                        .put("doublings_per_bin", settings.doublingsPerBin())
                        .numbers("shares", arrayOf(settings.shares()));
            }
            FurtherMoves further = settings.further();
            if (!further.equals(FurtherMoves.NONE)) {
                out.numbers("net_shares", arrayOf(further.netShares()))
                        .put("group_share", further.groupShare())
                        .numbers("tilts", arrayOf(further.tilts()))
                        .put("tilt_share", further.tiltShare())
                        .put("candidates", further.candidates());
            }
        });
    }

    private static double[] arrayOf(List<Double> numbers) {
        return numbers.stream().mapToDouble(number -> number).toArray();
    }

    /**
     * Fields that a later version has added are passed over.
     *
     * @throws BadInputException if the text is damaged, or of a later format
     */
    public static TailPlanJson parse(String source, String json) {
        try {
            Map<String, List<String>> fields = fieldsOf(json);
            int format = Integer.parseInt(one(fields, "format"));
            if (format < 1 || format > FORMAT) {
                throw new BadInputException(source + ": has the format " + format
                        + ", but this version of opcap reads formats 1 to " + FORMAT
                        + "; use the version that wrote it, or a later one");
            }
            return new TailPlanJson(one(fields, "model_sha256"), settingsIn(fields));
        } catch (IOException e) {
            throw new BadInputException(source + ": is cut short or is not JSON, so the run is damaged");
        } catch (IllegalArgumentException e) {
            throw new BadInputException(source + ": is no tail plan, so the run is damaged: " + e.getMessage());
        }
    }

    private static TailSettings settingsIn(Map<String, List<String>> fields) {
        int version = Integer.parseInt(one(fields, "sampler_version"));
        int clusterSize = Integer.parseInt(one(fields, "cluster_size"));
        if (clusterSize == 1) {
            return TailSettings.plain(version);
        }
        FurtherMoves further = one(fields, "format").equals("1")
                ? FurtherMoves.NONE
                : new FurtherMoves(
                        Integer.parseInt(one(fields, "candidates")),
                        numbers(fields, "net_shares"),
                        Double.parseDouble(one(fields, "group_share")),
                        numbers(fields, "tilts"),
                        Double.parseDouble(one(fields, "tilt_share")));
        return new TailSettings(
                version,
                clusterSize,
                Double.parseDouble(one(fields, "bin_floor")),
                Double.parseDouble(one(fields, "doublings_per_bin")),
                numbers(fields, "shares"),
                further);
    }

    private static List<Double> numbers(Map<String, List<String>> fields, String key) {
        return fields.getOrDefault(key, List.of()).stream().map(Double::valueOf).toList();
    }

    private static String one(Map<String, List<String>> fields, String key) {
        List<String> values = fields.getOrDefault(key, List.of());
        if (values.size() != 1) {
            throw new IllegalArgumentException(key + " must have one value");
        }
        return values.get(0);
    }

    /** The text of each field's value, or of its list's items. */
    private static Map<String, List<String>> fieldsOf(String json) throws IOException {
        Map<String, List<String>> fields = new HashMap<>();
        try (JsonParser in = new JsonFactory().createParser(json)) {
            in.nextToken();
            while (in.nextToken() == JsonToken.FIELD_NAME) {
                List<String> values = new ArrayList<>();
                fields.put(in.currentName(), values);
                boolean isList = in.nextToken() == JsonToken.START_ARRAY;
                while (isList ? in.nextToken() != JsonToken.END_ARRAY : values.isEmpty()) {
                    values.add(in.getText());
                    in.skipChildren();
                }
            }
        }
        return fields;
    }
}
