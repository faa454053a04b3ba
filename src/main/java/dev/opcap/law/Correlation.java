package dev.opcap.law;

import static java.lang.StrictMath.sqrt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.jspecify.annotations.Nullable;

/** The correlations of an elliptical copula. */
public sealed interface Correlation {
    /** The correlation of two different cells, by their places in the block. */
    double between(int first, int second);

    /** Notes why this cannot serve a block of so many cells, if it cannot. */
    void checkSize(Checks checks, String key, int cells);

    /** One correlation for every pair. */
    record Uniform(double rho) implements Correlation {
        public Uniform {
            new Checks().between("rho", rho, -1, 1).done();
        }

        @Override
        public double between(int first, int second) {
            return rho;
        }

        @Override
        public void checkSize(Checks checks, String key, int cells) {
            double eigenvalue = 1 + (cells - 1) * rho;
            if (eigenvalue < -1e-12) {
                checks.fail(
                        key + ".rho",
                        "gives " + cells + " cells a correlation matrix with the eigenvalue " + Checks.show(eigenvalue)
                                + ", so it is not positive semi-definite; rho must be at least "
                                + Checks.show(-1.0 / (cells - 1)));
            }
        }
    }

    /** A symmetric, positive semi-definite matrix with ones on its diagonal. It may be singular. */
    final class Matrix implements Correlation {
        /** Rounding may leave this much of a singular matrix unexplained. */
        private static final double TOLERANCE = 1e-10;

        private final List<List<Double>> rows;
        private final double[][] loadings;

        public Matrix(List<List<Double>> rows) {
            this.rows = rows.stream().map(List::copyOf).toList();
            checkEntries(this.rows);
            double[][] residual = toArray();
            loadings = factorise(residual);
            if (Stream.of(residual)
                    .flatMapToDouble(DoubleStream::of)
                    .anyMatch(left -> Math.abs(left) > 10 * TOLERANCE)) {
                double least = DoubleStream.of(
                                new EigenDecomposition(new Array2DRowRealMatrix(toArray())).getRealEigenvalues())
                        .min()
                        .orElseThrow();
                new Checks()
                        .fail(
                                "correlation",
                                "is not positive semi-definite: it has the eigenvalue "
                                        + Checks.show(new BigDecimal(least, new MathContext(4)).doubleValue())
                                        + ", so no cells can have these correlations together")
                        .done();
            }
        }

        public List<List<Double>> rows() {
            return rows;
        }

        /** For each independent normal factor, its weight in every cell. There are as many as the matrix's rank. */
        public double[][] loadings() {
            return Stream.of(loadings).map(double[]::clone).toArray(double[][]::new);
        }

        @Override
        public double between(int first, int second) {
            return rows.get(first).get(second);
        }

        @Override
        public void checkSize(Checks checks, String key, int cells) {
            if (rows.size() != cells) {
                checks.fail(
                        key + ".correlation",
                        "has " + rows.size() + " rows, but it must have one for each of " + cells + " cells");
            }
        }

        private static void checkEntries(List<List<Double>> rows) {
            Checks checks = new Checks();
            if (rows.isEmpty()) {
                checks.fail("correlation", "must have a row for each cell");
            }
            for (int i = 0; i < rows.size(); i++) {
                if (rows.get(i).size() != rows.size()) {
                    checks.fail(
                            "correlation." + i,
                            "has " + rows.get(i).size() + " entries, but the matrix has " + rows.size() + " rows");
                }
            }
            checks.done();
            for (int i = 0; i < rows.size(); i++) {
                for (int j = 0; j < rows.size(); j++) {
                    double value = rows.get(i).get(j);
                    double mirror = rows.get(j).get(i);
                    if (!(Math.abs(value) <= 1 + TOLERANCE)) {
                        checks.between("correlation." + i + "." + j, value, -1, 1);
                    } else if (i == j && value < 1 - TOLERANCE) {
                        checks.that(false, "correlation." + i + "." + j, "is on the diagonal and must be 1", value);
                    } else if (j < i && Math.abs(value - mirror) > TOLERANCE) {
                        checks.fail(
                                "correlation." + i + "." + j,
                                "is " + Checks.show(value) + " but [" + j + "][" + i + "] is " + Checks.show(mirror)
                                        + "; the matrix must be symmetric");
                    }
                }
            }
            checks.done();
        }

        /** Cholesky's method with pivoting, which stops at the rank. It leaves what is unexplained in its argument. */
        private static double[][] factorise(double[][] residual) {
            List<double[]> factors = new ArrayList<>();
            while (true) {
                int pivot = IntStream.range(0, residual.length)
                        .reduce((i, j) -> residual[j][j] > residual[i][i] ? j : i)
                        .orElseThrow();
                if (residual[pivot][pivot] <= TOLERANCE) {
                    return factors.toArray(double[][]::new);
                }
                double root = sqrt(residual[pivot][pivot]);
                double[] factor = DoubleStream.of(residual[pivot])
                        .map(entry -> entry / root)
                        .toArray();
                for (int i = 0; i < residual.length; i++) {
                    for (int j = 0; j < residual.length; j++) {
                        residual[i][j] = i == pivot || j == pivot ? 0 : residual[i][j] - factor[i] * factor[j];
                    }
                }
                factors.add(factor);
            }
        }

        private double[][] toArray() {
            return IntStream.range(0, rows.size())
                    .mapToObj(i -> IntStream.range(0, rows.size())
                            .mapToDouble(j -> between(Math.min(i, j), Math.max(i, j)))
                            .toArray())
                    .toArray(double[][]::new);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Matrix that && rows.equals(that.rows);
        }

        @Override
        public int hashCode() {
            return rows.hashCode();
        }

        @Override
        public String toString() {
            return rows.toString();
        }
    }
}
