package dev.opcap.model;

import dev.opcap.law.Checks;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * How scenarios are drawn.
 *
 * @param scenarios how many; with a precision, how many to start with
 * @param precision if present, scenarios are added until the total VaR's interval reaches no farther than this share of it
 * @param maxScenarios where adding them stops
 */
public record Simulation(long scenarios, long seed, Sampling sampling, OptionalDouble precision, long maxScenarios) {
    public static final long DEFAULT_MAX_SCENARIOS = 50_000_000;

    /** The scenarios that a run to a precision starts with by default. */
    public static final long FIRST_ROUND = 1 << 17;

    public static final Simulation DEFAULT = new Simulation(1_000_000, 1);

    /** How scenarios are weighted. */
    public enum Sampling {
        /** Every scenario has the weight 1. */
        PLAIN,
        /** Importance sampling: bad years are drawn more often, and weighted down. */
        TAIL;

        /** The name in files. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Simulation {
        Checks checks = new Checks().between("scenarios", (double) scenarios, 1, (double) Limits.SCENARIOS);
        checks.between("max_scenarios", (double) maxScenarios, 1, (double) Limits.SCENARIOS);
        precision.ifPresent(share -> checks.that(
                share >= 1e-5 && share <= 0.2,
                "precision",
                "must be from 0.001% to 20%, written as 0.25% or 0.0025",
                share));
        checks.done();
    }

    /** Plain sampling of so many scenarios. */
    public Simulation(long scenarios, long seed) {
        this(scenarios, seed, Sampling.PLAIN, OptionalDouble.empty(), DEFAULT_MAX_SCENARIOS);
    }

    /** The most scenarios that a run can have. */
    public long mostScenarios() {
        return precision.isPresent() ? Math.max(scenarios, maxScenarios) : scenarios;
    }
}
