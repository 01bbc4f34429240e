# An income of 24,000 a year while sick, with no premiums due meanwhile. The rates are made up.
currency: USD
period: month
policy: {age: 40, term: 20, sumAssured: 24000, frequency: 12}
target: {margin: 8%}
hurdle: 9%
bases:
  - expected:
      interest: 4%
      expenses:
        acquisition: {perPolicy: 200, ofPremium: 50%}
        ofPremium: 5%
        perPolicy: 40
        inflation: 2%
    reserve: {method: zeroized, interest: 3%} # for each state
states:
  healthy:
    to:
      sick: {chance: {makeham: {a: 0.002, b: 0.00004, c: 1.1}}, expense: 300} # by age
      dead: {chance: SULT}
      lapsed: {chance: [10%, 7%, 5%]} # by policy year
  sick:
    income: 1
    paid: inArrears
    expense: 240
    to:
      healthy: {chance: 30%}
      dead: {chance: {table: SULT, scale: 8}}
  dead: death
  lapsed: lapse
