package dev.opcap.losses;

import dev.opcap.losses.intake.Intake;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.IntPages;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.setting.Setting;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Finds tables that repeat each other's losses, as a sheet of all years or a later export of the same records does. */
final class RepeatedRows {
    /** Fewer different amounts could be the same by chance. */
    private static final int FEWEST_AMOUNTS = 5;

    private static final double NEARLY_ALL = 0.9;

    private RepeatedRows() {}

    static void check(Intake.Taken taken, RowLedger ledger, Findings findings) {
        AmountEntries entries = taken.entries();
        IntBinaryOperator byLoss = (a, b) -> {
            int sign = Double.compare(entries.amount().get(a), entries.amount().get(b));
            sign = sign != 0
                    ? sign
                    : Integer.compare(entries.day().get(a), entries.day().get(b));
            return sign != 0
                    ? sign
                    : Integer.compare(entries.cell().get(a), entries.cell().get(b));
        };
        IntUnaryOperator table =
                entry -> ledger.index().tableOf(ledger.line(entries.row().get(entry)));
        int[] order = IntStream.range(0, entries.size())
                .filter(entry -> entries.amount().get(entry) > 0)
                .toArray();
        IntPages.sort(order, 0, order.length, byLoss);
        int tables = ledger.index().names().size();
        int[] sizes = new int[tables];
        int[] shared = new int[tables];
        BitSet repeated = new BitSet();
        Set<Double> amounts = new HashSet<>();
        for (int start = 0, end = 0; start < order.length; start = end) {
            while (end < order.length && byLoss.applyAsInt(order[start], order[end]) == 0) {
                end++;
            }
            int first = table.applyAsInt(order[start]);
            double amount = entries.amount().get(order[start]);
            // Round amounts of one month or year are often the same.
            boolean telling = taken.precision().months() == 0
                    || AmountEntries.decimal(amount).stripTrailingZeros().precision() > 2;
            boolean inSeveral = telling && table.applyAsInt(order[end - 1]) != first;
            for (int i = start; i < end; i++) {
                sizes[table.applyAsInt(order[i])] += telling ? 1 : 0;
                shared[table.applyAsInt(order[i])] += inSeveral ? 1 : 0;
                if (inSeveral && table.applyAsInt(order[i]) != first) {
                    repeated.set(entries.row().get(order[i]));
                }
            }
            if (inSeveral && amounts.size() < FEWEST_AMOUNTS) {
                amounts.add(amount);
            }
        }
        if (amounts.size() < FEWEST_AMOUNTS) {
            return;
        }
        List<String> copies = IntStream.range(0, tables)
                .filter(i -> shared[i] >= Math.max(FEWEST_AMOUNTS, NEARLY_ALL * sizes[i]))
                .mapToObj(ledger.index().names()::get)
                .toList();
        String repeats = "date, cell and amount of a row in an earlier table";
        if (!copies.isEmpty()) {
            throw findings.fatal(
                    0,
                    "the losses of " + String.join(", ", copies) + " are in another table too, and would count twice: "
                            + ledger.list(repeated::get) + " have the " + repeats
                            + ". Leave out a file, or name the sheets with " + Setting.SHEET);
        }
        findings.warn("The " + repeats + " come again in " + ledger.list(repeated::get)
                + ". All were counted; remove any duplicates.");
    }
}
