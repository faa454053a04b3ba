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
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits each cell's frequency and severity on their own, and pools the severities of cells with few losses. */
public final class MarginFitter {

    private final LossHistory losses;
    private final FitSettings settings;
    private final SeverityFitter severities;
    private final PeriodCounts yearly;
    private final double years;
    private final CellPools samples;

    /** @param yearly of the losses that are on file in every year */
    public MarginFitter(AdjustedLosses adjusted, FitSettings settings, SeverityFitter severities, PeriodCounts yearly) {

        this.settings = settings;
        this.severities = severities;
        this.yearly = yearly;
        losses = adjusted.history();
        years = losses.period().years();
        samples = new CellPools(adjusted, settings.margins());
    }

    /** A cell keeps its own law from an earlier fit, if there is one and it had the same losses in the same time. */
    public List<CellFit> fit(List<CellFit> earlier) {
        List<Optional<CellPools.Pool>> pools = IntStream.range(0, losses.cells().size())
                .mapToObj(samples::poolOf)
                .toList();
        Map<CellPools.Pool, SeverityFit> pooled =
                pools.stream().flatMap(Optional::stream).distinct().collect(Collectors.toMap(pool -> pool, this::fit));
        return IntStream.range(0, losses.cells().size())
                .parallel()
                .mapToObj(cell -> !earlier.isEmpty() && pools.get(cell).isEmpty() && isAsBefore(cell, earlier.get(cell))
                        ? earlier.get(cell)
                        : fit(cell, pools.get(cell).map(pooled::get)))
                .toList();
    }

    private boolean isAsBefore(int cell, CellFit earlier) {
        return !earlier.severity().isPool()
                && earlier.severity().source().years() == years
                && earlier.own().isSameAs(samples.sample(cell));
    }

    private CellFit fit(int cell, Optional<SeverityFit> pooled) {
        LossHistory.CellLabel label = losses.cells().get(cell);
        LossSample sample = samples.sample(cell);
        FrequencyFit frequency = FrequencyFit.of(
                sample.size(),
                years,
                YearlyCounts.of(yearly.of(cell)),
                settings.ties().needsPoisson(cell)
                        ? FrequencyKind.POISSON
                        : settings.margins().frequency());
        List<Concern> concerns = new ArrayList<>();
        pooled.ifPresent(pool -> concerns.add(pooling(label.name(), sample.size(), pool)));
        // Of many cells some look odd by chance, so each gets a share of the significance.
        double significance = FrequencyFit.SIGNIFICANCE / losses.cells().size();
        frequency.years().trendConcern(label.name(), significance).ifPresent(concerns::add);
        dispersion(frequency, settings.ties().needsPoisson(cell), significance)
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

    private SeverityFit fit(CellPools.Pool pool) {
        LossSample all = samples.sample(pool);
        return severities.fit(
                new LossGroup(pool.name(), true, pool.cells(), all, new Frequency.Poisson(all.size() / years), years));
    }
}
