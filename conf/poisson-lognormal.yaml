# One cell, and the usual test case of the literature: 100 losses a year, each lognormal(0, 2).
# Its true VaR is 2,488 at 99% and 5,853 at 99.9%.
name: poisson-lognormal
cells:
  - name: cell
    frequency: {type: poisson, rate: 100}
    severity: {type: lognormal, mu: 0, sigma: 2}
