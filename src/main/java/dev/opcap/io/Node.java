package dev.opcap.io;

import java.util.List;

/** A parsed YAML value. Scalars stay text until a key says what they are, so NO and 010 can be names. */
sealed interface Node {
    Place place();

    /** Text. It is plain if it was written without quotes. */
    record Scalar(Place place, String text, boolean plain) implements Node {
        boolean isNull() {
            return plain && (text.equals("~") || text.equalsIgnoreCase("null"));
        }
    }

    record Items(Place place, List<Node> items) implements Node {}

    record Mapping(Place place, List<Entry> entries) implements Node {}

    /** A key, where it stands, and its value. */
    record Entry(Place place, String key, Node value) {}
}
