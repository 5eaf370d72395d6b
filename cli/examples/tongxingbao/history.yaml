# MADE UP. None of this is the company's record, apart from the figures marked as published.
# 虚构数据。除注明 published（已披露）的数字外，均非该公司的真实记录。

- {type: dividend, date: 2024-07-05, per_10: 3, ref: 示例公告 2024-01}
- {type: approval, date: 2024-07-17, plan: 2024-RS, ref: 示例决议 2024-01}
# Published: chapter 10's total over its shares.
- {type: valuation, date: 2024-07-18, plan: 2024-RS, unit_value: 8.99, first_month: whole}
- {type: registration, date: 2024-07-30, plan: 2024-RS, ref: 示例公告 2024-02}
- {type: market_price, date: 2024-07-30, close: 17.60}
- {type: participant, date: 2024-07-30, participant: E001, term_ends: 2027-06-30}
- {type: participant, date: 2024-07-30, participant: E002, term_ends: 2027-06-30}
- {type: participant, date: 2024-07-30, participant: E003, term_ends: 2027-06-30}
- {type: participant, date: 2024-07-30, participant: E004, term_ends: 2027-06-30}
- {type: participant, date: 2024-07-30, participant: E005, term_ends: 2027-06-30}

# Earnings a share miss the industry's average, and pass on the peers' 75th percentile.
- type: results
  date: 2025-04-18
  year: 2024
  metrics: {eps: 0.52, roe: 7.80%, payout: 55%}
  industry: {eps: 0.60, roe: 3%}
  peers: {eps: [-0.30, 0.10, 0.20, 0.39, 0.55, 0.90], roe: [-4%, 2%, 4%, 6%, 9%, 11%]}
- {type: disclosure, date: 2025-04-18, kind: annual}
- {type: departure, date: 2025-03-31, participant: E020, reason: resignation}
- {type: departure, date: 2025-04-15, participant: E031, reason: layoff}
# A distribution falls between this resolution and its payment.
- {type: repurchase_resolution, date: 2025-04-25, plan: 2024-RS, market_price: 21.35, ref: 示例决议 2025-01}
- {type: dividend, date: 2025-05-28, per_10: 3, ref: 示例公告 2025-01}
- {type: bonus_issue, date: 2025-05-28, per_10: 4, source: reserve, ref: 示例公告 2025-01}
- {type: repurchase, date: 2025-07-15, plan: 2024-RS, ref: 示例公告 2025-02}
# Before the first unlock: 15 of 24 months.
- {type: departure, date: 2025-10-15, participant: E006, reason: retirement, ref: 示例通知 2025-01}
- {type: departure, date: 2025-11-03, participant: E042, reason: role_change}
- {type: departure, date: 2026-01-12, participant: E053, reason: death_on_duty, heir: 继承人甲}

- type: results
  date: 2026-04-17
  year: 2025
  metrics: {eps: 0.58, roe: 8.50%, payout: 52%}
  industry: {eps: 0.21, roe: 3.2%}
  peers: {eps: [-0.25, 0.08, 0.22, 0.41, 0.50, 0.95], roe: [-3%, 1%, 4%, 7%, 9%, 12%]}
- {type: disclosure, date: 2026-04-17, kind: annual}
- {type: dividend, date: 2026-06-12, per_10: 2.5, ref: 示例公告 2026-01}
- {type: unlock, date: 2026-07-30, plan: 2024-RS, tranche: 1, ref: 示例公告 2026-02}
- {type: market_price, date: 2026-07-30, close: 14.20}
- {type: repurchase_resolution, date: 2026-08-21, plan: 2024-RS, market_price: 13.86, ref: 示例决议 2026-01}
- {type: disclosure, date: 2026-08-24, kind: half_year}
# After the first unlock: 3 of 12 months.
- {type: departure, date: 2026-10-20, participant: E064, reason: transfer}
- {type: departure, date: 2026-11-16, participant: E075, reason: misconduct}

# The year-end holdings of directors and officers, which set their selling limits for 2026.
- {type: participant, date: 2025-12-31, participant: E001, total_holding: 322000}
- {type: participant, date: 2025-12-31, participant: E002, total_holding: 322000}
- {type: participant, date: 2025-12-31, participant: E003, total_holding: 257600}
- {type: participant, date: 2025-12-31, participant: E004, total_holding: 241500}
- {type: participant, date: 2025-12-31, participant: E005, total_holding: 241500}

# What `check` questioned and the office found to be as intended. The audit report shows the reasons.
- {type: acknowledgement, date: 2025-12-31, finding: N-1721FCAF, reason: "计划未写明利率，按存款基准利率计息"}
