package dev.opcap.losses.table;

import dev.opcap.losses.value.Amount;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.value.WrittenDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a table, before it is known to be a loss. A column beyond its end is empty. */
public final class LossRow {
    private static final String[] NO_NUMBERS = {};

    private final int line;
    private final String[] fields;
    private final @Nullable String[] numberCurrencies;

    /**
     * @param line where the row starts, from 1
     * @param numberCurrencies null for a field of text; for one that the file stores as a number, which has a decimal
     *     point, the currency that it is shown in, or else ""
     */
    public LossRow(int line, String[] fields, @Nullable String[] numberCurrencies) {
        this.line = line;
        this.fields = fields;
        this.numberCurrencies = numberCurrencies;
    }

    /** A row of text. */
    public LossRow(int line, String... fields) {
        this(line, fields, NO_NUMBERS);
    }

    public int line() {
        return line;
    }

    public int width() {
        return fields.length;
    }

    /** The field without stray spaces. A stored whole number has no decimals. */
    public String text(int column) {
        if (column < 0 || column >= fields.length) {
            return "";
        }
        String field = fields[column];
        if (isStoredNumber(column) && (field.endsWith(".0") || field.indexOf('E') > 0)) {
            double value = Double.parseDouble(field);
            return value == (long) value ? Long.toString((long) value) : field;
        }
        return Words.tidy(field);
    }

    /** The field's length before it is tidied. */
    public int lengthOf(int column) {
        return column < fields.length ? fields[column].length() : 0;
    }

    boolean isStoredNumber(int column) {
        return column >= 0
                && column < numberCurrencies.length
                && numberCurrencies[column] != null
                && !fields[column].isEmpty();
    }

    /** The field as an amount, or null if it is none. */
    public @Nullable Amount amount(int column) {
        String currency = isStoredNumber(column) ? numberCurrencies[column] : null;
        return currency != null
                ? Amount.of(Double.parseDouble(fields[column]), Amount.Form.WHOLE, currency)
                : Amount.parse(text(column));
    }

    /** The field as a date, or null if it is none. */
    public @Nullable WrittenDate date(int column) {
        return WrittenDate.parse(WrittenDate.withoutTime(text(column)));
    }

    public boolean isBlank() {
        for (int column = 0; column < fields.length; column++) {
            if (!text(column).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** The columns that are not empty. */
    public List<Integer> filled() {
        List<Integer> filled = new ArrayList<>();
        for (int column = 0; column < fields.length; column++) {
            if (!text(column).isEmpty()) {
                filled.add(column);
            }
        }
        return filled;
    }

    /** Whether it has a date in one column and a number in another. */
    public boolean looksLikeLoss() {
        int numbers = 0;
        for (int column = 0; column < fields.length; column++) {
            numbers += amount(column) != null ? 1 : 0;
        }
        for (int column = 0; numbers > 0 && column < fields.length; column++) {
            if (date(column) != null && (numbers > 1 || amount(column) == null)) {
                return true;
            }
        }
        return false;
    }
}
