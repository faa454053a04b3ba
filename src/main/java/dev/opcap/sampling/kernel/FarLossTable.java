package dev.opcap.sampling.kernel;

import dev.opcap.law.Law;
import java.util.Arrays;

/**
 * A law's loss by its hazard, in even rows that reach a survival probability of e⁻⁴⁰. A {@link QuantileTable} leaves such rare
 * losses to the law itself, which is too slow for tail sampling, where they are common.
 *
 * <p>Derivation: docs/methods.md#quantile-tables.
 */
public final class FarLossTable {
    private static final ChebyshevFit CUBIC = new ChebyshevFit(3, 4, 1e-6);
    private static final int ROWS_A_HAZARD = 8;
    private static final int ROWS = 40 * ROWS_A_HAZARD;

    private final QuantileTable near;

    /** A row that no cubic fits holds NaN, as does the one past the end. */
    private final double[] cubics = new double[4 * (ROWS + 1)];

    /** @param near the law's table by hazard, which answers where this one cannot */
    public FarLossTable(Law law, QuantileTable near) {
        this.near = near;
        Arrays.fill(cubics, Double.NaN);
        for (int row = 1; row < ROWS; row++) {
            int fitted = row;
            CUBIC.fit(place -> QuantileTable.lossAtHazard(law, (fitted + 0.5 + place) / ROWS_A_HAZARD))
                    .ifPresent(cubic -> System.arraycopy(cubic, 0, cubics, 4 * fitted, 4));
        }
    }

    /** Replaces so many hazards by their losses. A negative hazard is a miss, and gives 0. */
    public void toLosses(double[] hazards, int count) {
        for (int i = 0; i < count; i++) {
            double hazard = hazards[i];
            int row = Math.min(Math.max((int) (hazard * ROWS_A_HAZARD), 0), ROWS);
            double loss = QuantileTable.cubic(cubics, 4 * row, hazard * ROWS_A_HAZARD - row - 0.5);
            hazards[i] = loss >= 0 ? loss : hazard > 0 ? near.at(hazard) : 0;
        }
    }
}
