# "Expenses, Profit, and More", problems 6-1 and 6-4: the rate for each 1,000, and the policy fee.
# The notes give A = 0.25 at 8%, and no table: this constant force of mortality has that value.
policy: {age: 40, sumAssured: 100000}
hurdle: 8%
product: {maturityBenefit: 1}
bases:
  - expected:
      interest: 8%
      mortality: {makeham: {a: 0.027004546921921, b: 0, c: 1}}
      expenses: {ofPremium: [80%, 10%], perPolicy: [50, 15], perThousand: [2.25, 1.25], perDeath: 125, perBenefit: 125}
