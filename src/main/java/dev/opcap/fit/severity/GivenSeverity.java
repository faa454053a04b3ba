package dev.opcap.fit.severity;

import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.optimise.Peak;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.law.Law;
import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.numeric.TabulatedMath;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A severity that no search has found, with the same evidence as one that a search has. */
final class GivenSeverity {
    private GivenSeverity() {}

    /**
     * The law as a family of one.
     *
     * @param severity from the sample's lowest threshold on
     */
    static FittedFamily of(LawKind kind, DrawnSeverity severity, Coverage coverage) {
        Law whole = severity.law(coverage.floor(), Double.POSITIVE_INFINITY);
        Map<String, Double> parameters = new LinkedHashMap<>();
        severity.tail().ifPresent(tail -> {
            parameters.put("tail.xi", tail.xi());
            parameters.put("tail.beta", tail.beta());
            parameters.put("tail_weight", whole.survival(tail.threshold()));
        });
        List<String> keys = severity.family().keys();
        for (int i = 0; i < keys.size(); i++) {
            parameters.put(
                    (severity.tail().isPresent() ? Splicing.BODY : "") + keys.get(i),
                    severity.values().get(i));
        }
        int count = parameters.size();
        double[][] unknown = new double[count][count];
        Stream.of(unknown).forEach(row -> Arrays.fill(row, Double.NaN));
        Law recorded = coverage.from(whole, coverage.floor());
        Family.OfLoss logDensity = (loss, log) -> {
            double low = Math.max(loss * (1 - 1e-6), coverage.floor());
            double high = Math.min(loss * (1 + 1e-6), coverage.max());
            return TabulatedMath.log(recorded.mass(low, high) / (high - low));
        };
        return new FittedFamily(
                new Family(
                        kind,
                        List.copyOf(parameters.keySet()),
                        List.of(),
                        point -> point,
                        any -> whole,
                        any -> logDensity),
                new Peak(
                        parameters.values().stream().mapToDouble(value -> value).toArray(),
                        Double.NaN,
                        unknown,
                        Collections.nCopies(count, Peak.Ending.AT_PEAK)));
    }
}
