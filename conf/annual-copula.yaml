# Alexander's two annual losses (her figure 1 and table 2), joined by a copula. For her other cases, try
#   ./opcap exact conf/annual-copula.yaml --set dependence.copula.rho=-0.5
#   ./opcap exact conf/annual-copula.yaml --set 'dependence.copula={type: gumbel, delta: 2}'
#   ./opcap exact conf/annual-copula.yaml --set 'dependence.copula={type: gumbel-alpha, alpha: 0.5}'
name: annual-copula
cells:
  - name: bimodal
    annual_loss:                             # 1 draw in 1,000 is below zero and counts as zero, hence a warning
      type: mixture
      components:
        - {weight: 0.3, law: {type: normal, mean: 14, sd: 2.5}}
        - {weight: 0.7, law: {type: normal, mean: 6, sd: 2}}
  - name: skewed
    annual_loss: {type: gamma, shape: 7, scale: 2}
dependence:
  type: annual-copula
  copula: {type: gaussian, rho: 0.5}
