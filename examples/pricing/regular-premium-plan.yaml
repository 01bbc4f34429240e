# After R. E. Lee's regular premium plan, with capital units and actuarial funding. Our copy of his paper lacks its
# terms, so the age, the allocation, the fee, the least death benefit and the renewal commission are supplied here.
extends: single-premium-plan.yaml
policy: {age: 40, term: 10, premiumTerm: 10, sumAssured: 3750, annualPremium: 500, frequency: 12}
criterion: {ofInitialCommission: 50%}
unitLinked:
  allocation: [98%, 101%]
  policyFee: 0
  capitalUnits: {months: 12, charge: 4.25%, fundedYears: 10}
  surrenderDeduction: [100%, 0]
  deathMultiple: 1
  commission: {initial: 25%, months: 12, terms: indemnity, renewal: 2.5%}
bases:
  - expected:
      interest: 10%
      mortality: {makeham: {a: 0, b: 0.0000236333442759, c: 1.111}}
      lapse: [10%, 7.5%, 5%]
      expenses:
        acquisition: {perPolicy: 150}
        perPolicy: [0, 10]
        inflation: 8%
