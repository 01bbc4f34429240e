currency: USD
period: month
tags: {line: protection}
product:
  by: tags.plan
  values:
    STEP25: {premium: [1, 1, 1, 1, 1, 1.4, 1.4, 1.4, 1.4, 1.4, 2, 2, 2, 2, 2, 2.8]}
  otherwise: {premium: 1}
bases:
  - expected:
      interest: {fromYear: FIRST_YEAR, rates: [0.04, 0.042, 0.04]}
      mortality:
        classes:
          F: {table: SSSM, scale: 1.2}
          M: {table: SSSM, scale: 1.7}
        improvement: {fromYear: FIRST_YEAR, rate: 0.01}
      lapse:
        by: tags.plan
        values:
          T10: [0.13, 0.1, 0.08, 0.07]
          T20: [0.11, 0.08, 0.06, 0.05]
          STEP25: [0.12, 0.09, 0.07, 0.06, 0.06, 0.09, 0.06]
      expenses:
        acquisition: {perPolicy: 150, ofPremium: 0.4}
        ofPremium: [0.1, 0.04]
        perPolicy: 45
        inflation: 0.025
        perDeath: 250
        perLapse: 20
    reserve: {method: zeroized, interest: 0.03}
