# en: The terms of 天亿马's 2023 plan, from its text of 2023-09-11.
# en: Type I and type II stock in one plan, with two classes of participant and a reserve.
# zh: 天亿马 2023 年限制性股票激励计划的条款，依据 2023-09-11 的文本整理。
# zh: 同时采用第一类和第二类限制性股票，激励对象分两类，并设有预留。

- type: company
  date: 2023-01-03
  code: "301178"
  name: 天亿马
  board: chinext
  share_capital: 65956800

- type: plan
  # en: The draft's announcement, from which actions adjust the plan: the day after its valuation.
  # zh: 草案公告日，此后的权益分派都会调整本计划。此处取估值基准日的次日。
  date: 2023-08-03
  plan: 2023-RS
  name: 2023 年限制性股票激励计划
  ref: 2023 年限制性股票激励计划
  # en: Chapter 5. A window lasts 12 months. &y2023 names a condition, and *y2023 repeats it.
  # zh: 第五章。每期窗口为 12 个月。&y2023 为考核条件命名，*y2023 表示引用同一条件。
  # zh: net_profit 为净利润，revenue 为营业收入，all 表示同时满足。
  pools:
    # en: Type I. Its windows count from the grant, and its locks from the registration.
    # zh: 第一类限制性股票。解除限售期自授予日起算，限售期自登记日起算。
    type1:
      instrument: type1
      shares: 1280000
      price: 15.91
      counted_from: grant
      lock_from: registration
      tranches:
        - months: 12
          portion: 10%
          year: 2023
          condition: &y2023
            all:
              - {metric: net_profit, growth_over: 2022, at_least: 10%}
              - {metric: revenue, growth_over: 2022, at_least: 7%}
        - months: 24
          portion: 20%
          year: 2024
          condition: &y2024
            all:
              - {metric: net_profit, growth_over: 2023, at_least: 10%}
              - {metric: revenue, growth_over: 2023, at_least: 7%}
        - months: 36
          portion: 30%
          year: 2025
          condition: &y2025
            all:
              - {metric: net_profit, growth_over: 2023, at_least: 20%}
              - {metric: revenue, growth_over: 2023, at_least: 12%}
        - months: 48
          portion: 40%
          year: 2026
          condition: &y2026
            all:
              - {metric: net_profit, growth_over: 2023, at_least: 30%}
              - {metric: revenue, growth_over: 2023, at_least: 18%}
    # en: Type II, for the first class of participant.
    # zh: 第二类限制性股票，第一类激励对象。
    type2-a:
      name: 第二类限制性股票首次授予（第一类激励对象）
      instrument: type2
      shares: 668100
      price: 15.91
      tranches:
        - {months: 12, portion: 10%, year: 2023, condition: *y2023}
        - {months: 24, portion: 20%, year: 2024, condition: *y2024}
        - {months: 36, portion: 30%, year: 2025, condition: *y2025}
        - {months: 48, portion: 40%, year: 2026, condition: *y2026}
    # en: Type II, for the second class.
    # zh: 第二类限制性股票，第二类激励对象。
    type2-b:
      name: 第二类限制性股票首次授予（第二类激励对象）
      instrument: type2
      shares: 1393100
      price: 15.91
      tranches:
        - {months: 12, portion: 10%, year: 2023, condition: *y2023}
        - {months: 24, portion: 45%, year: 2024, condition: *y2024}
        - {months: 36, portion: 45%, year: 2025, condition: *y2025}
    # en: It lapses 12 months after the plan's approval.
    # zh: 预留部分，计划获批后 12 个月内未授予即失效。
    reserve:
      instrument: type2
      shares: 600000
      price: 15.91
      reserve: true
      tranches:
        - {months: 12, portion: 20%, year: 2024, condition: *y2024}
        - {months: 24, portion: 30%, year: 2025, condition: *y2025}
        - {months: 36, portion: 50%, year: 2026, condition: *y2026}
  ratings: {合格: 100%, 不合格: 0%}  # zh: 个人层面比例
  # en: Holders are paid their dividends. If the company collects them instead, write withhold.
  # zh: 现金股利直接发给激励对象，并从价格中扣除。如由公司代收，改为 withhold。
  dividends: deduct
  price_floor: 1  # zh: 派息后的价格须高于面值
  # en: Registered type I shares take up a rights issue, and their price takes in its cost.
  # zh: 第一类股票登记后遇配股，按实际认购调整数量和回购价格。
  rights_after_registration: subscription
  # en: For type I only, since type II simply lapses. The plan prices only the first two.
  # zh: 回购价格仅适用于第一类股票：grant_price 授予价格，with_interest 授予价格加利息。
  repurchase:
    company: with_interest  # zh: 公司业绩未达标
    individual: grant_price  # zh: 个人考核未达标
    expiry: grant_price  # zh: 窗口期届满（计划未规定）
    termination: with_interest  # zh: 主动终止（计划未规定）
  # en: The plan names no rates. These are assumed until you state your own by removing the #.
  # zh: 计划未写明利率，暂按下行的默认值计算。确定本公司口径后，删去行首的 # 并修改。
  # interest: {rates: {0: 1.5%, 2: 2.1%, 3: 2.75%}, day_count: 365}
  # en: Chapter 8. For board, and for a reason not listed, the event gives the committee's choice.
  # zh: 第八章。keep 保留，forfeit 回购或作废，waive_rating 不再考核个人绩效。
  # zh: board 及未列出的情形，登记时须用 treatment 写明薪酬委员会的决定。
  departures:
    role_change: {treatment: keep}  # zh: 职务变更
    rehired: {treatment: keep, waive_rating: true}  # zh: 退休返聘
    resignation: {treatment: forfeit, price: grant_price}  # zh: 辞职
    contract_declined: {treatment: forfeit, price: grant_price}  # zh: 个人不续约
    contract_ended: {treatment: forfeit, price: grant_price}  # zh: 公司不续约
    dismissal: {treatment: forfeit, price: grant_price}  # zh: 因个人原因解聘
    misconduct: {treatment: forfeit, price: grant_price}  # zh: 违法违纪
    disqualified: {treatment: forfeit, price: grant_price}  # zh: 丧失资格
    ineligible_role: {treatment: forfeit, price: with_interest}  # zh: 任监事或独立董事
    layoff: {treatment: forfeit, price: with_interest}  # zh: 裁员
    retirement: {treatment: forfeit, price: with_interest}  # zh: 退休
    disability: {treatment: forfeit, price: with_interest}  # zh: 非因工丧失劳动能力
    death: {treatment: forfeit, price: with_interest}  # zh: 非因工身故
    subsidiary_sold: {treatment: forfeit, price: with_interest}  # zh: 子公司控制权变更
    # zh: 因工丧失劳动能力、因工身故：保留则不再考核个人绩效，回购则加计利息。
    disability_on_duty: {treatment: board, price: with_interest, waive_rating: true}
    death_on_duty: {treatment: board, price: with_interest, waive_rating: true}
  # en: Chapter 8: the company may no longer run a plan, or its filings were false.
  # zh: 第八章。company_disqualified 为公司不再具备实施条件，负有个人责任者不计利息；
  # zh: misstatement 为信息披露不实，全员返还收益。
  terminations:
    company_disqualified: {price: with_interest, responsible_price: grant_price}
    misstatement: {price: grant_price, clawback: all}
  # en: For check. The plan prints only half of each average price, so these are its figures × 2.
  # zh: 以下供 check 检查。计划只列示了交易均价的 50%，此处按其两倍填写。
  reference_prices: {1: 30.92, 60: 31.82}
  # en: Its blackouts follow the law as that changes, so blackout_days is left out.
  # zh: 计划规定禁止期间随法规修订而调整，因此不填写 blackout_days。
  total_cap: 20%  # zh: 全部计划占总股本的上限
  life_months: 60  # zh: 有效期（月）
