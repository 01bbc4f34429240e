# "Expenses, Profit, and More", problem 6-2: the sum assured at which 12 for each 1,000 breaks even.
# The notes give an insurance of 0.10 and an annuity of 12: this interest and this force of mortality have those values.
policy: {age: 40, term: 20}
target: {npv: 0, find: sumAssured, perThousand: 12}
hurdle: 0.052519234063148
bases:
  - expected:
      interest: 0.052519234063148
      mortality: {makeham: {a: 0.008809685190211, b: 0, c: 1}}
      expenses: {ofPremium: [90%, 4%], perPolicy: [40, 10], perThousand: [2.5, 1.25], perDeath: 75}
