package dev.opcap.exact.draws;

import java.util.List;

/** Finds the total's quantiles under the model's dependence, for the few draws from which all others' are inferred. */
public interface AnchorSolver {
    /** How many draws it can afford. */
    int anchors();

    /**
     * For each of those draws, the loss that is exceeded with each probability.
     *
     * @param tails descending
     * @param guesses for each draw, at the last quantile
     */
    List<double[]> solve(List<Integer> draws, double[] tails, double[] guesses);
}
