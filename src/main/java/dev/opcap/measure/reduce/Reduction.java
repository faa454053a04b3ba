package dev.opcap.measure.reduce;

import dev.opcap.measure.CellLaws;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.LossSeries;
import dev.opcap.measure.Risk;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.measure.Summary;
import dev.opcap.measure.Warnings;
import dev.opcap.measure.quantile.BinomialRanks;
import dev.opcap.measure.quantile.LevelTargets;
import dev.opcap.measure.quantile.QuantileScan;
import dev.opcap.measure.quantile.QuantileSearch;
import dev.opcap.measure.scan.ClusterSums;
import dev.opcap.measure.scan.ColumnSum;
import dev.opcap.measure.scan.Scan;
import dev.opcap.measure.scan.TailScan;
import dev.opcap.measure.scan.TailSum;
import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** From a model's stored scenarios to its summary, in a few passes that can each be spread over any number of tasks. */
public final class Reduction {
    /** Bins that one task holds over all series, at 32 to 64 bytes each. */
    private static final int BIN_BUDGET = 1 << 22;

    /** A weighted series that is only as precise as this many plain rows beyond a level gets a warning. */
    private static final double FEW_BEYOND = 50;

    private final Model model;
    private final SamplingDesign design;
    private final long scenarios;
    private final Scan.Runner runner;
    private final List<LevelTargets> levels;
    private final List<LossSeries> series;
    private final int binBudget;

    public Reduction(Model model, SamplingDesign design, long scenarios, Scan.Runner runner) {
        this(model, design, scenarios, runner, BIN_BUDGET);
    }

    Reduction(Model model, SamplingDesign design, long scenarios, Scan.Runner runner, int binBudget) {
        this.model = model;
        this.design = design;
        this.scenarios = scenarios;
        this.runner = runner;
        levels = model.levels().stream()
                .map(level -> new LevelTargets(level, scenarios, design))
                .toList();
        series = LossSeries.of(model);
        this.binBudget = Math.min(binBudget / series.size(), 1 << 17);
    }

    /** A run's figures, and how precise its capital is. */
    public record Measured(Summary summary, Attained attained) {}

    /** How precise the capital is, as {@link #measure} would find. It reads only the weights and the totals. */
    public Attained attained() {
        List<QuantileSearch> searches = new ArrayList<>(List.of(searchFor(TailScan.TOTAL, true)));
        netSearch().filter(search -> !design.isFormer()).ifPresent(searches::add);
        List<QuantileSearch> found = complete(searches);
        List<MeasuredSeries> capital = grossAndNet(found, () -> Double.NaN);
        Function<TailSum, ClusterSums.Totals> totals = totalsOf(capital.stream().flatMap(MeasuredSeries::sumsForVar));
        return attainedBy(capital, valuesAtRisk(capital, totals), totals);
    }

    public Summary summary(CellLaws laws) {
        return measure(laws).summary;
    }

    /** Weighted rows say little of a small cell's own tail, so the cells' figures then come from the exact engine. */
    public Measured measure(CellLaws laws) {
        int firstGroup = 1 + model.cells().size();
        List<LossSeries> parts = series.subList(design.isWeighted() ? firstGroup : 1, series.size());
        List<QuantileSearch> searches = new ArrayList<>(List.of(searchFor(TailScan.TOTAL, true)));
        netSearch().ifPresent(searches::add);
        int firstPart = searches.size();
        parts.forEach(part -> searches.add(searchFor(ColumnSum.ofCells(part.members()), false)));
        List<QuantileSearch> found = complete(searches);

        List<MeasuredSeries> all = Stream.concat(
                        grossAndNet(found.subList(0, firstPart), laws::netMean).stream(),
                        IntStream.range(0, parts.size())
                                .mapToObj(i -> measured(parts.get(i), found.get(firstPart + i))))
                .toList();
        List<Allocation> allocations = series.stream()
                .skip(1)
                .map(part -> new Allocation(part, farTails(part, false), found.get(0), levels))
                .toList();
        Function<TailSum, ClusterSums.Totals> totals = totalsOf(Stream.concat(
                all.stream().flatMap(MeasuredSeries::sums), allocations.stream().flatMap(Allocation::sums)));
        List<List<Estimate>> vars = valuesAtRisk(all, totals);

        List<Risk> risks = IntStream.range(0, all.size())
                .parallel()
                .mapToObj(i -> all.get(i)
                        .risk(
                                i > 0 && i < firstPart
                                        ? vars.get(i)
                                        : all.get(i).onLattice(vars.get(i), laws),
                                totals,
                                laws))
                .toList();
        Risk total = risks.get(0);
        List<Risk> cells = design.isWeighted()
                ? laws.standAlone()
                : risks.subList(firstPart, firstPart + model.cells().size());
        Attained attained = attainedBy(all.subList(0, design.isFormer() ? 1 : firstPart), vars, totals);
        List<String> warnings = new ArrayList<>(Warnings.ofModel(model, true));
        warnings.addAll(design.notes());
        warnings.addAll(doubts(all, risks, totals));
        warnings.addAll(SampleWarnings.ofPrecision(model.simulation(), scenarios, attained.precision()));
        warnings.addAll(Warnings.ofFigures(total, cells));
        return new Measured(
                new Summary(
                        model,
                        scenarios,
                        design.sampling(),
                        total,
                        cells,
                        risks.subList(risks.size() - (series.size() - firstGroup), risks.size()),
                        allocations.stream()
                                .map(part -> part.contributions(total, totals, laws))
                                .toList(),
                        model.isInsured() ? Optional.of(risks.get(1)) : Optional.empty(),
                        warnings),
                attained);
    }

    /** The total, and then the net total if it was searched for too. */
    private List<MeasuredSeries> grossAndNet(List<QuantileSearch> found, DoubleSupplier netMean) {
        MeasuredSeries gross = measured(series.get(0), found.get(0));
        return found.size() == 1 ? List.of(gross) : List.of(gross, net(found.get(1), netMean.getAsDouble()));
    }

    private Function<TailSum, ClusterSums.Totals> totalsOf(Stream<TailSum> sums) {
        return TailScan.run(sums.toList(), design.clusterSize(), scenarios, runner);
    }

    /** Where losses have atoms, a bound that is read off a ladder might never occur, so it takes passes of its own. */
    private List<List<Estimate>> valuesAtRisk(List<MeasuredSeries> all, Function<TailSum, ClusterSums.Totals> totals) {
        List<MeasuredSeries> stepped = all.stream()
                .filter(one -> design.isWeighted() && !design.isFormer() && one.series.hasAtoms())
                .toList();
        List<QuantileSearch> bounds = complete(
                stepped.stream().map(one -> one.searchForBounds(totals)).toList());
        return all.stream()
                .map(one -> stepped.contains(one)
                        ? one.valuesAtRisk(totals, bounds.get(stepped.indexOf(one)))
                        : one.valuesAtRisk(totals))
                .toList();
    }

    /** The total comes first, and then the net total if it counts. */
    private Attained attainedBy(
            List<MeasuredSeries> capital, List<List<Estimate>> vars, Function<TailSum, ClusterSums.Totals> totals) {
        return Attained.of(
                vars.get(0),
                capital.size() > 1 ? vars.get(1) : List.of(),
                model.insuranceCap(),
                capital.stream().noneMatch(one -> one.restsOnFew(totals)));
    }

    private List<String> doubts(
            List<MeasuredSeries> all, List<Risk> risks, Function<TailSum, ClusterSums.Totals> totals) {
        if (design.isWeighted()) {
            return SampleWarnings.ofWeightedSample(
                    all.stream()
                            .filter(one -> one.effectiveRowsBeyond(totals) < FEW_BEYOND || one.restsOnFew(totals))
                            .map(one -> one.series.name())
                            .toList(),
                    design);
        }
        List<BinomialRanks> ranks = levels.stream().map(level -> level.ranks).toList();
        List<String> doubts = new ArrayList<>(SampleWarnings.ofSample(scenarios, ranks, design));
        if (!design.isFormer()) {
            doubts.addAll(SampleWarnings.ofSteepTails(
                    model, scenarios, all.stream().map(one -> one.series).toList(), risks));
        }
        return doubts;
    }

    private Optional<QuantileSearch> netSearch() {
        return model.isInsured()
                ? Optional.of(searchFor(ColumnSum.of(ScenarioColumns.net(model)), false))
                : Optional.empty();
    }

    private QuantileSearch searchFor(ColumnSum source, boolean withWindows) {
        LongStream exact = levels.stream()
                .flatMapToLong(level -> withWindows
                        ? LongStream.concat(level.exactTargets(), LongStream.of(level.window()))
                        : level.exactTargets());
        return new QuantileSearch(
                source,
                exact.toArray(),
                levels.stream().flatMapToLong(LevelTargets::roughTargets).toArray(),
                binBudget);
    }

    private List<QuantileSearch> complete(List<QuantileSearch> searches) {
        return QuantileScan.complete(searches, scenarios, LevelTargets.unitsAWeight(scenarios, design), runner);
    }

    private MeasuredSeries measured(LossSeries one, QuantileSearch search) {
        return new MeasuredSeries(one, search, search.source(), farTails(one, false), levels, design);
    }

    private MeasuredSeries net(QuantileSearch search, double mean) {
        LossSeries net = LossSeries.net(model, mean);
        return new MeasuredSeries(net, search, TailScan.TOTAL, farTails(net, true), levels, design);
    }

    /** A series' cells that have a mean and no variance. */
    private TailSum.FarTails farTails(LossSeries one, boolean net) {
        List<Integer> wild = one.members().stream()
                .filter(cell -> model.cells().get(cell).tailIndex() > 1
                        && model.cells().get(cell).tailIndex() <= 2)
                .toList();
        List<Optional<Insurance>> covers = wild.stream()
                .map(cell -> model.cells().get(cell).insurance().filter(cover -> net))
                .toList();
        return new TailSum.FarTails(
                ColumnSum.ofCells(wild).columns(),
                covers.stream()
                        .mapToDouble(
                                cover -> cover.map(Insurance::retainedInTheTail).orElse(1.0))
                        .toArray(),
                covers.stream()
                        .mapToDouble(cover -> cover.map(own -> own.recoveryOf(own.limit()))
                                .filter(most -> Double.isFinite(most) && !design.isFormer())
                                .orElse(0.0))
                        .toArray());
    }
}
