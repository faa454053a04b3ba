package dev.opcap.io.yaml;

import dev.opcap.io.BadInputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link YamlNode}s from SnakeYAML's events, within limits on depth, aliases and size after aliases. */
public final class YamlParser {
    public static final int MAX_DEPTH = 32;
    static final int MAX_ALIASES = 50_000;
    static final int MAX_VALUES = 1_000_000;

    private record Anchored(YamlNode node, long values, int depth) {}

    private final String source;
    private final boolean numbered;
    private final Problems problems;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private int aliases;
    private int deepest;

    private YamlParser(String source, boolean numbered, String text, Problems problems) {
        this.source = source;
        this.numbered = numbered;
        this.problems = problems;
        // One buffer for all: refilling a small one makes a very long line take quadratic time.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 2)
                .build();
        events = new Parse(settings).parseString(text).iterator();
    }

    /**
     * Parses one document, and notes what is wrong with it.
     *
     * @param numbered whether places have line numbers: true for a file, false for an option's value
     */
    public static YamlNode parse(String source, boolean numbered, String original, Problems problems) {
        String text = withPlainSpaces(Normalizer.normalize(original, Normalizer.Form.NFC));
        YamlParser parser = new YamlParser(source, numbered, text, problems);
        String invalid = !numbered
                ? ": cannot be read: "
                : source.endsWith(".json") || text.stripLeading().matches("(?s)\\{\\s*\".*")
                        ? ": is not valid JSON: "
                        : ": is not valid YAML: ";
        try {
            return parser.document();
        } catch (MarkedYamlEngineException e) {
            SyntaxAdvice.SyntaxFault fault = SyntaxAdvice.on(e, text);
            throw new BadInputException(new Place(source, numbered ? fault.line() : 0) + invalid + fault.cause());
        } catch (ReaderException e) {
            long line = text.substring(0, Math.max(text.indexOf(e.getCodePoint()), 0))
                    .chars()
                    .filter(c -> c == '\n')
                    .count();
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s: holds the unprintable character U+%04X; remove it",
                    new Place(source, numbered ? (int) line + 1 : 0),
                    e.getCodePoint()));
        } catch (YamlEngineException | NumberFormatException e) {
            throw new BadInputException(
                    source + invalid + "check any line that starts with %, and any backslash within quotes");
        }
    }

    /** Text pasted from a page has no-break spaces. Tabs are spaces too, except as YAML's indentation, which is refused. */
    private static String withPlainSpaces(String text) {
        String spaced = text.replace('\u00a0', ' ').replace('\u202f', ' ').replace("\u200b", "");
        if (spaced.indexOf('\t') < 0) {
            return spaced;
        }
        boolean json = spaced.stripLeading().startsWith("{");
        return spaced.lines()
                .map(line -> {
                    String content = line.stripLeading();
                    boolean indentCounts = !json && !content.isEmpty() && !content.startsWith("#");
                    int indent = indentCounts ? line.length() - content.length() : 0;
                    return line.substring(0, indent) + line.substring(indent).replace('\t', ' ');
                })
                .collect(Collectors.joining("\n"));
    }

    private YamlNode document() {
        YamlNode root = null;
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent start) {
                YamlNode node = node(start, 1);
                if (node instanceof YamlNode.Scalar scalar
                        && scalar.plain()
                        && scalar.text().isEmpty()) {
                    continue;
                }
                if (root != null) {
                    throw refusal(event, "starts a second YAML document; a file holds one model");
                }
                root = node;
            }
        }
        return root == null ? new YamlNode.Scalar(new Place(source, 0), "", true) : root;
    }

    private YamlNode node(NodeEvent event, int depth) {
        if (event instanceof AliasEvent alias) {
            return expand(alias, depth);
        }
        long valuesBefore = values;
        int deepestBefore = deepest;
        deepest = 0;
        count(event, 1, depth);
        Place place = placeOf(event.getStartMark());
        YamlNode node = event instanceof ScalarEvent scalar
                ? new YamlNode.Scalar(place, scalar.getValue().strip(), scalar.isPlain())
                : event.getEventId() == Event.ID.SequenceStart ? items(place, depth) : mapping(place, depth);
        Anchored anchored = new Anchored(node, values - valuesBefore, deepest - depth);
        event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private YamlNode expand(AliasEvent alias, int depth) {
        Anchored anchored = anchors.get(alias.getAlias().getValue());
        if (anchored == null) {
            throw refusal(
                    alias,
                    "the alias *" + alias.getAlias()
                            + " refers to no anchor that ends before it; put text that starts with * in quotes");
        }
        if (++aliases > MAX_ALIASES) {
            throw refusal(alias, "has more aliases than the limit of " + MAX_ALIASES);
        }
        count(alias, anchored.values, depth + anchored.depth);
        return anchored.node;
    }

    private void count(Event event, long more, int depth) {
        values += more;
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw refusal(event, "is nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        if (values > MAX_VALUES) {
            throw refusal(
                    event, "has more keys and values than the limit of " + MAX_VALUES + ", counting aliases in full");
        }
    }

    private YamlNode items(Place place, int depth) {
        CommaWatch commas = new CommaWatch();
        while (events.next() instanceof NodeEvent event) {
            commas.see(event, node(event, depth + 1));
        }
        return new YamlNode.Items(place, commas.items(place, problems));
    }

    /** A key given here wins over one that a merge key ({@code <<: *anchor}) brings in. */
    private YamlNode mapping(Place place, int depth) {
        List<YamlNode.Entry> entries = new ArrayList<>();
        List<YamlNode> merged = new ArrayList<>();
        CommaWatch commas = new CommaWatch();
        while (events.next() instanceof NodeEvent event) {
            commas.see(event, node(event, depth + 1));
        }
        for (Iterator<YamlNode> nodes = commas.keysAndValues().iterator(); nodes.hasNext(); ) {
            YamlNode first = nodes.next();
            if (!(first instanceof YamlNode.Scalar key)) {
                throw new BadInputException(
                        first.place() + ": has a list or mapping where a key belongs; check the braces");
            }
            YamlNode value = nodes.next();
            if (key.plain() && key.text().equals("<<")) {
                merged.addAll(value instanceof YamlNode.Items list ? list.items() : List.of(value));
            } else {
                entries.add(new YamlNode.Entry(key.place(), key.text(), value));
            }
        }
        for (YamlNode node : merged) {
            if (!(node instanceof YamlNode.Mapping other)) {
                throw new BadInputException(node.place() + ": the merge key << needs a mapping");
            }
            Set<String> present = entries.stream().map(YamlNode.Entry::key).collect(Collectors.toSet());
            other.entries().stream()
                    .filter(entry -> !present.contains(entry.key()))
                    .forEach(entries::add);
        }
        return new YamlNode.Mapping(place, entries);
    }

    private BadInputException refusal(Event event, String cause) {
        return new BadInputException(placeOf(event.getStartMark()) + ": " + cause);
    }

    private Place placeOf(Optional<Mark> mark) {
        return new Place(source, numbered ? mark.map(at -> at.getLine() + 1).orElse(0) : 0);
    }
}
