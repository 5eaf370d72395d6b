"""The domain's words in both languages, by the keys that events and outputs use."""

from ledger.basics.text import Text


def _words(**pairs: tuple[str, str]) -> dict[str, Text]:
    return {key: Text(*pair) for key, pair in pairs.items()}


EVENTS = _words(
    company=("company", "公司信息"),
    plan=("plan", "计划草案"),
    approval=("approval", "股东会批准"),
    amendment=("amendment", "计划变更"),
    participant=("participant", "激励对象信息"),
    results=("results", "公司业绩"),
    rating=("rating", "个人考核"),
    market_price=("market price", "股价"),
    disclosure=("disclosure", "信息披露"),
    closure=("exchange closure", "休市"),
    share_capital=("share capital", "总股本"),
    dividend=("dividend", "派息"),
    bonus_issue=("bonus issue", "送股或转增"),
    split=("split", "股份拆细"),
    consolidation=("consolidation", "缩股"),
    rights_issue=("rights issue", "配股"),
    new_issue=("new issue", "增发"),
    price_decision=("price decision", "董事会定价"),
    share_correction=("share correction", "零碎股更正"),
    grant=("grant", "授予"),
    waiver=("waiver", "放弃"),
    registration=("registration", "授予登记"),
    valuation=("valuation", "公允价值"),
    estimate=("estimate", "可行权估计"),
    qualification=("qualification", "个人可办理股数认定"),
    assessment=("assessment", "考核认定"),
    unlock=("unlock", "解除限售"),
    vest=("vesting", "归属"),
    exercise=("exercise", "行权"),
    group_exercise=("group exercise", "集中行权"),
    cancellation=("cancellation", "注销或作废"),
    payment=("payment", "实际收付款"),
    departure=("departure", "个人异动"),
    termination=("termination", "计划终止"),
    repurchase_resolution=("repurchase resolution", "回购决议"),
    repurchase=("repurchase", "回购注销"),
    account=("account", "会计科目"),
    tax_payment=("tax payment", "个税缴纳"),
    clawback_repayment=("repayment of gains", "收益返还"),
    acknowledgement=("acknowledgement", "确认无误"),
    void=("void", "撤销"),
    restatement=("restatement", "更正"),
    # The trail's steps that no event records.
    expiry=("expiry", "窗口期届满"),
    grace_end=("end of grace", "宽限期届满"),
    obligation=("obligation", "回购义务"),
)

REASONS = _words(
    resignation=("resignation", "辞职"),
    contract_declined=("renewal declined", "个人不续约"),
    contract_ended=("contract not renewed", "公司不续约"),
    layoff=("layoff", "裁员"),
    dismissal=("dismissal", "因个人原因解聘"),
    misconduct=("misconduct", "违法违纪"),
    disqualified=("disqualified", "丧失资格"),
    retirement=("retirement", "退休"),
    rehired=("retired and rehired", "退休返聘"),
    early_retirement=("early retirement", "内退"),
    transfer=("transfer", "工作调动"),
    ineligible_role=("ineligible role", "任监事或独立董事"),
    role_change=("change of role", "职务变更"),
    demotion=("demotion", "因个人原因降职"),
    disability=("disability", "非因工丧失劳动能力"),
    disability_on_duty=("disability on duty", "因工丧失劳动能力"),
    death=("death", "非因工身故"),
    death_on_duty=("death on duty", "因工身故"),
    withdrawal=("voluntary withdrawal", "自愿退出计划"),
    subsidiary_sold=("subsidiary sold", "子公司控制权变更"),
)

# After these the person still works for the company, and holds any office that they had.
STAYING = ("role_change", "demotion", "ineligible_role", "rehired", "withdrawal")

CAUSES = REASONS | _words(
    company=("company condition", "公司业绩未达标"),
    individual=("individual rating", "个人层面未能全额解除限售"),
    expiry=("expiry", "窗口期届满"),
    termination=("termination", "计划终止"),
    waiver=("waiver", "放弃"),
)

TREATMENTS = _words(
    keep=("kept", "保留"),
    forfeit=("forfeited", "全部失效"),
    pro_rata=("pro rata", "按服务期折算"),
    grace=("grace period", "宽限期内可办理"),
    current_year=("kept through the current year", "保留至当年度"),
    reduce=("reduced", "调减"),
    board=("the board decides", "由董事会决定"),
)

BASES = _words(
    grant_price=("grant price", "授予价格"),
    with_interest=("with interest", "授予价格加利息"),
    lower_of_market=("lower of market", "授予价格与市价孰低"),
)

STATUSES = _words(
    estimated=("estimated", "预估"),
    resolved=("resolved", "已决议"),
    paid=("paid", "已注销"),
)

ROLES = _words(
    director=("director", "董事"),
    officer=("officer", "高级管理人员"),
    staff=("staff", "核心员工"),
    supervisor=("supervisor", "监事"),
    independent_director=("independent director", "独立董事"),
)

INSTRUMENTS = _words(
    type1=("type I", "第一类"), type2=("type II", "第二类"), option=("option", "股票期权")
)

STARTS = _words(
    registration=("registration", "授予登记日"),
    grant=("grant", "授予日"),
    listing=("listing", "上市日"),
    first_grant=("first grant", "首次授予日"),
    first_registration=("first registration", "首次授予登记日"),
)

# A plan may use keys of its own for these three.
METRICS = _words(
    revenue=("revenue", "营业收入"),
    net_profit=("net profit", "净利润"),
    profit=("profit", "利润"),
    eps=("earnings a share", "每股收益"),
    roe=("return on equity", "净资产收益率"),
    payout=("cash payout ratio", "现金分红比例"),
)
BENCHMARKS = _words(
    industry_average=("industry average", "行业均值"),
    peer_p75=("peers' P75", "对标企业 75 分位值"),
    peer_p50=("peers' P50", "对标企业 50 分位值"),
)
TERMINATIONS = _words(
    company_disqualified=("company disqualified", "公司不再具备实施条件"),
    misstatement=("misstatement", "信息披露不实"),
    state_shareholder=("the state shareholder's decision", "国有股东要求终止"),
)

DISCLOSURES = _words(
    annual=("annual report", "年度报告"),
    half_year=("half-year report", "半年度报告"),
    quarterly=("quarterly report", "季度报告"),
    forecast=("forecast", "业绩预告或快报"),
    material=("material event", "重大事项"),
)

HOLDING_FIELDS = _words(
    granted=("Granted", "获授"),
    adjustment=("Adjustment", "调整"),
    locked=("Locked", "未解锁/未归属"),
    released=("Released", "已解锁/已归属"),
    to_repurchase=("To repurchase", "待回购"),
    repurchased=("Repurchased", "已回购"),
    lapsed=("Lapsed", "已作废"),
    price=("Price", "价格"),
    dividends_withheld=("Dividends withheld", "代管股利"),
)


# The words for what a field `names`.
NAMED = {"reason": CAUSES, "metric": METRICS, "termination": TERMINATIONS}


def word(words: dict[str, Text], key: str) -> Text:
    """A plan's own key, which no list can know, stands as it was typed."""
    return words.get(key) or Text(key, key)
