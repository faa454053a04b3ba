package dev.opcap.coverage;

import dev.opcap.Opcap;
import dev.opcap.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;

/** The kinds of bank on which intervals are counted. */
final class StudyModels {
    static final Map<String, Model> ALL = new LinkedHashMap<>();

    static {
        add("heavy", """
                cells:
                  - {name: a, frequency: {type: poisson, rate: 10}, severity: {type: gpd, xi: 0.8, beta: 1}}
                  - {name: b, frequency: {type: poisson, rate: 5}, severity: {type: gpd, xi: 0.6, beta: 6}}
                dependence: {type: levy-clayton, theta: 1}
                """);
        add("lognormal", """
                cells: [{name: a, frequency: {type: poisson, rate: 10}, severity: {type: lognormal, mu: 0, sigma: 2}}]
                """);
        add("light", """
                cells:
                  - {name: a, frequency: {type: poisson, rate: 12}, severity: {type: gamma, shape: 2, scale: 1}}
                  - {name: b, frequency: {type: poisson, rate: 3}, severity: {type: exponential, mean: 3}}
                dependence: {type: common-shock, shocks: [{rate: 1}]}
                """);
        add("rare", """
                cells: [{name: a, frequency: {type: poisson, rate: 0.05}, severity: {type: lognormal, mu: 0, sigma: 2}}]
                """);
        add("infinite-mean", """
                cells:
                  - {name: a, frequency: {type: poisson, rate: 4}, severity: {type: gpd, xi: 1.2, beta: 1}}
                  - {name: b, frequency: {type: negative-binomial, rate: 6, size: 3}, severity: {type: lognormal, mu: 2, sigma: 1.5}}
                """);
        add("copula", """
                cells:
                  - {name: a, frequency: {type: negative-binomial, rate: 8, size: 2}, severity: {type: lognormal, mu: 1, sigma: 1.6}}
                  - {name: b, annual_loss: {type: gpd, xi: 0.4, beta: 15}}
                dependence: {type: annual-copula, copula: {type: student-t, rho: 0.4, dof: 4}}
                """);
        add("insured", """
                cells:
                  - name: a
                    frequency: {type: poisson, rate: 3}
                    severity: {type: gpd, xi: 0.6, beta: 10}
                    insurance: {deductible: 20, limit: 5000}
                  - {name: b, frequency: {type: poisson, rate: 15}, severity: {type: lognormal, mu: 1, sigma: 1}}
                insurance_cap: 100%
                """);
        add("overdispersed", """
                cells:
                  - {name: a, frequency: {type: negative-binomial, rate: 5, size: 2}, severity: {type: gpd, xi: 0.5, beta: 4}}
                  - {name: b, frequency: {type: poisson, rate: 2}, severity: {type: gpd, xi: 0.5, beta: 40}}
                """);
        add("busy-and-heavy", """
                cells:
                  - {name: a, frequency: {type: poisson, rate: 100}, severity: {type: exponential, mean: 60}}
                  - {name: b, frequency: {type: poisson, rate: 2}, severity: {type: gpd, xi: 0.5, beta: 40}}
                """);
    }

    private StudyModels() {}

    private static void add(String name, String text) {
        ALL.put(name, Opcap.parse(text));
    }
}
