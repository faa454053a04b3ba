package dev.opcap.fit.posterior;

import java.util.List;

/**
 * A cell's likelihood in each bin of the {@link SlopeGrid} from the first that has any, up to one factor.
 *
 * @param byHabit in the order of {@link TailHabit}
 */
public record TailEvidence(int first, List<double[]> byHabit) {
    public double[] under(TailHabit habit) {
        return byHabit.get(habit.ordinal());
    }
}
