package dev.opcap.fit.average;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.exact.draws.DrawnModels;
import dev.opcap.exact.draws.DrawnTotals;
import dev.opcap.exact.draws.EstimationEngine;
import dev.opcap.exact.draws.TieEffect;
import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.AverageSettings;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.TailPrior;
import dev.opcap.fit.posterior.AveragedLaw;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.validation.Refit;
import dev.opcap.law.Checks;
import dev.opcap.measure.Estimation;
import dev.opcap.numeric.SampleQuantiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The Bayesian average of one bank: its draws, their range, and the same again for changed losses or another prior. */
public final class BankAverage implements Refit {
    /** Estimated seconds that the dependence's effect may take. */
    public static final double MOST_SECONDS = 120;

    /** A comparison shares its random numbers with the average itself, and so needs fewer of them. */
    private static final double COMPARING_SHARE = 0.25;

    private static final int FEWEST_DRAWS = 40;
    private static final int COMPARED_CELLS = 4_000;

    /** A bank of so many cells has an effort of 1. One with fewer can afford more. */
    private static final double USUAL_CELLS = 40;

    /** A deviation at which the prior on the typical slope is flat. */
    private static final double NO_VIEW = 10;

    private final FitSettings settings;
    private final TailPrior prior;
    private final DependenceFit dependence;
    private final BankPosterior.CellSampling sampling;
    private final BankPosterior posterior;
    private final int count;
    private final BankDraws draws;
    private final Optional<TieEffect> effect;
    private final Estimation estimation;
    private OptionalDouble comparingMedian = OptionalDouble.empty();

    /**
     * Does the work.
     *
     * @param rateFactors by which the fit of the dependence has moved the cells' rates
     * @throws UnfittableException if no law can give a cell's losses
     */
    public BankAverage(
            AdjustedLosses adjusted,
            FitSettings settings,
            AverageSettings average,
            DependenceFit dependence,
            List<Double> rateFactors) {
        this.settings = settings;
        this.dependence = dependence;
        prior = average.prior();
        count = average.drawsFor(rateFactors.size());
        sampling = new BankPosterior.CellSampling(
                average.isAveraged() ? AveragedLaw.askedFor(settings.margins()) : AveragedLaw.all(),
                Math.max(Math.min(USUAL_CELLS / rateFactors.size(), 4), 0.5),
                rateFactors);
        posterior = BankPosterior.of(adjusted, settings, sampling, Optional.empty());
        // More draws are made than are kept, which sharpens the total's quantiles.
        draws = posterior
                .draws(prior, dependence, (rateFactors.size() > USUAL_CELLS ? 2 : 4) * count, false)
                .thinned(count, settings.level());
        EstimationEngine engine = new EstimationEngine(draws.models(settings.level()), settings.level());
        effect = engine.effectWithin(MOST_SECONDS);
        estimation = engine.with(effect.orElse(TieEffect.NONE));
    }

    /** Of the total's VaR; that of independent cells if the dependence cannot be solved. */
    public double median() {
        return estimation.at(settings.level()).median();
    }

    public boolean hasTotal() {
        return effect.isPresent();
    }

    public TypicalModel typical() {
        return new TypicalModel(
                draws,
                settings.level(),
                median(),
                hasTotal() && dependence.block().isPresent());
    }

    /** The draws that other losses of the same cells would give, with the dependence as it was fitted. */
    @Override
    public DrawnModels on(AdjustedLosses other) {
        return forComparing(posteriorOf(other), prior);
    }

    /** Fewer of them, which are enough for the middle of a year's distribution. */
    @Override
    public DrawnModels forPredicting(AdjustedLosses other) {
        return posteriorOf(other)
                .draws(prior, dependence, Math.max(count / 10, FEWEST_DRAWS), true)
                .models(settings.level());
    }

    private BankPosterior posteriorOf(AdjustedLosses other) {
        return BankPosterior.of(other, settings, sampling.withEffort(COMPARING_SHARE), Optional.of(posterior));
    }

    private DrawnModels forComparing(BankPosterior of, TailPrior under) {
        // A few cells have a wide range, and can afford as many draws as the average has.
        int wanted = Math.max(
                (int) (COMPARING_SHARE * count),
                COMPARED_CELLS / sampling.rateFactors().size());
        return of.draws(under, dependence, Math.max(Math.min(wanted, count), FEWEST_DRAWS), true)
                .models(settings.level());
    }

    /** The geometric mean of the middle of the totals, which moves as their median does, and more smoothly. */
    private double medianOf(DrawnModels models) {
        double tail = 1 - settings.level();
        SampleQuantiles totals = DrawnTotals.independent(models, new double[] {tail}, tail)
                .with(effect.orElse(TieEffect.NONE))
                .valuesAt(tail);
        return exp(IntStream.rangeClosed(15, 85)
                .mapToDouble(percent -> log(totals.at(percent / 100.0)))
                .average()
                .orElseThrow());
    }

    /** The median that such draws stand for. It is found as a ratio, in which most of their chance error cancels. */
    @Override
    public double valueAtRisk(DrawnModels models) {
        double own = comparingMedian.orElseGet(() -> medianOf(forComparing(posterior, prior)));
        comparingMedian = OptionalDouble.of(own);
        return own > 0 ? median() * medianOf(models) / own : medianOf(models);
    }

    /** The range, and if asked the medians under other priors. */
    public FitRange range(boolean withPulls) {
        Map<String, Estimation.CellRange> ranges = new HashMap<>();
        estimation.cells().forEach(cell -> ranges.put(cell.name(), cell));
        return new FitRange(
                prior,
                count,
                effect.map(any -> estimation.at(settings.level())),
                IntStream.range(0, draws.cells.size())
                        .mapToObj(cell -> new FitRange.CellAverage(
                                Objects.requireNonNull(
                                        ranges.get(draws.cells.get(cell).name())),
                                FitRange.Credible.of(draws.slopes(cell)),
                                draws.familyWeights(cell),
                                draws.cells.get(cell).counts().poissonProbability()))
                        .toList(),
                FitRange.Credible.of(draws.shared(BankDraws.SharedTail::slope)),
                FitRange.Credible.of(draws.shared(BankDraws.SharedTail::spread)),
                withPulls && hasTotal() ? pulls() : List.of());
    }

    private List<FitRange.PriorPull> pulls() {
        double step = Math.min(0.3, prior.slope() / 2);
        return List.of(
                pull("No view on the typical slope", new TailPrior(prior.slope(), NO_VIEW, prior.spread())),
                pullOfSlope(prior.slope() - step),
                pullOfSlope(prior.slope() + step),
                pull("Cells three times as unlike", new TailPrior(prior.slope(), prior.doubt(), 3 * prior.spread())));
    }

    private FitRange.PriorPull pullOfSlope(double slope) {
        double shown = Parameter.rounded(slope);
        return pull(
                "A typical slope of " + Checks.show(shown) + " ± " + Checks.show(prior.doubt()),
                new TailPrior(shown, prior.doubt(), prior.spread()));
    }

    private FitRange.PriorPull pull(String description, TailPrior other) {
        return new FitRange.PriorPull(description, other, valueAtRisk(forComparing(posterior, other)));
    }
}
