package dev.opcap.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.AverageSettings;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.FitSettings.CountPeriod;
import dev.opcap.fit.input.FitSettings.Criterion;
import dev.opcap.fit.input.FitSettings.DependenceKind;
import dev.opcap.fit.input.FitSettings.FrequencyKind;
import dev.opcap.fit.input.FitSettings.LevyMethod;
import dev.opcap.fit.input.FitSettings.PairWeight;
import dev.opcap.fit.input.FitSettings.Weighting;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.TailPrior;
import dev.opcap.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The settings of a fit in a test. They start as the command's defaults. */
public final class FitRequest {
    Optional<LawKind> severity = Optional.empty();
    OptionalDouble splice = OptionalDouble.empty();
    public List<String> poolBy = List.of();
    DependenceKind tie = DependenceKind.NONE;
    LevyMethod method = LevyMethod.AUTO;
    public CountPeriod period = CountPeriod.YEAR;
    List<List<Integer>> shocks = List.of();
    public Weighting weighting = Weighting.EQUAL;
    public List<PairWeight> pairWeights = List.of();
    public OptionalDouble penalty = OptionalDouble.empty();
    public FitSettings.LossLimits limits = FitSettings.LossLimits.NONE;
    public int replicates;
    public long seed = 1;
    public TailPrior prior = TailPrior.DEFAULT;
    public OptionalInt draws = OptionalInt.empty();
    public boolean checks;

    public static FitRequest law(LawKind kind) {
        FitRequest asked = new FitRequest();
        asked.severity = Optional.of(kind);
        return asked;
    }

    public FitRequest levy(LevyMethod how) {
        tie = DependenceKind.LEVY_CLAYTON;
        method = how;
        return this;
    }

    public FitRequest shocks(List<List<Integer>> cells) {
        tie = DependenceKind.COMMON_SHOCK;
        shocks = cells;
        return this;
    }

    public Fit fit(LossHistory losses) {
        return Fitter.fit(losses, List.of(), settings(), progress -> {});
    }

    public Assessment averaged(LossHistory losses) {
        return by(AverageSettings.FitMethod.AVERAGED, losses);
    }

    public Assessment by(AverageSettings.FitMethod how, LossHistory losses) {
        return Assessor.fit(
                losses,
                List.of(),
                settings(),
                new AverageSettings(how, prior, draws, Optional.of(checks)),
                progress -> {});
    }

    private FitSettings settings() {
        return new FitSettings(
                "fitted",
                "",
                0.999,
                new FitSettings.MarginSettings(
                        FrequencyKind.AUTO, severity, splice, LawKind.LOGNORMAL, Criterion.BIC, 25, poolBy),
                limits,
                new FitSettings.DependenceSettings(tie, method, period, shocks, weighting, pairWeights, penalty),
                replicates,
                seed);
    }

    /** Poisson cells named a, b, c … with one severity. */
    public static Model bank(String severity, String dependence, double... rates) {
        return Opcap.parse(IntStream.range(0, rates.length)
                        .mapToObj(i -> "{name: " + (char) ('a' + i) + ", frequency: {type: poisson, rate: " + rates[i]
                                + "}, severity: " + severity + "}")
                        .collect(Collectors.joining(", ", "cells: [", "]\n"))
                + "dependence: " + dependence);
    }

    public static void assertRecovered(Parameter estimate, double truth) {
        assertThat(estimate.error()).as("the error of " + estimate.key()).isLessThan(Math.abs(truth) / 2);
        assertThat(estimate.value()).as(estimate.key()).isCloseTo(truth, within(Fixtures.Z * estimate.error()));
    }
}
