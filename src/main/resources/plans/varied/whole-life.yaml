currency: USD
period: month
tags: {line: protection}
product:
  cashValue:
    by: age
    values:
      0-44: [0, 0, 0.007, 0.014, 0.021, 0.028, 0.035, 0.042, 0.049, 0.056, 0.063, 0.07]
      45-59: [0, 0, 0.012, 0.024, 0.036, 0.048, 0.06, 0.072, 0.084, 0.096, 0.108, 0.12]
      60+: [0, 0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.16, 0.18, 0.2]
bases:
  - expected:
      interest: {fromYear: FIRST_YEAR, rates: [0.045, 0.047, 0.045]}
      mortality:
        classes:
          F: {table: SULT, scale: 1.2}
          M: {table: SULT, scale: 1.7}
      lapse:
        by: tags.plan
        values:
          WL: [0.08, 0.05, 0.03, 0.02, 0.01]
          WL20: [0.07, 0.04, 0.025, 0.015, 0.01]
      dividend:
        by: tags.plan
        values:
          WL: [0, 0.0005, 0.001, 0.0015, 0.002]
        otherwise: 0
      expenses:
        acquisition: {perPolicy: 200, ofPremium: 0.5}
        ofPremium: [0.1, 0.03]
        perPolicy: 50
        inflation: 0.025
        perDeath: 250
        perLapse: 40
    reserve: {method: net, interest: 0.04}
