# A case with a `source` has published figures, and says what was fitted. The others are made up, and worked out in
# their comments. Holders are placeholders.

- name: "exam problem: options after cash and bonus"
  area: options
  source: "examination question; https://jikaoti.com/ti/c45oFFFM"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: option, shares: 8880000, price: 10.8, tranches: [{months: 48, portion: 50%}, {months: 60, portion: 50%}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 8880000}
    - {type: dividend, date: 2023-06-15, per_10: 0.5}
    - {type: bonus_issue, date: 2023-06-15, per_10: 2}
  expect:
    - {run: "holdings --as-of 2023-12-31", rows: [{locked: 10656000, price: 8.96}]}

# The prices and the spread dividends were published, and the last declared one is inferred. The holders and schedules
# are scaffolding.
- name: "广电计量: options take the spread dividend, and stock the declared one"
  area: options
  source: "a third party's notes on the filings; https://github.com/000luc/equity-incentive-individual-income-tax"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2024-07-01, plan: RS, pools: {options: {instrument: option, shares: 10000, price: 14.56, tranches: [{months: 48, portion: 50%}, {months: 60, portion: 50%}]}, stock: {instrument: type1, shares: 10000, price: 8.68, tranches: [{months: 48, portion: 50%}, {months: 60, portion: 50%}], dividend_basis: paid}}}
    - {type: grant, date: 2024-07-15, plan: RS, participant: E1, shares: 10000, pool: options}
    - {type: grant, date: 2024-07-15, plan: RS, participant: E1, shares: 10000, pool: stock}
    - {type: registration, date: 2024-08-15, plan: RS, pool: stock}
    - {type: dividend, date: 2025-01-10, per_share: 0.25, virtual_per_share: 0.2402021}
    - {type: dividend, date: 2025-04-29, per_share: 0.15, virtual_per_share: 0.1441213}
    - {type: dividend, date: 2025-09-26, per_share: 0.15, virtual_per_share: 0.1441213}
    - {type: dividend, date: 2026-06-02, per_share: 0.2, virtual_per_share: 0.1928263}
  expect:
    - {run: "prices --as-of 2025-12-31", rows: [{pool: options, price: 14.04}, {pool: stock, price: 8.13}]}
    - {run: "prices --as-of 2026-06-30", rows: [{pool: options, price: 13.85}, {pool: stock, price: 7.93}]}

# The part of the first month is fitted.
- name: "蔚蓝锂芯: expense table for options"
  area: options
  source: "machine-written summary of a filing; https://staging.reportify.cn/filings/1042523366537433088"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2024-05-06, plan: RS, pools: {first: {instrument: option, shares: 5517000, price: 7.95, tranches: [{months: 12, portion: 1/3}, {months: 24, portion: 1/3}, {months: 36, portion: 1/3}]}}}
    - {type: grant, date: 2024-06-06, plan: RS, participant: E1, shares: 5517000}
    - {type: valuation, date: 2024-06-06, plan: RS, first_month: 0.83, black_scholes: {spot: 7.73, volatility: [19.0313%, 18.1440%, 19.5370%], rate: [1.5%, 2.1%, 2.75%], dividend_yield: 0.3179%}}
  expect:
    - {run: "expense --forecast", rows: [{period: 2024, amount_wan: 138.96}, {period: 2025, amount_wan: 188.87}, {period: 2026, amount_wan: 104.63}, {period: 2027, amount_wan: 31.24}], total: {amount_wan: 463.70}}

# Ninety of a hundred people stay. The dates are scaffolding.
- name: "exam problem: the entry on exercise"
  area: options
  source: "examination question; https://kaotiyun.com/show/Zc5c777K"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2019-11-01, plan: RS, pools: {first: {instrument: option, shares: 4000000, price: 8, tranches: [{months: 36, portion: 100%}]}}}
    - {type: grant, date: 2020-01-02, plan: RS, participant: E1, shares: 3600000}
    - {type: grant, date: 2020-01-02, plan: RS, participant: E2, shares: 400000}
    - {type: valuation, date: 2020-01-02, plan: RS, unit_value: 10, first_month: whole}
    - {type: departure, date: 2021-06-30, participant: E2, reason: resignation, treatment: forfeit}
    - {type: exercise, date: 2023-03-15, plan: RS, participant: E1, shares: 3600000}
  expect:
    - {run: "journal --since 2023-03-15 --as-of 2023-03-15", rows: [{code: 1002, debit: 28800000}, {code: 4002, debit: 36000000}, {code: 4001, credit: 3600000}], total: {credit: 64800000}}

# The dates are scaffolding within the year that the problem gives.
- name: "exam problem: tax on an exercise"
  area: options
  source: "examination question; https://www.8fe.cn/test-question-356865.html"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2020-01-06, plan: RS, pools: {first: {instrument: option, shares: 30000, price: 8, tranches: [{months: 12, portion: 100%}]}}}
    - {type: grant, date: 2020-03-06, plan: RS, participant: E1, shares: 30000}
    - {type: market_price, date: 2021-06-15, close: 15}
    - {type: exercise, date: 2021-06-15, plan: RS, participant: E1, shares: 30000}
  expect:
    - {run: "tax --as-of 2021-12-31", rows: [{income: 210000, tax: 25080}]}

# The counts and percentages were published. The holder, the price and the days are scaffolding.
- name: "正帆科技: a quarter's exercises"
  area: options
  source: "filing; https://q.stock.sohu.com/cn/gg/2024/688596/57357477.shtml ; http://stock.stockstar.com/notice/SN2024070100029207.shtml"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-06-01, plan: RS, pools: {first: {instrument: option, shares: 6085200, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-07-01, plan: RS, participant: E1, shares: 6085200}
    - {type: assessment, date: 2023-07-10, plan: RS, tranche: 1}
    - {type: exercise, date: 2023-11-15, plan: RS, participant: E1, shares: 571600}
    - {type: exercise, date: 2024-02-20, plan: RS, participant: E1, shares: 1646800}
    - {type: exercise, date: 2024-05-20, plan: RS, participant: E1, shares: 652714}
  expect:
    - {run: "report exercises --since 2024-01-01 --as-of 2024-03-31", rows: [{tranche: 1, qualified: 3042600, exercised: 1646800, percent: 54.12, cumulative: 2218400, cumulative_percent: 72.91}]}

# Made up. After 10派5转4 the price is 9.50 / 1.4 = 6.79, and E1's 50,000 open options are 70,000, of which 28,000 are
# in tranche 1. E1 lets 8,000 expire, and E2 leaves. The cost of tranche 1 stands, (30,000 + 16,000) x 3, and E1's
# tranche 2 adds 90,000. The year's income is 60,000 + 120,000, taxed 19,080.
- name: "an option's life"
  area: options
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: option, shares: 100000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}, ratings: {A: 100%, B: 80%}, departures: {resignation: {treatment: forfeit}, retirement: {treatment: grace}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 60000}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 40000}
    - {type: valuation, date: 2022-12-30, plan: RS, unit_value: 3, first_month: none}
    - {type: rating, date: 2024-01-10, participant: E1, year: 2023, grade: A}
    - {type: rating, date: 2024-01-10, participant: E2, year: 2023, grade: B}
    - {type: assessment, date: 2024-01-10, plan: RS, tranche: 1}
    - {type: market_price, date: 2024-03-15, close: 16}
    - {type: exercise, date: 2024-03-15, plan: RS, participant: E1, shares: 10000}
    - {type: dividend, date: 2024-06-14, per_10: 5}
    - {type: bonus_issue, date: 2024-06-14, per_10: 4}
    - {type: market_price, date: 2024-09-10, close: 12.79}
    - {type: exercise, date: 2024-09-10, plan: RS, participant: E1, shares: 20000}
    - {type: departure, date: 2024-10-31, participant: E2, reason: resignation}
  expect:
    - {run: "holdings --as-of 2024-09-30", rows: [{participant: E1, adjustment: 20000, locked: 50000, exercisable: 8000, released: 30000, price: 6.79}, {participant: E2, locked: 50400, exercisable: 22400, lapsed: 4000}]}
    - {run: "holdings --as-of 2024-12-31", rows: [{participant: E1, locked: 42000, exercisable: 0, lapsed: 8000}, {participant: E2, locked: 0, lapsed: 54400}]}
    - {run: "expense --as-of 2024-12-31", total: {amount: 228000}}
    - {run: "tax --as-of 2024-12-31", rows: [{income: 60000, tax: 3480}, {income: 120000, tax: 15600}]}
    - {run: "report capital --since 2024-07-01 --as-of 2024-12-31", total: {change: 20000}}
    - {run: "report lapses --since 2024-01-01 --as-of 2024-12-31", total: {shares: 62400}, rows: [{cause: expiry, shares: 8000}, {cause: resignation, shares: 50400}, {cause: individual, shares: 4000}]}
    - {refuse: [{type: exercise, date: 2024-10-10, plan: RS, participant: E1, shares: 8001}], naming: [E1]}
    - {refuse: [{type: exercise, date: 2024-11-11, plan: RS, participant: E2, shares: 100}], naming: [E2]}
