# The same subsidiary, from the revenue account and the values that R. E. Lee prints: sections 13, 15 and 16.
office: subsidiary, as printed
currency: GBP
start: 1985-01-01
years: 5
hurdle: 12%
profitsAt: middle
inflation: 8%
account:
  premiums: [5259000, 6128000, 7044000, 7994000, 9003000]
  interest: [254000, 753000, 1310000, 1930000, 2618000]
  commission: [293000, 321000, 358000, 396000, 436000]
  expenses: [295000, 338000, 384000, 433000, 486000]
  claims: [16000, 49000, 87000, 131000, 181000]
  surrenders: [266000, 791000, 1359000, 1966000, 2621000]
  tax: [-157000, -59000, 49000, 172000, 309000]
  closingReserve: [4850000, 10242000, 16274000, 22979000, 30402000]
newBusiness:
  Single premium plan: {value: 151, policies: 1000}
  Regular premium plan: {value: 60, policies: 1000}
expenses: {actual: [400000, 400000, 400000]}
tax:
  - {share: 40%, rate: 37.5%}
  - {share: 30%, rate: 30%}
  - {share: 10%, rate: 10%}
beforeSale: 15%
netAssets: {amount: 1000000, earns: 7.5%}
scenarios:
  Equity income: {set: {tax: [{share: 24%, rate: 37.5%}, {share: 50%, rate: 30%}, {share: 10%, rate: 10%}]}}
  12% throughout: {set: {beforeSale: null}}
  11% throughout: {set: {beforeSale: null, hurdle: 11%}}
