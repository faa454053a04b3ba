# An invented large bank: 8 business lines by 7 event types, with about 5,600 losses a year above EUR 20,000.
#
# Each cell has Poisson counts and a spliced severity: a lognormal body from the collection threshold (min) up to
# EUR 1 m and, with probability tail_weight, a generalized Pareto tail above that. The tags roll the results up by
# business line and by event type. One Clayton Lévy copula, at the end of the file, ties all cells together.
name: bank-56
unit: EUR k
cells:
- name: corporate-finance/internal-fraud
  tags: {business_line: corporate-finance, event_type: internal-fraud}
  frequency: {type: poisson, rate: 1.71}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0295
    body: {type: lognormal, mu: 3.09, sigma: 1.87, min: 20}
    tail: {xi: 0.74, beta: 2952}
- name: corporate-finance/external-fraud
  tags: {business_line: corporate-finance, event_type: external-fraud}
  frequency: {type: poisson, rate: 9.7}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0278
    body: {type: lognormal, mu: 3.09, sigma: 1.41, min: 20}
    tail: {xi: 0.5, beta: 3012}
- name: corporate-finance/employment-practices
  tags: {business_line: corporate-finance, event_type: employment-practices}
  frequency: {type: poisson, rate: 5.87}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.023
    body: {type: lognormal, mu: 2.97, sigma: 1.63, min: 20}
    tail: {xi: 0.45, beta: 2547}
- name: corporate-finance/clients-products
  tags: {business_line: corporate-finance, event_type: clients-products}
  frequency: {type: poisson, rate: 6.16}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0225
    body: {type: lognormal, mu: 3.04, sigma: 1.54, min: 20}
    tail: {xi: 0.77, beta: 3302}
- name: corporate-finance/physical-assets
  tags: {business_line: corporate-finance, event_type: physical-assets}
  frequency: {type: poisson, rate: 0.28}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.015
    body: {type: lognormal, mu: 3.01, sigma: 1.54, min: 20}
    tail: {xi: 0.56, beta: 2820}
- name: corporate-finance/business-disruption
  tags: {business_line: corporate-finance, event_type: business-disruption}
  frequency: {type: poisson, rate: 1.22}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0182
    body: {type: lognormal, mu: 2.98, sigma: 1.71, min: 20}
    tail: {xi: 0.53, beta: 3083}
- name: corporate-finance/execution-delivery
  tags: {business_line: corporate-finance, event_type: execution-delivery}
  frequency: {type: poisson, rate: 11.19}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0159
    body: {type: lognormal, mu: 3.06, sigma: 1.72, min: 20}
    tail: {xi: 0.55, beta: 2355}
- name: trading-sales/internal-fraud
  tags: {business_line: trading-sales, event_type: internal-fraud}
  frequency: {type: poisson, rate: 18.73}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0126
    body: {type: lognormal, mu: 2.86, sigma: 1.66, min: 20}
    tail: {xi: 0.7, beta: 1627}
- name: trading-sales/external-fraud
  tags: {business_line: trading-sales, event_type: external-fraud}
  frequency: {type: poisson, rate: 144.42}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.02
    body: {type: lognormal, mu: 2.93, sigma: 1.5, min: 20}
    tail: {xi: 0.53, beta: 1628}
- name: trading-sales/employment-practices
  tags: {business_line: trading-sales, event_type: employment-practices}
  frequency: {type: poisson, rate: 96.27}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0122
    body: {type: lognormal, mu: 3.01, sigma: 1.84, min: 20}
    tail: {xi: 0.4, beta: 1690}
- name: trading-sales/clients-products
  tags: {business_line: trading-sales, event_type: clients-products}
  frequency: {type: poisson, rate: 86.43}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0171
    body: {type: lognormal, mu: 2.73, sigma: 1.82, min: 20}
    tail: {xi: 0.73, beta: 1640}
- name: trading-sales/physical-assets
  tags: {business_line: trading-sales, event_type: physical-assets}
  frequency: {type: poisson, rate: 5.97}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0193
    body: {type: lognormal, mu: 2.63, sigma: 1.48, min: 20}
    tail: {xi: 0.6, beta: 1696}
- name: trading-sales/business-disruption
  tags: {business_line: trading-sales, event_type: business-disruption}
  frequency: {type: poisson, rate: 8.08}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0193
    body: {type: lognormal, mu: 2.92, sigma: 1.74, min: 20}
    tail: {xi: 0.49, beta: 1338}
- name: trading-sales/execution-delivery
  tags: {business_line: trading-sales, event_type: execution-delivery}
  frequency: {type: poisson, rate: 144.05}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0143
    body: {type: lognormal, mu: 2.99, sigma: 1.78, min: 20}
    tail: {xi: 0.53, beta: 1417}
- name: retail-banking/internal-fraud
  tags: {business_line: retail-banking, event_type: internal-fraud}
  frequency: {type: poisson, rate: 133.65}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0095
    body: {type: lognormal, mu: 2.5, sigma: 1.59, min: 20}
    tail: {xi: 0.72, beta: 988}
- name: retail-banking/external-fraud
  tags: {business_line: retail-banking, event_type: external-fraud}
  frequency: {type: poisson, rate: 900.81}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0085
    body: {type: lognormal, mu: 2.59, sigma: 1.53, min: 20}
    tail: {xi: 0.54, beta: 574}
- name: retail-banking/employment-practices
  tags: {business_line: retail-banking, event_type: employment-practices}
  frequency: {type: poisson, rate: 462.98}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0081
    body: {type: lognormal, mu: 2.39, sigma: 1.73, min: 20}
    tail: {xi: 0.42, beta: 1069}
- name: retail-banking/clients-products
  tags: {business_line: retail-banking, event_type: clients-products}
  frequency: {type: poisson, rate: 491.5}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0095
    body: {type: lognormal, mu: 2.78, sigma: 1.67, min: 20}
    tail: {xi: 0.68, beta: 665}
- name: retail-banking/physical-assets
  tags: {business_line: retail-banking, event_type: physical-assets}
  frequency: {type: poisson, rate: 47.71}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0078
    body: {type: lognormal, mu: 2.5, sigma: 1.53, min: 20}
    tail: {xi: 0.54, beta: 1067}
- name: retail-banking/business-disruption
  tags: {business_line: retail-banking, event_type: business-disruption}
  frequency: {type: poisson, rate: 56.38}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.008
    body: {type: lognormal, mu: 2.49, sigma: 1.73, min: 20}
    tail: {xi: 0.46, beta: 1028}
- name: retail-banking/execution-delivery
  tags: {business_line: retail-banking, event_type: execution-delivery}
  frequency: {type: poisson, rate: 1177.31}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0055
    body: {type: lognormal, mu: 2.23, sigma: 1.62, min: 20}
    tail: {xi: 0.7, beta: 737}
- name: commercial-banking/internal-fraud
  tags: {business_line: commercial-banking, event_type: internal-fraud}
  frequency: {type: poisson, rate: 12.46}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0148
    body: {type: lognormal, mu: 2.66, sigma: 1.56, min: 20}
    tail: {xi: 0.69, beta: 1602}
- name: commercial-banking/external-fraud
  tags: {business_line: commercial-banking, event_type: external-fraud}
  frequency: {type: poisson, rate: 99.59}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0137
    body: {type: lognormal, mu: 2.76, sigma: 1.7, min: 20}
    tail: {xi: 0.49, beta: 1191}
- name: commercial-banking/employment-practices
  tags: {business_line: commercial-banking, event_type: employment-practices}
  frequency: {type: poisson, rate: 68.09}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0097
    body: {type: lognormal, mu: 2.62, sigma: 1.51, min: 20}
    tail: {xi: 0.45, beta: 1425}
- name: commercial-banking/clients-products
  tags: {business_line: commercial-banking, event_type: clients-products}
  frequency: {type: poisson, rate: 79.76}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0115
    body: {type: lognormal, mu: 2.75, sigma: 1.66, min: 20}
    tail: {xi: 0.73, beta: 1142}
- name: commercial-banking/physical-assets
  tags: {business_line: commercial-banking, event_type: physical-assets}
  frequency: {type: poisson, rate: 5.67}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.011
    body: {type: lognormal, mu: 2.63, sigma: 1.46, min: 20}
    tail: {xi: 0.64, beta: 1203}
- name: commercial-banking/business-disruption
  tags: {business_line: commercial-banking, event_type: business-disruption}
  frequency: {type: poisson, rate: 7.4}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0192
    body: {type: lognormal, mu: 2.61, sigma: 1.6, min: 20}
    tail: {xi: 0.41, beta: 1440}
- name: commercial-banking/execution-delivery
  tags: {business_line: commercial-banking, event_type: execution-delivery}
  frequency: {type: poisson, rate: 148.44}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0121
    body: {type: lognormal, mu: 2.69, sigma: 1.6, min: 20}
    tail: {xi: 0.63, beta: 1644}
- name: payment-settlement/internal-fraud
  tags: {business_line: payment-settlement, event_type: internal-fraud}
  frequency: {type: poisson, rate: 7.42}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0084
    body: {type: lognormal, mu: 2.51, sigma: 1.72, min: 20}
    tail: {xi: 0.7, beta: 920}
- name: payment-settlement/external-fraud
  tags: {business_line: payment-settlement, event_type: external-fraud}
  frequency: {type: poisson, rate: 33.55}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0084
    body: {type: lognormal, mu: 2.35, sigma: 1.89, min: 20}
    tail: {xi: 0.48, beta: 712}
- name: payment-settlement/employment-practices
  tags: {business_line: payment-settlement, event_type: employment-practices}
  frequency: {type: poisson, rate: 24.14}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0111
    body: {type: lognormal, mu: 2.67, sigma: 1.41, min: 20}
    tail: {xi: 0.41, beta: 1598}
- name: payment-settlement/clients-products
  tags: {business_line: payment-settlement, event_type: clients-products}
  frequency: {type: poisson, rate: 26.83}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.006
    body: {type: lognormal, mu: 2.48, sigma: 1.72, min: 20}
    tail: {xi: 0.66, beta: 931}
- name: payment-settlement/physical-assets
  tags: {business_line: payment-settlement, event_type: physical-assets}
  frequency: {type: poisson, rate: 1.37}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0109
    body: {type: lognormal, mu: 2.74, sigma: 1.64, min: 20}
    tail: {xi: 0.55, beta: 651}
- name: payment-settlement/business-disruption
  tags: {business_line: payment-settlement, event_type: business-disruption}
  frequency: {type: poisson, rate: 3.12}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0083
    body: {type: lognormal, mu: 2.68, sigma: 1.7, min: 20}
    tail: {xi: 0.57, beta: 1348}
- name: payment-settlement/execution-delivery
  tags: {business_line: payment-settlement, event_type: execution-delivery}
  frequency: {type: poisson, rate: 31.32}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0088
    body: {type: lognormal, mu: 2.5, sigma: 1.53, min: 20}
    tail: {xi: 0.55, beta: 1307}
- name: agency-services/internal-fraud
  tags: {business_line: agency-services, event_type: internal-fraud}
  frequency: {type: poisson, rate: 4.45}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0097
    body: {type: lognormal, mu: 2.78, sigma: 1.71, min: 20}
    tail: {xi: 0.69, beta: 1045}
- name: agency-services/external-fraud
  tags: {business_line: agency-services, event_type: external-fraud}
  frequency: {type: poisson, rate: 35.49}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0078
    body: {type: lognormal, mu: 2.64, sigma: 1.88, min: 20}
    tail: {xi: 0.49, beta: 1183}
- name: agency-services/employment-practices
  tags: {business_line: agency-services, event_type: employment-practices}
  frequency: {type: poisson, rate: 21.64}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0126
    body: {type: lognormal, mu: 2.66, sigma: 1.47, min: 20}
    tail: {xi: 0.42, beta: 1053}
- name: agency-services/clients-products
  tags: {business_line: agency-services, event_type: clients-products}
  frequency: {type: poisson, rate: 18.87}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0118
    body: {type: lognormal, mu: 2.53, sigma: 1.88, min: 20}
    tail: {xi: 0.73, beta: 1268}
- name: agency-services/physical-assets
  tags: {business_line: agency-services, event_type: physical-assets}
  frequency: {type: poisson, rate: 1.5}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0063
    body: {type: lognormal, mu: 2.77, sigma: 1.41, min: 20}
    tail: {xi: 0.49, beta: 1365}
- name: agency-services/business-disruption
  tags: {business_line: agency-services, event_type: business-disruption}
  frequency: {type: poisson, rate: 2.35}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0078
    body: {type: lognormal, mu: 2.72, sigma: 1.53, min: 20}
    tail: {xi: 0.51, beta: 849}
- name: agency-services/execution-delivery
  tags: {business_line: agency-services, event_type: execution-delivery}
  frequency: {type: poisson, rate: 60.13}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0089
    body: {type: lognormal, mu: 2.47, sigma: 1.42, min: 20}
    tail: {xi: 0.59, beta: 1249}
- name: asset-management/internal-fraud
  tags: {business_line: asset-management, event_type: internal-fraud}
  frequency: {type: poisson, rate: 4.3}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0118
    body: {type: lognormal, mu: 2.8, sigma: 1.44, min: 20}
    tail: {xi: 0.73, beta: 1229}
- name: asset-management/external-fraud
  tags: {business_line: asset-management, event_type: external-fraud}
  frequency: {type: poisson, rate: 26.09}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0122
    body: {type: lognormal, mu: 2.83, sigma: 1.41, min: 20}
    tail: {xi: 0.47, beta: 1528}
- name: asset-management/employment-practices
  tags: {business_line: asset-management, event_type: employment-practices}
  frequency: {type: poisson, rate: 13.75}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0093
    body: {type: lognormal, mu: 2.77, sigma: 1.57, min: 20}
    tail: {xi: 0.45, beta: 1335}
- name: asset-management/clients-products
  tags: {business_line: asset-management, event_type: clients-products}
  frequency: {type: poisson, rate: 24.78}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0095
    body: {type: lognormal, mu: 2.67, sigma: 1.86, min: 20}
    tail: {xi: 0.62, beta: 2510}
- name: asset-management/physical-assets
  tags: {business_line: asset-management, event_type: physical-assets}
  frequency: {type: poisson, rate: 1.2}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.01
    body: {type: lognormal, mu: 2.89, sigma: 1.72, min: 20}
    tail: {xi: 0.48, beta: 1530}
- name: asset-management/business-disruption
  tags: {business_line: asset-management, event_type: business-disruption}
  frequency: {type: poisson, rate: 2.73}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0107
    body: {type: lognormal, mu: 2.72, sigma: 1.74, min: 20}
    tail: {xi: 0.46, beta: 1474}
- name: asset-management/execution-delivery
  tags: {business_line: asset-management, event_type: execution-delivery}
  frequency: {type: poisson, rate: 37.1}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0101
    body: {type: lognormal, mu: 2.55, sigma: 1.72, min: 20}
    tail: {xi: 0.56, beta: 1649}
- name: retail-brokerage/internal-fraud
  tags: {business_line: retail-brokerage, event_type: internal-fraud}
  frequency: {type: poisson, rate: 37.05}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0088
    body: {type: lognormal, mu: 2.58, sigma: 1.54, min: 20}
    tail: {xi: 0.67, beta: 926}
- name: retail-brokerage/external-fraud
  tags: {business_line: retail-brokerage, event_type: external-fraud}
  frequency: {type: poisson, rate: 347.24}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0067
    body: {type: lognormal, mu: 2.47, sigma: 1.88, min: 20}
    tail: {xi: 0.53, beta: 736}
- name: retail-brokerage/employment-practices
  tags: {business_line: retail-brokerage, event_type: employment-practices}
  frequency: {type: poisson, rate: 132.97}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0075
    body: {type: lognormal, mu: 2.51, sigma: 1.71, min: 20}
    tail: {xi: 0.45, beta: 864}
- name: retail-brokerage/clients-products
  tags: {business_line: retail-brokerage, event_type: clients-products}
  frequency: {type: poisson, rate: 195.98}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0067
    body: {type: lognormal, mu: 2.77, sigma: 1.43, min: 20}
    tail: {xi: 0.69, beta: 753}
- name: retail-brokerage/physical-assets
  tags: {business_line: retail-brokerage, event_type: physical-assets}
  frequency: {type: poisson, rate: 10.56}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0051
    body: {type: lognormal, mu: 2.55, sigma: 1.58, min: 20}
    tail: {xi: 0.61, beta: 797}
- name: retail-brokerage/business-disruption
  tags: {business_line: retail-brokerage, event_type: business-disruption}
  frequency: {type: poisson, rate: 15.83}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0057
    body: {type: lognormal, mu: 2.5, sigma: 1.54, min: 20}
    tail: {xi: 0.46, beta: 674}
- name: retail-brokerage/execution-delivery
  tags: {business_line: retail-brokerage, event_type: execution-delivery}
  frequency: {type: poisson, rate: 268.75}
  severity:
    type: spliced
    threshold: 1000
    tail_weight: 0.0063
    body: {type: lognormal, mu: 2.7, sigma: 1.77, min: 20}
    tail: {xi: 0.6, beta: 890}
# One event can hit several cells, and large losses tend to come together. A larger theta ties them closer.
dependence: {type: levy-clayton, theta: 0.7}
levels: [0.99, 0.999, 0.9997]
