# The histories are made up, and worked out in their comments. Articles are those of the 2018 管理办法.

# It is exempt from the 60 days.
- name: "a deferred grant is not due for registration before it is made"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: approval, date: 2022-11-21, plan: RS}
    - {type: grant, date: 2023-05-16, plan: RS, participant: E3, shares: 10000, deferred: true}
  expect:
    - run: agenda --as-of 2023-05-20
      no_rows: [{item: registration_due, date: 2023-01-20}]

# Breaches, and what only looks like one

# Articles 42 and 44.
- name: "a grant before the approval"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: approval, date: 2023-02-10, plan: RS}
  expect:
    - run: check --as-of 2023-12-31
      status: 1
      rows: [{rule: before_approval}]

# Article 24.
- name: "a reserve that unlocks three months after its own grant"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%}, {months: 24, portion: 50%}]}, reserve: {instrument: type1, shares: 40000, price: 10, reserve: true, counted_from: first_grant, tranches: [{months: 12, portion: 50%}, {months: 24, portion: 50%}]}}}
    - {type: approval, date: 2022-11-21, plan: RS}
    - {type: grant, date: 2022-12-30, plan: RS, pool: first, participant: E1, shares: 200000}
    - {type: registration, date: 2023-01-16, plan: RS, pool: first}
    - {type: grant, date: 2023-10-16, plan: RS, pool: reserve, participant: E2, shares: 40000}
    - {type: registration, date: 2023-11-16, plan: RS, pool: reserve}
    - {type: unlock, date: 2024-01-16, plan: RS, pool: reserve, tranche: 1}
  expect:
    - run: check --as-of 2024-02-01
      status: 1
      rows: [{rule: first_lock}]

# Article 25.
- name: "a window of three months"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, until: 15, portion: 50%}, {months: 24, portion: 50%}]}}}
  expect:
    - {run: "check --as-of 2025-12-31", status: 1, rows: [{rule: window_length}]}

# Article 26.
- name: "a repurchase at three times the grant price"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 10000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: departure, date: 2023-03-01, participant: E1, reason: resignation, treatment: forfeit}
    - {type: repurchase_resolution, date: 2023-04-20, plan: RS, price: 30}
  expect:
    - {run: "check --as-of 2025-12-31", status: 1, rows: [{rule: repurchase_price}]}

# Article 52.
- name: "a new plan a month after a termination"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: approval, date: 2022-11-21, plan: RS}
    - {type: termination, date: 2022-12-10, plan: RS}
    - {type: plan, date: 2022-12-15, plan: NEW, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: approval, date: 2023-01-09, plan: NEW}
  expect:
    - {run: "check --as-of 2025-12-31", status: 1, rows: [{rule: plan_wait}]}

# Article 8.
- name: "a main-board grant to a holder of 8%"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: participant, date: 2022-10-10, participant: E1, total_holding: 720000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 10000}
    - {type: registration, date: 2023-01-16, plan: RS}
  expect:
    - {run: "check --as-of 2025-12-31", status: 1, rows: [{rule: large_holder}]}

# Article 23: half of the higher of 20 and 19.
- name: "the company chooses one of the longer averages"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}, reference_prices: {1: 20, 20: 19, 60: 22, 120: 25}}
  expect:
    - {run: "check --as-of 2022-11-30", no_rows: [{rule: grant_price}]}

# 10.00 is half of 20.00, and the plan itself takes the 0.50 off.
- name: "a revised draft prints the price after a dividend"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2024-04-20, plan: RS, reference_prices: {1: 20}, pools: {first: {instrument: type1, shares: 5000000, price: 10, tranches: [{months: 12, portion: 50%}, {months: 24, portion: 50%}]}}}
    - {type: dividend, date: 2024-05-20, per_10: 5}
    - {type: amendment, date: 2024-06-03, plan: RS, pools: {first: {price: 9.5}}}
    - {type: approval, date: 2024-06-20, plan: RS}
  expect:
    - run: check --as-of 2024-06-30
      no_rows: [{rule: grant_price}]

# NEEQ had no cap for one person on the day of the grant.
- name: "a move from NEEQ to BSE does not reach back"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: neeq, share_capital: 5000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: company, date: 2024-06-03, code: "000001", name: 示例公司, board: bse, share_capital: 20000000}
  expect:
    - run: check --as-of 2024-12-31
      no_rows: [{rule: person_cap}]

# Only 5,000,000 of 10,000,000 are live in 2024.
- name: "a plan that lapsed ungranted leaves the cap"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2021-03-01, plan: OLD, pools: {first: {instrument: type1, shares: 6000000, price: 10, tranches: [{months: 12, portion: 50%}, {months: 24, portion: 50%}]}}}
    - {type: approval, date: 2021-03-22, plan: OLD}
    - {type: plan, date: 2024-03-01, plan: NEW, pools: {first: {instrument: type1, shares: 5000000, price: 10, tranches: [{months: 12, portion: 50%}, {months: 24, portion: 50%}]}}}
    - {type: approval, date: 2024-03-20, plan: NEW}
  expect:
    - run: check --as-of 2024-03-31
      status: 1
      no_rows: [{rule: total_cap}]

# Likely slips: stored, and questioned

# Read as 620%, it would unlock everything.
- name: "6.2 for 6.2%"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023, condition: {metric: roe, at_least: 7.74%}}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
  expect:
    - doubt: [{type: results, date: 2024-04-20, year: 2023, metrics: {roe: 6.2}}, {type: unlock, date: 2024-04-25, plan: RS, tranche: 1}]

# The price would be 9.00, not 9.50.
- name: "one dividend on its record date and its ex-date"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: dividend, date: 2023-06-14, per_10: 5}
  expect:
    - doubt: [{type: dividend, date: 2023-06-15, per_10: 5}]

# The cut is exactly that dividend, so `adjusted_through` is probably meant.
- name: "a board's price that already allows for the next dividend"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: price_decision, date: 2023-04-20, plan: RS, price: 9.5}
  expect:
    - doubt: [{type: dividend, date: 2023-06-15, per_10: 5}]

# 2024 was meant.
- name: "a departure in 2042"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
  expect:
    - doubt: [{type: departure, date: 2042-03-01, participant: E2, reason: resignation, treatment: forfeit}]

# 2023 was meant.
- name: "results for a year that has only begun"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
  expect:
    - doubt: [{type: results, date: 2024-03-01, year: 2024, metrics: {profit: 1}}]

- name: "a second grant to someone who has left"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: departure, date: 2023-03-01, participant: E2, reason: misconduct, treatment: forfeit}
  expect:
    - doubt: [{type: grant, date: 2023-09-01, plan: RS, participant: E2, shares: 5000}]

# 10,000 are due, and 20,000 is the whole grant.
- name: "`actual` empties a later tranche"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
  expect:
    - doubt: [{type: unlock, date: 2024-04-25, plan: RS, tranche: 1, actual: {E2: 20000}}]

# The board resolved on 20,000 shares. The resolution would now cover 120,000.
- name: "a late departure joins a resolution that never named it"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: departure, date: 2023-03-01, participant: E2, reason: resignation, treatment: forfeit}
    - {type: repurchase_resolution, date: 2023-04-20, plan: RS}
  expect:
    - doubt: [{type: departure, date: 2023-04-10, participant: E1, reason: resignation, treatment: forfeit}]

# The late batch cannot have failed 2024 in April 2024.
- name: "one year's finding reaches a batch that is assessed on the next"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: chinext, share_capital: 100000000}
    - {type: plan, date: 2023-04-11, plan: RS, pools: {reserve: {instrument: type2, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}], late: {granted_after: 2023-10-25, tranches: [{months: 12, portion: 50%, year: 2024}, {months: 24, portion: 50%, year: 2025}]}}}}
    - {type: grant, date: 2023-09-11, plan: RS, participant: E1, shares: 10000}
    - {type: grant, date: 2024-01-11, plan: RS, participant: E2, shares: 10000}
  expect:
    - doubt: [{type: assessment, date: 2024-04-22, plan: RS, tranche: 1, company_ratio: 0}]

# With no `tranche`, it comes out of the later ones, and the person who did not pay is vested.
- name: "a waiver meant for the tranche that is about to vest"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: chinext, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type2, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 20000}
    - {type: assessment, date: 2024-04-20, plan: RS, tranche: 1}
  expect:
    - {doubt: [{type: waiver, date: 2024-05-10, plan: RS, participant: E1, shares: 10000}]}

# A new stock code, without `former_code`, would split the ledger.
- name: "a write that opens a second company"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 10000}
    - {type: registration, date: 2023-01-16, plan: RS}
  expect:
    - {doubt: [{type: company, date: 2025-10-09, code: "920001", name: 示例公司, board: main, share_capital: 9000000000}]}

- name: "an ordinary year raises no doubt"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023, condition: {metric: roe, at_least: 7.74%}}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: approval, date: 2022-11-21, plan: RS}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 10000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: dividend, date: 2023-06-15, per_10: 5}
    - {type: dividend, date: 2023-10-16, per_10: 5}
    - {type: results, date: 2024-04-20, year: 2023, metrics: {roe: 8.2%}}
    - {type: unlock, date: 2024-04-25, plan: RS, tranche: 1}
  expect:
    - {run: "check --as-of 2024-05-01", count: 0}

# Options

# Article 29 of the 2018 管理办法.
- name: "an option's price may not be below the market"
  area: options
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: option, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}, reference_prices: {1: 20, 20: 19}}
  expect:
    - {run: "check --as-of 2022-11-30", status: 1, rows: [{rule: grant_price}]}

# It is recorded, and reported.
- name: "an exercise in a blackout"
  area: options
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: option, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 20000}
    - {type: disclosure, date: 2024-08-28, kind: half_year}
    - {type: exercise, date: 2024-08-20, plan: RS, participant: E1, shares: 100}
  expect:
    - {run: "check --as-of 2024-12-31", status: 1, rows: [{rule: blackout, participant: E1}]}
