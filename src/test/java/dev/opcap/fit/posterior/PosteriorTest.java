package dev.opcap.fit.posterior;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Fixtures;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.severity.LossSample;
import dev.opcap.fit.severity.SortedLosses;
import dev.opcap.law.Conditioned;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.Law;
import dev.opcap.law.Lognormal;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the sampled posterior to sums over fine grids, which use every loss, the laws' own parameters and none of its code. */
class PosteriorTest {
    private static final double THRESHOLD = 10;
    private static final int STEPS = 120;

    private record GridPoint(double slope, double weight) {}

    private static double slopeOf(Law law) {
        return log(law.lossExceededWith(1e-4) / law.lossExceededWith(0.1)) / log(1000);
    }

    private static double logExcess(Law law) {
        return log(law.lossExceededWith(0.5) - THRESHOLD);
    }

    /** With a prior that is flat in ln(slope), and Student's in ln(median − threshold). */
    private static List<GridPoint> grid(
            double[] losses, MedianPrior prior, BiFunction<Double, Double, Law> family, double[] box) {
        double dx = (box[1] - box[0]) / STEPS;
        double dy = (box[3] - box[2]) / STEPS;
        return IntStream.range(0, STEPS * STEPS)
                .parallel()
                .mapToObj(at -> {
                    double x = box[0] + (at % STEPS + 0.5) * dx;
                    double y = box[2] + (Math.floorDiv(at, STEPS) + 0.5) * dy;
                    Law law = family.apply(x, y);
                    Law right = family.apply(x + 1e-5, y);
                    Law up = family.apply(x, y + 1e-5);
                    double jacobian = Math.abs(log(slopeOf(right) / slopeOf(law)) * (logExcess(up) - logExcess(law))
                            - log(slopeOf(up) / slopeOf(law)) * (logExcess(right) - logExcess(law)));
                    double likelihood = DoubleStream.of(losses)
                            .map(loss -> 4e7 * law.mass(loss, loss * (1 + 1e-7)))
                            .reduce(1, (a, b) -> a * b);
                    double density =
                            new TDistribution(null, 4).density((logExcess(law) - prior.centre()) / prior.scale());
                    return new GridPoint(slopeOf(law), likelihood * density * jacobian * dx * dy);
                })
                .toList();
    }

    @Test
    void theSlopeAndTheFamiliesWeightsAreThoseOfTheIntegral() {
        double[] losses = new SplittableRandom(3)
                .doubles(120)
                .map(new GeneralizedPareto(0.4, 25, THRESHOLD)::lossExceededWith)
                .sorted()
                .toArray();
        LossSample sample = LossSample.plain(new SortedLosses(losses), Coverage.above(THRESHOLD));
        MedianPrior prior = MedianPrior.around(sample);
        List<GridPoint> gpd =
                grid(losses, prior, (xi, logBeta) -> new GeneralizedPareto(xi, exp(logBeta), THRESHOLD), new double[] {
                    -0.2, 1.4, 2.4, 4
                });
        List<GridPoint> lognormal = grid(
                losses,
                prior,
                (score, logSigma) -> new Conditioned(
                        new Lognormal(log(THRESHOLD) - score * exp(logSigma), exp(logSigma)),
                        THRESHOLD,
                        Double.POSITIVE_INFINITY),
                new double[] {-2.5, 3, -0.5, 1.5});
        List<GridPoint> both = Stream.concat(gpd.stream(), lognormal.stream()).toList();
        double all = sum(both, point -> 1);
        double mean = sum(both, GridPoint::slope) / all;
        double deviation = sqrt(sum(both, point -> pow(point.slope - mean, 2)) / all);

        SeverityPosterior posterior = SeverityPosterior.of(
                        sample, AveragedLaw.all().subList(0, 2), prior, 8, new RandomStream(1))
                .orElseThrow();
        TailEvidence evidence = posterior.evidence(0);
        double[] likelihood = evidence.under(TailHabit.MIXED);
        double total = DoubleStream.of(likelihood).sum();
        double found = 0;
        double squares = 0;
        double ofGpd = 0;
        for (int i = 0; i < likelihood.length; i++) {
            for (int k = 0; k < 20 && likelihood[i] > 0; k++) {
                SeverityPosterior.SampledLaw law =
                        posterior.within(evidence.first() + i, TailHabit.MIXED, (k + 0.5) / 20);
                double weight = likelihood[i] / total / 20;
                double slope = slopeOf(law.from(THRESHOLD).law(THRESHOLD, Double.POSITIVE_INFINITY));
                assertThat(slope).isCloseTo(law.slope(), within(1e-3));
                found += weight * slope;
                squares += weight * pow(slope - mean, 2);
                ofGpd += law.kind() == LawKind.GPD ? weight : 0;
            }
        }
        // The bins and the shared range of the smallest losses cost a little information, which is most of the
        // difference.
        assertThat(found).isCloseTo(mean, within(0.25 * deviation));
        assertThat(sqrt(squares)).isCloseTo(deviation, withinPercentage(15));
        assertThat(ofGpd).isCloseTo(sum(gpd, point -> 1) / all, within(0.1));
    }

    private static double sum(List<GridPoint> points, ToDoubleFunction<GridPoint> value) {
        return points.stream()
                .mapToDouble(point -> point.weight * value.applyAsDouble(point))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, THRESHOLD})
    void everyFamilysLawHasTheSlopeAndMedianThatWereAskedFor(double threshold) {
        SplittableRandom random = new SplittableRandom(5);
        for (AveragedLaw family : AveragedLaw.all()) {
            int made = 0;
            for (int i = 0; i < 200; i++) {
                double[] point = DoubleStream.concat(
                                DoubleStream.of(random.nextDouble(-2, 0.3), random.nextDouble(1, 5)),
                                random.doubles(3, -2, 2))
                        .toArray();
                Optional<HazardCurve> curve = family.at(point, threshold);
                if (curve.isPresent()) {
                    made++;
                    Law law = curve.get().from(threshold).law(threshold, Double.POSITIVE_INFINITY);
                    assertThat(log(slopeOf(law)))
                            .as("%s", law)
                            .isCloseTo(family.logSlope(point, curve.get()), within(2e-3));
                    assertThat(log(law.lossExceededWith(0.5) - threshold))
                            .as("%s", law)
                            .isCloseTo(point[1], within(2e-3));
                    double far = law.lossExceededWith(1e-3);
                    assertThat(curve.get().hazard(far) - curve.get().hazard(threshold))
                            .isCloseTo(log(1000), within(0.01));
                }
            }
            assertThat(made).as("%s", family).isGreaterThan(100);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 400})
    void aPoissonRateHasJeffreyssGammaLaw(int losses) {
        CountPosterior counts = new CountPosterior(losses, 10, new int[0], FitSettings.FrequencyKind.POISSON);
        SplittableRandom random = new SplittableRandom(losses);
        double[] rates = DoubleStream.generate(
                        () -> counts.rate(counts.size(random.nextDouble()), random.nextGaussian(), random.nextDouble()))
                .limit(5_000)
                .toArray();
        GammaDistribution truth = new GammaDistribution(null, losses + 0.5, 0.1);
        for (double level : new double[] {0.025, 0.5, 0.975}) {
            double quantile = truth.inverseCumulativeProbability(level);
            Fixtures.assertShare(
                    "below " + level,
                    DoubleStream.of(rates).filter(rate -> rate < quantile).count(),
                    rates.length,
                    level);
        }
    }

    @Test
    void unevenYearsMakeTheCountsNegativeBinomial() {
        int[] even = {48, 55, 41, 50, 57, 44, 52, 49, 58, 46};
        int[] uneven = {20, 85, 41, 50, 97, 14, 52, 29, 78, 34};
        assertThat(new CountPosterior(500, 10, even, FitSettings.FrequencyKind.AUTO).poissonProbability())
                .isGreaterThan(0.95);
        CountPosterior counts = new CountPosterior(500, 10, uneven, FitSettings.FrequencyKind.AUTO);
        assertThat(counts.poissonProbability()).isLessThan(1e-6);
        // The counts' variance is 795, which a size of 50²/(795 − 50) = 3.4 would match.
        assertThat(counts.size(0.5)).isBetween(2.5, 4.5);
    }
}
