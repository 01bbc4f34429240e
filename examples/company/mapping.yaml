# How this company's systems lay their files out. docs/mapping.md describes every key.
dates: month-first

plans: # Each plan's block, and its years of cover and of premiums. With none, they are for life.
  T10: {block: term, term: 10}
  T20: {block: term, term: 20}
  WL: {block: whole-life}
  WL20: {block: whole-life, premiumTerm: 20}

files: # A file is recognised by its columns.
  inforce:
    kind: extract
    columns: # Gainline's field: the company's heading
      asOf: VAL_DATE
      policy: POL_NO
      plan: PLAN_CD
      issueDate: ISSUE_DT
      dateOfBirth: DOB
      class: [SEX, SMOKER]
      sumAssured: FACE_AMT
      modalPremium: MODAL_PREM
      frequency: MODE
      status: STATUS
      statusDate: STATUS_DT
      reserve: STAT_RESERVE
    ageBasis: nearest
    tags: [AGENT]
    complete: true # Each extract lists every policy.
    values: # the company's code: Gainline's word
      frequency: {M: 12, Q: 4, S: 2, A: 1}
      status:
        A: active
        RI: active
        PU: paidUp
        W: waived
        L: lapseWithoutValue
        SU: lapse
        DP: deathPending
        DC: death
        CV: converted
        NT: notTaken
        EX: matured

  transactions:
    kind: transactions
    columns:
      id: TRAN_ID
      policy: POL_NO
      plan: PLAN_CD
      type: TRAN_CD
      date: EFF_DT
      amount: AMOUNT
      reversal: REVERSAL_IND
    signs: outgoNegative # so a refund is a negative premium
    values:
      # A payment settles the exit that the extract shows, and so costs once.
      type: {PREM: premium, RFND: premium, SURR: settlement, DTH: settlement}

  general-ledger:
    kind: ledger
    columns: {account: Account, description: Description} # The months go across.
    signs: outgoNegative
    accounts:
      4000-4999: {type: investment, shares: {whole-life: 80%, term: 20%}}
      6000-6999: {type: expense, shares: {whole-life: 50%, term: 50%}}
