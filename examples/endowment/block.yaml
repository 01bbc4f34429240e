# Ten-year endowments, taken on at the start of 2024.
block: endowment
currency: USD
period: month
start: 2024-01-01
product: # per unit of sum assured
  deathBenefit: 1
  maturityBenefit: 1
  cashValue: [0, 0.12, 0.22, 0.32, 0.42, 0.53, 0.64, 0.75, 0.87, 1] # at each policy year's end
bases:
  - expected:
      interest: 0.045
      mortality: SULT
      lapse: [0.1, 0.06, 0.04] # by policy year; the last repeats
      expenses:
        acquisition: {perPolicy: 150, ofPremium: 0.1}
        ofPremium: 0.02
        perPolicy: 60
        perDeath: 200
        perLapse: 40
    reserve: {method: net, interest: 0.035}
