package dev.opcap.fit.severity;

import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LawKind;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Law;
import dev.opcap.law.Spliced;
import dev.opcap.measure.Digits;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * One law fitted to a set of losses.
 *
 * @param law as the model would have it, between its least and its greatest loss
 * @param rate of the model's losses, which depends on the law where thresholds differ
 * @param valueAtRisk of a year of those losses on their own
 */
public record Candidate(
        LawKind kind,
        Law law,
        List<Parameter> parameters,
        GoodnessOfFit goodness,
        double rate,
        double valueAtRisk,
        List<Flaw> flaws) {
    /** A reason not to trust a law, however well it fits. */
    public enum Flaw {
        BOUNDARY("on a boundary"),
        NO_PEAK("not converged"),
        INFINITE_MEAN("infinite mean"),
        REMOTE_VAR("VaR far above any loss seen");

        private final String words;

        Flaw(String words) {
            this.words = words;
        }

        /** The name in JSON. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The law's type, with the point of a splice. */
    public String title() {
        return kind + (splice().isPresent() ? " at " + Digits.exact(splice().getAsDouble()) : "");
    }

    /** Where a spliced law's tail starts. */
    public OptionalDouble splice() {
        return unconditioned() instanceof Spliced spliced
                ? OptionalDouble.of(spliced.tail().threshold())
                : OptionalDouble.empty();
    }

    Law unconditioned() {
        return law instanceof Conditioned recorded ? recorded.law() : law;
    }

    /** Its value under a criterion. The lower, the better. */
    public double score(FitSettings.Criterion criterion) {
        return switch (criterion) {
            case BIC -> goodness.bic();
            case AIC -> goodness.aic();
        };
    }

    public String flawsInWords() {
        return flaws.stream().map(flaw -> flaw.words).collect(Collectors.joining(", "));
    }
}
