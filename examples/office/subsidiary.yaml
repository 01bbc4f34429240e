# The unit-linked subsidiary of R. E. Lee's "A Prophet of Profits", projected from our own tests of its two plans.
office: subsidiary
currency: GBP
start: 1985-01-01
years: 5
hurdle: 12%
inflation: 8%
newBusiness:
  Single premium plan: {test: ../pricing/single-premium-plan.yaml, policies: 1000}
  Regular premium plan: {test: ../pricing/regular-premium-plan.yaml, policies: 1000}
expenses: {overrun: [105000, 62000, 16000]}
tax: # shares of the investment income; the rest is free of tax
  - {share: 40%, rate: 37.5%}
  - {share: 30%, rate: 30%}
  - {share: 10%, rate: 10%}
beforeSale: 15%
netAssets: {amount: 1000000, earns: 7.5%}
scenarios:
  More lapses: {times: {lapse: 150%}}
  Five years' growth: {set: {newBusiness: {Single premium plan: {policies: [1000, 1100, 1210, 1331, 1464]}}}}
