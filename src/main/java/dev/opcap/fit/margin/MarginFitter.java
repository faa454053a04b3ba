package dev.opcap.fit.margin;

import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.Concern.Topic;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.FitSettings.FrequencyKind;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.recorded.AdjustedLosses;
import dev.opcap.fit.severity.LossSample;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.severity.SeverityFit.LossGroup;
import dev.opcap.fit.severity.SeverityFitter;
import dev.opcap.law.InvalidParameters;
import dev.opcap.measure.Digits;
import dev.opcap.model.Frequency;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits each cell's frequency and severity on their own, and pools the severities of cells with few losses. */
public final class MarginFitter {
    static final String BANK = "the whole bank";

    /** The cells whose losses are taken together. */
    private record Pool(String name, List<Integer> cells) {}

    private final LossHistory losses;
    private final FitSettings settings;
    private final SeverityFitter severities;
    private final PeriodCounts yearly;
    private final double years;
    private final AdjustedLosses adjusted;
    private final List<LossSample> samples;

    /** @param yearly of the losses that are on file in every year */
    public MarginFitter(AdjustedLosses adjusted, FitSettings settings, SeverityFitter severities, PeriodCounts yearly) {
        this.adjusted = adjusted;
        this.settings = settings;
        this.severities = severities;
        this.yearly = yearly;
        losses = adjusted.history();
        years = losses.period().years();
        samples = IntStream.range(0, losses.cells().size())
                .parallel()
                .mapToObj(cell -> LossSample.of(adjusted, List.of(cell)))
                .toList();
    }

    public List<CellFit> fit() {
        List<Optional<Pool>> pools =
                IntStream.range(0, samples.size()).mapToObj(this::poolOf).toList();
        Map<Pool, SeverityFit> pooled =
                pools.stream().flatMap(Optional::stream).distinct().collect(Collectors.toMap(pool -> pool, this::fit));
        return IntStream.range(0, samples.size())
                .parallel()
                .mapToObj(cell -> fit(cell, pools.get(cell).map(pooled::get)))
                .toList();
    }

    private CellFit fit(int cell, Optional<SeverityFit> pooled) {
        LossHistory.CellLabel label = losses.cells().get(cell);
        LossSample sample = samples.get(cell);
        FrequencyFit frequency = FrequencyFit.of(
                sample.size(),
                years,
                YearlyCounts.of(yearly.of(cell)),
                needsPoisson(cell) ? FrequencyKind.POISSON : settings.margins().frequency());
        List<Concern> concerns = new ArrayList<>();
        pooled.ifPresent(pool -> concerns.add(pooling(label.name(), sample.size(), pool)));
        // Of many cells some look odd by chance, so each gets a share of the significance.
        double significance = FrequencyFit.SIGNIFICANCE / samples.size();
        frequency.years().trendConcern(label.name(), significance).ifPresent(concerns::add);
        dispersion(frequency, needsPoisson(cell), significance)
                .ifPresent(text -> concerns.add(new Concern(Topic.DISPERSION, label.name(), text)));
        SeverityFit severity = pooled.orElseGet(() ->
                severities.fit(new LossGroup(label.name(), false, List.of(cell), sample, frequency.law(), years)));
        try {
            return CellFit.of(label, sample, frequency, severity, settings.level(), concerns);
        } catch (InvalidParameters noLossInRange) {
            throw new UnfittableException("the law of " + severity.name() + " has no loss from "
                    + Digits.exact(sample.coverage().start()) + " on, where " + label.name() + " starts; give "
                    + Setting.MODEL_FROM + " or another " + Setting.SEVERITY);
        }
    }

    private boolean needsPoisson(int cell) {
        return switch (settings.ties().type()) {
            case NONE -> false;
            case LEVY_CLAYTON -> true;
            case COMMON_SHOCK -> settings.ties().shocks().stream().anyMatch(hit -> hit.contains(cell));
        };
    }

    private Optional<String> dispersion(FrequencyFit frequency, boolean tied, double significance) {
        if (!(frequency.law() instanceof Frequency.Poisson)) {
            return Optional.empty();
        }
        if (frequency.years().dispersionP() < significance) {
            return Optional.of("The variance of the yearly counts is "
                    + FitDigits.digits(frequency.years().dispersion(), 2) + " times their mean, but "
                    + (tied
                            ? FitSettings.key(settings.ties().type()) + " needs Poisson cells"
                            : "a Poisson law was asked for")
                    + ". The model has fewer busy years than the data.");
        }
        return !tied && settings.margins().frequency() == FrequencyKind.NEGATIVE_BINOMIAL
                ? Optional.of(
                        "The yearly counts are too few or too even for a negative binomial law, so it is Poisson.")
                : Optional.empty();
    }

    private Concern pooling(String name, int count, SeverityFit pool) {
        return new Concern(
                Topic.POOLED,
                name,
                (count == 0
                                ? "It has no loss, so its rate is 0 and it adds no capital. It"
                                : "With " + FitDigits.losses(count) + ", fewer than "
                                        + settings.margins().fewest() + ", it")
                        + " takes the severity of " + pool.name() + " (" + FitDigits.losses(pool.losses()) + ").");
    }

    /** Empty if the cell has enough losses, or all that there are. */
    private Optional<Pool> poolOf(int cell) {
        int fewest = settings.margins().fewest();
        if (samples.get(cell).size() >= Math.min(fewest, losses.amount().length)) {
            return Optional.empty();
        }
        for (String tag : settings.margins().poolBy()) {
            String value = losses.cells().get(cell).tags().get(tag);
            List<Integer> cells =
                    cells(other -> Objects.equals(value, other.tags().get(tag)));
            if (cells.stream().mapToInt(other -> samples.get(other).size()).sum() >= fewest) {
                return Optional.of(new Pool("the pool " + tag + "=" + value, cells));
            }
        }
        return Optional.of(new Pool(BANK, cells(any -> true)));
    }

    private List<Integer> cells(Predicate<LossHistory.CellLabel> wanted) {
        return IntStream.range(0, samples.size())
                .filter(cell -> wanted.test(losses.cells().get(cell)))
                .boxed()
                .toList();
    }

    private SeverityFit fit(Pool pool) {
        LossSample all = LossSample.of(adjusted, pool.cells);
        return severities.fit(
                new LossGroup(pool.name, true, pool.cells, all, new Frequency.Poisson(all.size() / years), years));
    }
}
