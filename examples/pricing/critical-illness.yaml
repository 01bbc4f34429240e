# A question from the Society of Actuaries' exam ALTAM. It gives year 3, and the chances from healthy in years 1 and 2.
# The term, the other years and the hurdle rate are supplied here.
policy: {age: 55, term: 5, sumAssured: 1000000, annualPremium: 30000}
hurdle: 10%
bases:
  - expected:
      interest: 6%
      expenses:
        acquisition: {perPolicy: 1000, ofPremium: 40%}
        ofPremium: 5%
states: # a policy starts in the first
  healthy:
    reserves: [0, 9000, 12000, 9000, 5000] # at each anniversary, from issue
    to:
      ill: {chance: [0.010, 0.012, 0.014], pays: 0.6} # by policy year; for each unit of sum assured
      dead: {chance: [0.012, 0.015, 0.018], pays: 1}
  ill:
    expense: 100
    reserves: [0, 330000, 280000, 210000, 120000]
    to:
      dead: {chance: 0.25, pays: 0.5}
  dead: death
