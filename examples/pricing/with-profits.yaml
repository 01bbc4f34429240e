# After the with-profits endowment of R. E. Lee's "A Prophet of Profits", section 11. Supplied here: mortality as in
# single-premium-plan.yaml, the lapse rates after the first year's, and the cash values.
currency: GBP
period: month
policy: {age: 55, term: 10, sumAssured: 3000, annualPremium: 350, frequency: 12}
hurdle: 10%
tax: {income: 25%, relief: 37.5%}
product:
  maturityBenefit: 1
  cashValue: [0, 0.13, 0.22, 0.31, 0.40, 0.50, 0.60, 0.71, 0.83, 0.95]
withProfits:
  reversionary: 4.5%
  terminal: 10%
  shareholders: 10%
  publishedInterest: 3.5%
  onSurrender: 80%
bases:
  - expected:
      interest: 10%
      mortality: {makeham: {a: 0, b: 0.0000236333442759, c: 1.111}}
      lapse: [5%, 5%, 4.5%, 4%, 3.5%, 3%, 3%, 2.5%, 2%]
      expenses:
        acquisition: {perPolicy: 150, ofPremium: 25%}
        ofPremium: [0, 2.5%]
        perPolicy: [0, 10]
        inflation: 8%
    reserve: {method: gross, floor: zero, interest: 6.25%, lapse: 0} # a bonus reserve valuation
