package dev.opcap.model;

import dev.opcap.law.Checks;

/** How many scenarios to draw, and from which seed. */
public record Simulation(long scenarios, long seed) {
    public static final Simulation DEFAULT = new Simulation(1_000_000, 1);

    public Simulation {
        new Checks()
                .between("scenarios", (double) scenarios, 1, (double) Limits.SCENARIOS)
                .done();
    }
}
