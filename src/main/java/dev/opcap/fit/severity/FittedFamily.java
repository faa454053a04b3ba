package dev.opcap.fit.severity;

import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.optimise.Coordinate;
import dev.opcap.fit.optimise.Peak;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Law;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A family at the peak of a likelihood. */
public record FittedFamily(Family family, Peak peak) {
    /** A lognormal, Weibull, log-logistic or Burr law whose recorded share is below this is all but a power law. */
    static final double FAINT_SHARE = 0.01;

    List<Parameter> parameters() {
        double[] values = values();
        return IntStream.range(0, values.length)
                .mapToObj(i -> new Parameter(
                        family.keys().get(i),
                        values[i],
                        peak.errorOf(point -> family.parameters().apply(point)[i])))
                .toList();
    }

    /** With the digits that the model file will have, but neither cut at the maximum nor at the model's start. */
    public Law law() {
        return family.law().apply(values());
    }

    /** For a search that goes on from the peak. */
    public List<Coordinate> axes() {
        return IntStream.range(0, peak.point().length)
                .mapToObj(i -> family.axes().get(i).from(peak.point()[i]))
                .toList();
    }

    Family.OfLoss logDensity() {
        return family.logDensityAt(peak.point());
    }

    /** Whether the search ran to an edge, or nearly. The edges of a spliced body do no harm, and do not count. */
    boolean isOnBoundary() {
        return (family.kind().fadesIntoPowerLaw()
                        && law() instanceof Conditioned recorded
                        && recorded.law().survival(recorded.min()) < FAINT_SHARE)
                || anyEnds(Peak.Ending.ON_EDGE);
    }

    /** Whether the search did not converge, and no boundary explains why. */
    boolean hasNoPeak() {
        return anyEnds(Peak.Ending.UNSETTLED) && !isOnBoundary();
    }

    private boolean anyEnds(Peak.Ending ending) {
        return IntStream.range(0, peak.point().length)
                .anyMatch(i ->
                        peak.endings().get(i) == ending && !family.keys().get(i).startsWith(Splicing.BODY));
    }

    private double[] values() {
        return DoubleStream.of(family.parameters().apply(peak.point()))
                .map(Parameter::rounded)
                .toArray();
    }
}
