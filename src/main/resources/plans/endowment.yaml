currency: USD
period: month
tags: {line: savings}
product:
  maturityBenefit: 1
  cashValue: [0, 0.06, 0.13, 0.2, 0.28, 0.36, 0.44, 0.52, 0.6, 0.68, 0.74, 0.8, 0.86, 0.92, 1]
bases:
  - expected:
      interest: 0.04
      mortality: {table: SULT, scale: 1.4}
      lapse: [0.07, 0.05, 0.04]
      lapseTiming: premiumDates
      expenses:
        acquisition: {perPolicy: 120, ofPremium: 0.2}
        ofPremium: 0.02
        perPolicy: 40
        inflation: 0.025
        perDeath: 250
        perLapse: 40
        perBenefit: 60
    reserve: {method: gross, interest: 0.025, lapse: 0}
