package dev.opcap.losses.format;

import dev.opcap.io.BadInputException;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.value.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Tells a quoted field with line breaks from a quote that is never closed, into which the next rows would vanish. */
final class QuotedLines {
    /** With more, two stray quotes are likelier than a note. */
    private static final int MOST_LOSSES_IN_A_NOTE = 4;

    private final String name;
    private final char delimiter;
    private final int narrowestRow;
    private final boolean dated;
    private int firstDoubt;
    private int doubts;

    QuotedLines(String name, char delimiter, List<LossRow> head) {
        this.name = name;
        this.delimiter = delimiter;
        int narrowest = Integer.MAX_VALUE;
        for (LossRow row : head) {
            narrowest = row.width() > 1 ? Math.min(narrowest, row.width()) : narrowest;
        }
        narrowestRow = narrowest == Integer.MAX_VALUE ? 1 : narrowest;
        dated = head.stream().anyMatch(LossRow::looksLikeLoss);
    }

    /**
     * Checks a row of several lines.
     *
     * @param written the row's text with its quotes
     */
    void check(int line, String[] fields, Supplier<String> written) {
        String separator = String.valueOf(delimiter);
        long losses = String.join(separator, fields)
                .lines()
                .skip(1)
                .map(text -> new LossRow(line, text.split(Pattern.quote(separator), -1)))
                .filter(this::looksLikeLoss)
                .count();
        if (losses == 0) {
            return;
        }
        if (!isWellQuoted(written.get())) {
            throw new BadInputException(
                    name + ":" + line
                            + ": has a quote that is not closed, so the next rows would be read as part of this one; close or remove it");
        }
        if (losses > MOST_LOSSES_IN_A_NOTE) {
            throw new BadInputException(name + ":" + line + ": has a quote that takes in " + Words.count(losses, "line")
                    + " that look like losses. Remove it if they are, and otherwise the line breaks within it");
        }
        firstDoubt = doubts++ == 0 ? line : firstDoubt;
    }

    private boolean looksLikeLoss(LossRow row) {
        return row.width() >= narrowestRow
                && (dated ? row.looksLikeLoss() : row.filled().stream().anyMatch(column -> row.amount(column) != null));
    }

    /** As RFC 4180 has it, except that a quote alone in its field is a ditto mark, which closes nothing. */
    private boolean isWellQuoted(String row) {
        boolean inside = false;
        boolean spansLines = false;
        for (int i = 0; i < row.length(); i++) {
            spansLines = inside && (spansLines || row.charAt(i) == '\n');
            if (row.charAt(i) != '"') {
                continue;
            }
            if (!inside) {
                inside = bordersField(row, i, -1);
            } else if (row.startsWith("\"", i + 1)) {
                i++;
            } else if (spansLines && (!bordersField(row, i, 1) || row.charAt(i - 1) == delimiter)) {
                return false;
            } else {
                inside = false;
            }
        }
        return !inside;
    }

    /** Whether only spaces lie between a place and the end of its field on one side. */
    private boolean bordersField(String row, int place, int side) {
        int at = place + side;
        while (at >= 0 && at < row.length() && row.charAt(at) == ' ' && delimiter != ' ') {
            at += side;
        }
        return at < 0 || at == row.length() || row.charAt(at) == delimiter || row.charAt(at) == '\n';
    }

    Optional<String> warning() {
        return doubts == 0
                ? Optional.empty()
                : Optional.of(
                        "A quoted field on line " + firstDoubt + " of " + name
                                + (doubts > 1 ? ", and in " + Words.count(doubts - 1L, "more row") + "," : "")
                                + " goes on over lines that look like losses. They were read as its text; if they are losses, remove the quotes.");
    }
}
