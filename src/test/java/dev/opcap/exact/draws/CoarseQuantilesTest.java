package dev.opcap.exact.draws;

import static java.lang.StrictMath.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Opcap;
import dev.opcap.exact.ExactEngine;
import dev.opcap.measure.Risk;
import dev.opcap.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoarseQuantilesTest {
    private static final List<Double> LEVELS = List.of(0.5, 0.99, 0.999, 0.9999);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "frequency: {type: poisson, rate: 30}, severity: {type: lognormal, mu: 9, sigma: 2.2, min: 10000}",
                "frequency: {type: poisson, rate: 5}, severity: {type: gpd, xi: 1.4, beta: 3, threshold: 1}",
                "frequency: {type: poisson, rate: 20000}, severity: {type: exponential, mean: 1}",
                "frequency: {type: poisson, rate: 3000}, severity: {type: lognormal, mu: 0, sigma: 2}",
                "frequency: {type: poisson, rate: 40}, severity: {type: gpd, xi: -0.4, beta: 3}",
                "frequency: {type: poisson, rate: 40}, severity: {type: pareto, alpha: 0.9, scale: 1, max: 5000}",
                "frequency: {type: negative-binomial, rate: 200, size: 1.5}, severity: {type: weibull, shape: 0.6, scale: 4}",
                "frequency: {type: negative-binomial, rate: 60, size: 30}, severity: {type: gpd, xi: 0.8, beta: 3}",
                "frequency: {type: negative-binomial, rate: 5000, size: 400}, severity: {type: lognormal, mu: 0, sigma: 1}",
                "frequency: {type: binomial, rate: 8, trials: 10}, severity: {type: burr, c: 2, k: 0.8, scale: 4}",
                "annual_loss: {type: lognormal, mu: 3, sigma: 1}"
            })
    void agreeWithTheExactEngineAloneAndInASum(String cell) {
        for (String others : List.of(
                "", ", {name: b, frequency: {type: poisson, rate: 2}, severity: {type: gpd, xi: 0.5, beta: 10}}")) {
            Model model = Opcap.parse("cells: [{name: a, " + cell + "}" + others + "]")
                    .withLevels(LEVELS);
            double[] found =
                    of(model).at(LEVELS.stream().mapToDouble(level -> 1 - level).toArray());
            Risk exact = new ExactEngine(model).total();
            for (int i = 0; i < found.length; i++) {
                assertThat(found[i])
                        .as(others + " at " + LEVELS.get(i))
                        .isCloseTo(exact.valuesAtRisk().get(i).value(), withinPercentage(1.5));
            }
        }
    }

    @Test
    void areZeroWhereALossIsRarerThanTheLevel() {
        Model rare = Opcap.parse(
                "cells: [{name: a, frequency: {type: poisson, rate: 0.002}, severity: {type: exponential, mean: 100, min: 50}}]");
        double[] found = of(rare).at(new double[] {0.01, 0.001});
        assertThat(found[0]).isZero();
        assertThat(found[1]).isCloseTo(50 + 100 * log(2), withinPercentage(1));
    }

    private static CoarseQuantiles of(Model model) {
        return CoarseQuantiles.ofIndependent(DrawnModels.certain(model).tabulated(0));
    }
}
