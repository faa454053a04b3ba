package dev.opcap.losses.intake;

import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import dev.opcap.losses.intake.ClaimedSums.Sum;
import dev.opcap.losses.intake.ClaimedSums.WrittenEntries;
import dev.opcap.losses.intake.TotalClaim.Grounds;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.RowFate;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.value.DecimalMark;
import dev.opcap.losses.value.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which of the suspected rows are totals. One that could be a loss is a total only if it adds up. */
final class TotalRows {
    /** A miss by less than this share is more likely a total that is out of date than a loss. */
    private static final double NEAR = 0.02;

    /** The same for the word "Total" alone over five rows or more, of which one may be missing. */
    private static final double NEAR_FOR_PLAIN_LABEL = 0.25;

    static final double EXACT = 1e-9;

    /** How well an amount agrees with a sum, the worst first. */
    private enum Agreement {
        NONE,
        NEARLY,
        /** As round amounts do by chance now and then. */
        ADDS_UP,
        /** To four digits or more, over three rows or more. */
        BEYOND_CHANCE
    }

    private final WrittenEntries written;
    private final DecimalMark mark;
    private final RowLedger ledger;
    private final UnreadableRows unreadable;
    private final BitSet dropped = new BitSet();
    private final BitSet keptAsLosses = new BitSet();
    private final BitSet mismatched = new BitSet();
    private final Set<String> cellValues;
    private List<TotalClaim> open;

    TotalRows(
            WrittenEntries written,
            DecimalMark mark,
            List<TotalClaim> claims,
            RowLedger ledger,
            UnreadableRows unreadable) {
        this.written = written;
        this.mark = mark;
        this.ledger = ledger;
        this.unreadable = unreadable;
        cellValues =
                written.cells().valuesOfRows().stream().flatMap(List::stream).collect(Collectors.toSet());
        Map<Integer, TotalClaim> strongest = new TreeMap<>();
        Stream.of(UnmarkedSums.find(written), claims, claimsOfCells())
                .flatMap(List::stream)
                .forEach(claim -> strongest.merge(
                        claim.row(), claim, BinaryOperator.maxBy(Comparator.comparing(TotalClaim::grounds))));
        open = List.copyOf(strongest.values());
    }

    private List<TotalClaim> claimsOfCells() {
        List<Optional<TotalClaim>> ofValues = written.cells().valuesOfRows().stream()
                .map(TotalRows::suspicion)
                .toList();
        List<TotalClaim> claims = new ArrayList<>();
        AmountEntries entries = written.entries();
        boolean any = ofValues.stream().anyMatch(Optional::isPresent);
        for (int start = 0, end = 0; any && start < entries.size(); start = end) {
            int row = entries.row().get(start);
            while (end < entries.size() && entries.row().get(end) == row) {
                end++;
            }
            TotalClaim like = ofValues.get(valuesAt(start)).orElse(null);
            if (like != null) {
                claims.add(new TotalClaim(like.grounds(), row, start, end, List.of(), like.text()));
            }
        }
        return claims;
    }

    /** The grounds and the label, if any, of every row that has these values in its cell columns. */
    private static Optional<TotalClaim> suspicion(List<String> values) {
        return values.stream()
                .filter(value -> value.equals(CellNames.UNASSIGNED)
                        || (TotalLabels.mentionsSum(value) && TotalLabels.subject(value) != null))
                .map(value -> new TotalClaim(
                        value.equals(CellNames.UNASSIGNED)
                                ? Grounds.PLACE
                                : TotalLabels.isAlone(value) ? Grounds.TOTAL_CELL : Grounds.NAMED_CELL,
                        0,
                        0,
                        0,
                        List.of(),
                        value))
                .max(Comparator.comparing(TotalClaim::grounds));
    }

    private int valuesAt(int entry) {
        return written.cells().valuesOf(written.entries().cell().get(entry));
    }

    /**
     * Gives the rows their fates, and returns the entries that are no losses. The weakest grounds come first, since the
     * rows that prove to be losses belong in the other rows' sums.
     */
    BitSet settle(Findings findings) {
        for (Grounds grounds : Grounds.values()) {
            if (open.stream().anyMatch(claim -> claim.grounds() == grounds)) {
                settle(grounds);
            }
        }
        if (mismatched.cardinality() == 1 && unreadable.isEmpty()) {
            findings.warn("The total on " + findings.lines().place(ledger.line(mismatched.nextSetBit(0)))
                    + " is not the sum of the rows that were read. Rows may be missing, or hidden by a filter.");
        } else if (!mismatched.isEmpty() && unreadable.isEmpty()) {
            findings.warn("The totals in " + ledger.list(mismatched::get)
                    + " are not the sums of the rows that were read. Rows may be missing, or hidden by a filter.");
        }
        if (!keptAsLosses.isEmpty()) {
            findings.warn("Labelled as a total, but not the sum of other rows, and so read as a loss: "
                    + ledger.list(keptAsLosses::get) + ". Remove any that is a total.");
        }
        return dropped;
    }

    private void settle(Grounds grounds) {
        List<TotalClaim> claims = open;
        ClaimedSums sums = new ClaimedSums(
                written,
                claims,
                claims.stream()
                        .mapToInt(claim -> ledger.index().tableOf(ledger.line(claim.row())))
                        .toArray());
        Map<Integer, List<Integer>> alike = IntStream.range(0, claims.size())
                .filter(place -> claims.get(place).grounds() == grounds)
                .boxed()
                .collect(Collectors.groupingBy(place -> claims.get(place).couldBeLoss()
                        ? valuesAt(claims.get(place).start())
                        : 0));
        BitSet losses = new BitSet();
        for (List<Integer> places : alike.values()) {
            List<Agreement> found = places.stream()
                    .map(place -> agreement(claims.get(place), sums, place))
                    .toList();
            Agreement usual = found.stream().sorted().toList().get((found.size() - 1) / 2);
            for (int i = 0; i < places.size(); i++) {
                losses.set(places.get(i), isLoss(claims.get(places.get(i)), found.get(i), usual));
            }
        }
        open = IntStream.range(0, claims.size())
                .filter(place -> !losses.get(place))
                .mapToObj(claims::get)
                .toList();
    }

    /**
     * Gives the row its fate, unless it is a loss.
     *
     * @param usual that of most rows with the same grounds and cell
     */
    private boolean isLoss(TotalClaim claim, Agreement own, Agreement usual) {
        boolean addsUp = own.compareTo(Agreement.ADDS_UP) >= 0;
        boolean usuallyAddsUp = usual.compareTo(Agreement.ADDS_UP) >= 0;
        boolean isTotal = switch (claim.grounds()) {
            case PLACE ->
                own == Agreement.BEYOND_CHANCE
                        || (addsUp && usuallyAddsUp && !claim.text().isEmpty());
            case NAMED_CELL, TOTAL_CELL -> own == Agreement.BEYOND_CHANCE || (addsUp && usuallyAddsUp);
            case SERIES, SIDE_LABEL, NO_DATE -> addsUp;
            case LABEL -> addsUp || !isCellOfLosses(claim.text());
        };
        boolean labelled = claim.grounds().compareTo(Grounds.SERIES) > 0 && claim.grounds() != Grounds.NO_DATE;
        if (isTotal) {
            ledger.set(claim.row(), RowFate.TOTALS);
            mismatched.set(claim.row(), !addsUp);
        } else if (!claim.couldBeLoss()) {
            unreadable.add(claim.row(), labelled ? "the date is missing" : claim.text());
        } else if (labelled && (usual != Agreement.NONE || TotalLabels.isNeverALoss(claim.text()))) {
            unreadable.add(
                    claim.row(),
                    Words.quote(claim.text())
                            + " marks a total, but the amount is not the sum of other rows. If it is a loss, give it another label");
        } else {
            keptAsLosses.set(claim.row(), labelled && namesRows(claim));
            return true;
        }
        dropped.set(claim.start(), claim.end());
        return false;
    }

    private boolean isCellOfLosses(String label) {
        return cellValues.contains(label.toLowerCase(Locale.ROOT)) && !TotalLabels.isAlone(label);
    }

    /** Whether the label is "Total" or the total of a cell that exists, which "Outage - total" is not. */
    private boolean namesRows(TotalClaim claim) {
        String subject = TotalLabels.subject(claim.text());
        return claim.grounds() != Grounds.NAMED_CELL
                || cellValues.stream().anyMatch(value -> Words.plain(value).equals(subject));
    }

    private Agreement agreement(TotalClaim claim, ClaimedSums sums, int place) {
        double stated = claim.couldBeLoss()
                ? IntStream.range(claim.start(), claim.end())
                        .mapToDouble(written.amount())
                        .sum()
                : claim.stated().stream()
                        .mapToDouble(amount -> amount.value(mark))
                        .sum();
        Agreement ofRuns = best(stated, sums.ofRuns(place), claim);
        boolean unlabelled = claim.text().isEmpty() || claim.grounds() == Grounds.NO_DATE;
        return unlabelled || ofRuns.compareTo(Agreement.ADDS_UP) >= 0
                ? ofRuns
                : Collections.max(List.of(ofRuns, best(stated, sums.ofNamed(claim), claim)));
    }

    private Agreement best(double stated, List<Sum> sums, TotalClaim claim) {
        BigDecimal digits = AmountEntries.decimal(stated).stripTrailingZeros();
        double unit = pow(10, -Math.max(digits.scale(), 0));
        Agreement best = Agreement.NONE;
        for (Sum sum : sums) {
            double miss = Math.abs(stated - sum.value());
            double size = Math.abs(sum.value());
            // Each term may have been rounded for show, and the total too.
            double rounding = Math.min(unit * Math.max(0.5, 0.6 * sqrt(sum.terms())), 0.005 * size);
            Agreement one = Agreement.NONE;
            boolean ofPlainLabel = sum.terms() >= 5 && TotalLabels.isAlone(claim.text());
            if (ofPlainLabel && digits.precision() >= 2) {
                rounding = Math.max(rounding, Math.min(pow(10, -digits.scale()) / 2, NEAR * size));
            }
            if (couldNotBeChance(digits, sum.terms()) && miss <= EXACT * size) {
                one = Agreement.BEYOND_CHANCE;
            } else if (miss <= rounding + 1e-4 * size && (sum.terms() > 1 || mayTotalOneRow(claim, sum))) {
                one = Agreement.ADDS_UP;
            } else if (sum.terms() >= 3
                    && miss <= (ofPlainLabel ? NEAR_FOR_PLAIN_LABEL : NEAR) * size
                    && namesRows(claim)) {
                one = Agreement.NEARLY;
            }
            best = one.compareTo(best) > 0 ? one : best;
        }
        return best;
    }

    /** Whether it is telling that an amount is the exact sum of so many others. */
    static boolean couldNotBeChance(BigDecimal amount, int terms) {
        return terms >= 3 && amount.stripTrailingZeros().precision() >= 4;
    }

    /** A row without a label that repeats one other may be a second loss of that size, unless other rows are totals too. */
    private boolean mayTotalOneRow(TotalClaim claim, Sum sum) {
        return switch (claim.grounds()) {
            case PLACE, NO_DATE ->
                sum.terms() == 1
                        && open.stream()
                                        .filter(other -> other.grounds() == claim.grounds())
                                        .limit(3)
                                        .count()
                                == 3;
            case NAMED_CELL -> sum.terms() == 1 && namesRows(claim);
            case SERIES, SIDE_LABEL, TOTAL_CELL -> sum.terms() == 1;
            case LABEL -> true;
        };
    }
}
