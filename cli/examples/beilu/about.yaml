title:
  en: "北路智控: ChiNext, type II stock with a reserve"
  zh: 北路智控：创业板，第二类限制性股票，设有预留
published:
  en: the terms, the officers' titles and sizes, the headcount, and the valuation.
  zh: 计划条款、董事和高管的职务与获授数量、首次授予人数和估值参数。
made_up:
  en: the people, the split among staff, and the whole history, with its results and prices.
  zh: 人员、骨干之间的分配，以及全部历史事件（含业绩、考核结果和股价）。
as_of: 2026-11-30
rated_on: {2023: 2024-04-23, 2025: 2026-04-20}
featured: [E009, E001, E020, E031, E154]
story:
  en: E009 gives up the first tranche, loses the second to a missed target, and vests the third
  zh: E009 放弃第一期，第二期因业绩未达标作废，第三期正常归属
telling: [2023-05-26 price, 2023-05-26 locked, 2024-05-28 price, 2024-10-08 lapsed,
  2025-04-22 lapsed, 2026-06-15 released]
