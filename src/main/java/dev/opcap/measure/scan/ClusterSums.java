package dev.opcap.measure.scan;

import static java.lang.StrictMath.sqrt;

import dev.opcap.model.ScenarioColumns;
import dev.opcap.numeric.ExactSum;
import java.io.Serializable;
import java.util.stream.Stream;

/**
 * Sums over clusters of two quantities a and b, of their product, and of their powers up to the fourth. Each batch is summed in the order of
 * its rows and the batches are summed exactly, so the result does not depend on how they were shared out. The variance
 * of Σ a over m independent clusters is estimated as Σ a² − (Σ a)²/m.
 *
 * <p>Derivation: docs/methods.md#clusters.
 */
public final class ClusterSums implements Serializable {
    /** The means and standard errors that follow. */
    public record Totals(
            double a, double b, double aa, double ab, double bb, double aaa, double bbb, double aaaa, double bbbb)
            implements Serializable {
        /** The standard error of the sum of a − factor × b over so many independent clusters. */
        public double errorOf(double factor, double clusters) {
            double sum = a - factor * b;
            return sqrt(Math.max(aa - 2 * factor * ab + factor * factor * bb - sum * sum / clusters, 0));
        }

        public Totals swapped() {
            return new Totals(b, a, bb, ab, aa, bbb, aaa, bbbb, aaaa);
        }

        /** That of the sum of a. */
        public SumError error(double clusters) {
            return SumError.of(a, aa, aaa, aaaa, clusters);
        }
    }

    /** A square is held to this in the higher powers, which then stay finite. */
    private static final double MOST_SQUARE = 1e140;

    private final ExactSum[] sums = Stream.generate(ExactSum::new).limit(9).toArray(ExactSum[]::new);

    /** Adds whole batches, given as the ascending numbers of the rows that count, and their a and b before weighting. */
    void add(int[] rows, double[] weights, double[] a, double[] b, int clusterSize) {
        for (int i = 0; i < rows.length; ) {
            i = addBatch(i, rows, weights, a, b, clusterSize);
        }
    }

    private int addBatch(int from, int[] rows, double[] weights, double[] a, double[] b, int clusterSize) {
        int batchEnd = (rows[from] | (ScenarioColumns.BATCH - 1)) + 1;
        double sumA = 0;
        double sumB = 0;
        double sumAa = 0;
        double sumAb = 0;
        double sumBb = 0;
        double sumAaa = 0;
        double sumBbb = 0;
        double sumAaaa = 0;
        double sumBbbb = 0;
        int i = from;
        while (i < rows.length && rows[i] < batchEnd) {
            int clusterEnd = (rows[i] | (clusterSize - 1)) + 1;
            double clusterA = 0;
            double clusterB = 0;
            for (; i < rows.length && rows[i] < clusterEnd; i++) {
                clusterA += weights[rows[i]] * a[i];
                clusterB += weights[rows[i]] * b[i];
            }
            sumA += clusterA;
            sumB += clusterB;
            sumAa += clusterA * clusterA;
            sumAb += clusterA * clusterB;
            sumBb += clusterB * clusterB;
            double squareA = clusterA * clusterA < MOST_SQUARE ? clusterA * clusterA : MOST_SQUARE;
            double squareB = clusterB * clusterB;
            sumAaa += squareA * clusterA;
            sumBbb += squareB * clusterB;
            sumAaaa += squareA * squareA;
            sumBbbb += squareB * squareB;
        }
        sums[0].add(sumA);
        sums[1].add(sumB);
        sums[2].add(sumAa);
        sums[3].add(sumAb);
        sums[4].add(sumBb);
        sums[5].add(sumAaa);
        sums[6].add(sumBbb);
        sums[7].add(sumAaaa);
        sums[8].add(sumBbbb);
        return i;
    }

    void merge(ClusterSums other) {
        for (int i = 0; i < sums.length; i++) {
            sums[i].add(other.sums[i]);
        }
    }

    Totals totals() {
        return new Totals(
                sums[0].value(),
                sums[1].value(),
                sums[2].value(),
                sums[3].value(),
                sums[4].value(),
                sums[5].value(),
                sums[6].value(),
                sums[7].value(),
                sums[8].value());
    }
}
