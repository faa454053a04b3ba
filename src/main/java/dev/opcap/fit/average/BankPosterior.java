package dev.opcap.fit.average;

import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.dependence.DependenceFit;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.TailPrior;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.margin.CellPools;
import dev.opcap.fit.margin.PeriodCounts;
import dev.opcap.fit.posterior.AveragedLaw;
import dev.opcap.fit.posterior.CountPosterior;
import dev.opcap.fit.posterior.MedianPrior;
import dev.opcap.fit.posterior.SeverityPosterior;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.severity.LossSample;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.setting.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The posterior of every cell of a bank, from which draws are made under any prior on the tails.
 *
 * <p>Derivation: docs/methods.md#the-bayesian-average.
 */
final class BankPosterior {
    /**
     * How the cells are sampled.
     *
     * @param effort a factor on the number of laws that are tried
     * @param rateFactors on the cells' observed rates
     */
    record CellSampling(List<AveragedLaw> families, double effort, List<Double> rateFactors) {
        CellSampling withEffort(double share) {
            return new CellSampling(families, effort * share, rateFactors);
        }

        /** @param pool the losses that set the prior on the cell's median */
        SeverityPosterior severity(String name, LossSample own, LossSample pool, RandomStream random) {
            return SeverityPosterior.of(
                            own, families, MedianPrior.around(pool), effort, random.split(RandomStream.label(name)))
                    .orElseThrow(() -> new UnfittableException("has losses in " + name
                            + " that none of the laws to be averaged can give; check the amounts, or leave out "
                            + Setting.SEVERITY));
        }
    }

    private static final double GOLDEN_SECTION = 0.6180339887498949;

    private final List<CellPosterior> cells;
    private final RandomStream random;

    private BankPosterior(List<CellPosterior> cells, RandomStream random) {
        this.cells = cells;
        this.random = random;
    }

    /**
     * Samples each cell.
     *
     * @param earlier a posterior of much the same losses. A cell whose losses are the same keeps its laws
     * @throws UnfittableException if no law can give a cell's losses
     */
    static BankPosterior of(
            AdjustedLosses adjusted, FitSettings settings, CellSampling sampling, Optional<BankPosterior> earlier) {
        RandomStream random = new RandomStream(settings.seed());
        CellPools pools = new CellPools(adjusted, settings.margins());
        PeriodCounts yearly = new PeriodCounts(adjusted.complete(), FitSettings.CountPeriod.YEAR);
        LossHistory losses = adjusted.history();
        List<CellPosterior> cells = IntStream.range(0, losses.cells().size())
                .parallel()
                .mapToObj(cell -> {
                    String name = losses.cells().get(cell).name();
                    LossSample sample = pools.sample(cell);
                    SeverityPosterior severity = earlier.isPresent()
                                    && earlier.get().cells.get(cell).sample().isSameAs(sample)
                            ? earlier.get().cells.get(cell).severity()
                            : sampling.severity(
                                    name,
                                    sample,
                                    pools.poolOf(cell).map(pools::sample).orElse(sample),
                                    random);
                    CountPosterior counts = new CountPosterior(
                            sample.size(),
                            losses.period().years() / sampling.rateFactors.get(cell),
                            yearly.of(cell),
                            settings.margins().frequency());
                    return new CellPosterior(
                            name, sample, severity, counts, settings.ties().needsPoisson(cell));
                })
                .toList();
        return new BankPosterior(cells, random);
    }

    /**
     * Draws of the whole bank. Draw k has the same random numbers under every prior and for similar losses, so that
     * comparisons are sharp.
     *
     * @param compared whether the draws serve such a comparison, and so must change as little as they can
     */
    BankDraws draws(TailPrior prior, DependenceFit dependence, int count, boolean compared) {
        TieDoubt ties = new TieDoubt(dependence, cells);
        List<SharedSlope> byLuck = ties.lucks().stream()
                .map(luck -> new SharedSlope(
                        IntStream.range(0, cells.size())
                                .mapToObj(cell -> cells.get(cell).severity().evidence(luck * ties.countLoading(cell)))
                                .toList(),
                        prior))
                .toList();
        List<SharedSlope.SharedDraw> common = IntStream.range(0, count)
                .mapToObj(draw -> {
                    SharedSlope shared = byLuck.get(draw % byLuck.size());
                    return compared
                            ? shared.at((draw + 0.5) / count, (draw + 0.5) * GOLDEN_SECTION % 1)
                            : shared.at((draw + 0.5) / count);
                })
                .toList();
        double[] busy = DoubleStream.of(strata(random.split(1), count))
                .map(BankPosterior::score)
                .toArray();
        List<List<BankDraws.DrawnCell>> drawn = IntStream.range(0, cells.size())
                .parallel()
                .mapToObj(cell -> drawsOf(cell, common, busy, ties.countLoading(cell)))
                .toList();
        return new BankDraws(
                cells,
                drawn,
                dependence.block(),
                ties.draws(random.split(2), count),
                common.stream().map(SharedSlope.SharedDraw::tail).toList());
    }

    /** @param loading on the score {@code busy}, which tied cells' rates share */
    private List<BankDraws.DrawnCell> drawsOf(
            int number, List<SharedSlope.SharedDraw> common, double[] busy, double loading) {
        CellPosterior cell = cells.get(number);
        RandomStream own = random.split(RandomStream.label(cell.name())).split(0);
        double[] slopes = strata(own, common.size());
        double[] rates = strata(own, common.size());
        return IntStream.range(0, common.size())
                .mapToObj(draw -> {
                    SharedSlope.SlopeChoice slope = common.get(draw).slopeOf(number, slopes[draw]);
                    SeverityPosterior.SampledLaw law =
                            cell.severity().within(slope.bin(), slope.habit(), slope.share());
                    double size = cell.counts().size(own.nextUniform());
                    double score = loading * busy[draw] + sqrt(1 - loading * loading) * score(rates[draw]);
                    double rate = cell.counts().rate(size, score, own.nextUniform());
                    return new BankDraws.DrawnCell(law, cell.modelled(law, cell.widened(rate, law), size));
                })
                .toList();
    }

    /** One uniform number from each of so many equal parts of 0 to 1, in random order. */
    static double[] strata(RandomStream random, int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            int other = (int) (random.nextUniform() * (i + 1));
            values[i] = values[other];
            values[other] = RandomStream.withinOpenUnit((i + random.nextUniform()) / count);
        }
        return values;
    }

    private static double score(double quantile) {
        return StandardNormal.quantile(quantile, 1 - quantile);
    }
}
