# en: A plan to start from. Every name, date and figure is a placeholder: put in your own.
# zh: 激励计划模板。其中的名称、日期和数字均为示例，请改为本公司的实际内容。

- type: company
  # en: Any day up to the plan's announcement.
  # zh: 不晚于草案公告日的任一日期。
  date: 2026-01-05
  code: "000000"
  name: 示例公司
  # en: main, chinext, star, bse or neeq.
  # zh: main 主板，chinext 创业板，star 科创板，bse 北交所，neeq 新三板。
  board: main
  state_owned: false
  # en: The capital on the date above, as the draft prints it, and not today's: later bonus
  # en: issues and registrations are added to it. Shares are counted in 股, never in 万股.
  # zh: 填写上述日期当日的总股本（即草案所载的数字），而非现在的总股本：此后的送转和登记会自动计入。
  # zh: 股数一律以“股”为单位，不用“万股”。
  share_capital: 100000000

- type: plan
  # en: The day that the draft is announced. Dividends and issues adjust the plan from then on.
  # zh: 草案公告日。此后的权益分派都会调整本计划的价格和数量。
  date: 2026-03-02
  # en: The short key by which other events name this plan.
  # zh: 计划代号，其他事件用它指明所属计划。
  plan: 2026-RS
  name: 2026 年限制性股票激励计划
  # en: A pool has one instrument, price and schedule. For a reserve, add one with reserve: true.
  # zh: 每个授予部分有各自的激励工具、价格和时间安排。如有预留，另加一项并写明 reserve: true。
  pools:
    first:
      # en: type1 is registered at grant and unlocks. type2 is registered when it vests.
      # en: option is a stock option, and its price is the exercise price.
      # zh: type1 为第一类限制性股票，type2 为第二类，option 为股票期权（price 即行权价格）。
      instrument: type1
      shares: 1000000
      price: 10.00
      # en: Months run from registration (type1) or grant (the others). A window lasts 12 months.
      # en: year is the year assessed. Remove condition if the company has no target.
      # zh: months 自登记日（第一类）或授予日（第二类、期权）起算，每期窗口为 12 个月。
      # zh: year 为考核年度。没有公司层面业绩考核的，删去 condition。
      tranches:
        - months: 12
          portion: 40%
          year: 2026
          condition: {metric: revenue, growth_over: 2025, at_least: 10%}
        - months: 24
          portion: 30%
          year: 2027
          condition: {metric: revenue, growth_over: 2025, at_least: 20%}
        - months: 36
          portion: 30%
          year: 2028
          condition: {metric: revenue, growth_over: 2025, at_least: 30%}
  # en: Each grade's individual ratio. Without this, nobody needs a rating.
  # zh: 各考核等级对应的个人层面比例。不设个人考核的，删去此项。
  ratings: {优秀: 100%, 良好: 100%, 合格: 80%, 不合格: 0%}
  # en: deduct lowers the repurchase price. withhold has the company hold the cash until unlocking.
  # zh: 现金分红：deduct 从回购价格中扣除；withhold 由公司代管，解除限售时发放。
  dividends: deduct
  # en: The repurchase price for each cause: grant_price, with_interest or lower_of_market.
  # zh: 回购价格：grant_price 授予价格，with_interest 授予价格加利息，lower_of_market 与市价孰低。
  # zh: 四项依次为公司业绩未达标、个人考核未达标、窗口期届满、计划终止。
  repurchase:
    company: with_interest
    individual: grant_price
    expiry: grant_price
    termination: grant_price
  # en: Deposit rates by full years held, and the days in a year (365 or 360).
  # zh: 按持有整年数分档的存款利率，以及一年的计息天数（365 或 360）。
  interest: {rates: {0: 1.5%, 2: 2.1%, 3: 2.75%}, day_count: 365}
  # en: Treatments: keep, forfeit, pro_rata, grace, current_year, reduce, or board to decide later.
  # zh: 个人异动：keep 保留，forfeit 全部失效，pro_rata 按服务期折算，grace 给予宽限期，
  # zh: current_year 保留至当年度，reduce 调减，board 由董事会决定。waive_rating 指不再考核个人绩效。
  departures:
    role_change: {treatment: keep}  # zh: 职务变更
    rehired: {treatment: keep}  # zh: 退休返聘
    resignation: {treatment: forfeit, price: grant_price}  # zh: 辞职
    contract_declined: {treatment: forfeit, price: grant_price}  # zh: 个人不续约
    dismissal: {treatment: forfeit, price: grant_price}  # zh: 因个人原因解聘
    misconduct: {treatment: forfeit, price: grant_price}  # zh: 违法违纪
    disqualified: {treatment: forfeit, price: grant_price}  # zh: 丧失资格
    contract_ended: {treatment: forfeit, price: with_interest}  # zh: 公司不续约
    layoff: {treatment: forfeit, price: with_interest}  # zh: 裁员
    retirement: {treatment: forfeit, price: with_interest}  # zh: 退休
    ineligible_role: {treatment: forfeit, price: with_interest}  # zh: 任监事或独立董事
    disability: {treatment: forfeit, price: with_interest}  # zh: 非因工丧失劳动能力
    death: {treatment: forfeit, price: with_interest}  # zh: 非因工身故
    disability_on_duty: {treatment: keep, waive_rating: true}  # zh: 因工丧失劳动能力
    death_on_duty: {treatment: keep, waive_rating: true}  # zh: 因工身故
  # en: For check: the average prices before the draft, by trading days, and the plan's life.
  # zh: 供 check 检查：草案公告前若干个交易日的交易均价，以及有效期（月）。
  reference_prices: {1: 19.50, 20: 20.00}
  life_months: 60
