currency: USD
period: month
tags: {line: protection}
bases:
  - expected:
      interest: 0.04
      mortality:
        classes:
          F: {table: SSSM, scale: 1.2}
          M: {table: SSSM, scale: 1.7}
      lapse: [0.12, 0.09, 0.07, 0.06]
      expenses:
        acquisition: {perPolicy: 150, ofPremium: 0.4}
        ofPremium: [0.1, 0.04]
        perPolicy: 45
        inflation: 0.025
        perDeath: 250
        perLapse: 20
    reserve: {method: zeroized, interest: 0.03}
