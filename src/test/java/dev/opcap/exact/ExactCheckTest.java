package dev.opcap.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Drawn;
import dev.opcap.Opcap;
import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class ExactCheckTest {
    private static final String CELL =
            "cells: [{name: a, frequency: {type: poisson, rate: %s}, severity: {type: lognormal, mu: 0, sigma: 1}}]";

    private static Model model(String rate) {
        return Opcap.parse(String.format(Locale.ROOT, CELL, rate))
                .withSampling(Simulation.Sampling.TAIL)
                .withScenarios(32_768);
    }

    @Test
    void aRunThatDisagreesIsWarnedOfFirstAndOneThatAgreesIsNot() {
        Summary run = Drawn.of(model("10"), 32_768).summary();

        assertThat(ExactCheck.cheap(model("10")).figuresOf(run)).hasSize(4);
        assertThat(ExactCheck.cheap(model("10")).applyTo(run)).isEqualTo(run);
        assertThat(ExactCheck.cheap(model("10.6")).applyTo(run).warnings().get(0))
                .contains("differ by more than chance explains", "VaR at 99%", "cannot be trusted");
    }

    @Test
    void aFailingEngineCostsTheRunNothing() {
        Summary run = Drawn.of(model("10"), 4096).summary();
        ExactCheck failed = ExactCheck.by(run.model(), model -> {
            throw new IllegalStateException("no grid");
        });

        assertThat(failed.applyTo(run)).isEqualTo(run);
        assertThat(failed.failure())
                .hasValueSatisfying(cause -> assertThat(cause).contains("no grid"));
    }
}
