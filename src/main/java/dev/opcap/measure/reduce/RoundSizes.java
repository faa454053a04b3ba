package dev.opcap.measure.reduce;

import dev.opcap.measure.SamplingDesign;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.model.Simulation;

/**
 * The scenario counts of a run to a precision. They follow from the rows alone, so such a run is reproducible too. An
 * interval narrows as 1/√n, so the count grows by the square of the precision reached over that wanted.
 *
 * <p>Derivation: docs/methods.md#the-interval-of-a-var.
 */
public final class RoundSizes {
    /** A round aims this far past the count that should just do, so that it is usually the last. */
    private static final double MARGIN = 1.12;

    private static final double MOST_GROWTH = 24;
    private static final double LEAST_GROWTH = 1.2;
    private static final double LEAST_GROWTH_IN_DOUBT = 2;

    /** A run of more scenarios than this goes part of the way first if its end is far, and can then aim closer. */
    private static final double LONG_RUN = 1e6;

    private static final double FAR = 4;
    private static final double PART_WAY = 0.6;
    private static final double SURE_MARGIN = 1.05;

    private RoundSizes() {}

    /** How many scenarios the first round, or a run without a precision, has. */
    public static long first(Simulation simulation) {
        return Math.min(ScenarioColumns.inWholeBatches(simulation.scenarios()), simulation.mostScenarios());
    }

    /** The count after a round; the same count if the run ends there. */
    public static long next(Simulation simulation, SamplingDesign design, long scenarios, Attained attained) {
        double target = simulation.precision().orElse(Double.POSITIVE_INFINITY);
        double reached = attained.precision();
        if (simulation.precision().isEmpty() || (reached <= target && attained.trusted())) {
            return scenarios;
        }
        double growth = Double.isFinite(reached) ? MARGIN * (reached / target) * (reached / target) : MOST_GROWTH;
        double least = attained.trusted() ? LEAST_GROWTH : LEAST_GROWTH_IN_DOUBT;
        if (!design.isFormer() && attained.trusted() && growth * (double) scenarios > LONG_RUN) {
            boolean isFar = growth > FAR;
            growth *= (isFar ? PART_WAY : SURE_MARGIN) / MARGIN;
            least = SURE_MARGIN;
        }
        return Math.min(
                ScenarioColumns.inWholeBatches(
                        (long) ((double) scenarios * Math.min(Math.max(growth, least), MOST_GROWTH))),
                simulation.mostScenarios());
    }
}
