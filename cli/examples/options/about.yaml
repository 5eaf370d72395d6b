title:
  en: "A made-up company: options and type I stock in one plan"
  zh: 示例科技（虚构）：股票期权与第一类限制性股票并用
published:
  en: nothing. No such company or plan exists.
  zh: 无。该公司和该计划均不存在。
made_up:
  en: everything, from the company and the terms to the people, prices and history.
  zh: 全部内容，包括公司、计划条款、人员、股价和历史事件。
as_of: 2026-11-30
rated_on: {2023: 2024-04-19, 2024: 2025-04-18, 2025: 2026-04-17}
featured: [E004, E001, E009]
story:
  en: E004 exercises in parts, and lets some options expire
  zh: E004 分次行权，另有部分期权到期失效
telling: [2024-07-10 locked, 2025-05-23 price, 2025-06-05 locked, 2025-09-16 locked]
