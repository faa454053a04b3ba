# Small models that between them have every type and every key. Each document's keys replace those of the first.
cells:
  - {name: a, frequency: {type: poisson, rate: 9}, severity: {type: exponential, mean: 1}}
  - {name: b, frequency: {type: poisson, rate: 9}, severity: {type: exponential, mean: 1}}
---
format: 1
name: every key
unit: EUR k
horizon: 1
levels: [0.99]
simulation: {scenarios: 2, seed: 1, sampling: tail, precision: 0.01, max_scenarios: 1000}
insurance_cap: 0.2
cells:
  - name: a
    tags: {line: retail}
    frequency: {type: poisson, rate: 1, volume: [1]}
    severity: {type: lognormal, mu: 0, sigma: 1, min: 0.1, max: 100}
    insurance: {deductible: 1, limit: 2, aggregate_deductible: 1, aggregate_limit: 5, haircut: 0.1}
---
levels: 0.99
cells:
  - {name: a, frequency: {type: negative-binomial, rate: 1, size: 1}, severity: {type: pareto, alpha: 2, scale: 1}}
  - {name: b, frequency: {type: binomial, rate: 0.1, trials: 5}, severity: {type: gpd, xi: 0.1, beta: 1, threshold: 1}}
---
cells:
  - {name: a, annual_loss: {type: lognormal, quantiles: {"0.5": 1, "0.9": 20}}}
  - {name: b, annual_loss: {type: weibull, shape: 1, scale: 1}}
  - {name: c, annual_loss: {type: gamma, shape: 1, scale: 1}}
  - {name: d, annual_loss: {type: log-logistic, shape: 1, scale: 1}}
  - {name: e, annual_loss: {type: burr, c: 1, k: 1, scale: 1}}
---
cells:
  - {name: a, annual_loss: {type: g-and-h, a: 1, b: 1, g: 1, h: 0}}
  - {name: b, annual_loss: {type: normal, mean: 1, sd: 1}}
  - {name: c, annual_loss: {type: empirical, values: [1]}}
  - {name: d, annual_loss: {type: mixture, components: [{weight: 1, law: {type: constant, value: 1}}]}}
---
cells:
  - name: a
    annual_loss: {type: spliced, threshold: 2, tail_weight: 0.1, body: {type: exponential, mean: 1}, tail: {xi: 0, beta: 1}}
---
dependence: {type: independent}
---
dependence: [{type: levy-clayton, theta: 1, cells: [a, b]}]
---
dependence: {type: levy-complete}
---
dependence: {type: levy-nested-clayton, theta: 0.1, groups: [{cells: [a, b], theta: 2}]}
---
dependence: {type: common-shock, shocks: [{name: s, rate: 1, cells: [a]}, {rate: 1, hits: {b: 0.5}}]}
---
dependence: {type: levy-from-copula, copula: {type: clayton, theta: 1}}
---
dependence: {type: frequency-copula, copula: {type: gaussian, rho: 0.5}}
---
dependence: {type: annual-chain, copulas: [{type: gumbel-alpha, alpha: 0.5}]}
---
dependence: {type: annual-copula, copula: {type: student-t, dof: 4, correlation: [[1, 0], [0, 1]]}}
---
dependence: {type: annual-copula, copula: {type: gumbel, delta: 2}}
---
dependence: {type: annual-copula, copula: {type: frank, theta: 2}}
---
dependence: {type: annual-copula, copula: {type: comonotone}}
---
fit:
  method: averaged
  loss_file: losses.csv
  loss_file_sha256: ab12
  losses: 90
  from: "2015-01-01"
  to: "2024-12-31"
  years: 10
  threshold: 1
  warnings: [The period is short.]
  draws:
    count: 40
    cells:
      - name: a
        min: 0
        max: 1000
        fitted: 9 poisson exponential 1
        rows: "8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n\
          8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n8 poisson gpd 0.2 1\n9 5 lognormal 0 1 tail 3 0.4 2\n"
    dependence:
      type: levy-clayton
      fitted: [1]
      rows: "0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n0.9\n1.1\n"
