package dev.opcap.losses.intake;

import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.store.RowFate;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.value.Currencies;
import dev.opcap.losses.value.Words;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the rows that exports put around their losses from losses that are damaged. In doubt, a row is a loss. */
final class NonLossRows {
    private static final Pattern SUM_FORMULA = Pattern.compile("(?i)=(SUM|SUBTOTAL)\\(.*");
    private static final Pattern JOINED_FIELDS = Pattern.compile("[;,\t|]");

    private final ColumnLayout layout;

    NonLossRows(ColumnLayout layout) {
        this.layout = layout;
    }

    /** The fate of a row that cannot be read as a loss, unless it should have been one. */
    Optional<RowFate> fate(LossRow row, boolean followsHeader) {
        if (repeatsHeader(row) || (followsHeader && isUnits(row))) {
            return Optional.of(RowFate.HEADER);
        }
        if (isSummary(row)) {
            return Optional.of(RowFate.TOTALS);
        }
        return isNote(row) ? Optional.of(RowFate.TITLE_OR_NOTE) : Optional.empty();
    }

    /** Whether a summary claims to be a sum, and not a mean or a count. */
    boolean claimsSum(LossRow row) {
        return row.filled().stream().noneMatch(column -> TotalLabels.isOtherSummary(row.text(column)));
    }

    /** Whether the row has an amount but no date and no event, as a total has whatever its label. */
    boolean mayBeTotal(LossRow row) {
        return row.date(layout.date()) == null
                && row.text(layout.event()).isEmpty()
                && layout.amounts().stream().anyMatch(column -> row.amount(column) != null);
    }

    private boolean repeatsHeader(LossRow row) {
        LossRow header = layout.header().row();
        return layout.columns().stream()
                .allMatch(column -> Words.key(row.text(column)).equals(Words.key(header.text(column))));
    }

    private boolean isUnits(LossRow row) {
        return !Words.hasDigit(row.text(layout.date()))
                && !Words.hasDigit(row.text(layout.event()))
                && layout.cells().stream().allMatch(column -> row.text(column).matches("-?|[(\\[].*"))
                && layout.amounts().stream()
                        .allMatch(column -> !row.text(column).matches(".*[1-9].*"));
    }

    /** No date or no amount, a label such as "Total" or "Retail total", and otherwise only numbers and the names of cells. */
    private boolean isSummary(LossRow row) {
        if (row.date(layout.date()) != null
                && layout.amounts().stream()
                        .anyMatch(column -> !row.text(column).isEmpty()
                                && !SUM_FORMULA.matcher(row.text(column)).matches())) {
            return false;
        }
        List<Integer> labels =
                row.filled().stream().filter(column -> isLabel(row, column)).toList();
        return !labels.isEmpty()
                && row.filled().stream()
                        .allMatch(column -> labels.contains(column)
                                || (column == layout.date() && row.date(column) != null)
                                || layout.cells().contains(column)
                                || layout.amounts().contains(column)
                                || Currencies.named(row.text(column)) != null
                                || (column != layout.event() && row.amount(column) != null));
    }

    /** In a column of descriptions, "Total outage of a site" is no label. */
    private boolean isLabel(LossRow row, int column) {
        String text = row.text(column);
        boolean leads = column == row.filled().get(0) || layout.columns().contains(column);
        boolean named = leads
                && (row.date(layout.date()) == null || row.filled().size() < 3)
                && (TotalLabels.subject(text) != null || TotalLabels.isOtherSummary(text));
        return named || TotalLabels.isAlone(text) || SUM_FORMULA.matcher(text).matches();
    }

    /** A remark, or a "label: value" pair, that has neither a date nor an amount in their columns. */
    private boolean isNote(LossRow row) {
        List<Integer> filled = row.filled();
        String first = row.text(filled.get(0));
        if (filled.size() == 2 && first.endsWith(":")) {
            return true;
        }
        // In a single column, "12k" or "n/a" is a damaged loss, and only words are a note.
        boolean prose = layout.header().row().filled().size() == 1
                ? first.matches(".*\\p{L}{3}.* .*\\p{L}{3}.*|`+\\w*")
                : first.chars().anyMatch(Character::isLetter) || !Words.hasDigit(first);
        boolean lossInOneField =
                new LossRow(row.line(), JOINED_FIELDS.split(first.replace("\"", ""), -1)).looksLikeLoss();
        return prose
                && !lossInOneField
                && filled.size()
                        <= Math.min(2, Math.max(layout.header().row().filled().size() - 1, 1))
                && filled.stream().skip(1).noneMatch(layout.cells()::contains)
                && row.date(layout.date()) == null
                && layout.amounts().stream()
                        .allMatch(column -> row.text(column).isEmpty() || (column == 0 && row.amount(column) == null));
    }
}
