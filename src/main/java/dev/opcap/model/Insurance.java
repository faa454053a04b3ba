package dev.opcap.model;

import dev.opcap.law.Checks;
import dev.opcap.law.Law;
import dev.opcap.law.Layered;

/**
 * A cell's cover. Each loss x recovers min(max(x − deductible, 0), limit). The horizon's recoveries pass through the
 * aggregate layer in the same way, and are then reduced by the haircut. An absent limit is infinite.
 */
public record Insurance(
        double deductible, double limit, double aggregateDeductible, double aggregateLimit, double haircut) {
    public Insurance {
        new Checks()
                .atLeast("deductible", deductible, 0)
                .that(limit >= 0, "limit", "must be at least 0", limit)
                .atLeast("aggregate_deductible", aggregateDeductible, 0)
                .that(aggregateLimit >= 0, "aggregate_limit", "must be at least 0", aggregateLimit)
                .between("haircut", haircut, 0, 1)
                .done();
    }

    /** What one loss claims. */
    public double claimOf(double loss) {
        return Math.min(Math.max(loss - deductible, 0), limit);
    }

    /** What counts as recovered of a horizon's claims. */
    public double recoveryOf(double claims) {
        return (1 - haircut) * Math.min(Math.max(claims - aggregateDeductible, 0), aggregateLimit);
    }

    public boolean hasAggregateLayer() {
        return aggregateDeductible > 0 || Double.isFinite(aggregateLimit);
    }

    /** The share of a very large loss that the bank keeps. */
    public double retainedInTheTail() {
        return Double.isFinite(limit) || Double.isFinite(aggregateLimit) ? 1 : haircut;
    }

    /** The law of one loss's claim. */
    public Law claims(Law severity) {
        return new Layered(severity, deductible, limit, 0, 1, 0);
    }

    /** The law of one loss less so much of its claim. */
    public Law less(double recoveredShare, Law severity) {
        return new Layered(severity, deductible, limit, 1, 1 - recoveredShare, 1);
    }
}
