# "Expenses, Profit, and More", example 6-1 and problem 6-3. With no premium given, the one that breaks even is tested.
# The notes give A = 0.35 and d = 6.5%, and no table: this constant force of mortality has that value.
policy: {age: 45, sumAssured: 25000}
averageSize: 25000
hurdle: 0.0695187165775401
product: {maturityBenefit: 1}
bases:
  - expected:
      interest: 0.0695187165775401
      mortality: {makeham: {a: 0.038114663327584, b: 0, c: 1}}
      expenses: {ofPremium: [66%, 2%], perPolicy: [60, 20], perThousand: [2, 1], perDeath: 60, perBenefit: 60}
