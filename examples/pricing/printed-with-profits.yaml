# The profits and the transfers that R. E. Lee prints in table 4, for his endowment with profits.
given:
  profits: [-488, 28, 33, 37, 37, 37, 40, 41, 41, 45]
  shareholders: [11, 11, 11, 12, 12, 12, 13, 13, 13, 26]
hurdle: 10%
profitsAt: middle
