# en: The terms of 通行宝's 2024 plan, from its revised draft of 2024-07-01.
# en: Type I stock of a state-owned company, with peer benchmarks and pro rata leavers.
# zh: 通行宝 2024 年限制性股票激励计划的条款，依据 2024-07-01 的草案修订稿整理。
# zh: 国有控股，第一类限制性股票，设对标考核，退休和调动按服务期折算。

- type: company
  date: 2024-01-02
  code: "301339"
  name: 通行宝
  board: chinext
  state_owned: true
  share_capital: 407000000

- type: plan
  # en: The first draft's announcement, from which actions adjust the plan. Assumed here.
  # zh: 草案首次公告日，此后的权益分派都会调整本计划。此处日期为假设。
  date: 2024-03-29
  plan: 2024-RS
  name: 2024 年限制性股票激励计划
  ref: 2024 年限制性股票激励计划（草案修订稿）
  pools:
    # en: Chapters 5 to 7. Months run from registration, and a window lasts 12 months.
    # zh: 第五至七章。months 自授予登记完成之日起算，每个解除限售期为 12 个月。
    first:
      instrument: type1
      shares: 7574400
      price: 9.12
      # en: Chapter 8. Earnings a share and return on equity must each reach a figure, and also
      # en: the industry's average or the peers' 75th percentile. payout is the part of the
      # en: year's distributable profit that is paid in cash.
      # zh: 第八章。每股收益（eps）和净资产收益率（roe）除达到目标值外，还须达到行业均值或
      # zh: 对标企业 75 分位值之一。payout 为现金分红比例。all 表示同时满足，any 表示满足其一。
      tranches:
        - months: 24
          portion: 33%
          year: 2024
          condition:
            all:
              - {metric: eps, at_least: 0.50}
              - any: [{metric: eps, at_least: industry_average}, {metric: eps, at_least: peer_p75}]
              - {metric: roe, at_least: 7.74%}
              - any: [{metric: roe, at_least: industry_average}, {metric: roe, at_least: peer_p75}]
              - {metric: payout, at_least: 50%}
        - months: 36
          portion: 33%
          year: 2025
          condition:
            all:
              - {metric: eps, at_least: 0.56}
              - any: [{metric: eps, at_least: industry_average}, {metric: eps, at_least: peer_p75}]
              - {metric: roe, at_least: 8.29%}
              - any: [{metric: roe, at_least: industry_average}, {metric: roe, at_least: peer_p75}]
              - {metric: payout, at_least: 50%}
        - months: 48
          portion: 34%
          year: 2026
          condition:
            all:
              - {metric: eps, at_least: 0.63}
              - any: [{metric: eps, at_least: industry_average}, {metric: eps, at_least: peer_p75}]
              - {metric: roe, at_least: 8.88%}
              - any: [{metric: roe, at_least: industry_average}, {metric: roe, at_least: peer_p75}]
              - {metric: payout, at_least: 50%}
  # en: Chapter 8. Each grade's individual ratio.
  # zh: 第八章。各考核等级对应的个人层面比例。
  ratings: {优秀: 100%, 良好: 100%, 合格: 70%, 不合格: 0%}
  # en: Chapters 9 and 14. A dividend lowers the price, which must stay above 1.
  # zh: 第九、十四章。派息从价格中扣除，扣除后须高于 1 元。
  dividends: deduct
  price_floor: 1
  # en: Chapters 8 and 14. Bases are grant_price, with_interest and lower_of_market.
  # zh: 第八、十四章。grant_price 授予价格，with_interest 授予价格加利息，lower_of_market 与市价孰低。
  repurchase:
    company: lower_of_market  # zh: 公司业绩未达标
    individual: lower_of_market  # zh: 个人考核未达标
    expiry: grant_price  # zh: 窗口期届满
    termination: grant_price  # zh: 计划终止
  # en: The plan names no rates. These are assumed until you state your own by removing the #.
  # zh: 计划未写明利率，暂按下行的默认值计算。确定本公司口径后，删去行首的 # 并修改。
  # interest: {rates: {0: 1.5%, 2: 2.1%, 3: 2.75%}, day_count: 365}
  # en: Chapter 13. A reason that is not listed needs the board's decision on its event.
  # zh: 第十三章。keep 保留，forfeit 全部回购，pro_rata 按服务期折算，waive_rating 不再考核个人绩效，
  # zh: clawback 追回已获收益。未列出的情形，登记时须写明董事会的决定。
  departures:
    role_change: {treatment: keep}  # zh: 职务变更
    transfer: {treatment: pro_rata, price: with_interest}  # zh: 工作调动
    retirement: {treatment: pro_rata, price: with_interest}  # zh: 退休
    early_retirement: {treatment: pro_rata, price: with_interest}  # zh: 内退
    layoff: {treatment: forfeit, price: with_interest}  # zh: 无过错辞退
    contract_ended: {treatment: forfeit, price: with_interest}  # zh: 公司不续约
    ineligible_role: {treatment: forfeit, price: with_interest}  # zh: 任监事或独立董事
    disability_on_duty: {treatment: keep, waive_rating: true}  # zh: 因工丧失劳动能力
    disability: {treatment: forfeit, price: with_interest}  # zh: 非因工丧失劳动能力
    death_on_duty: {treatment: keep, waive_rating: true}  # zh: 因工身故
    death: {treatment: forfeit, price: with_interest}  # zh: 非因工身故
    resignation: {treatment: forfeit, price: lower_of_market}  # zh: 辞职
    contract_declined: {treatment: forfeit, price: lower_of_market}  # zh: 个人不续约
    dismissal: {treatment: forfeit, price: lower_of_market}  # zh: 因个人原因解聘或调出激励范围
    misconduct: {treatment: forfeit, price: lower_of_market, clawback: true}  # zh: 违法违纪
    disqualified: {treatment: forfeit, price: grant_price}  # zh: 丧失资格（第八章）
  # en: Chapters 8 and 13: the company may no longer run a plan, or its filings were false.
  # zh: 第八、十三章。公司层面的终止情形。
  terminations:
    company_disqualified: {price: grant_price}  # zh: 公司不再具备实施条件
    misstatement: {price: grant_price, clawback: all}  # zh: 信息披露不实，全员返还收益
  # en: Chapter 6. The part of their grant that directors and officers hold until their appraisal.
  # zh: 第六章。董事、高管获授总量中须留至任期考核后的比例。
  officer_hold: 20%
  # en: For check. The plan prints no average prices: add yours like the line below.
  # zh: 以下供 check 检查。计划未列示交易均价，可参照下行补充。
  # reference_prices: {1: 18.24, 20: 18.00}
  # en: Its blackouts follow the law as that changes, so blackout_days is left out.
  # zh: 计划规定禁止期间随法规修订而调整，因此不填写 blackout_days。
  total_cap: 10%  # zh: 全部计划占总股本的上限
  life_months: 60  # zh: 有效期（月）
