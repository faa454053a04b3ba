package dev.opcap.losses.intake;

import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.Amount;
import dev.opcap.losses.value.DecimalMark;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.value.WrittenDate;
import dev.opcap.setting.Setting;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The date and the amounts of the row in hand, or why it has none. */
final class RowValues {
    private static final Pattern SPLIT_THOUSANDS = Pattern.compile("\\D*\\d{1,3},\\d{3}(\\.\\d+)?");
    private static final int DAYS_FROM_1900_TO_1904 = 1462;

    /** For a row whose threshold is its cell's. */
    private static final Amount NO_THRESHOLD = new Amount(Double.NaN, Amount.Form.WHOLE, "");

    private final ColumnLayout layout;
    private final String delimiter;
    private final boolean from1904;
    private final String commonDate;
    private final DateColumn dates;
    private final @Nullable DecimalMark mark;
    private final boolean mayLackThreshold;
    private final int headerWidth;
    private final int narrowestRow;
    private final int[] amountColumns;
    private final Amount[] amounts;
    private Amount recovery = Amount.ZERO;
    private Amount threshold = NO_THRESHOLD;
    private String dateText = "";
    private int dateNumber;
    private @Nullable WrittenDate newDate;

    /** @param commonDate that of every row, if the layout has no column for it */
    RowValues(LossTable table, ColumnLayout layout, String commonDate, LossFileOptions reading, DateColumn dates) {
        this.layout = layout;
        this.commonDate = commonDate;
        this.dates = dates;
        delimiter = table.delimiter();
        from1904 = table.countsFrom1904();
        mark = reading.notation().decimalMark().orElse(null);
        mayLackThreshold = reading.selection().threshold().isPresent()
                || !reading.selection().cellThresholds().isEmpty();
        headerWidth = layout.header().row().width();
        narrowestRow = layout.header().sample().stream()
                .mapToInt(LossRow::width)
                .filter(width -> width >= headerWidth)
                .min()
                .orElse(0);
        amountColumns = layout.amounts().stream().mapToInt(Integer::intValue).toArray();
        amounts = new Amount[amountColumns.length];
    }

    ColumnLayout layout() {
        return layout;
    }

    /** Takes a row in hand, and returns why it is not a loss, or null if it is one. */
    @Nullable
    String read(LossRow row) {
        if (row.width() > headerWidth && isSplit(row)) {
            return "has " + row.width() + " fields where the header has " + headerWidth + "; a value with \""
                    + delimiter + "\" in it needs quotes";
        }
        dateText = layout.date() == ColumnLayout.ABSENT ? commonDate : WrittenDate.withoutTime(row.text(layout.date()));
        if (from1904 && dateText.matches("\\d{5}")) {
            dateText = String.valueOf(Integer.parseInt(dateText) + DAYS_FROM_1900_TO_1904);
        }
        if (layout.month() != ColumnLayout.ABSENT) {
            dateText = WrittenDate.inMonth(dateText, row.text(layout.month())).orElse(dateText);
        }
        dateNumber = dates.numberOf(dateText);
        String fault = dateNumber == DateColumn.UNSEEN ? readNewDate(row) : null;
        for (int i = 0; fault == null && i < amounts.length; i++) {
            Amount amount = row.amount(amountColumns[i]);
            amounts[i] = amount == null ? Amount.ZERO : amount;
            fault = fault(row, amountColumns[i], amount, layout.isWide());
        }
        return fault != null || (layout.recovery() == ColumnLayout.ABSENT && layout.threshold() == ColumnLayout.ABSENT)
                ? fault
                : readAdjustments(row);
    }

    private @Nullable String readNewDate(LossRow row) {
        newDate = WrittenDate.parse(dateText);
        String fault = dates.fault(dateText, newDate);
        return fault == null ? null : describe(row, layout.date(), fault);
    }

    private @Nullable String readAdjustments(LossRow row) {
        Amount recovered = row.amount(layout.recovery());
        Amount least = row.amount(layout.threshold());
        recovery = Objects.requireNonNullElse(recovered, Amount.ZERO);
        threshold = Objects.requireNonNullElse(least, NO_THRESHOLD);
        String fault = fault(row, layout.recovery(), recovered, true);
        return fault != null
                ? fault
                : fault(row, layout.threshold(), least, mayLackThreshold || layout.threshold() == ColumnLayout.ABSENT);
    }

    private @Nullable String fault(LossRow row, int column, @Nullable Amount amount, boolean mayBeEmpty) {
        if (amount == null) {
            return mayBeEmpty && row.text(column).isEmpty() ? null : describe(row, column, "is not an amount");
        }
        return mark != null && amount.form().contradicts(mark)
                ? describe(row, column, "is not an amount under " + Setting.DECIMAL + " " + Words.lower(mark))
                : null;
    }

    private String describe(LossRow row, int column, String fault) {
        String text = row.text(column);
        return layout.header().name(column) + (text.isEmpty() ? " is empty" : " " + Words.quote(text) + " " + fault);
    }

    /** Whether a delimiter without quotes has split a value, as in 1,234.50, so that the fields are out of place. */
    boolean isSplit(LossRow row) {
        if (row.width() <= headerWidth || delimiter.isEmpty()) {
            return false;
        }
        for (int column = headerWidth; column < row.width(); column++) {
            if (!row.text(column).isEmpty()) {
                return true;
            }
        }
        int afterAmount = amountColumns[amountColumns.length - 1] + 1;
        // The spare fields are empty, so there may just be a delimiter too many at the end.
        return row.amount(afterAmount) != null
                && (row.width() > narrowestRow
                        || SPLIT_THOUSANDS
                                .matcher(row.text(afterAmount - 1) + delimiter + row.text(afterAmount))
                                .matches());
    }

    /** The number of the row's date, which from now on counts as one of the file's. */
    int takeDate(int line) {
        return dateNumber != DateColumn.UNSEEN
                ? dateNumber
                : dates.add(dateText, Objects.requireNonNull(newDate), line);
    }

    /** Of the amount columns, from 0. */
    Amount amount(int place) {
        return amounts[place];
    }

    Amount recovery() {
        return recovery;
    }

    Amount threshold() {
        return threshold;
    }
}
