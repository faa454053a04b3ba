package dev.opcap.sampling.kernel;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;

import dev.opcap.law.Law;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A law's loss as a piecewise cubic in the survival probability or the hazard, within 1e-8 relative. Each row is
 * checked against the law when it is built. A row that fails, as at a kink or an atom, holds NaN, and its draws ask the
 * law itself.
 *
 * <p>Derivation: docs/methods.md#quantile-tables.
 */
public final class QuantileTable {
    private static final ChebyshevFit CUBIC = new ChebyshevFit(3, 4);

    /** A finer table is tried if more of the draws than this would miss the cubics. */
    private static final double ACCEPTABLE_EXACT_SHARE = 1e-3;

    private final DoubleUnaryOperator exact;
    private final TableLayout layout;
    private final double[] cubics;

    private QuantileTable(DoubleUnaryOperator exact, TableLayout layout) {
        this.exact = exact;
        this.layout = layout;
        cubics = new double[4 * (layout.missRow() + 1)];
        Arrays.fill(cubics, 0, 4 * layout.missRow(), Double.NaN);
    }

    public static QuantileTable of(Law law, TableLayout.Argument axis) {
        return of(
                axis == TableLayout.Argument.SURVIVAL ? law::lossExceededWith : hazard -> lossAtHazard(law, hazard),
                axis);
    }

    static double lossAtHazard(Law law, double hazard) {
        return hazard > 0 ? Math.max(law.quantile(-expm1(-hazard), exp(-hazard)), 0) : 0;
    }

    /** Tabulates a loss that is given as a monotone function of the axis. */
    public static QuantileTable of(DoubleUnaryOperator loss, TableLayout.Argument axis) {
        return fitted(loss, axis, CUBIC);
    }

    /** The same for a function that is itself known only to about a relative tolerance. */
    public static QuantileTable within(double tolerance, DoubleUnaryOperator loss, TableLayout.Argument axis) {
        return fitted(loss, axis, new ChebyshevFit(3, 4, tolerance));
    }

    private static QuantileTable fitted(DoubleUnaryOperator loss, TableLayout.Argument axis, ChebyshevFit fit) {
        for (int resolution = TableLayout.COARSEST; ; resolution++) {
            QuantileTable table = new QuantileTable(loss, new TableLayout(axis, resolution));
            if (table.fitRows(fit, resolution == TableLayout.FINEST ? 2 : ACCEPTABLE_EXACT_SHARE)) {
                return table;
            }
        }
    }

    /** Adds each draw's loss to sums[first + its word masked]. The length of sums is a power of two. */
    public void addLosses(DrawBuffer chunk, double[] sums, int first, int mask) {
        locate(chunk, first, mask);
        for (int i = addTabulated(chunk, 0, sums); i < chunk.size; i = addTabulated(chunk, i + 1, sums)) {
            sums[(int) chunk.address[i]] += exact.applyAsDouble(chunk.argument[i]);
        }
    }

    /** Replaces each draw's argument by the same loss that {@link #addLosses} would add. */
    public void toLosses(DrawBuffer chunk) {
        locate(chunk, 0, 0);
        for (int i = replaceTabulated(chunk, 0); i < chunk.size; i = replaceTabulated(chunk, i + 1)) {
            chunk.argument[i] = exact.applyAsDouble(chunk.argument[i]);
        }
    }

    /** Stops as {@link #addTabulated} does. */
    private int replaceTabulated(DrawBuffer chunk, int from) {
        double[] table = cubics;
        long[] addresses = chunk.address;
        double[] places = chunk.place;
        double[] losses = chunk.argument;
        int size = chunk.size;
        for (int i = from; i < size; i++) {
            double loss = cubic(table, (int) (addresses[i] >>> 32), places[i]);
            if (!(loss >= 0)) {
                return i;
            }
            losses[i] = loss;
        }
        return size;
    }

    private void locate(DrawBuffer chunk, int first, int mask) {
        if (layout.axis() == TableLayout.Argument.SURVIVAL) {
            chunk.kernels.locateSurvivals(chunk, layout, first, mask);
        } else {
            chunk.kernels.locateHazards(chunk, layout, first, mask);
        }
    }

    /** One loss, for samplers that cannot fill a chunk with one cell's draws. */
    public double at(double argument) {
        long code = layout.codeOf(argument);
        double loss = cubic(cubics, 4 * layout.rowOf(code), layout.placeOf(code));
        return loss >= 0 ? loss : exact.applyAsDouble(argument);
    }

    /** One loss by its survival probability, whatever the table's axis. */
    public double exceededWith(double survival) {
        return at(layout.axis() == TableLayout.Argument.SURVIVAL ? survival : -ScalarKernels.logOf(survival));
    }

    /** Stops at the first draw that has no cubic, and returns its index. With no call in it, the loop stays tight. */
    private int addTabulated(DrawBuffer chunk, int from, double[] sums) {
        double[] table = cubics;
        long[] addresses = chunk.address;
        double[] places = chunk.place;
        int size = chunk.size;
        for (int i = from; i < size; i++) {
            long address = addresses[i];
            double loss = cubic(table, (int) (address >>> 32), places[i]);
            if (!(loss >= 0)) {
                return i;
            }
            // The mask changes nothing, but spares a bounds check.
            sums[(int) address & (sums.length - 1)] += loss;
        }
        return size;
    }

    static double cubic(double[] table, int at, double t) {
        return Math.fma(Math.fma(Math.fma(table[at + 3], t, table[at + 2]), t, table[at + 1]), t, table[at]);
    }

    /** Gives up once the rows that fail carry more than the given probability. */
    private boolean fitRows(ChebyshevFit fit, double exactShareAllowed) {
        double exactShare = 0;
        for (int row = layout.rows(); row >= 1 && exactShare <= exactShareAllowed; row--) {
            int fitted = row;
            Optional<double[]> cubic = fit.fit(place -> exact.applyAsDouble(layout.argument(fitted, place)));
            if (cubic.isPresent()) {
                System.arraycopy(cubic.get(), 0, cubics, 4 * row, 4);
            } else {
                exactShare += layout.probability(row);
            }
        }
        return exactShare <= exactShareAllowed;
    }
}
