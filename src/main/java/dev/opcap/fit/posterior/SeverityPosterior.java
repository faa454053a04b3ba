package dev.opcap.fit.posterior;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.severity.LossSample;
import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.numeric.Bisection;
import dev.opcap.numeric.TabulatedMath;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Weighted laws that stand for a cell's likelihood over all families. The weights hold every prior but what the bank shares,
 * so a bank's cells can be sampled one by one and joined by their slopes afterwards.
 *
 * <p>Derivation: docs/methods.md#sampling-a-cell.
 */
public final class SeverityPosterior {
    /** ln(slope) is sampled under this wide normal law, which is divided out again. */
    private static final double REFERENCE_CENTRE = -0.8;

    private static final double REFERENCE_DEVIATION = 1;

    /** A family this far behind in log evidence is not sampled further, and a law this far behind is dropped. */
    private static final double HOPELESS = 9;

    private static final double NEGLIGIBLE = 20;

    /** The model has at most 1,000 losses for each one on file, and at least one for each million. */
    private static final double MOST_UNSEEN = 6.9;

    private static final double MOST_LEFT_OUT = 13.8;

    /** A likelihood is not normal far from its peak, so a tilt may raise or lower its logarithm by no more than this. */
    private static final double MOST_TILT = 4;

    private static final double FAR_APART = 4;

    /** One law, and how well it fits. */
    public static final class SampledLaw {
        private final AveragedLaw family;
        private final HazardCurve curve;
        private final double logSlope;
        private final double steepness;
        private final double merit;

        private SampledLaw(AveragedLaw family, HazardCurve curve, double logSlope, double steepness, double merit) {
            this.family = family;
            this.curve = curve;
            this.logSlope = logSlope;
            this.steepness = steepness;
            this.merit = merit;
        }

        public LawKind kind() {
            return family.kind();
        }

        public double slope() {
            return exp(logSlope);
        }

        /** The log-likelihood, less one for each parameter as in AIC. */
        public double merit() {
            return merit;
        }

        /** Of the losses from some size on. */
        public DrawnSeverity from(double least) {
            return curve.from(least);
        }
    }

    /** By their bins of the {@link SlopeGrid}, and within a bin by family. */
    private final List<SampledLaw> laws;

    /** For each habit, the weight before each law, and of all. */
    private final Map<TailHabit, double[]> cumulative = new EnumMap<>(TailHabit.class);

    /** The first law of each bin, and the number of all. */
    private final int[] starts;

    private SeverityPosterior(List<AdaptiveSampler.Weighed<SampledLaw>> sampled, List<AveragedLaw> families) {
        double greatest =
                sampled.stream().mapToDouble(AdaptiveSampler.Weighed::log).max().orElseThrow();
        List<AdaptiveSampler.Weighed<SampledLaw>> kept = sampled.stream()
                .filter(one -> one.log() > greatest - NEGLIGIBLE)
                .sorted(Comparator.comparingInt(one -> SlopeGrid.binOf(one.value().logSlope)))
                .toList();
        laws = kept.stream().map(AdaptiveSampler.Weighed::value).toList();
        TailHabit.ALL.forEach(habit -> cumulative.put(habit, new double[laws.size() + 1]));
        for (int i = 0; i < laws.size(); i++) {
            double weight = FastMath.exp(kept.get(i).log() - greatest);
            for (TailHabit habit : TailHabit.ALL) {
                double[] before = before(habit);
                before[i + 1] = before[i] + weight * habit.priorOf(laws.get(i).family, families, laws.get(i).steepness);
            }
        }
        starts = IntStream.rangeClosed(0, SlopeGrid.SIZE)
                .map(bin -> Bisection.firstIndex(laws.size(), i -> SlopeGrid.binOf(laws.get(i).logSlope) >= bin))
                .toArray();
    }

    /**
     * Empty if no law of those families can give the losses.
     *
     * @param effort a factor on the number of laws that are tried
     */
    public static Optional<SeverityPosterior> of(
            LossSample sample, List<AveragedLaw> families, MedianPrior median, double effort, RandomStream random) {
        BinnedLosses losses = new BinnedLosses(sample);
        List<AdaptiveSampler<SampledLaw>> samplers = families.stream()
                .map(family -> sampler(
                        family,
                        sample,
                        losses,
                        median,
                        random.split(
                                RandomStream.label(family.kind() + family.body().name()))))
                .toList();
        double[] evidence = IntStream.range(0, families.size())
                .mapToDouble(i -> samplers.get(i)
                        .adapt((effort < 0.5 ? 16 : 24) * families.get(i).dimensions()))
                .toArray();
        double best = DoubleStream.of(evidence).max().orElseThrow();
        List<AdaptiveSampler.Weighed<SampledLaw>> sampled = new ArrayList<>();
        for (int i = 0; i < evidence.length; i++) {
            if (evidence[i] > best - HOPELESS) {
                double weight = Math.max(exp((evidence[i] - best) / 2), 0.25);
                sampled.addAll(samplers.get(i)
                        .sample((int) (effort * weight * 150 * families.get(i).dimensions())));
            }
        }
        return sampled.isEmpty() ? Optional.empty() : Optional.of(new SeverityPosterior(sampled, families));
    }

    private static AdaptiveSampler<SampledLaw> sampler(
            AveragedLaw family, LossSample sample, BinnedLosses losses, MedianPrior median, RandomStream random) {
        Coverage coverage = sample.coverage();
        double[] centre = new double[family.dimensions()];
        double[] deviations = new double[centre.length];
        Arrays.fill(deviations, 0.8);
        if (family.hasFreeSlope()) {
            centre[0] = roughLogSlope(sample);
            deviations[0] = 0.2 + 1 / sqrt(sample.size() + 2.0);
        }
        centre[1] =
                sample.size() < 3 ? median.centre() : MedianPrior.around(sample).centre();
        deviations[1] = Math.max(1.5 / sqrt(sample.size() + 2.0), 0.03);
        // A loss or two far from the pool's may be the cell's tail, or its usual size. The first round must see both.
        double apart = sample.size() == 0 || sample.size() >= 3
                ? 0
                : MedianPrior.around(sample).centre() - median.centre();
        if (Math.abs(apart) > FAR_APART) {
            centre[1] += apart / 2;
            deviations[1] = Math.abs(apart) / 2;
        }
        return new AdaptiveSampler<>(
                point -> family.at(point, coverage.lowestThreshold())
                        .filter(curve -> covers(curve, coverage))
                        .flatMap(curve -> {
                            double logSlope = family.logSlope(point, curve);
                            if (!SlopeGrid.holds(logSlope)) {
                                return Optional.empty();
                            }
                            double fit = losses.logLikelihood(curve);
                            return Optional.of(new AdaptiveSampler.Weighed<>(
                                    new SampledLaw(
                                            family,
                                            curve,
                                            logSlope,
                                            steepness(logSlope, point[1], coverage),
                                            fit - point.length),
                                    fit
                                            + logReference(logSlope)
                                            + median.logDensity(point[1])
                                            + family.logPrior(point)));
                        }),
                centre,
                deviations,
                random);
    }

    /** A Pareto law's slope is log₂(median/threshold). */
    private static double steepness(double logSlope, double logExcess, Coverage coverage) {
        return FastMath.exp(logSlope)
                * HazardCurve.MEDIAN
                / TabulatedMath.log1p(FastMath.exp(logExcess) / coverage.lowestThreshold());
    }

    /** From the losses that a half and a fiftieth exceed, or the like where there are few. */
    private static double roughLogSlope(LossSample sample) {
        int n = sample.size();
        if (n < 8) {
            return REFERENCE_CENTRE;
        }
        int above = n / 50;
        double slope = log(sample.highOf(n - 1 - above) / sample.highOf(n / 2)) / log(n / 2.0 / (above + 0.5));
        return log(Math.min(Math.max(0.7 * slope, 1e-3), 1.5));
    }

    /** Whether the law can describe the model's losses too, where those start elsewhere than the file's. */
    private static boolean covers(HazardCurve curve, Coverage coverage) {
        if (coverage.isUniform()) {
            return true;
        }
        double recorded = curve.hazard(coverage.lowestThreshold());
        return recorded - curve.hazard(coverage.floor()) < MOST_UNSEEN
                && curve.hazard(coverage.complete()) - recorded < MOST_LEFT_OUT;
    }

    private static double logReference(double logSlope) {
        double score = (logSlope - REFERENCE_CENTRE) / REFERENCE_DEVIATION;
        return -score * score / 2;
    }

    /**
     * What the losses say of the tail.
     *
     * @param shift in standard errors, by which that is moved towards heavier tails. A tilt by shift × √information does it
     */
    public TailEvidence evidence(double shift) {
        int first = SlopeGrid.binOf(laws.get(0).logSlope);
        int end = SlopeGrid.binOf(laws.get(laws.size() - 1).logSlope) + 1;
        double mean = meanOver(first, end, SlopeGrid::logSlope);
        double variance =
                meanOver(first, end, bin -> (SlopeGrid.logSlope(bin) - mean) * (SlopeGrid.logSlope(bin) - mean))
                        + SlopeGrid.WIDTH * SlopeGrid.WIDTH / 12;
        double tilt = shift * sqrt(Math.max(1 / variance - 1 / (REFERENCE_DEVIATION * REFERENCE_DEVIATION), 0));
        TailEvidence evidence = new TailEvidence(first, new EnumMap<>(TailHabit.class));
        TailHabit.ALL.forEach(habit -> evidence.byHabit().put(habit, new double[end - first]));
        for (int bin = first; bin < end; bin++) {
            double logSlope = SlopeGrid.logSlope(bin);
            double factor = FastMath.exp(
                    Math.max(Math.min(tilt * (logSlope - mean), MOST_TILT), -MOST_TILT) - logReference(logSlope));
            for (TailHabit habit : TailHabit.ALL) {
                evidence.under(habit)[bin - first] = factor * weightOf(bin, habit);
            }
        }
        return evidence;
    }

    private double[] before(TailHabit habit) {
        return Objects.requireNonNull(cumulative.get(habit));
    }

    private double weightOf(int bin, TailHabit habit) {
        return before(habit)[starts[bin + 1]] - before(habit)[starts[bin]];
    }

    private double meanOver(int first, int end, IntToDoubleFunction ofBin) {
        double sum = 0;
        for (int bin = first; bin < end; bin++) {
            sum += weightOf(bin, TailHabit.MIXED) * ofBin.applyAsDouble(bin);
        }
        return sum / before(TailHabit.MIXED)[laws.size()];
    }

    /** The law at a share of the weight of a bin, which must have some. */
    public SampledLaw within(int bin, TailHabit habit, double share) {
        double[] before = before(habit);
        int first = starts[bin];
        double wanted = before[first] + share * weightOf(bin, habit);
        return laws.get(first + Bisection.firstIndex(starts[bin + 1] - first - 1, i -> before[first + i + 1] > wanted));
    }
}
