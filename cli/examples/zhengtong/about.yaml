title:
  en: "正通电子: NEEQ, type I stock"
  zh: 正通电子：新三板，限制性股票
published:
  en: the terms, each grant's title and size, the revenue of 2023, and the value of a share.
  zh: 计划条款、每笔授予的职务与数量、2023 年营业收入、每股公允价值。
made_up:
  en: the people, and the whole history, with its later results, ratings and prices.
  zh: 人员，以及全部历史事件（含此后的业绩、考核结果和股价）。
as_of: 2026-11-30
rated_on: {2024: 2025-04-22, 2025: 2026-04-21}
featured: [E010, E003, E007, E008, E011, E012]
story:
  en: E010 retires in 2024, unlocks that year's tranche, and sells the other back with interest
  zh: E010 于 2024 年退休，当年度一期照常解除限售，其余加计利息回购
telling: [2024-07-15 locked, 2024-12-31 to_repurchase, 2025-05-26 price, 2025-08-20 released,
  2025-12-18 repurchased]
