name: weighted
cells:
  - {name: a, frequency: {type: poisson, rate: 6}, severity: &heavy {type: gpd, xi: 0.7, beta: 50}, insurance: {deductible: 20, limit: 900, aggregate_limit: 1500, haircut: 0.1}}
  - {name: b, frequency: &few {type: poisson, rate: 2}, severity: *heavy}
  - {name: c, frequency: *few, severity: *heavy}
  - {name: d, frequency: *few, severity: *heavy}
  - {name: e, frequency: *few, severity: *heavy}
  - {name: f, frequency: *few, severity: &light {type: exponential, mean: 1}}
  - {name: g, frequency: *few, severity: *light}
  - {name: h, frequency: *few, severity: *light}
  - {name: i, annual_loss: *light}
  - {name: j, annual_loss: *light}
  - {name: k, annual_loss: *light}
dependence:
  - {type: levy-nested-clayton, cells: [a, b, c], theta: 0.5, groups: [{cells: [a, b], theta: 2}]}
  - {type: levy-from-copula, cells: [d, e], copula: {type: clayton, theta: 2}}
  - {type: frequency-copula, cells: [f, g], copula: {type: gumbel, delta: 1.5}}
  - {type: annual-copula, cells: [h, i], copula: {type: student-t, dof: 4, correlation: [[1, 0.3], [0.3, 1]]}}
  - {type: annual-chain, cells: [j, k], copulas: [{type: frank, theta: 3}]}
insurance_cap: 0.15
simulation: {scenarios: 48, seed: 7, sampling: tail}
