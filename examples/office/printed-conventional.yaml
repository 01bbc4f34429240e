# The future conventional business of R. E. Lee's office, from the values that he prints: sections 11.4 and 15.3 to 15.6.
office: conventional, as printed
currency: GBP
start: 1985-01-01
hurdle: 10%
inflation: 8%
estate: {rate: 10%, shareholders: 10%}
newBusiness:
  With profits: {value: -264, shareholders: 82, policies: 4000}
  Without profits: {value: 625, policies: 2000}
scenarios:
  # He rounds a year's 194,000 for the estate to 190,000 before he values it.
  As he rounds it: {set: {newBusiness: {With profits: {value: -265}}}}
