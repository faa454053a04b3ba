package dev.opcap.fit.validation;

import dev.opcap.fit.evidence.FitDigits;
import java.util.List;

/**
 * The checks of one fit.
 *
 * <p>Derivation: docs/methods.md#a-validators-checks.
 *
 * @param years empty for losses without dates, or with fewer than four whole years
 */
public record FitChecks(List<TestedLaw> laws, List<Stress> stresses, List<TestedYear> years) {
    /** The chance that a true model gives a warning on the back-test. */
    private static final double FALSE_ALARM = 0.01;

    /**
     * A law at its most likely parameters, and how often histories drawn from it fit their own laws as badly.
     *
     * @param name of the cell or pool
     */
    public record TestedLaw(String name, String law, double ks, double ksP, double ad, double adP, int replicates) {}

    /** How the losses were changed. */
    public enum StressKind {
        WITHOUT_LARGEST,
        LARGEST_DOUBLED,
        THRESHOLD
    }

    /**
     * The total VaR of a fit to changed losses.
     *
     * @param value the number of losses left out, the doubled loss, or the threshold
     * @param valueAtRisk NaN if they give no fit
     * @param leftOut what the losses under a higher threshold cost in an average year, which that VaR lacks
     */
    public record Stress(StressKind kind, double value, int losses, double valueAtRisk, double leftOut) {}

    /**
     * A year's total loss, against what a fit to the years before it predicts.
     *
     * @param low with {@code median} and {@code high}, the 2.5%, 50% and 97.5% points of the prediction
     * @param probability the predicted chance of a loss that is no greater
     */
    public record TestedYear(
            String year, int fittedYears, double loss, double low, double median, double high, double probability) {
        public boolean isInside() {
            return loss >= low && loss <= high;
        }
    }

    /** For years that lie farther out than chance explains among so many. */
    public List<String> warnings() {
        return years.stream()
                .filter(year -> !year.isInside()
                        && Math.min(year.probability, 1 - year.probability) < FALSE_ALARM / 2 / years.size())
                .map(year -> "The back-test fails in " + year.year + ": the years before it predict "
                        + FitDigits.range(year.low, year.high) + ", and it cost " + FitDigits.amount(year.loss)
                        + ". Look for a trend, a change in recording, or a loss of a new kind.")
                .toList();
    }
}
