package dev.opcap.fit.average;

import static java.lang.StrictMath.pow;

import dev.opcap.fit.posterior.CountPosterior;
import dev.opcap.fit.posterior.SeverityPosterior;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.severity.LossSample;
import dev.opcap.law.Law;
import dev.opcap.model.fitted.CellDraw;
import dev.opcap.model.fitted.CellDraws;
import dev.opcap.numeric.Rounding;
import java.util.List;

/**
 * All that is known of one cell before the others are looked at.
 *
 * @param isTied whether a Lévy copula or a shock needs its counts to be Poisson. Their spread still widens its rate
 */
record CellPosterior(
        String name, LossSample sample, SeverityPosterior severity, CountPosterior counts, boolean isTied) {
    /** The cell as the model would have it, from a law and the frequency of the losses on file. */
    CellDraw modelled(SeverityPosterior.SampledLaw law, double recordedRate, double size) {
        Coverage coverage = sample.coverage();
        double recordedPer = coverage.isUniform() ? 1 : coverage.recordedPer(whole(law), coverage.start());
        return new CellDraw(
                Rounding.toDigits(recordedRate / recordedPer, 5),
                isTied ? Double.POSITIVE_INFINITY : size,
                law.from(coverage.start()));
    }

    /** A drawn rate, farther from the observed one where losses stand for unequal numbers that their thresholds hid. */
    double widened(double rate, SeverityPosterior.SampledLaw law) {
        Coverage coverage = sample.coverage();
        return coverage.isUniform()
                ? rate
                : counts.typicalRate() * pow(rate / counts.typicalRate(), coverage.unevenness(whole(law)));
    }

    /** From the lowest threshold on, and with no maximum. */
    Law whole(SeverityPosterior.SampledLaw law) {
        double floor = sample.coverage().floor();
        return law.from(floor).law(floor, Double.POSITIVE_INFINITY);
    }

    CellDraws with(CellDraw fitted, List<CellDraw> draws) {
        return new CellDraws(name, sample.coverage().start(), sample.coverage().max(), fitted, draws);
    }

    /** With the observed rate, and the median spread of the counts. */
    CellDraw typical(SeverityPosterior.SampledLaw law) {
        return modelled(law, counts.typicalRate(), counts.size(0.5));
    }

    Law lawOf(CellDraw draw) {
        return draw.severity().law(sample.coverage().start(), sample.coverage().max());
    }
}
