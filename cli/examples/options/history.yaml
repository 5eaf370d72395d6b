# MADE UP. No such company or plan exists, and every figure here is invented.
# 虚构数据。该公司和该计划均不存在，所有数字均为虚构。

- {type: results, date: 2023-05-10, year: 2022, metrics: {revenue: 2000000000}}
- {type: approval, date: 2023-05-26, plan: 2023-IP, ref: 示例决议 2023-01}
- {type: market_price, date: 2023-06-05, close: 20.40}
- {type: valuation, date: 2023-06-05, plan: 2023-IP, pool: stock, close: 20.40}
- type: valuation
  date: 2023-06-05
  plan: 2023-IP
  pool: options
  black_scholes:
    {spot: 20.40, volatility: [18%, 19%, 20%], rate: [1.5%, 2.1%, 2.75%], dividend_yield: 1.2%}
  unit_places: 2
- {type: registration, date: 2023-06-27, plan: 2023-IP, pool: options, ref: 示例公告 2023-01}
- {type: registration, date: 2023-06-29, plan: 2023-IP, pool: stock, ref: 示例公告 2023-02}
- {type: market_price, date: 2023-06-29, close: 21.10}
- {type: disclosure, date: 2023-08-25, kind: half_year}
- {type: market_price, date: 2023-12-29, close: 22.60}

- type: valuation
  date: 2024-03-12
  plan: 2023-IP
  pool: reserve
  black_scholes: {spot: 22.00, volatility: [19%, 20%], rate: [1.5%, 2.1%], dividend_yield: 1.2%}
  unit_places: 2
- {type: registration, date: 2024-03-28, plan: 2023-IP, pool: reserve, ref: 示例公告 2024-01}
# Growth of 16% meets the target.
- {type: results, date: 2024-04-19, year: 2023, metrics: {revenue: 2320000000}}
- {type: disclosure, date: 2024-04-19, kind: annual}
- {type: dividend, date: 2024-05-24, per_10: 3, ref: 示例公告 2024-02}
- {type: assessment, date: 2024-06-06, plan: 2023-IP, pool: options, tranche: 1, ref: 示例决议 2024-01}
- {type: assessment, date: 2024-06-06, plan: 2023-IP, pool: stock, tranche: 1, ref: 示例决议 2024-01}
- {type: cancellation, date: 2024-06-06, plan: 2023-IP, ref: 示例决议 2024-01}
- {type: repurchase_resolution, date: 2024-06-06, plan: 2023-IP, ref: 示例决议 2024-01}
- {type: unlock, date: 2024-07-05, plan: 2023-IP, pool: stock, tranche: 1, ref: 示例公告 2024-03}
- {type: market_price, date: 2024-07-05, close: 24.30}
# 自主行权: each holder exercises on days of their own choosing.
- {type: market_price, date: 2024-07-10, close: 25.20}
- {type: exercise, date: 2024-07-10, plan: 2023-IP, participant: E004, shares: 30000}
- {type: exercise, date: 2024-07-10, plan: 2023-IP, participant: E005, shares: 48000}
- {type: exercise, date: 2024-07-10, plan: 2023-IP, participant: E009, shares: 20000}
- {type: disclosure, date: 2024-08-23, kind: half_year}
- {type: repurchase, date: 2024-08-28, plan: 2023-IP, ref: 示例公告 2024-04}
# The options that E009 could still have exercised lapse with the rest.
- {type: departure, date: 2024-10-31, participant: E009, reason: resignation}
- {type: disclosure, date: 2024-10-25, kind: quarterly}
- {type: market_price, date: 2024-11-14, close: 27.80}
- {type: exercise, date: 2024-11-14, plan: 2023-IP, participant: E001, shares: 80000}
- {type: exercise, date: 2024-11-14, plan: 2023-IP, participant: E002, shares: 60000}
- {type: exercise, date: 2024-11-14, plan: 2023-IP, participant: E003, shares: 40000}
- {type: exercise, date: 2024-11-14, plan: 2023-IP, participant: E006, shares: 32000}
- {type: market_price, date: 2024-12-31, close: 26.40}

- {type: market_price, date: 2025-03-12, close: 28.50}
- {type: exercise, date: 2025-03-12, plan: 2023-IP, participant: E004, shares: 20000}
- {type: exercise, date: 2025-03-12, plan: 2023-IP, participant: E007, shares: 40000}
- {type: exercise, date: 2025-03-12, plan: 2023-IP, participant: E008, shares: 32000}
- {type: exercise, date: 2025-03-12, plan: 2023-IP, participant: E010, shares: 32000}
# Growth of 25% is halfway from the trigger to the target, and earns 90%.
- {type: results, date: 2025-04-18, year: 2024, metrics: {revenue: 2500000000}}
- {type: disclosure, date: 2025-04-18, kind: annual}
# E004's last 10,000 options of the first window become 13,000, and then expire.
- {type: dividend, date: 2025-05-23, per_10: 2, ref: 示例公告 2025-01}
- {type: bonus_issue, date: 2025-05-23, per_10: 3, source: reserve, ref: 示例公告 2025-01}
- {type: assessment, date: 2025-06-10, plan: 2023-IP, pool: options, tranche: 2, ref: 示例决议 2025-01}
- {type: assessment, date: 2025-06-10, plan: 2023-IP, pool: stock, tranche: 2, ref: 示例决议 2025-01}
- {type: assessment, date: 2025-06-10, plan: 2023-IP, pool: reserve, tranche: 1, ref: 示例决议 2025-01}
- {type: cancellation, date: 2025-06-10, plan: 2023-IP, ref: 示例决议 2025-01}
- {type: repurchase_resolution, date: 2025-06-10, plan: 2023-IP, ref: 示例决议 2025-01}
- {type: unlock, date: 2025-07-07, plan: 2023-IP, pool: stock, tranche: 2, ref: 示例公告 2025-02}
- {type: market_price, date: 2025-07-07, close: 21.90}
- {type: disclosure, date: 2025-08-22, kind: half_year}
- {type: repurchase, date: 2025-08-28, plan: 2023-IP, ref: 示例公告 2025-03}
# 集中行权: the reserve's holders exercise together.
- {type: market_price, date: 2025-09-16, close: 23.40}
- {type: group_exercise, date: 2025-09-16, plan: 2023-IP, pool: reserve, tranche: 1, ref: 示例公告 2025-04}
- {type: exercise, date: 2025-09-16, plan: 2023-IP, participant: E004, shares: 52650}
- {type: exercise, date: 2025-09-16, plan: 2023-IP, participant: E005, shares: 42120}
# E007 retires, and exercises within the six months of grace.
- {type: departure, date: 2025-09-30, participant: E007, reason: retirement}
- {type: disclosure, date: 2025-10-24, kind: quarterly}
- {type: market_price, date: 2025-11-18, close: 22.70}
- {type: exercise, date: 2025-11-18, plan: 2023-IP, participant: E001, shares: 70200}
- {type: exercise, date: 2025-11-18, plan: 2023-IP, participant: E002, shares: 52650}
- {type: exercise, date: 2025-11-18, plan: 2023-IP, participant: E003, shares: 35100}
- {type: exercise, date: 2025-11-18, plan: 2023-IP, participant: E006, shares: 35100}
- {type: exercise, date: 2025-11-18, plan: 2023-IP, participant: E007, shares: 35100}
- {type: exercise, date: 2025-11-18, plan: 2023-IP, participant: E010, shares: 22464}
- {type: market_price, date: 2025-12-31, close: 23.10}

# Growth of 52% meets the target.
- {type: results, date: 2026-04-17, year: 2025, metrics: {revenue: 3040000000}}
- {type: disclosure, date: 2026-04-17, kind: annual}
- {type: dividend, date: 2026-05-22, per_10: 2.5, ref: 示例公告 2026-01}
- {type: assessment, date: 2026-06-09, plan: 2023-IP, pool: options, tranche: 3, ref: 示例决议 2026-01}
- {type: assessment, date: 2026-06-09, plan: 2023-IP, pool: stock, tranche: 3, ref: 示例决议 2026-01}
- {type: assessment, date: 2026-06-09, plan: 2023-IP, pool: reserve, tranche: 2, ref: 示例决议 2026-01}
- {type: cancellation, date: 2026-06-09, plan: 2023-IP, ref: 示例决议 2026-01}
- {type: unlock, date: 2026-07-06, plan: 2023-IP, pool: stock, tranche: 3, ref: 示例公告 2026-02}
- {type: market_price, date: 2026-07-06, close: 24.60}
- {type: disclosure, date: 2026-08-21, kind: half_year}
- {type: market_price, date: 2026-09-15, close: 26.20}
- {type: exercise, date: 2026-09-15, plan: 2023-IP, participant: E004, shares: 30000}
- {type: exercise, date: 2026-09-15, plan: 2023-IP, participant: E006, shares: 39000}
- {type: disclosure, date: 2026-10-27, kind: quarterly}
- {type: repurchase_resolution, date: 2026-10-27, plan: 2023-IP, ref: 示例决议 2026-02}
- {type: market_price, date: 2026-11-17, close: 25.50}
- {type: exercise, date: 2026-11-17, plan: 2023-IP, participant: E001, shares: 40000}
- {type: market_price, date: 2026-11-30, close: 25.80}

# The year-end holdings of directors and officers, which set their selling limits for 2026.
- {type: participant, date: 2025-12-31, participant: E001, total_holding: 426400}
- {type: participant, date: 2025-12-31, participant: E002, total_holding: 281970}
- {type: participant, date: 2025-12-31, participant: E003, total_holding: 187980}
