package dev.opcap.fit.dependence;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.margin.FrequencyFit;
import dev.opcap.fit.optimise.Coordinate;
import dev.opcap.fit.optimise.Maximiser;
import dev.opcap.fit.optimise.Peak;
import dev.opcap.fit.severity.FittedFamily;
import dev.opcap.fit.severity.LikelihoodTerms;
import dev.opcap.fit.severity.SeverityFitter;
import dev.opcap.law.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * One likelihood for θ, the rates and the severities. A point is ln θ, and then each cell's ln λ and its law's point.
 *
 * <p>Derivation: docs/methods.md#the-likelihood-of-events.
 */
public final class JointFit {
    /** A step costs events × parameters² evaluations of an event's likelihood, at about a microsecond each. */
    static final double MOST_WORK = 1e6;

    /**
     * What the joint fit found.
     *
     * @param strain the chance that a true copula would pull the margins as far from their own best fit, at most
     */
    record JointPeak(Parameter theta, List<CellFit> cells, double strain) {}

    private final LossesByEvent events;
    private final double years;
    private final List<CellFit> cells;
    private final List<FittedFamily> margins;
    private final List<LikelihoodTerms> terms;
    private final int[] offsets;

    /** Every cell has a fitted severity of its own, and one threshold at which its model starts. */
    JointFit(LossesByEvent events, double years, List<CellFit> cells) {
        this.events = events;
        this.years = years;
        this.cells = cells;
        margins = cells.stream()
                .map(cell -> cell.severity().fitted().orElseThrow())
                .toList();
        terms = cells.stream().map(cell -> cell.severity().terms()).toList();
        offsets = IntStream.concat(
                        IntStream.of(1),
                        margins.stream().mapToInt(margin -> 1 + margin.peak().point().length))
                .toArray();
        Arrays.parallelPrefix(offsets, Integer::sum);
    }

    static double work(LossesByEvent events, List<CellFit> cells) {
        double parameters = 1
                + cells.stream()
                        .flatMap(cell -> cell.severity().chosen().stream())
                        .mapToInt(chosen -> 1 + chosen.parameters().size())
                        .sum();
        return events.count() * parameters * parameters;
    }

    /** It starts from the two-step estimate. Empty if it finds no peak. */
    Optional<JointPeak> fit(Coordinate logTheta, SeverityFitter severities) {
        List<Coordinate> axes = new ArrayList<>(List.of(logTheta));
        for (int i = 0; i < cells.size(); i++) {
            axes.add(Coordinate.around(log(cells.get(i).rate())));
            axes.addAll(margins.get(i).axes());
        }
        Peak peak = Maximiser.climb(this::logLikelihood, axes)
                .filter(found -> found.isAtPeak(0))
                .orElse(null);
        if (peak == null) {
            return Optional.empty();
        }
        List<CellFit> moved = IntStream.range(0, cells.size())
                .mapToObj(i -> moved(i, peak, severities))
                .flatMap(Optional::stream)
                .toList();
        double lost = ofMargins(axes.stream().mapToDouble(Coordinate::start).toArray()) - ofMargins(peak.point());
        return moved.size() < cells.size()
                ? Optional.empty()
                : Optional.of(new JointPeak(
                        new Parameter("theta", Parameter.rounded(exp(peak.point()[0])), peak.errorOf(at -> exp(at[0]))),
                        moved,
                        Gamma.regularizedGammaQ((axes.size() - 1) / 2.0, Math.max(lost, 0))));
    }

    private Optional<CellFit> moved(int cell, Peak peak, SeverityFitter severities) {
        CellFit old = cells.get(cell);
        FrequencyFit frequency = FrequencyFit.poisson(
                exp(peak.point()[offsets[cell]]),
                peak.errorOf(at -> exp(at[offsets[cell]])),
                old.frequency().years());
        FittedFamily fitted =
                new FittedFamily(margins.get(cell).family(), peak.slice(offsets[cell] + 1, offsets[cell + 1]));
        return severities
                .moved(old.severity(), fitted, frequency.law())
                .map(severity -> old.moved(frequency, severity));
    }

    private double logLikelihood(double[] point) {
        double ofSizes = IntStream.range(0, cells.size())
                .mapToDouble(i -> ofSizes(i, point))
                .sum();
        if (!Double.isFinite(ofSizes)) {
            return Double.NaN;
        }
        double[] rates = IntStream.range(0, cells.size())
                .mapToDouble(i -> exp(point[offsets[i]]))
                .toArray();
        List<Law> laws = IntStream.range(0, cells.size())
                .mapToObj(i ->
                        cells.get(i).coverage().modelled(margins.get(i).family().lawAt(ofLaw(i, point))))
                .toList();
        return ofSizes + LevyLikelihood.of(events, years, exp(point[0]), rates, events.logSurvivals(laws));
    }

    /** The log-likelihood of the cells taken one by one. */
    private double ofMargins(double[] point) {
        return IntStream.range(0, cells.size())
                .mapToDouble(i ->
                        ofSizes(i, point) + cells.get(i).losses() * point[offsets[i]] - years * exp(point[offsets[i]]))
                .sum();
    }

    private double ofSizes(int cell, double[] point) {
        return margins.get(cell).family().logLikelihood(terms.get(cell), ofLaw(cell, point));
    }

    private double[] ofLaw(int cell, double[] point) {
        return Arrays.copyOfRange(point, offsets[cell] + 1, offsets[cell + 1]);
    }
}
