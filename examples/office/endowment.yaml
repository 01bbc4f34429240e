# A plan for the block in ../endowment, to be given with its files. A line with no test is of the block's own product.
office: endowment plan
hurdle: 8%
years: 5
inflation: 3%
inForce:
  Bought in: {policy: {age: 35, term: 10, sumAssured: 20000, annualPremium: 1750}, policies: 40, duration: 3}
newBusiness:
  Savers: {policy: {age: 40, term: 10, sumAssured: 50000, annualPremium: 4320, frequency: 12}, policies: 60, growth: 10%, years: 5}
scenarios:
  Low interest: {plus: {interest: -1%}}
