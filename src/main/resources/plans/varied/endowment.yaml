currency: USD
period: month
tags: {line: savings}
product:
  maturityBenefit: 1
  cashValue:
    by: tags.plan
    values:
      E7: [0, 0.17, 0.32, 0.47, 0.63, 0.8, 1]
      E10: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.62, 0.74, 0.86, 1]
      E15: [0, 0.05, 0.11, 0.17, 0.23, 0.3, 0.37, 0.44, 0.51, 0.58, 0.66, 0.74, 0.82, 0.9, 1]
bases:
  - expected:
      interest: {fromYear: FIRST_YEAR, rates: [0.04, 0.042, 0.04]}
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
