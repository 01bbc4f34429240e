# A block that is sent a list of its policies each month, and no cash.
block: census
currency: GBP
period: month
start: 2024-01-01
fed: []
bases:
  - expected:
      interest: 4%
      mortality: {table: SULT, scale: 120%}
      lapse: {file: lapses.csv}
      expenses: {ofPremium: 5%, perPolicy: 30}
    reserve: {method: net, interest: 3%}
