package dev.opcap.losses.format;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows for as long as that needs no rule: each row is one line, and a quote only ever encloses a whole
 * field. That is faster than a parser, which takes over from the first row that is not so.
 */
final class SimpleLines {
    private static final int BUFFER = 1 << 16;

    private static final int MOST_FIELDS = 1024;

    private final Reader text;
    private final char delimiter;
    private final char[] chars = new char[BUFFER + 1];
    private final String[] fields = new String[MOST_FIELDS];
    private int start;
    private int end;

    SimpleLines(Reader text, char delimiter) {
        this.text = text;
        this.delimiter = delimiter;
    }

    /** The fields of the next row; null at the first that is not simple or has no line break at its end. */
    String @Nullable [] next() throws IOException {
        String[] row = split();
        if (row != null) {
            return row;
        }
        System.arraycopy(chars, start, chars, 0, end - start);
        end -= start;
        start = 0;
        int read = 1;
        while (end < BUFFER && read > 0) {
            read = text.read(chars, end, BUFFER - end);
            end += Math.max(read, 0);
        }
        return split();
    }

    /** What has been taken from the text, but is in no row. */
    char[] rest() {
        return Arrays.copyOfRange(chars, start, end);
    }

    private String @Nullable [] split() {
        // It stops every search at the end.
        chars[end] = '\n';
        int at = start;
        for (int count = 0; count < MOST_FIELDS; at++) {
            boolean quoted = chars[at] == '"';
            int first = quoted ? at + 1 : at;
            int last = find(first, quoted ? '"' : delimiter);
            if (quoted != (chars[last] == '"')) {
                return null;
            }
            fields[count++] = new String(chars, first, last - first);
            at = quoted ? last + 1 : last;
            if (chars[at] != delimiter) {
                boolean whole = chars[at] == '\n' && at < end;
                start = whole ? at + 1 : start;
                return whole ? Arrays.copyOf(fields, count) : null;
            }
        }
        return null;
    }

    /** The place of the next such character, quote or line break. */
    private int find(int from, char stop) {
        int at = from;
        while (chars[at] != stop && chars[at] != '"' && chars[at] != '\n') {
            at++;
        }
        return at;
    }
}
