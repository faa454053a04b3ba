package dev.opcap.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Holds a JSON document to an earlier one: it may gain fields, and may lose or change none. */
public final class KeptFields {
    /** Times, versions and the run's place, which need only keep their type. */
    private static final Pattern FREE =
            Pattern.compile(".*/((opcap|spark|java)_version|run/(started|folder|(\\w+_)?seconds))");

    /** What a new run of plain rows measures better than sampler 1 did: the intervals of ES and its moves, and the net ES. */
    static final Pattern REMEASURED = Pattern.compile(
            ".*(/es_(low|high)|/net/levels/\\d+/es|/warnings(/\\d+)?|/sampler_version|/moves/\\d+/(change_low|change_high|p_value|verdict))");

    /** A new tail-sampled run has other rows, so its figures need only be there. */
    static final Pattern REDRAWN =
            Pattern.compile("/(total|cells|groups|net|run)/.*(?<!/level|/name|/tag)|/scenarios|/warnings.*");

    /** A warning must still be given, in any words. */
    static final Pattern REWORDED = Pattern.compile(".*/warnings/\\d+");

    private static final Pattern NOTHING = Pattern.compile("(?!)");

    private KeptFields() {}

    /** A new run of a model whose plain rows a release has measured. */
    public static void assertKeptByAPlainRun(JsonNode then, JsonNode now) {
        assertKept(then, now, REMEASURED);
    }

    static void assertKept(JsonNode then, JsonNode now) {
        assertKept(then, now, NOTHING);
    }

    /** @param free further paths that need only keep their type */
    static void assertKept(JsonNode then, JsonNode now, Pattern free) {
        assertThat(then).isNotEmpty();
        assertThat(broken("", then, now, free)).isEmpty();
    }

    static List<String> broken(String path, JsonNode then, JsonNode now, Pattern free) {
        if (now.isMissingNode()) {
            return List.of(path + " is gone");
        }
        List<String> broken = new ArrayList<>();
        if (then.isObject() && now.isObject()) {
            then.fieldNames()
                    .forEachRemaining(
                            key -> broken.addAll(broken(path + "/" + key, then.get(key), now.path(key), free)));
        } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
            for (int i = 0; i < then.size(); i++) {
                broken.addAll(broken(path + "/" + i, then.get(i), now.get(i), free));
            }
        } else if (!isKept(path, then, now, free)) {
            broken.add(path + " was " + then + " and is " + now);
        }
        return broken;
    }

    private static boolean isKept(String path, JsonNode then, JsonNode now, Pattern free) {
        if (free.equals(REDRAWN) && free.matcher(path).matches() && then.isNull()) {
            return true;
        }
        if (then.getNodeType() != now.getNodeType()) {
            return false;
        }

        return FREE.matcher(path).matches() || free.matcher(path).matches() || then.equals(now);
    }
}
