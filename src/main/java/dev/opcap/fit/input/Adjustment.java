package dev.opcap.fit.input;

/**
 * One way in which a fit departs from the amounts as they stand above one threshold.
 *
 * @param description what was done, as a sentence
 * @param without the losses as they would be with every other adjustment, but not this one
 */
public record Adjustment(AdjustmentKind kind, String description, LossHistory without) {

    /** In the order in which they apply. */
    public enum AdjustmentKind {
        RECOVERIES,
        THRESHOLDS,
        ROUNDING,
        INFLATION,
        MODEL_FROM,
        MAX
    }
}
