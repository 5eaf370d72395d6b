# Made-up histories, worked out in their comments.

# 50,000 + 10,000 x 80% qualify, and 10,000 of them are 17.24%. E2's 8,000 still count once they have expired.
- name: "options that have qualified are exercisable before anyone assesses them"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, ratings: {A: 100%, B: 80%, D: 0%}, pools: {first: {instrument: option, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023, condition: {metric: profit, at_least: 100}}, {months: 24, portion: 50%, year: 2024, condition: {metric: profit, at_least: 200}}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: results, date: 2024-03-20, year: 2023, metrics: {profit: 110}}
    - {type: rating, date: 2024-03-01, participant: E1, year: 2023, grade: A}
    - {type: rating, date: 2024-03-25, participant: E2, year: 2023, grade: B}
    - {type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 10000}
  expect:
    - {run: "holdings --as-of 2024-03-19", total: {exercisable: 0}}
    - {run: "holdings --as-of 2024-03-20", total: {exercisable: 50000}}
    - {run: "holdings --as-of 2024-04-30", rows: [{participant: E1, exercisable: 40000}, {participant: E2, locked: 20000, exercisable: 8000}]}
    - {run: "report exercises --since 2024-04-01 --as-of 2024-06-30", rows: [{qualified: 58000, percent: 17.24, people: 1}]}
    - {run: "report exercises --since 2024-10-01 --as-of 2024-12-31", rows: [{tranche: 1, qualified: 58000}]}
    - {refuse: [{type: exercise, date: 2024-04-30, plan: RS, participant: E2, shares: 8001}]}
    - {record: [{type: exercise, date: 2024-04-30, plan: RS, participant: E2, shares: 8000}]}

- name: "equal exercises of one day are counted"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: option, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000}
    - {type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000}
  expect:
    - {record: [{type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000}, {type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000}]}
    - {run: "holdings --as-of 2024-04-30", total: {released: 2000}}
    - {record: [{type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000}, {type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000}, {type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000}]}
    - {run: "holdings --as-of 2024-04-30", total: {released: 3000}}
    - {record: [{type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000, id: a}, {type: exercise, date: 2024-04-15, plan: RS, participant: E1, shares: 1000, id: b}]}
    - {run: "holdings --as-of 2024-04-30", total: {released: 3000}}

# The file is recorded twice, and E1's later departure does not join the resolution.
- name: "a resolution that names nobody and covers nothing is for the coming leaver"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: registration, date: 2023-01-16, plan: RS}
  expect:
    - {refuse: [{type: repurchase_resolution, date: 2023-04-20, plan: RS, id: b}]}
    - {record: [{type: repurchase_resolution, date: 2023-04-20, plan: RS, id: b}, {type: departure, date: 2023-04-30, participant: E2, reason: resignation}, {type: repurchase, date: 2023-07-20, plan: RS}]}
    - {record: [{type: departure, date: 2023-06-30, participant: E1, reason: resignation}]}
    - {record: [{type: repurchase_resolution, date: 2023-04-20, plan: RS, id: b}, {type: departure, date: 2023-04-30, participant: E2, reason: resignation}, {type: repurchase, date: 2023-07-20, plan: RS}]}
    - {run: "log --type repurchase_resolution", count: 1}
    - {run: "holdings --as-of 2023-12-31", total: {repurchased: 20000, to_repurchase: 100000}}
    - {run: "holdings --as-of 2023-12-31 --participant E1", total: {repurchased: 0}}
    - {run: "report capital --event b", total: {change: -20000}}

# E1 has left, and E2 is about to, for a reason that the plan does not list.
- name: "a leaver's own resolution beside the general one of its day"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: departure, date: 2023-03-31, participant: E1, reason: resignation}
    - {type: departure, date: 2023-04-30, participant: E2, reason: 借调, treatment: forfeit}
    - {type: repurchase_resolution, date: 2023-04-20, plan: RS}
    - {type: repurchase_resolution, date: 2023-04-20, plan: RS, participants: [E2], causes: [借调]}
    - {type: repurchase, date: 2023-07-20, plan: RS}
  expect:
    - {run: "holdings --as-of 2023-12-31", total: {repurchased: 120000}}

# 400,000 shares came from bonds that nobody recorded.
- name: "a cancellation's table ends at the registrar's count"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: departure, date: 2023-03-01, participant: E2, reason: resignation}
    - {type: repurchase_resolution, date: 2023-04-20, plan: RS, id: b}
    - {type: share_capital, date: 2023-04-20, total: 100320000}
    - {type: repurchase, date: 2023-07-20, plan: RS, id: r}
    - {type: share_capital, date: 2023-07-20, total: 100500000}
  expect:
    - {run: "report capital --event b", total: {before: 100320000, after: 100300000}}
    - {run: "report capital --event r", total: {before: 100520000, after: 100500000}}

# The formula gives 140,168,000, and the registrar 7 fewer.
- name: "a bonus issue's table ends at the registrar's count"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: bonus_issue, date: 2023-06-15, per_10: 4, id: i}
    - {type: share_capital, date: 2023-06-15, total: 140167993}
  expect:
    - {run: "report capital --event i", total: {before: 100120000, after: 140167993}}

# The hold is 20% of 80,000.
- name: "a tranche that is waived before the registration was never granted"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, officer_hold: 20%, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: waiver, date: 2023-01-09, plan: RS, participant: E1, shares: 20000, tranche: 2}
  expect:
    - {run: "report allocation --as-of 2023-01-31", rows: [{participant: E1, shares: 80000}]}
    - {run: "report officers --as-of 2023-01-31", rows: [{participant: E1, held_back: 16000}]}

- name: "options that are waived before their registration were never granted"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: option, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: waiver, date: 2023-01-09, plan: RS, participant: E1, shares: 20000}
    - {type: waiver, date: 2023-01-10, plan: RS, participant: E1, shares: 5000, tranche: 2}
    - {type: departure, date: 2023-01-10, participant: E2, reason: resignation}
    - {type: registration, date: 2023-01-16, plan: RS}
  expect:
    - {run: "report allocation --as-of 2023-01-31", rows: [{participant: E1, shares: 75000}], total: {people: 1}}

- name: "someone who withdraws on the grant day is not in the allocation"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: chinext, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: type2, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: departure, date: 2022-12-30, participant: E2, reason: withdrawal, treatment: forfeit}
  expect:
    - {run: "report allocation --as-of 2023-12-31", total: {people: 1}}

# The board resolved on 200,000.00, and the ledger would now pay 190,000.00.
- name: "a late dividend changes what the board resolved to pay"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: departure, date: 2023-03-01, participant: E2, reason: resignation}
    - {type: repurchase_resolution, date: 2023-08-20, plan: RS}
  expect:
    - {record: [{type: dividend, date: 2023-10-16, per_10: 2}]}
    - {run: "check --as-of 2023-12-31", count: 0}
    - {doubt: [{type: dividend, date: 2023-06-15, per_10: 5}]}
    - {run: "check --as-of 2023-12-31", rows: [{rule: resolution_changed}], count: 1}

# A rating that is replaced before the unlock raises nothing.
- name: "a rating that is entered again, or after its year was assessed"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, ratings: {A: 100%, B: 80%, D: 0%}, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: rating, date: 2024-01-10, participant: E1, year: 2023, grade: B}
    - {type: rating, date: 2024-01-12, participant: E1, year: 2023, grade: A}
    - {type: rating, date: 2024-01-10, participant: E2, year: 2023, grade: B}
    - {type: unlock, date: 2024-01-22, plan: RS, tranche: 1}
  expect:
    - {run: "check --as-of 2024-12-31", count: 0}
    - {doubt: [{type: rating, date: 2024-01-15, participant: E1, year: 2023, grade: A, ref: 复核}]}
    - {doubt: [{type: rating, date: 2024-04-10, participant: E2, year: 2023, grade: A}]}
    - {run: "check --as-of 2024-12-31", rows: [{rule: repeated_event, participant: E1}, {rule: repeated_event, participant: E2}], count: 2}

# 100,120,000 x 1.4 has the day's issue in it, which the ledger would add again.
- name: "a company's capital on an ex-date, and a term that ends in 2052"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: bonus_issue, date: 2023-06-15, per_10: 4}
  expect:
    - {doubt: [{type: company, date: 2023-06-15, code: "000001", name: 示例公司, board: main, share_capital: 140168000}]}
    - {doubt: [{type: participant, date: 2023-06-30, participant: E1, term_ends: 2052-06-30}]}

# It is also 80,000,000 x 1.5.
- name: "a round capital before a bonus issue raises nothing"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 120000000}
    - {type: bonus_issue, date: 2023-06-15, per_10: 5}
  expect:
    - {run: "check --as-of 2023-12-31", count: 0}

- name: "a supervisor who is still in office after the revision"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2025-06-03, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%}, {months: 24, portion: 50%}]}}}
    - {type: grant, date: 2025-07-01, plan: RS, participant: E1, shares: 10000, role: supervisor}
  expect:
    - {run: "check --as-of 2025-07-31", status: 1, rows: [{rule: ineligible, severity: breach}]}

# Black-Scholes at the money, 20% and 5%: 1.05 for one year and 1.61 for two, on 60,000 options each.
- name: "one volatility and rate serve a term for each tranche"
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, departures: {resignation: {treatment: forfeit}}, pools: {first: {instrument: option, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, black_scholes: {spot: 10, years: [1, 2], volatility: 20%, rate: 5%}, unit_places: 2}
  expect:
    - {run: "valuation", total: {amount: 159600}}
