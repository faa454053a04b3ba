package dev.opcap.losses.intake;

import dev.opcap.losses.value.Amount;
import java.util.List;

/**
 * A row that may be a total.
 *
 * @param row its number in the ledger
 * @param start the first of its own entries or, if it has none, the next entry
 * @param end after the last of its own entries
 * @param stated its amounts, if it has no entries
 * @param text its label or, if it has none, why it is no loss
 */
record TotalClaim(Grounds grounds, int row, int start, int end, List<Amount> stated, String text) {

    /** Why the row is suspected, the weakest first. */
    enum Grounds {
        /** It could be a loss, but ends its table or has an empty cell. */
        PLACE,
        /** It could be a loss, but is one of a series of exact sums. */
        SERIES,
        /** It could be a loss, but has a label in a column that makes no cell. */
        SIDE_LABEL,
        /** It could be a loss, but its cell is such as "Retail total" or "Outage - total". */
        NAMED_CELL,
        /** It could be a loss, but its cell is such as "Total". */
        TOTAL_CELL,
        /** It has an amount, but neither a date nor a label that is known. */
        NO_DATE,
        /** It has a label and no date. */
        LABEL
    }

    boolean couldBeLoss() {
        return end > start;
    }
}
