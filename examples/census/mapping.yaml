columns: # Gainline's field: your heading
  policy: Contract
  sumAssured: Cover
  terminationDate: Off date
values: # your word: Gainline's
  status: {IF: active, SU: lapse, DE: death}
  frequency: {M: 12, A: 1}
constants: # for a column that is missing, or a cell that is blank
  term: 20
ignore: [Holder] # neither read nor kept as a tag
