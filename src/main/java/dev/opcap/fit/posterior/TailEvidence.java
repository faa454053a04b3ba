package dev.opcap.fit.posterior;

import java.util.Map;
import java.util.Objects;

/** A cell's likelihood in each bin of the {@link SlopeGrid} from the first that has any, up to one factor. */
public record TailEvidence(int first, Map<TailHabit, double[]> byHabit) {
    public double[] under(TailHabit habit) {
        return Objects.requireNonNull(byHabit.get(habit));
    }
}
