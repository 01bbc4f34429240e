# D. S. Lee's measures of a product of our own, before and after tax. The marginal rates are made up.
extends: ../endowment/block.yaml
period: year
policy: {age: 40, term: 10, sumAssured: 50000, annualPremium: 4100}
hurdle: 8%
bookProfit:
  claims: midYear
  retained: 40%
  surplusInterest: 4%
  benchmarkSurplus: 5%
  tax: {gain: 23%, reserves: -0.6%, assets: 0.2%, income: 36%, reserveAdjustment: 2.1%}
