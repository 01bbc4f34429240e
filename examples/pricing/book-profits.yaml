# The example in David S. Lee's "A Conceptual Analysis of Nonparticipating Life Insurance Gross Premium and Profit
# Formulas", with the 40% that his review of the discussion retains. The hurdle rate is supplied here.
given:
  profits: [-15, 8, 6, 5, 4, 4]
  interest: 4.16%
hurdle: 12%
bookProfit: {retained: 40%}
