package dev.opcap.losses.store;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.List;

/**
 * The amounts of the readable rows, in the file's order. A row of a wide file has an entry for each cell that it hits.
 *
 * @param event {@link #NO_EVENT}, or a number from 0 in the order of first mention
 * @param amount NaN if it is in a currency that is left out
 * @param recovery empty unless a column has them
 * @param threshold likewise; NaN for a row that has none
 */
public record AmountEntries(
        IntPages row,
        IntPages cell,
        IntPages day,
        IntPages event,
        DoublePages amount,
        DoublePages recovery,
        DoublePages threshold) {
    /** For a row that is an event of its own. */
    public static final int NO_EVENT = -1;

    /** Any decimal of this many digits comes back whole from a double. */
    private static final MathContext WRITTEN_DIGITS = new MathContext(15);

    public AmountEntries() {
        this(
                new IntPages(),
                new IntPages(),
                new IntPages(),
                new IntPages(),
                new DoublePages(),
                new DoublePages(),
                new DoublePages());
    }

    /** The decimal that was written, so that 0.1 and 0.7 add up to 0.8 and reach a threshold of 0.8. */
    public static BigDecimal decimal(double amount) {
        return new BigDecimal(amount, WRITTEN_DIGITS);
    }

    public int size() {
        return row.size();
    }

    public void remove(BitSet entries) {
        if (!entries.isEmpty()) {
            List.of(row, cell, day, event).forEach(column -> column.remove(entries));
            List.of(amount, recovery, threshold).forEach(column -> column.remove(entries));
        }
    }
}
