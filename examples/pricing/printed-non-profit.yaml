# The profits that R. E. Lee prints in table 3, for his endowment without profits. He values them at 625.
given:
  profits: [129, 333, 210, 36, -42, -29, -18, -14, -2, 1, 6, 13, 18, 21, 27, 29, 33, 36, 40, 41, 44, 47, 48, 51, 56]
hurdle: 10%
profitsAt: middle
