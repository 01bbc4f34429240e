currency: USD
period: month
tags: {line: retirement}
product:
  deathBenefit: 0
  annuity: 1
  annuityFrequency: 12
bases:
  - expected:
      interest: 0.045
      mortality:
        classes:
          F: SULT
          M: {table: SULT, scale: 1.4}
      expenses:
        acquisition: {perPolicy: 300, ofPremium: 0.015}
        perPolicy: 30
        inflation: 0.025
        perDeath: 100
        perBenefit: 1.5
    reserve: {method: gross, interest: 0.04}
