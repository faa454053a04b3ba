package dev.opcap.fit.input;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * How the Bayesian average is made. It gives the range under either method.
 *
 * @param draws empty to choose by the number of cells
 * @param checks whether to make the validator's checks; empty to make them unless the file is very large
 */
public record AverageSettings(FitMethod method, TailPrior prior, OptionalInt draws, Optional<Boolean> checks) {
    /** Cells × draws, which sets the time that a range takes and the size of a model file. */
    private static final int CELL_DRAWS = 22_400;

    private static final int FEWEST_DRAWS = 100;
    private static final int MOST_DRAWS = 1_000;

    /** Which model is written. */
    public enum FitMethod {
        /** Each cell's law that ranks best, at its most likely parameters. */
        BEST,
        /** One that stands for the average, with its draws. */
        AVERAGED
    }

    public boolean isAveraged() {
        return method == FitMethod.AVERAGED;
    }

    public int drawsFor(int cells) {
        return draws.orElse(Math.max(Math.min(CELL_DRAWS / cells / 10 * 10, MOST_DRAWS), FEWEST_DRAWS));
    }
}
