package dev.opcap.losses.store;

/** What became of a row. A row with several amounts has the first of their fates in this order. */
public enum RowFate {
    USED("used"),
    MERGED("merged into an event"),
    BELOW_THRESHOLD("below the threshold"),
    OUTSIDE_PERIOD("outside the period"),
    OTHER_CURRENCY("in another currency"),
    ZERO_OR_NEGATIVE("zero or negative"),
    UNREADABLE("unreadable"),
    TOTALS("totals"),
    HEADER("header"),
    TITLE_OR_NOTE("title or note"),
    EMPTY("empty");

    private final String words;

    RowFate(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
