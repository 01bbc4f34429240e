currency: USD
period: month
tags: {line: protection}
product:
  cashValue: [0, 0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
bases:
  - expected:
      interest: 0.045
      mortality:
        classes:
          F: {table: SULT, scale: 1.2}
          M: {table: SULT, scale: 1.7}
      lapse: [0.08, 0.05, 0.03, 0.02, 0.01]
      expenses:
        acquisition: {perPolicy: 200, ofPremium: 0.5}
        ofPremium: [0.1, 0.03]
        perPolicy: 50
        inflation: 0.025
        perDeath: 250
        perLapse: 40
    reserve: {method: net, interest: 0.04}
