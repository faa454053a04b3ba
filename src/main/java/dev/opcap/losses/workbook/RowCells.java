package dev.opcap.losses.workbook;

import dev.opcap.losses.table.LossRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers the cells of one row after another. Both formats use it, so that they spell a value alike. */
final class RowCells {
    private static final int MOST_COLUMNS = 16_384;

    private final String[] fields = new String[MOST_COLUMNS];
    private final @Nullable String[] currencies = new String[MOST_COLUMNS];
    private int width;

    void text(int column, String text) throws IOException {
        put(column, text, null);
    }

    /** @param currency what the cell's format shows, or "" */
    void number(int column, double value, String currency) throws IOException {
        if (!Double.isFinite(value)) {
            text(column, "#NUM!");
        } else if (value == (long) value && Math.abs(value) < 1e18) {
            digits(column, Long.toString((long) value), currency);
        } else {
            digits(column, BigDecimal.valueOf(value).toString(), currency);
        }
    }

    /** A number that is already spelled. */
    void digits(int column, String digits, String currency) throws IOException {
        put(column, digits, currency);
    }

    private void put(int column, String field, @Nullable String currency) throws IOException {
        widen(column);
        fields[column] = field;
        currencies[column] = currency;
    }

    /** Makes the row reach this column. */
    void widen(int column) throws IOException {
        if (column < 0 || column >= MOST_COLUMNS) {
            throw new IOException("a cell lies outside the columns A to XFD");
        }
        for (; width <= column; width++) {
            fields[width] = "";
            currencies[width] = null;
        }
    }

    /** The row so far. The next one starts empty. */
    LossRow take(int line) {
        LossRow row = new LossRow(line, Arrays.copyOf(fields, width), Arrays.copyOf(currencies, width));
        width = 0;
        return row;
    }
}
