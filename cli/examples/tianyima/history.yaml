# MADE UP. None of this is the company's record, apart from the figures marked as published.
# 虚构数据。除注明 published（已披露）的数字外，均非该公司的真实记录。

- {type: results, date: 2023-08-03, year: 2022, metrics: {net_profit: 30000000, revenue: 400000000}}
- {type: approval, date: 2023-09-11, plan: 2023-RS, ref: 示例决议 2023-01}
# Published: the inputs of chapter 5's three expense tables.
- {type: valuation, date: 2023-09-19, plan: 2023-RS, pool: type1, close: 31.16, first_month: none}
- type: valuation
  date: 2023-09-19
  plan: 2023-RS
  pool: type2-a
  black_scholes:
    {spot: 31.16, volatility: [15.65%, 18.52%, 18.97%, 20.47%], rate: [1.5%, 2.1%, 2.75%, 2.75%]}
  first_month: none
- type: valuation
  date: 2023-09-19
  plan: 2023-RS
  pool: type2-b
  black_scholes: {spot: 31.16, volatility: [15.65%, 18.52%, 18.97%], rate: [1.5%, 2.1%, 2.75%]}
  first_month: none
- {type: disclosure, date: 2023-10-26, kind: quarterly}
- {type: registration, date: 2023-11-06, plan: 2023-RS, pool: type1, ref: 示例公告 2023-01}
- {type: market_price, date: 2023-11-06, close: 32.40}

# Profit passes and revenue does not: type I is bought back with interest, and type II lapses.
- {type: results, date: 2024-04-26, year: 2023, metrics: {net_profit: 40000000, revenue: 410000000}}
- {type: disclosure, date: 2024-04-26, kind: annual}
- {type: assessment, date: 2024-04-26, plan: 2023-RS, pool: type1, tranche: 1, ref: 示例决议 2024-01}
- {type: assessment, date: 2024-04-26, plan: 2023-RS, pool: type2-a, tranche: 1, ref: 示例决议 2024-01}
- {type: assessment, date: 2024-04-26, plan: 2023-RS, pool: type2-b, tranche: 1, ref: 示例决议 2024-01}
- {type: repurchase_resolution, date: 2024-04-26, plan: 2023-RS, ref: 示例决议 2024-01}
- {type: dividend, date: 2024-07-12, per_10: 1, ref: 示例公告 2024-01}
# Half of the reserve is granted on this day, and the rest lapses in September.
- type: valuation
  date: 2024-08-28
  plan: 2023-RS
  pool: reserve
  black_scholes: {spot: 26.50, volatility: [21%, 19%, 20%], rate: [1.5%, 2.1%, 2.75%]}
- {type: repurchase, date: 2024-09-26, plan: 2023-RS, ref: 示例公告 2024-02}
- {type: departure, date: 2024-11-29, participant: E008, reason: resignation}

# The two instruments take a rights issue by different formulas.
- {type: rights_issue, date: 2025-03-10, per_10: 2, price: 18, close: 30, ref: 示例公告 2025-01}
- {type: departure, date: 2025-03-31, participant: E009, reason: rehired}
- {type: departure, date: 2025-04-01, participant: E018, reason: disability_on_duty, treatment: keep, ref: 示例决议 2025-01}
- {type: results, date: 2025-04-25, year: 2024, metrics: {net_profit: 45000000, revenue: 445000000}}
- {type: disclosure, date: 2025-04-25, kind: annual}
- {type: vest, date: 2025-09-22, plan: 2023-RS, pool: type2-a, tranche: 2, ref: 示例公告 2025-02}
- {type: vest, date: 2025-09-22, plan: 2023-RS, pool: type2-b, tranche: 2, ref: 示例公告 2025-02}
- {type: vest, date: 2025-09-22, plan: 2023-RS, pool: reserve, tranche: 1, ref: 示例公告 2025-02}
- {type: market_price, date: 2025-09-22, close: 33.10}
# Type I waits for the anniversary of its registration.
- {type: unlock, date: 2025-11-06, plan: 2023-RS, pool: type1, tranche: 2, ref: 示例公告 2025-03}
- {type: market_price, date: 2025-11-06, close: 31.75}

- {type: results, date: 2026-04-24, year: 2025, metrics: {net_profit: 49000000, revenue: 470000000}}
- {type: disclosure, date: 2026-04-24, kind: annual}
- {type: vest, date: 2026-09-21, plan: 2023-RS, pool: type2-a, tranche: 3, ref: 示例公告 2026-01}
- {type: vest, date: 2026-09-21, plan: 2023-RS, pool: type2-b, tranche: 3, ref: 示例公告 2026-01}
- {type: vest, date: 2026-09-21, plan: 2023-RS, pool: reserve, tranche: 2, ref: 示例公告 2026-01}
- {type: market_price, date: 2026-09-21, close: 28.90}
- {type: unlock, date: 2026-11-06, plan: 2023-RS, pool: type1, tranche: 3, ref: 示例公告 2026-02}
- {type: market_price, date: 2026-11-06, close: 27.35}
# The shareholders end the plan before its last tranches.
- {type: termination, date: 2026-11-20, plan: 2023-RS, ref: 示例决议 2026-01}
- {type: repurchase_resolution, date: 2026-11-20, plan: 2023-RS, ref: 示例决议 2026-01}

# The year-end holdings of directors and officers, which set their selling limits for 2026.
- {type: participant, date: 2025-12-31, participant: E001, total_holding: 691200}
- {type: participant, date: 2025-12-31, participant: E002, total_holding: 691200}
- {type: participant, date: 2025-12-31, participant: E003, total_holding: 17142}
- {type: participant, date: 2025-12-31, participant: E004, total_holding: 29528}
- {type: participant, date: 2025-12-31, participant: E005, total_holding: 12000}
- {type: participant, date: 2025-12-31, participant: E013, total_holding: 40982}
- {type: participant, date: 2025-12-31, participant: E014, total_holding: 40982}
- {type: participant, date: 2025-12-31, participant: E015, total_holding: 187553}

# What `check` questioned and the office found to be as intended. The audit report shows the reasons.
- {type: acknowledgement, date: 2024-04-26, finding: N-8122A56E, reason: "计划未写明利率，按存款基准利率计息"}
- {type: acknowledgement, date: 2024-09-12, finding: N-B10BBA0F, reason: "预留部分的剩余额度不再授予"}
