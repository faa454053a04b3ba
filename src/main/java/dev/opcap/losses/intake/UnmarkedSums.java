package dev.opcap.losses.intake;

import dev.opcap.losses.intake.ClaimedSums.WrittenEntries;
import dev.opcap.losses.intake.TotalClaim.Grounds;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.IntPages;
import java.util.ArrayList;
import java.util.List;

/** Finds subtotals that look just like losses: each is the exact sum of the rows between it and the one before. */
final class UnmarkedSums {
    /** The search ends after so many rows without a subtotal. */
    private static final int LONGEST_RUN = 20_000;

    private UnmarkedSums() {}

    /** In each table, below their rows or above them. */
    static List<TotalClaim> find(WrittenEntries written) {
        List<TotalClaim> claims = new ArrayList<>();
        for (int table = 1; table < written.tableStarts().size(); table++) {
            int from = written.tableStarts().get(table - 1);
            int to = written.tableStarts().get(table);
            claims.addAll(chain(written, from, to, 1));
            claims.addAll(chain(written, to - 1, from - 1, -1));
        }
        return claims;
    }

    /** None, unless two of them are beyond chance. */
    private static List<TotalClaim> chain(WrittenEntries written, int first, int stop, int step) {
        IntPages rows = written.entries().row();
        List<TotalClaim> claims = new ArrayList<>();
        int certain = 0;
        double sum = 0;
        int terms = 0;
        for (int entry = first; entry != stop && terms < LONGEST_RUN; ) {
            int start = entry;
            double amount = 0;
            for (; entry != stop && rows.get(entry) == rows.get(start); entry += step) {
                amount += written.amount().applyAsDouble(entry);
            }
            boolean isSum = sum != 0 && Math.abs(amount - sum) <= TotalRows.EXACT * Math.abs(sum);
            if (isSum) {
                certain += TotalRows.couldNotBeChance(AmountEntries.decimal(amount), terms) ? 1 : 0;
                claims.add(new TotalClaim(
                        Grounds.SERIES,
                        rows.get(start),
                        Math.min(start, entry + 1),
                        Math.max(start + 1, entry),
                        List.of(),
                        ""));
            }
            sum = isSum ? 0 : sum + amount;
            terms = isSum ? 0 : terms + 1;
        }
        return certain >= 2 ? claims : List.of();
    }
}
