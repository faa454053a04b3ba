package dev.opcap.io.results;

import dev.opcap.fit.Assessment;
import dev.opcap.fit.average.FitRange;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.TailPrior;
import dev.opcap.fit.validation.FitChecks;
import dev.opcap.measure.Estimation;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The fields of {@code fit --json} that say how far the fit can be trusted. */
final class AssessmentJson {
    private AssessmentJson() {}

    static void total(Assessment result, Json json) {
        Optional<Estimation.TotalRange> range = result.total();
        json.put("var", result.valueAtRisk())
                .put("var_low", part(range, Estimation.TotalRange::low))
                .put("var_median", part(range, Estimation.TotalRange::median))
                .put("var_high", part(range, Estimation.TotalRange::high))
                .put("predictive_var", part(range, Estimation.TotalRange::predictiveVar))
                .put("model_var", result.modelVar());
    }

    private static <T> double part(Optional<T> whole, ToDoubleFunction<T> part) {
        return whole.stream().mapToDouble(part).findFirst().orElse(Double.NaN);
    }

    static void cell(Optional<FitRange.CellAverage> average, Json json) {
        Optional<Estimation.CellRange> range = average.map(FitRange.CellAverage::range);
        json.put("var_low", part(range, Estimation.CellRange::low))
                .put("var_median", part(range, Estimation.CellRange::median))
                .put("var_high", part(range, Estimation.CellRange::high))
                .put("range_share", part(range, Estimation.CellRange::share));
        average.ifPresent(own -> json.object(
                "average",
                out -> out.object("tail_slope", slope -> credible(own.slope(), slope))
                        .object(
                                "weights",
                                weights ->
                                        own.weights().forEach((kind, weight) -> weights.put(kind.toString(), weight)))
                        .put("poisson_probability", own.poisson())));
    }

    static void average(FitRange range, long seed, Json json) {
        json.put("draws", range.draws())
                .put("seed", seed)
                .object(
                        "prior",
                        out -> prior(range.prior(), out)
                                .put("description", range.prior().inWords()))
                .object("typical_slope", out -> credible(range.slope(), out))
                .object("spread", out -> credible(range.spread(), out))
                .objects(
                        "other_priors",
                        range.pulls(),
                        (pull, out) -> prior(pull.prior(), out.put("description", pull.description()))
                                .put("var", pull.median()));
    }

    private static Json prior(TailPrior prior, Json json) {
        return json.put("slope", prior.slope()).put("doubt", prior.doubt()).put("spread", prior.spread());
    }

    private static void credible(FitRange.Credible range, Json json) {
        json.put("low", range.low()).put("median", range.median()).put("high", range.high());
    }

    static void checks(FitChecks checks, Json json) {
        json.objects(
                        "goodness_of_fit",
                        checks.laws(),
                        (law, out) -> out.put("name", law.name())
                                .put("type", law.law())
                                .put("ks", law.ks())
                                .put("ks_p", law.ksP())
                                .put("ad", law.ad())
                                .put("ad_p", law.adP())
                                .put("replicates", law.replicates()))
                .objects("sensitivity", checks.stresses(), AssessmentJson::stress)
                .objects(
                        "backtest",
                        checks.years(),
                        (year, out) -> out.put("year", year.year())
                                .put("fitted_years", year.fittedYears())
                                .put("loss", year.loss())
                                .put("low", year.low())
                                .put("median", year.median())
                                .put("high", year.high())
                                .put("probability", year.probability()));
    }

    private static void stress(FitChecks.Stress stress, Json json) {
        json.put("type", FitSettings.key(stress.kind()));
        Json named = switch (stress.kind()) {
            case WITHOUT_LARGEST -> json.put("removed", (long) stress.value());
            case LARGEST_DOUBLED -> json.put("amount", stress.value());
            case THRESHOLD -> json.put("threshold", stress.value()).put("left_out_a_year", stress.leftOut());
        };
        named.put("losses", stress.losses()).put("var", stress.valueAtRisk());
    }
}
