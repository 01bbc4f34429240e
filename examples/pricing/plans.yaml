# One definition for two plans. The test takes the values of its policy's plan; the sensitivity tries the other.
policy: {age: 40, term: 20, sumAssured: 100000, date: 2026-01-01, tags: {plan: Stepped}}
target: {margin: 5%}
hurdle: 8%
product:
  by: tags.plan
  values:
    Stepped: {premium: [1, 1, 1, 1, 1, 1.4, 1.4, 1.4, 1.4, 1.4, 2]}
    Participating: {maturityBenefit: 1, cashValue: [0, 0.03, 0.07, 0.11, 0.15, 0.2]}
bases:
  - expected:
      interest: {fromYear: 2026, rates: [4.5%, 4.25%, 4%]}
      mortality: {table: SULT, improvement: {fromYear: 2020, rate: 1%}}
      lapse: {by: tags.plan, values: {Stepped: [10%, 7%, 6%], Participating: 3%}}
      dividend: {by: tags.plan, values: {Participating: [0, 0.2%, 0.4%]}, otherwise: 0}
      expenses: {acquisition: {perPolicy: 150, ofPremium: 40%}, ofPremium: 3%, perPolicy: 45}
    reserve: {method: net, interest: 3%, floor: zero}
sensitivities:
  Participating: {set: {policy: {annualPremium: 3900, tags: {plan: Participating}}}}
