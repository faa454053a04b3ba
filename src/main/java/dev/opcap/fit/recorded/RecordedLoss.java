package dev.opcap.fit.recorded;

import dev.opcap.law.Law;

/**
 * A loss in today's prices. It lay between {@code low} and {@code high}, which are the amount itself unless it was rounded.
 */
public record RecordedLoss(double amount, double low, double high, RecordSource source) {

    /** Below it the loss would not be on file. */
    public double threshold() {
        return source.threshold() * source.prices();
    }

    public boolean isRounded() {
        return low < high;
    }

    /** The size with this share of the loss's range below it, under a law. */
    public double sizeAt(double share, Law law) {
        double survival = law.survival(low) - share * law.mass(low, high);
        return !isRounded() || survival <= 0 || survival >= 1
                ? amount
                : Math.min(Math.max(law.lossExceededWith(survival), low), high);
    }
}
