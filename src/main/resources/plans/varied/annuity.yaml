currency: USD
period: month
tags: {line: retirement}
product:
  deathBenefit: 0
  annuity:
    by: tags.plan
    values:
      LEVEL: 1
      RISING: [1, 1.03, 1.06, 1.09, 1.12, 1.15, 1.18, 1.21, 1.24, 1.27, 1.3]
  annuityFrequency: 12
bases:
  - expected:
      interest: {fromYear: FIRST_YEAR, rates: [0.045, 0.047, 0.045]}
      mortality:
        classes:
          F: SULT
          M: {table: SULT, scale: 1.4}
        improvement: {fromYear: FIRST_YEAR, rate: 0.01}
      expenses:
        acquisition: {perPolicy: 300, ofPremium: 0.015}
        perPolicy: 30
        inflation: 0.025
        perDeath: 100
        perBenefit: 1.5
    reserve: {method: gross, interest: 0.04}
