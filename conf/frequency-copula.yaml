# A copula on two invented cells' counts. Busy years come together, but the sizes of the losses stay independent.
name: frequency-copula
cells:
  - name: a
    frequency: {type: poisson, rate: 8}
    severity: {type: lognormal, mu: 0, sigma: 0.8}
  - name: b
    frequency: {type: negative-binomial, rate: 15, size: 4}
    severity: {type: weibull, shape: 0.9, scale: 1}
dependence:
  type: frequency-copula
  copula: {type: gaussian, rho: 0.6}
