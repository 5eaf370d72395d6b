title:
  en: "蜀道装备: state-controlled, type I stock"
  zh: 蜀道装备：国有控股，第一类限制性股票
published:
  en: the rules for leavers, termination and repurchase prices.
  zh: 个人异动、计划终止和回购价格的处理规则。
made_up:
  en: the schedule, sizes, price and conditions (all assumed), the people, and the history.
  zh: 解除限售安排、数量、价格和考核条件（均为假设），以及人员和全部历史事件。
as_of: 2026-11-30
rated_on: {2024: 2025-04-24, 2025: 2026-04-23}
featured: [E006, E001, E005, E007, E012, E023]
story:
  en: E006 is laid off, has six months to unlock the first tranche, and lets them run out
  zh: E006 被裁员后，第一期有 6 个月宽限期，到期未办理而转为回购
telling: [2025-06-16 price, 2025-06-16 locked, 2025-11-14 to_repurchase,
  2026-05-14 to_repurchase, 2026-08-20 to_repurchase]
