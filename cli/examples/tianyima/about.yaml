title:
  en: "天亿马: type I and type II stock in one plan"
  zh: 天亿马：第一类与第二类限制性股票并用
published:
  en: the terms, the officers' titles and sizes, the headcount, and the valuation.
  zh: 计划条款、董事和高管的职务与获授数量、首次授予人数和估值参数。
made_up:
  en: the people, the split among staff, and the whole history, with its termination.
  zh: 人员、员工之间的分配，以及全部历史事件（含业绩、配股和计划终止）。
as_of: 2026-11-30
rated_on: {2024: 2025-04-25, 2025: 2026-04-24}
featured: [E001, E004, E008, E018, E022]
story:
  en: E001's type I shares miss a target, take up a rights issue, and meet the plan's end
  zh: E001 的第一类股票先后经历业绩未达标、配股和计划终止
telling: [2024-04-26 locked, 2024-07-12 price, 2024-09-26 repurchased, 2025-03-10 price,
  2025-03-10 locked, 2026-11-20 locked]
