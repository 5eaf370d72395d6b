title:
  en: "通行宝: state-controlled, type I stock, measured against peers"
  zh: 通行宝：国有控股，第一类限制性股票，对标同行业
published:
  en: the terms, the officers' titles and sizes, the headcount, and the value of a share.
  zh: 计划条款、董事和高管的职务与获授数量、总人数、每股费用。
made_up:
  en: the people, the split among staff, and the whole history, with its results and prices.
  zh: 人员、骨干之间的分配，以及全部历史事件（含业绩、考核结果和股价）。
as_of: 2026-11-30
# The day on which each year's ratings are recorded.
rated_on: {2024: 2025-04-18, 2025: 2026-04-17}
# The first is the one whose trail is shown.
featured: [E006, E001, E020, E053, E064, E075]
story:
  en: E006 retires in month 15, pro rata, and is rated 70%
  zh: E006 在第 15 个月退休，第一期按服务期折算，个人考核比例为 70%
# The steps of that trail to show, by date and field.
telling: [2024-07-05 price, 2025-05-28 price, 2025-05-28 locked, 2025-10-15 to_repurchase,
  2026-06-12 price, 2026-07-30 released, 2026-08-21 to_repurchase]
