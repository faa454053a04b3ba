package dev.opcap.fit.input;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a fit is asked for.
 *
 * @param level of the VaRs that it shows
 * @param replicates of the bootstrap; 0 for none
 */
public record FitSettings(
        String name,
        String unit,
        double level,
        MarginSettings margins,
        LossLimits limits,
        DependenceSettings ties,
        int replicates,
        long seed) {
    /**
     * How each cell's frequency and severity are fitted.
     *
     * @param severity empty to choose one
     * @param splice empty to search for it
     * @param fewest a cell with fewer losses gets a pooled severity
     * @param poolBy the tags to pool by, in order of preference, before the whole bank
     */
    public record MarginSettings(
            FrequencyKind frequency,
            Optional<LawKind> severity,
            OptionalDouble splice,
            LawKind body,
            Criterion criterion,
            int fewest,
            List<String> poolBy) {}

    /**
     * What is known of the losses' sizes beyond the file.
     *
     * @param modelFrom the least loss of the model, in today's prices; empty for each cell's highest threshold
     * @param max that no loss can exceed, in today's prices
     * @param rounding the unit to which amounts were rounded, or 0 if they are exact; empty to find out
     */
    public record LossLimits(OptionalDouble modelFrom, OptionalDouble max, OptionalDouble rounding) {
        public static final LossLimits NONE =
                new LossLimits(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

        /** The same, without one adjustment. */
        public LossLimits without(Adjustment.AdjustmentKind kind) {
            return new LossLimits(
                    kind == Adjustment.AdjustmentKind.MODEL_FROM ? OptionalDouble.empty() : modelFrom,
                    kind == Adjustment.AdjustmentKind.MAX ? OptionalDouble.empty() : max,
                    kind == Adjustment.AdjustmentKind.ROUNDING ? OptionalDouble.of(0) : rounding);
        }
    }

    /** For a fit that serves as a comparison, and so needs no bootstrap. */
    public FitSettings without(Adjustment.AdjustmentKind kind, LevyMethod method) {
        DependenceSettings same = new DependenceSettings(
                ties.type, method, ties.period, ties.shocks, ties.weighting, ties.pairWeights, ties.penalty);
        return new FitSettings(name, unit, level, margins, limits.without(kind), same, 0, seed);
    }

    /**
     * How the dependence is fitted.
     *
     * @param period over which losses are counted, for covariances
     * @param shocks the cells that each one hits, by position
     * @param penalty on a rate that is not the observed one; empty if they must be equal
     */
    public record DependenceSettings(
            DependenceKind type,
            LevyMethod levyMethod,
            CountPeriod period,
            List<List<Integer>> shocks,
            Weighting weighting,
            List<PairWeight> pairWeights,
            OptionalDouble penalty) {
        /** Whether the dependence leaves a cell no other frequency. */
        public boolean needsPoisson(int cell) {
            return switch (type) {
                case NONE -> false;
                case LEVY_CLAYTON -> true;
                case COMMON_SHOCK -> shocks.stream().anyMatch(hit -> hit.contains(cell));
            };
        }
    }

    /** A factor on the weight of two cells' covariance. */
    public record PairWeight(int first, int second, double factor) {}

    /** The law of the counts. */
    public enum FrequencyKind {
        AUTO,
        POISSON,
        NEGATIVE_BINOMIAL
    }

    /** What candidates are ranked by. */
    public enum Criterion {
        BIC,
        AIC
    }

    /** The kind of dependence. */
    public enum DependenceKind {
        NONE,
        LEVY_CLAYTON,
        COMMON_SHOCK
    }

    /** How θ is estimated. */
    public enum LevyMethod {
        AUTO,
        JOINT,
        TWO_STEP,
        COUNTS
    }

    /** The stretch of time over which losses are counted. */
    public enum CountPeriod {
        YEAR(12),
        QUARTER(3),
        MONTH(1);

        public final int months;

        CountPeriod(int months) {
            this.months = months;
        }
    }

    /** The weight of the covariance of cells i and j in the quadratic program: 1, or 1/(λᵢλⱼ). */
    public enum Weighting {
        EQUAL,
        CORRELATION
    }

    /** A choice as users spell it. */
    public static String key(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
