package dev.opcap.fit.posterior;

import java.util.List;

/**
 * Whether a bank's cells favour one kind of tail. Without this, a bank of power laws would get the lower slope of a mix in
 * every cell at once, and a narrow range about it.
 *
 * <p>Derivation: docs/methods.md#the-prior.
 */
public enum TailHabit {
    MIXED(0.6, 1, 1),
    POWER_LAWS(0.2, 1, 0.1),
    FADING_TAILS(0.2, 0.1, 1);

    public static final List<TailHabit> ALL = List.of(values());

    public final double probability;
    private final double power;
    private final double fading;

    TailHabit(double probability, double power, double fading) {
        this.probability = probability;
        this.power = power;
        this.fading = fading;
    }

    /**
     * A family's prior probability among those that have a law of this slope and median. If the missing ones kept their share,
     * every cell would count against a steep typical slope.
     *
     * @param steepness the slope over that of the Pareto law with the same threshold and median
     */
    double priorOf(AveragedLaw family, List<AveragedLaw> all, double steepness) {
        double sum = 0;
        for (AveragedLaw other : all) {
            sum += weightOf(other) * other.shareReaching(steepness);
        }
        return weightOf(family) / Math.max(sum, weightOf(family));
    }

    private double weightOf(AveragedLaw family) {
        return family.hasPowerTail() ? power : fading;
    }
}
