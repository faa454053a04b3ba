package dev.opcap.fit.margin;

import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings.FrequencyKind;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.severity.FittedFamily;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.law.Law;
import dev.opcap.model.Frequency;
import java.util.ArrayList;
import java.util.List;

/**
 * The law of a cell's count.
 *
 * @param parameters the rate, and then any size
 */
public record FrequencyFit(Frequency law, List<Parameter> parameters, YearlyCounts years) {
    public static final double SIGNIFICANCE = 0.05;

    /**
     * The rate is that of the whole period. A negative binomial's size is mean/(dispersion − 1), which matches the
     * variance of the yearly counts.
     *
     * <p>Derivation: docs/methods.md#yearly-counts.
     */
    public static FrequencyFit of(int losses, double years, YearlyCounts yearly, FrequencyKind asked) {
        double rate = Parameter.rounded(losses / years);
        boolean spread = asked == FrequencyKind.AUTO
                ? yearly.dispersionP() < SIGNIFICANCE
                : asked == FrequencyKind.NEGATIVE_BINOMIAL && yearly.dispersion() > 1 + 1e-9;
        if (!spread) {
            return poisson(rate, sqrt(losses) / years, yearly);
        }
        double dispersion = yearly.dispersion();
        double size = Parameter.rounded(yearly.mean() / (dispersion - 1));
        double dispersionError =
                dispersion * sqrt((2 + 6 / size) / (yearly.counts().size() - 1));
        return new FrequencyFit(
                new Frequency.NegativeBinomial(rate, size),
                List.of(
                        new Parameter("rate", rate, sqrt(losses * dispersion) / years),
                        new Parameter("size", size, size * dispersionError / (dispersion - 1))),
                yearly);
    }

    /**
     * Of the model's losses, where this is of those on file. The rate's error takes in that of the severity, which says how
     * many losses each threshold kept out.
     */
    FrequencyFit modelled(Coverage coverage, SeverityFit severity) {
        if (coverage.isUniform()) {
            return this;
        }
        Law whole = severity.whole();
        Frequency scaled = coverage.modelled(law, whole);
        FittedFamily fitted = severity.fitted().orElseThrow();
        double ofCount = rate().error() * coverage.unevenness(whole) / coverage.recordedPer(whole, coverage.start());
        double ofLaw = law.meanRate()
                * fitted.peak()
                        .errorOf(point ->
                                1 / coverage.recordedPer(fitted.family().lawAt(point), coverage.start()));
        List<Parameter> all = new ArrayList<>(parameters);
        all.set(0, new Parameter("rate", scaled.meanRate(), sqrt(ofCount * ofCount + ofLaw * ofLaw)));
        return new FrequencyFit(scaled, List.copyOf(all), years);
    }

    public static FrequencyFit poisson(double rate, double error, YearlyCounts yearly) {
        double written = Parameter.rounded(rate);
        return new FrequencyFit(new Frequency.Poisson(written), List.of(new Parameter("rate", written, error)), yearly);
    }

    public Parameter rate() {
        return parameters.get(0);
    }

    /** The type in a model file. */
    public String type() {
        return law.type();
    }
}
