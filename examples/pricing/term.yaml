# The ten-year term insurance of Dickson, Hardy and Waters, as the Stat 444 lecture "Profit Analysis" tests it.
block: term
period: year
policy: {age: 60, term: 10, sumAssured: 100000, annualPremium: 1500}
hurdle: 10%
bases:
  - expected:
      interest: 5.5%
      mortality: {fromAge: 60, rates: [0.010, 0.011, 0.012, 0.013, 0.014, 0.015, 0.016, 0.017, 0.018, 0.019]}
      expenses:
        # 400 and 20% of the premium. The lecture holds it still when it solves for a margin of 5%, and finds 1,572.55.
        # Written as {perPolicy: 400, ofPremium: 20%} it rises with the premium, and the answer is 1,575.21.
        acquisition: {perPolicy: 700}
        ofPremium: 3.5%
    reserve:
      method: net
      interest: 4%
      mortality: {fromAge: 60, rates: [0.011, 0.012, 0.013, 0.014, 0.015, 0.016, 0.017, 0.018, 0.019, 0.020]}
target: {margin: 5%}
otherReserves:
  Strengthened:
    method: net
    interest: 3%
    mortality: {fromAge: 60, rates: [0.022, 0.024, 0.026, 0.028, 0.030, 0.032, 0.034, 0.036, 0.038, 0.040]}
sensitivities:
  Falling rates: {set: {expected: {interest: [5.5%, 5%, 4.5%, 4%, 3.5%, 3%]}}}
  Recession: {times: {mortality: 103%, expenses: 120%}, plus: {interest: -0.5%}}
