# MADE UP. None of this is the company's record, apart from the figures marked as published.
# 虚构数据。除注明 published（已披露）的数字外，均非该公司的真实记录。

# Published: chapter 8.
- {type: results, date: 2024-06-27, year: 2023, metrics: {revenue: 285158800}}
# The plan grants on the day of its approval.
- {type: approval, date: 2024-07-15, plan: 2024-RS, ref: 示例决议 2024-01}
# Published: chapter 10's value and method. Its table assumes a grant in May, before this draft.
- {type: valuation, date: 2024-07-15, plan: 2024-RS, close: 3.12, method: straight_line}
- {type: registration, date: 2024-08-20, plan: 2024-RS, ref: 示例公告 2024-01}
- {type: market_price, date: 2024-08-20, close: 3.12}
# The year of retiring stays, and needs no rating.
- {type: departure, date: 2024-12-31, participant: E010, reason: retirement, ref: 示例通知 2024-01}

# Growth of exactly 15%.
- {type: results, date: 2025-04-22, year: 2024, metrics: {revenue: 327932620}}
- {type: disclosure, date: 2025-04-22, kind: annual}
- {type: dividend, date: 2025-05-26, per_10: 5.5, ref: 示例公告 2025-01}
- {type: unlock, date: 2025-08-20, plan: 2024-RS, tranche: 1, ref: 示例公告 2025-02}
- {type: market_price, date: 2025-08-20, close: 3.60}
- {type: departure, date: 2025-09-30, participant: E007, reason: resignation}
- {type: repurchase_resolution, date: 2025-10-24, plan: 2024-RS, ref: 示例决议 2025-01}
- {type: departure, date: 2025-11-28, participant: E012, reason: rehired}
- {type: repurchase, date: 2025-12-18, plan: 2024-RS, ref: 示例公告 2025-03}

- {type: results, date: 2026-04-21, year: 2025, metrics: {revenue: 367284500}}
- {type: disclosure, date: 2026-04-21, kind: annual}
- {type: departure, date: 2026-05-29, participant: E008, reason: contract_ended}
- {type: unlock, date: 2026-08-20, plan: 2024-RS, tranche: 2, ref: 示例公告 2026-01}
- {type: market_price, date: 2026-08-20, close: 3.95}
# Two full years have passed, so a higher rate applies to the whole period.
- {type: repurchase_resolution, date: 2026-08-20, plan: 2024-RS, ref: 示例决议 2026-01}

# The year-end holdings of directors and officers, which set their selling limits for 2026.
- {type: participant, date: 2025-12-31, participant: E001, total_holding: 200000}
- {type: participant, date: 2025-12-31, participant: E002, total_holding: 110000}

# What `check` questioned and the office found to be as intended. The audit report shows the reasons.
- {type: acknowledgement, date: 2025-12-31, finding: N-3A91E430, reason: "计划未写明利率，按存款基准利率计息"}
