# Rea B. Hayes's formula, from the discussion of Lewis's paper. Only the first year's lapse rate varies, so it has no c.
fiveFactor:
  formula: {a: 5.42, b: -6.49, d: -12.79, e: -18.24}
  sizes: [10000]
  lapses: [10%, 20%, 30%, 40%, 50%, 60%]
