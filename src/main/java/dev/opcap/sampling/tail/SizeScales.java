package dev.opcap.sampling.tail;

import dev.opcap.numeric.Roots;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.block.LossBins;
import dev.opcap.sampling.move.BinnedModel;
import dev.opcap.sampling.move.JumpSource;
import dev.opcap.sampling.move.MovableModel;
import dev.opcap.sampling.move.Tilts;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The bins and the tilts that a model's sizes call for, before any pilot.
 *
 * <p>Derivation: docs/methods.md#tuning-the-plan.
 *
 * @param leastJump the smallest size that is worth a jump
 */
record SizeScales(LossBins bins, double leastJump) {
    /** Jumps start where a scenario expects this many larger losses, or half of all if that is fewer. */
    private static final double LOSSES_ABOVE_JUMPS = 10;

    /** The last bin starts where losses are this much rarer than the highest level's tail, which ES needs. */
    private static final double RARER_THAN_TAIL = 1e4;

    /** The bins start this far below the smallest median, for the tilts' sake, but no farther than this below the jumps. */
    private static final double BELOW_MEDIAN = 8;

    private static final double MOST_BELOW_JUMPS = 0x1p20;

    /** In normal scores: the tilts lie this far apart, and reach this far beyond the levels on either side. */
    private static final double RUNG = 0.5;

    private static final double BEYOND_LEVELS = 1.7;

    /** Empty if no loss varies. */
    static Optional<SizeScales> of(MovableModel movable) {
        List<JumpSource> sources = movable.sources().stream()
                .filter(source -> source.expectedAbove(0) > 0)
                .toList();
        if (sources.isEmpty()) {
            return Optional.empty();
        }
        double leastJump = sizeWith(sources, Math.min(LOSSES_ABOVE_JUMPS, expectedAbove(sources, 0) / 2));
        double leastMedian = sources.stream()
                .mapToDouble(source -> sizeWith(List.of(source), source.expectedAbove(0) / 2))
                .min()
                .orElseThrow();
        double top = sizeWith(sources, (1 - Collections.max(movable.model.levels())) / RARER_THAN_TAIL);
        // The odd factor keeps round losses, which may be atoms, off the edges.
        double floor =
                Math.max(Math.min(leastMedian, leastJump) / BELOW_MEDIAN, leastJump / MOST_BELOW_JUMPS) * (Math.PI / 4);
        return Optional.of(new SizeScales(
                LossBins.spanning(floor, Math.min(Math.max(top, leastJump), floor * 1e300), TailSettings.MOST_BINS),
                leastJump));
    }

    private static double expectedAbove(List<JumpSource> sources, double size) {
        return sources.stream()
                .mapToDouble(source -> source.expectedAbove(size))
                .sum();
    }

    private static double sizeWith(List<JumpSource> sources, double expected) {
        return Roots.firstNonNegative(size -> expected - expectedAbove(sources, size), 1e-290, 1e300);
    }

    /** Slopes whose reaches span the levels, so that one of them carries nearly any plain scenario to each VaR. */
    double[] ladder(BinnedModel binned) {
        List<Double> levels = binned.movable.model.levels();
        double next = Math.max(scoreOf(Collections.min(levels)) - BEYOND_LEVELS, RUNG);
        double last = scoreOf(Collections.max(levels)) + BEYOND_LEVELS;
        double slope = 1 / leastJump;
        while (binned.reachOf(slope) > next && slope > 1e-290) {
            slope /= 8;
        }
        DoubleStream.Builder slopes = DoubleStream.builder();
        while (next <= last && slope * bins.floor() < Tilts.CAP) {
            double reach = binned.reachOf(slope);
            if (reach >= next) {
                slopes.add(slope);
                next = reach + RUNG;
            }
            slope *= Math.min(Math.max(next / reach, 1.05), 4);
        }
        return slopes.build().toArray();
    }

    private static double scoreOf(double level) {
        return StandardNormal.quantile(level, 1 - level);
    }
}
