package dev.opcap.measure.scan;

import dev.opcap.model.ScenarioColumns;
import java.io.Serializable;
import java.util.stream.Stream;

/** One pair of sums that a {@link TailScan} takes over the rows. Losses are in units of a scale, so squares stay finite. */
public sealed interface TailSum extends Serializable {
    Stream<ColumnSum> sources();

    /** Adds whole batches. */
    void addTo(ClusterSums sums, TailScan.BatchView table);

    /**
     * Cells whose losses above a threshold are taken from the exact engine and not from the rows, because they have no
     * variance, and the share of those losses that a series holds.
     *
     * @param reliefs the most that insurance takes off one loss, by which each cell's threshold is raised
     */
    record FarTails(int[] columns, double[] shares, double[] reliefs) implements Serializable {
        /** Takes their excess over a threshold from the amounts of the given rows, and divides what is left by a scale. */
        double[] takenFrom(double[] amounts, int[] rows, double threshold, double scale, TailScan.BatchView table) {
            int[] places = columns.length > 0 ? table.placesOf(rows) : rows;
            for (int k = 0; k < columns.length && rows.length > 0; k++) {
                double[] losses = table.columns[columns[k]];
                double from = threshold + reliefs[k];
                // Few of the rows have their excess in any one cell.
                for (int row :
                        table.rowsWithin(ColumnSum.of(columns[k]), Math.nextUp(from), Double.POSITIVE_INFINITY)) {
                    int at = places[row];
                    if (at < rows.length && rows[at] == row) {
                        amounts[at] -= shares[k] * (losses[row] - from);
                    }
                }
            }
            for (int i = 0; i < rows.length; i++) {
                amounts[i] *= 1 / scale;
            }
            return amounts;
        }
    }

    /** 1 for each loss above a threshold, and otherwise 0. */
    private static double[] exceeding(double[] losses, double threshold) {
        double[] flags = new double[losses.length];
        for (int i = 0; i < flags.length; i++) {
            flags[i] = losses[i] > threshold ? 1 : 0;
        }
        return flags;
    }

    /** a is the weight of a row at or above the VaR, and b that of a row above it. */
    record Beyond(ColumnSum source, double var) implements TailSum {
        @Override
        public Stream<ColumnSum> sources() {
            return Stream.of(source);
        }

        @Override
        public void addTo(ClusterSums sums, TailScan.BatchView table) {
            int[] rows = table.rowsWithin(source, var, Double.POSITIVE_INFINITY);
            table.sum(sums, rows, table.ones(), exceeding(table.gather(source, rows), var));
        }
    }

    /** a is a row's excess over the VaR less that of its far tails, and b is 1 for a row above the VaR. */
    record Excess(ColumnSum source, ColumnSum gross, double var, double scale, FarTails far) implements TailSum {
        @Override
        public Stream<ColumnSum> sources() {
            return Stream.of(source, gross, new ColumnSum(far.columns));
        }

        @Override
        public void addTo(ClusterSums sums, TailScan.BatchView table) {
            int[] rows = table.rowsWithin(gross, Math.nextUp(var), Double.POSITIVE_INFINITY);
            double[] excesses = table.gather(source, rows);
            double[] above = exceeding(excesses, var);
            for (int i = 0; i < rows.length; i++) {
                excesses[i] = above[i] * (excesses[i] - var);
            }
            table.sum(sums, rows, far.takenFrom(excesses, rows, var, scale, table), above);
        }
    }

    /** Over the rows whose total exceeds its VaR: a is a part's loss less its far tails, and b is 1. */
    record ShareBeyond(ColumnSum part, double var, double scale, FarTails far) implements TailSum {
        @Override
        public Stream<ColumnSum> sources() {
            return Stream.of(part, TailScan.TOTAL);
        }

        @Override
        public void addTo(ClusterSums sums, TailScan.BatchView table) {
            int[] rows = table.rowsWithin(TailScan.TOTAL, Math.nextUp(var), Double.POSITIVE_INFINITY);
            table.sum(sums, rows, far.takenFrom(table.gather(part, rows), rows, var, scale, table), table.ones());
        }
    }

    /** Over the rows whose total lies in a window around its VaR: a is a part's share of the total, and b is 1. */
    record ShareNear(ColumnSum part, double from, double to) implements TailSum {
        @Override
        public Stream<ColumnSum> sources() {
            return Stream.of(part, TailScan.TOTAL);
        }

        @Override
        public void addTo(ClusterSums sums, TailScan.BatchView table) {
            int[] rows = table.rowsWithin(TailScan.TOTAL, Math.max(from, Double.MIN_VALUE), to);
            double[] shares = table.gather(part, rows);
            for (int i = 0; i < rows.length; i++) {
                shares[i] /= table.columns[ScenarioColumns.TOTAL][rows[i]];
            }
            table.sum(sums, rows, shares, table.ones());
        }
    }
}
