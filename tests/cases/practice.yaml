# A case with a `source` has published figures, and says what was fitted. The others are made up, and worked out in
# their comments. Holders are placeholders.

# What companies really do

# The totals and the board dates were published. The holders, the rate and the last day of interest are fitted:
# 230,000 x 1.54 x 1.5% x 572 / 360, where the board met on day 544.
- name: "云内动力: interest runs past the board date"
  area: practice
  source: "machine-written summary of a filing; https://staging.reportify.cn/filings/1042521139965988864 ; filings https://q.stock.sohu.com/cn/gg/2024/000903/60298914.shtml and http://stock.stockstar.com/notice/SN2025071100000061.shtml"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 1920261648}
    - {type: plan, date: 2022-09-01, plan: RS, pools: {first: {instrument: type1, shares: 50539209, price: 1.54, tranches: [{months: 24, portion: 40%, year: 2023, condition: {metric: roe, at_least: 3%}}, {months: 36, portion: 30%, year: 2024, condition: {metric: roe, at_least: 3%}}, {months: 48, portion: 30%, year: 2025, condition: {metric: roe, at_least: 3%}}]}}, departures: {resignation: {treatment: forfeit}, retirement: {treatment: forfeit, price: with_interest}, death: {treatment: forfeit, price: with_interest}}, rounding: {tranches: half_up}, repurchase: {company: lower_of_market}, interest: {rates: {0: 1.5%}, day_count: 360, form: separate, start: grant}}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E001, shares: 150000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E002, shares: 230000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E003, shares: 130000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E004, shares: 100000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E005, shares: 200000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E006, shares: 160000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E007, shares: 390000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E008, shares: 160000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E009, shares: 100000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E010, shares: 115000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E011, shares: 195000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E012, shares: 460000}
    - {type: grant, date: 2022-10-19, plan: RS, participant: E013, shares: 48149209}
    - {type: registration, date: 2022-11-04, plan: RS}
    - {type: departure, date: 2023-05-01, participant: E001, reason: resignation}
    - {type: repurchase_resolution, date: 2023-05-19, plan: RS}
    - {type: repurchase, date: 2023-08-01, plan: RS}
    - {type: departure, date: 2023-09-01, participant: E002, reason: resignation}
    - {type: repurchase_resolution, date: 2023-09-05, plan: RS}
    - {type: repurchase, date: 2023-11-20, plan: RS}
    - {type: departure, date: 2024-03-01, participant: E003, reason: retirement}
    - {type: departure, date: 2024-03-01, participant: E004, reason: retirement}
    - {type: results, date: 2024-04-15, year: 2023, metrics: {roe: -1%}}
    - {type: assessment, date: 2024-04-15, plan: RS, tranche: 1}
    - {type: repurchase_resolution, date: 2024-04-15, plan: RS, market_price: 2.2, interest_until: 2024-05-13}
    - {type: repurchase, date: 2024-07-23, plan: RS, id: r1, paid_on: 2024-06-04}
    - {type: departure, date: 2024-08-01, participant: E005, reason: retirement}
    - {type: departure, date: 2024-08-01, participant: E006, reason: retirement}
    - {type: departure, date: 2024-08-01, participant: E007, reason: resignation}
    - {type: repurchase_resolution, date: 2024-08-26, plan: RS}
    - {type: repurchase, date: 2024-11-11, plan: RS, id: r2}
    - {type: departure, date: 2025-03-01, participant: E008, reason: death}
    - {type: departure, date: 2025-03-01, participant: E009, reason: death}
    - {type: departure, date: 2025-03-01, participant: E010, reason: resignation}
    - {type: results, date: 2025-04-28, year: 2024, metrics: {roe: -1%}}
    - {type: assessment, date: 2025-04-28, plan: RS, tranche: 2}
    - {type: repurchase_resolution, date: 2025-04-28, plan: RS, market_price: 4, excluding: [E011]}
    - {type: repurchase, date: 2025-07-10, plan: RS, id: r3}
    - {type: departure, date: 2026-01-05, participant: E012, reason: resignation}
    - {type: results, date: 2026-01-30, year: 2025, metrics: {roe: -1%}}
    - {type: assessment, date: 2026-01-30, plan: RS, tranche: 3}
    - {type: repurchase_resolution, date: 2026-01-30, plan: RS, id: b4, market_price: 2.6, excluding: [E011]}
  expect:
    - {run: "report repurchase --event r1 --as-of 2026-02-01", total: {amount: 31119035.12}}

# 100,000 x 1.5% x 175 / 365, from the registration.
- name: "interest runs to the payment"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}, interest: {rates: {0: 1.5%}, day_count: 365, form: separate, end: payment}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 10000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: departure, date: 2023-03-01, participant: E1, reason: layoff, treatment: forfeit, price: with_interest}
    - {type: repurchase_resolution, date: 2023-04-20, plan: RS}
    - {type: repurchase, date: 2023-07-20, plan: RS, paid_on: 2023-07-10}
  expect:
    - {run: "obligations --all --as-of 2023-12-31", total: {amount: 100719.18}}

# The rights issue and the 10,200 shares at 1.476 were published. The grant price, the dividends and the offer price
# are recalled, not read, and the close is scaffolding. 1.75 less the four dividends is 1.476.
- name: "节能风电: a rights issue that adjusts nothing"
  area: practice
  source: "filing; https://q.stock.sohu.com/cn/gg/2024/601016/59732064.shtml ; the rights issue: http://stock.stockstar.com/notice/SN2022112700000604.shtml"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 5012549956}
    - {type: plan, date: 2020-11-27, plan: RS, pools: {first: {instrument: type1, shares: 26380000, price: 1.75, tranches: [{months: 24, portion: 33%}, {months: 36, portion: 33%}, {months: 48, portion: 34%}]}}, departures: {resignation: {treatment: forfeit}, retirement: {treatment: forfeit, price: with_interest}, death: {treatment: forfeit, price: with_interest}}, rounding: {price_places: 3}, rights_after_registration: none}
    - {type: grant, date: 2021-01-21, plan: RS, participant: E001, shares: 30000}
    - {type: registration, date: 2021-02-02, plan: RS}
    - {type: dividend, date: 2021-06-15, per_share: 0.044}
    - {type: dividend, date: 2022-06-15, per_share: 0.055}
    - {type: rights_issue, date: 2022-11-28, per_10: 3, price: 2.28, close: 4.20}
    - {type: unlock, date: 2023-02-02, plan: RS, tranche: 1}
    - {type: dividend, date: 2023-06-15, per_share: 0.091}
    - {type: unlock, date: 2024-02-02, plan: RS, tranche: 2}
    - {type: dividend, date: 2024-06-14, per_share: 0.084}
    - {type: departure, date: 2024-08-01, participant: E001, reason: resignation}
    - {type: repurchase_resolution, date: 2024-09-06, plan: RS}
  expect:
    - {run: "obligations --as-of 2024-09-06", rows: [{shares: 10200, price: 1.476}]}

# 7,187,800 unlocked in 2025, and 316,000 more after the window had closed. That these are the officers' 20% is
# inferred, and the holders are fitted: 22,070,000 x 34% - 1,580,000 x 20%.
- name: "节能风电: part of the last tranche stays locked for another year"
  area: practice
  source: "filing; https://q.stock.sohu.com/cn/gg/2025/601016/61026596.shtml ; https://stock.stockstar.com/notice/SN2026012900036108.shtml"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2020-11-27, plan: RS, pools: {first: {instrument: type1, shares: 26380000, price: 1.75, tranches: [{months: 24, portion: 33%}, {months: 36, portion: 33%}, {months: 48, portion: 34%}]}}, officer_hold: 20%, officer_hold_locks: true}
    - {type: grant, date: 2021-01-21, plan: RS, participant: E001, shares: 1580000, role: officer}
    - {type: grant, date: 2021-01-21, plan: RS, participant: E002, shares: 20490000}
    - {type: registration, date: 2021-02-02, plan: RS}
    - {type: unlock, date: 2023-02-02, plan: RS, tranche: 1}
    - {type: unlock, date: 2024-02-02, plan: RS, tranche: 2}
    - {type: unlock, date: 2025-02-05, plan: RS, tranche: 3}
  expect:
    - {run: "report release --tranche 3 --as-of 2025-02-05", total: {shares: 7187800}}
    - {run: "holdings --as-of 2026-02-03", total: {locked: 316000, to_repurchase: 0}}
    - {record: [{type: participant, date: 2026-01-20, participant: E001, term_appraised: true}, {type: unlock, date: 2026-02-04, plan: RS, tranche: 3}]}
    - {run: "holdings --as-of 2026-02-04", total: {locked: 0, released: 22070000}}

# A court moved 473,000 of one leaver's shares, which were cancelled two years after the rest. The price and the
# schedule are scaffolding.
- name: "吉翔股份: a court holds part of one person's shares"
  area: practice
  source: "filing; https://q.stock.sohu.com/cn,gg,603399,8671005224.shtml ; https://aijingu.com/notices/603399/AN202206281575376276.html"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2017-03-31, plan: RS, pools: {first: {instrument: type1, shares: 18000000, price: 9.5, tranches: [{months: 48, portion: 50%}, {months: 60, portion: 50%}]}}, departures: {resignation: {treatment: forfeit}, retirement: {treatment: forfeit, price: with_interest}, death: {treatment: forfeit, price: with_interest}}}
    - {type: grant, date: 2017-05-02, plan: RS, participant: E001, shares: 18000000}
    - {type: registration, date: 2017-06-01, plan: RS}
    - {type: departure, date: 2019-03-01, participant: E001, reason: resignation}
    - {type: repurchase_resolution, date: 2020-06-01, plan: RS}
    - {type: repurchase, date: 2020-08-31, plan: RS, counts: {E001: 17527000}, shares: 17527000}
  expect:
    - {run: "holdings --as-of 2020-12-31", total: {repurchased: 17527000, to_repurchase: 473000}}

# Of 8,495,200 shares vested, 3,581,003 came from treasury: 567,068,743 + 4,914,197. The holders and the distribution
# are fitted.
- name: "双林股份: one vesting from both treasury and new shares"
  area: practice
  source: "filing; https://www.cfi.net.cn/p20250710000867.html ; http://stock.stockstar.com/notice/SN2025092700000267.shtml ; summary https://staging.reportify.cn/filings/1133519244131176448"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: chinext, share_capital: 400000000}
    - {type: plan, date: 2024-06-15, plan: RS, pools: {first: {instrument: type2, shares: 15330000, price: 5.21, tranches: [{months: 12, portion: 40%}, {months: 24, portion: 30%}, {months: 36, portion: 30%}]}, reserve: {instrument: type2, shares: 1200000, price: 5.21, tranches: [{months: 12, portion: 50%}, {months: 24, portion: 50%}], reserve: true}}, departures: {resignation: {treatment: forfeit}, retirement: {treatment: forfeit, price: with_interest}, death: {treatment: forfeit, price: with_interest}}}
    - {type: grant, date: 2024-07-01, plan: RS, participant: E001, shares: 15170000, pool: first}
    - {type: grant, date: 2024-07-01, plan: RS, participant: E002, shares: 160000, pool: first}
    - {type: departure, date: 2025-03-01, participant: E002, reason: resignation}
    - {type: dividend, date: 2025-05-20, per_share: 0.2}
    - {type: bonus_issue, date: 2025-05-20, per_share: 0.4}
    - {type: share_capital, date: 2025-06-30, total: 567068743}
    - {type: vest, date: 2025-07-10, plan: RS, id: v, pool: first, tranche: 1, from_treasury: 3581003}
  expect:
    - {run: "report capital --event v", total: {after_wan: 57198.29}}

# One company filed under both codes. The day of the change and the plan are scaffolding.
- name: "龙竹科技: the stock code changes from 831445 to 920445"
  area: practice
  source: "filing; https://9fzt.com/detail/bj_831445_9_d2f26b34c70f4b22e804700c3927c64e.html ; http://stock.stockstar.com/notice/SN2025112100025794.shtml"
  events:
    - {type: company, date: 2010-01-04, code: "831445", name: 示例公司, board: bse, share_capital: 148030025}
    - {type: plan, date: 2022-12-14, plan: RS, pools: {first: {instrument: type1, shares: 2273000, price: 4, tranches: [{months: 48, portion: 50%}, {months: 60, portion: 50%}]}}}
    - {type: grant, date: 2023-01-10, plan: RS, participant: E001, shares: 10000}
    - {type: registration, date: 2023-02-10, plan: RS}
  expect:
    - {record: [{type: company, date: 2025-10-09, code: "920445", former_code: "831445", name: 示例公司, board: bse, share_capital: 148030025}]}
    - {run: "holdings --company 920445 --as-of 2025-12-31", total: {locked: 10000}}
    - {run: "holdings --company 831445 --as-of 2025-12-31", total: {locked: 10000}}
    - {run: "holdings --as-of 2025-12-31", total: {locked: 10000}}

# Of 4,360,700 shares unlocked, 625,000 became 高管锁定股. The holders are scaffolding.
- name: "网宿科技: unlocked shares that stay locked as officers' stock"
  area: practice
  source: "filing; http://stock.stockstar.com/notice/SN2024071900052017.shtml"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: chinext, share_capital: 2441000000}
    - {type: plan, date: 2020-05-01, plan: RS, pools: {first: {instrument: type1, shares: 17442800, price: 4, tranches: [{months: 12, portion: 25%}, {months: 24, portion: 25%}, {months: 36, portion: 25%}, {months: 48, portion: 25%}]}}}
    - {type: grant, date: 2020-06-15, plan: RS, participant: E001, shares: 2500000, role: officer}
    - {type: grant, date: 2020-06-15, plan: RS, participant: E002, shares: 14942800}
    - {type: registration, date: 2020-07-20, plan: RS}
    - {type: unlock, date: 2021-07-28, plan: RS, id: u1, tranche: 1}
    - {type: unlock, date: 2022-07-28, plan: RS, id: u2, tranche: 2}
    - {type: unlock, date: 2023-07-28, plan: RS, id: u3, tranche: 3}
    - {type: unlock, date: 2024-07-23, plan: RS, id: u4, tranche: 4, officer_locked: 625000}
  expect:
    - {run: "report release --event u4", total: {shares: 4360700}}
    - {run: "report capital --event u4", rows: [{category: other, change: 3735700}]}

# 9,000,010,000 + 8,900,010,000 x 0.4. The holder gets the declared 4 for 10.
- name: "treasury shares take no bonus shares"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: main, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 10000}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: bonus_issue, date: 2023-06-15, per_10: 4, participating_shares: 8900010000, total_shares: 9000010000}
  expect:
    - {run: "report capital --as-of 2023-12-31", total: {after: 12560014000}}
    - {run: "holdings --as-of 2023-12-31", total: {locked: 14000}}

# The figures, weights and result were published: 55% x 80,497.47 / 78,000 + 45% x 1,270,206.51 / 1,300,000 = 100.73%,
# so all vests. The trigger, the years and the holder are scaffolding.
- name: "银轮股份: one target exceeded makes up for the other"
  area: practice
  source: "machine-written summary of a filing; https://reportify.cn/filings/1175544524353703936"
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: chinext, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type2, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023, condition: {achievement: [{metric: profit, target: 78000, weight: 55%}, {metric: revenue, target: 1300000, weight: 45%}], trigger: 80%, target: 100%}}, {months: 24, portion: 50%}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 20000}
    - {type: results, date: 2024-03-28, year: 2023, metrics: {profit: 80497.47, revenue: 1270206.51}}
    - {type: vest, date: 2024-04-15, plan: RS, tranche: 1}
  expect:
    - {run: "holdings --as-of 2024-04-30", total: {released: 10000}}

# 80% + 20% x (130 - 120) / (160 - 120) = 85%.
- name: "a ratio that rises in a line from the trigger"
  area: practice
  events:
    - {type: company, date: 2010-01-04, code: "000001", name: 示例公司, board: chinext, share_capital: 9000000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type2, shares: 20000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023, condition: {metric: profit, trigger: 120, target: 160, at_trigger: 80%}}, {months: 24, portion: 50%}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 20000}
    - {type: results, date: 2024-03-28, year: 2023, metrics: {profit: 130}}
    - {type: vest, date: 2024-04-15, plan: RS, tranche: 1}
  expect:
    - {run: "holdings --as-of 2024-04-30", total: {released: 8500}}

# Wrong figures

# (100,000,000 + 120,000) x 1.4, as the registrar states it that day.
- name: "the registrar's count on an ex-date has the bonus in it already"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: bonus_issue, date: 2023-06-15, per_10: 4}
    - {type: share_capital, date: 2023-06-15, total: 140168000}
  expect:
    - run: report capital --as-of 2023-12-31
      total: {after: 140168000}

# The registration notice has one person, as it would after a waiver.
- name: "someone who leaves before registration is not in the allocation"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: departure, date: 2023-01-09, participant: E2, reason: resignation, treatment: forfeit}
  expect:
    - run: report allocation --as-of 2023-01-31
      total: {people: 1}

# The computed (21 - 10) x 50,000 gives way to 480,000.
- name: "gains that the board states replace the computed ones"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: unlock, date: 2024-04-25, plan: RS, tranche: 1}
    - {type: market_price, date: 2024-04-25, close: 21}
    - {type: departure, date: 2024-06-03, participant: E1, reason: misconduct, treatment: forfeit, clawback: true}
    - {type: departure, date: 2024-08-20, participant: E1, reason: misconduct, treatment: forfeit, gains: 480000}
  expect:
    - run: clawbacks --as-of 2024-12-31
      total: {amount: 480000}

# 400,000 x 25%.
- name: "an officer who withdraws from the plan is still in office"
  area: practice
  events:
    - {type: company, date: 2021-01-04, code: "000001", name: 示例公司, board: main, share_capital: 100000000}
    - {type: plan, date: 2022-11-01, plan: RS, pools: {first: {instrument: type1, shares: 200000, price: 10, tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]}}}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E1, shares: 100000, role: officer}
    - {type: grant, date: 2022-12-30, plan: RS, participant: E2, shares: 20000}
    - {type: valuation, date: 2022-12-30, plan: RS, close: 16, first_month: none}
    - {type: registration, date: 2023-01-16, plan: RS}
    - {type: participant, date: 2022-12-30, participant: E1, total_holding: 400000, term_ends: 2025-06-30}
    - {type: departure, date: 2023-06-05, participant: E1, reason: withdrawal, treatment: forfeit}
  expect:
    - run: report officers --as-of 2023-07-31
      rows: [{participant: E1, limit: yearly, allowance: 100000}]
