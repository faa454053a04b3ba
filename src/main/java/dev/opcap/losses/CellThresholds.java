package dev.opcap.losses;

import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.LossHistory.CellLabel;
import dev.opcap.fit.input.Recording;
import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.value.Words;
import dev.opcap.model.NameRules;
import dev.opcap.setting.Setting;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;

/** The threshold of each cell, from what the user gave for all and for some. */
final class CellThresholds {

    private CellThresholds() {}

    static double[] of(List<CellLabel> cells, LossFileOptions.LossFilter given, Findings findings) {
        double[] thresholds =
                Recording.above(given.threshold().orElse(0.0), cells.size()).cellThresholds();
        BitSet named = new BitSet();
        given.cellThresholds().forEach((name, amount) -> {
            int cell = LossHistory.cellNamed(name, cells).orElse(-1);
            if (cell < 0) {
                findings.problem(
                        0,
                        "has no cell " + Words.quote(name) + " for " + Setting.THRESHOLD
                                + NameRules.advice(
                                        name,
                                        cells.stream().map(CellLabel::name).toList()));
            } else if (named.get(cell)) {
                findings.problem(0, "the cell " + Words.quote(name) + " is given " + Setting.THRESHOLD + " twice");
            } else {
                named.set(cell);
                thresholds[cell] = amount;
            }
        });
        findings.stopIfProblems();
        return thresholds;
    }

    /** Losses thin out towards the smallest, unless smaller ones were cut off. */
    static void warnOfUnstated(LossHistory losses, LossFileOptions.LossFilter given, Findings findings) {
        double[] amounts = losses.amount();
        BitSet asked = new BitSet();
        asked.set(0, losses.cells().size());
        given.cellThresholds()
                .keySet()
                .forEach(name -> asked.clear(losses.cellNamed(name).orElseThrow()));
        double smallest = Double.POSITIVE_INFINITY;
        int count = 0;
        for (int i = 0; i < amounts.length; i++) {
            if (asked.get(losses.cell()[i])) {
                smallest = amounts[i] < smallest ? amounts[i] : smallest;
                count++;
            }
        }
        int near = 0;
        int equal = 0;
        for (int i = 0; i < amounts.length; i++) {
            if (amounts[i] <= 1.25 * smallest && asked.get(losses.cell()[i])) {
                near++;
                equal += amounts[i] == smallest ? 1 : 0;
            }
        }
        boolean crowded = near >= Math.max(8, count / 200) && near < count * 0.9;
        boolean explained = given.threshold().isPresent()
                && (given.threshold().get() == 0 || given.threshold().get() > smallest / 1.5);
        if (crowded && !explained) {
            BigDecimal round = AmountEntries.decimal(smallest).round(new MathContext(2, RoundingMode.DOWN));
            findings.warn("The smallest loss is " + Words.number(smallest) + ", and " + Words.count(near, "loss")
                    + (equal == near ? " are of just that amount" : " are within a quarter of it")
                    + ", as if smaller ones were not recorded. If so, the fit needs " + Setting.THRESHOLD + " "
                    + Words.number(round.doubleValue()) + "; " + Setting.THRESHOLD + " 0 says that all were.");
        }
    }
}
