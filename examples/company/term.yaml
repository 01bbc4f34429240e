block: term
currency: USD
period: month
start: 2025-01-01
tags: {line: individual-life}

bases:
  - expected:
      interest: 4.5%
      mortality:
        classes: # sex and smoking, as the mapping puts them together
          FN: {table: SULT, scale: 80%}
          FS: {table: SULT, scale: 160%}
          MN: SULT
          MS: {table: SULT, scale: 200%}
      lapse: {file: assumptions.xlsx, sheet: Lapse, by: tags.plan}
      expenses:
        acquisition: {perPolicy: 100, ofPremium: 40%}
        ofPremium: 6%
        perPolicy: 60
    # The extracts state the booked reserves. This basis says how they are expected to move.
    reserve: {method: net, interest: 3.5%}
