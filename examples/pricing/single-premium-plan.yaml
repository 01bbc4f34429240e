# The unit-linked single premium plan of R. E. Lee's "A Prophet of Profits": appendix 1, and table 1.
# Supplied here: it runs for life; and mortality is a Gompertz curve through his 0.0048 at 50, which is within 6% of
# A1967-70 ultimate up to 70. For the table itself, give {file: t258.xml, part: 2}, from mort.soa.org.
currency: GBP
policy: {age: 50, sumAssured: 0, annualPremium: 5000, premiumTerm: 1}
hurdle: 12%
criterion: {ofInitialCommission: 100%}
tax: {income: 25%, relief: 37.5%}
unitLinked:
  allocation: 101%
  spread: 5%
  charge: 0.75%
  deathMultiple: 1.1
  commission: {initial: 3.5%}
  exits: even
  upkeep: anniversary
bases:
  - expected:
      interest: 10% # the units' growth, before tax and charges
      mortality: {makeham: {a: 0, b: 0.0000236333442759, c: 1.111}}
      lapse: 10%
      expenses:
        acquisition: {perPolicy: 150}
        perPolicy: [0, 10]
        inflation: 8%
sensitivities: # those of his section 10
  No lapses: {times: {lapse: 0}}
  Half premium: {times: {premium: 50%}}
  Double premium: {times: {premium: 200%}}
  15 years older: {set: {policy: {age: 65}}}
  Low growth: {plus: {interest: -5%, inflation: -4%, hurdle: -5%}}
  Dearer issue: {set: {expected: {expenses: {acquisition: {perPolicy: 200}}}, tax: {relief: 35%}}}
  Dearer renewals: {times: {expenses: 150%}}
