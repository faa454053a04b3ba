package dev.opcap.io.yaml;

import dev.opcap.io.NumberList;
import dev.opcap.io.TypedNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Puts together the numbers that YAML splits at their commas within brackets and braces. It is given the nodes of one
 * list or mapping in order.
 */
final class CommaWatch {
    private static final Pattern BEFORE = Pattern.compile("-?\\d+(\\.\\d{3})*");
    private static final Pattern AFTER = Pattern.compile("\\d+(\\.\\d+)?(%| ?(?i:k|m|mn|bn))?");
    private static final Pattern START = Pattern.compile("[-+−]?\\d[\\d.,_ '’]*|\\p{Sc} ?[\\d.,]+|[A-Z]{3} [\\d.,]+");

    private record Piece(NodeEvent event, YamlNode node) {
        /** Empty unless it is plain text. */
        String text() {
            return event instanceof ScalarEvent scalar && scalar.isPlain() ? scalar.getValue() : "";
        }

        boolean isMissing() {
            return event instanceof ScalarEvent scalar
                    && scalar.isPlain()
                    && scalar.getValue().isEmpty();
        }

        /** The characters up to the next piece, if both are plain text on one line; otherwise 0. */
        int gapTo(Piece next) {
            Mark end = event.getEndMark().orElseThrow();
            Mark start = next.event.getStartMark().orElseThrow();
            return text().isEmpty() || next.text().isEmpty() || start.getLine() != end.getLine()
                    ? 0
                    : start.getIndex() - end.getIndex();
        }

        /** An alias of an anchored number would get only its first digits. */
        boolean mayGoOnIn(Piece next) {
            return gapTo(next) == 1
                    && event.getAnchor().isEmpty()
                    && START.matcher(text()).matches()
                    && Character.isDigit(next.text().charAt(0));
        }
    }

    private final List<Piece> pieces = new ArrayList<>();

    void see(NodeEvent event, YamlNode node) {
        pieces.add(new Piece(event, node));
    }

    /** A mapping's keys and values in turn. In {limit: 1,000,000}, YAML sees two more keys, both 000, without values. */
    List<YamlNode> keysAndValues() {
        List<YamlNode> nodes = new ArrayList<>();
        int at = 0;
        while (at < pieces.size()) {
            int key = at;
            if (isBareKey(at) && at + 2 < pieces.size() && pieces.get(at).mayGoOnIn(pieces.get(at + 2))) {
                at += 2;
            }
            nodes.add(key == at ? pieces.get(at).node : joined(List.of(pieces.get(key), pieces.get(at))));
            List<Piece> value = new ArrayList<>(List.of(pieces.get(at + 1)));
            for (at += 2; isBareKey(at) && value.get(value.size() - 1).mayGoOnIn(pieces.get(at)); at += 2) {
                value.add(pieces.get(at));
            }
            nodes.add(value.size() == 1 ? value.get(0).node : joined(value));
        }
        return nodes;
    }

    private boolean isBareKey(int at) {
        return at < pieces.size() && pieces.get(at + 1).isMissing();
    }

    private static YamlNode joined(List<Piece> run) {
        return new YamlNode.Scalar(run.get(0).node.place(), String.join(",", texts(run)), true);
    }

    private static List<String> texts(List<Piece> run) {
        return run.stream().map(Piece::text).toList();
    }

    /**
     * A list's items. A comma may lie within a number if it is bare where others have a space, as in [1,5, 2,5], or comes
     * before a zero: [1,050]. Unless there is only one reading then, that is a problem.
     */
    List<YamlNode> items(Place place, Problems problems) {
        List<List<Piece>> runs = new ArrayList<>();
        boolean spaced = false;
        for (int i = 0; i < pieces.size(); i++) {
            int gap = i == 0 ? 0 : pieces.get(i - 1).gapTo(pieces.get(i));
            spaced |= gap > 1;
            if (gap != 1
                    || !BEFORE.matcher(pieces.get(i - 1).text()).matches()
                    || !AFTER.matcher(pieces.get(i).text()).matches()) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(pieces.get(i));
        }
        List<YamlNode> items = new ArrayList<>();
        boolean reported = false;
        for (List<Piece> run : runs) {
            if (run.size() == 1) {
                items.add(run.get(0).node);
                continue;
            }
            boolean suspect = spaced
                    || run.stream().skip(1).anyMatch(piece -> piece.text().matches("0\\d.*"));
            Optional<List<String>> numbers = suspect ? numbersIn(run, spaced) : Optional.empty();
            if (suspect && numbers.isEmpty() && !reported) {
                problems.add(place, twoReadings(texts(run)));
                reported = true;
            }
            Place where = run.get(0).node.place();
            numbers.ifPresentOrElse(
                    texts -> texts.forEach(text -> items.add(new YamlNode.Scalar(where, text, true))),
                    () -> run.forEach(piece -> items.add(piece.node)));
        }
        return items;
    }

    private static Optional<List<String>> numbersIn(List<Piece> run, boolean spaced) {
        return NumberList.splitsANumber(texts(run))
                        && run.stream()
                                .allMatch(piece -> piece.event.getAnchor().isEmpty())
                ? NumberList.rejoin(texts(run), spaced, number -> !number.isAmbiguous())
                : Optional.empty();
    }

    private static String twoReadings(List<String> run) {
        String typed = String.join(",", run);
        String one = TypedNumber.of(typed)
                .map(number -> number.inThousands()
                                .map(large -> TypedNumber.show(large) + " or ")
                                .orElse("")
                        + TypedNumber.show(number.value()) + " for one")
                .orElse("each number without commas");
        return "the list has \"" + typed + "\", which could be one number or " + (run.size() > 2 ? "several" : "two")
                + "; write " + one + ", and put a space after each comma between numbers";
    }
}
