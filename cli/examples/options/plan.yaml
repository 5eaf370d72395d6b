# en: MADE UP. No such company or plan exists. Options and type I stock in one plan, with a reserve.
# zh: 虚构示例，该公司和该计划均不存在。同时采用股票期权和第一类限制性股票，并设有预留。

- type: company
  # en: The capital is that of this day, and not today's.
  # zh: 总股本为该日的股数，而非现在的股数。
  date: 2023-01-03
  code: "999999"
  name: 示例科技
  board: main
  share_capital: 400000000

- type: plan
  date: 2023-05-10
  plan: 2023-IP
  name: 2023 年股票期权与限制性股票激励计划
  # en: A window lasts 12 months. &y2023 names a condition, and *y2023 repeats it.
  # zh: 每期窗口为 12 个月。&y2023 为考核条件命名，*y2023 表示引用同一条件。
  # zh: revenue 为营业收入。增长率达到触发值 trigger 时比例为 80%，至目标值 target 线性升至 100%。
  pools:
    # en: The price of an option is its exercise price. Its windows count from the grant.
    # zh: 股票期权。price 为行权价格，行权期自授予日起算。
    options:
      instrument: option
      shares: 1200000
      price: 20.00
      tranches:
        - months: 12
          portion: 40%
          year: 2023
          condition: &y2023
            {metric: revenue, growth_over: 2022, trigger: 10%, target: 15%, at_trigger: 80%}
        - months: 24
          portion: 30%
          year: 2024
          condition: &y2024
            {metric: revenue, growth_over: 2022, trigger: 20%, target: 30%, at_trigger: 80%}
        - months: 36
          portion: 30%
          year: 2025
          condition: &y2025
            {metric: revenue, growth_over: 2022, trigger: 35%, target: 50%, at_trigger: 80%}
    # en: Its windows count from the registration.
    # zh: 第一类限制性股票，解除限售期自登记日起算。
    stock:
      instrument: type1
      shares: 600000
      price: 10.00
      tranches:
        - {months: 12, portion: 40%, year: 2023, condition: *y2023}
        - {months: 24, portion: 30%, year: 2024, condition: *y2024}
        - {months: 36, portion: 30%, year: 2025, condition: *y2025}
    # en: It lapses 12 months after the plan's approval.
    # zh: 预留的股票期权，计划获批后 12 个月内未授予即失效。
    reserve:
      instrument: option
      shares: 100000
      price: 20.00
      reserve: true
      tranches:
        - {months: 12, portion: 50%, year: 2024, condition: *y2024}
        - {months: 24, portion: 50%, year: 2025, condition: *y2025}
  ratings: {优秀: 100%, 良好: 100%, 合格: 80%, 不合格: 0%}  # zh: 个人层面比例
  # en: For the stock only, since options are simply cancelled.
  # zh: 回购价格仅适用于限制性股票，股票期权直接注销。
  repurchase:
    company: with_interest  # zh: 公司业绩未达标
    individual: grant_price  # zh: 个人层面未能全额解除限售
  interest: {rates: {0: 1.5%, 2: 2.1%, 3: 2.75%}, day_count: 365}  # zh: 按持有整年数分档的存款利率
  # en: forfeit takes the options that could be exercised too. grace leaves them for six months.
  # zh: forfeit 连同已可行权的期权一并失效；grace 允许在六个月内行权。
  departures:
    role_change: {treatment: keep}  # zh: 职务变更
    resignation: {treatment: forfeit, price: grant_price}  # zh: 辞职
    dismissal: {treatment: forfeit, price: grant_price}  # zh: 因个人原因解聘
    misconduct: {treatment: forfeit, price: grant_price, clawback: true}  # zh: 违法违纪
    disqualified: {treatment: forfeit, price: grant_price}  # zh: 丧失资格
    layoff: {treatment: forfeit, price: with_interest}  # zh: 裁员
    retirement: {treatment: grace, price: with_interest}  # zh: 退休
    death_on_duty: {treatment: keep, waive_rating: true}  # zh: 因工身故
  # en: For check: an option costs at least the higher average, and stock half of it.
  # zh: 供 check 检查：行权价格不低于较高的交易均价，授予价格不低于其 50%。
  reference_prices: {1: 19.62, 20: 20.00}
  life_months: 60  # zh: 有效期（月）
