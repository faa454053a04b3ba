format: 1
name: weighted
unit: ""
horizon: 1
cells:
  - name: a
    frequency: {type: poisson, rate: 6}
    severity: {type: gpd, xi: 0.7, beta: 50, threshold: 0}
    insurance: {deductible: 20, limit: 900, aggregate_deductible: 0, aggregate_limit: 1500, haircut: 0.1}
  - name: b
    frequency: {type: poisson, rate: 2}
    severity: {type: gpd, xi: 0.7, beta: 50, threshold: 0}
  - name: c
    frequency: {type: poisson, rate: 2}
    severity: {type: gpd, xi: 0.7, beta: 50, threshold: 0}
  - name: d
    frequency: {type: poisson, rate: 2}
    severity: {type: gpd, xi: 0.7, beta: 50, threshold: 0}
  - name: e
    frequency: {type: poisson, rate: 2}
    severity: {type: gpd, xi: 0.7, beta: 50, threshold: 0}
  - name: f
    frequency: {type: poisson, rate: 2}
    severity: {type: exponential, mean: 1}
  - name: g
    frequency: {type: poisson, rate: 2}
    severity: {type: exponential, mean: 1}
  - name: h
    frequency: {type: poisson, rate: 2}
    severity: {type: exponential, mean: 1}
  - name: i
    annual_loss: {type: exponential, mean: 1}
  - name: j
    annual_loss: {type: exponential, mean: 1}
  - name: k
    annual_loss: {type: exponential, mean: 1}
dependence:
  - {type: levy-nested-clayton, theta: 0.5, groups: [{theta: 2, cells: [a, b]}], cells: [a, b, c]}
  - {type: levy-from-copula, copula: {type: clayton, theta: 2}, cells: [d, e]}
  - {type: frequency-copula, copula: {type: gumbel, delta: 1.5}, cells: [f, g]}
  - {type: annual-copula, copula: {type: student-t, correlation: [[1, 0.3], [0.3, 1]], dof: 4}, cells: [h, i]}
  - {type: annual-chain, copulas: [{type: frank, theta: 3}], cells: [j, k]}
levels: [0.99, 0.999]
insurance_cap: 0.15
simulation: {scenarios: 48, seed: 7, sampling: tail}
