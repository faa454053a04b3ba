package dev.opcap.exact.draws;

import static java.lang.StrictMath.sqrt;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * What a dependence adds to the quantiles of independent cells, as a regression of ln(with/without) on what sets draws apart.
 *
 * @param tails descending
 * @param coefficients a row for each term, and a column for each tail
 * @param error typical of one draw's quantile, as a share of it
 */
@SuppressWarnings("ArrayRecordComponent")
public record TieEffect(double[] tails, RealMatrix coefficients, double error) {
    public static final TieEffect NONE = new TieEffect(new double[] {0.5}, MatrixUtils.createRealMatrix(1, 1), 0);

    /**
     * By least squares.
     *
     * @param terms a row for each anchor
     * @param effects likewise
     */
    static TieEffect of(double[] tails, RealMatrix terms, RealMatrix effects) {
        RealMatrix inverse = new SingularValueDecomposition(terms).getSolver().getInverse();
        RealMatrix hat = terms.multiply(inverse);
        RealMatrix residuals = effects.subtract(hat.multiply(effects));
        // residual/(1 − leverage) is an anchor's error when it is left out.
        for (int i = 0; i < residuals.getRowDimension(); i++) {
            residuals.setRowMatrix(
                    i, residuals.getRowMatrix(i).scalarMultiply(1 / Math.max(1 - hat.getEntry(i, i), 0.01)));
        }
        return new TieEffect(
                tails,
                inverse.multiply(effects),
                residuals.getFrobeniusNorm() / sqrt((double) effects.getRowDimension() * tails.length));
    }

    /** @param terms of the draw, of which the first few are used */
    LossCurve on(LossCurve independent, double[] terms) {
        return independent.times(tails, coefficients.preMultiply(Arrays.copyOf(terms, coefficients.getRowDimension())));
    }
}
