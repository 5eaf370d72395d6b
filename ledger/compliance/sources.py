"""Each rule's name, and the article that it rests on for a market and an instrument."""

from datetime import date
from typing import NamedTuple

from ledger.basics.text import COMMA, Text

# The Measures came into force on this day. The 2018 revision kept their numbering.
MEASURES_FROM = date(2016, 8, 13)


class Rule(NamedTuple):
    """`articles` are of the Measures, and `for_options` takes their place for an option."""

    name: str
    articles: tuple[int, ...] = ()
    for_options: tuple[int, ...] = ()
    besides: Text | None = None


class Market(NamedTuple):
    """A market's own measures, which prevail since that day on the rules in `articles`."""

    since: date
    measures: Text
    articles: dict[str, int]


MARKETS = {
    "star": Market(
        date(2019, 3, 1),
        Text(
            "STAR Continuing Supervision Measures (2019)", "《科创板上市公司持续监管办法（试行）》"
        ),
        {"large_holder": 22, "instrument": 23, "total_cap": 25},
    ),
    "chinext": Market(
        date(2020, 6, 12),
        Text(
            "ChiNext Continuing Supervision Measures (2020)",
            "《创业板上市公司持续监管办法（试行）》",
        ),
        {"large_holder": 26, "instrument": 27, "total_cap": 29},
    ),
    "bse": Market(
        date(2021, 11, 15),
        Text(
            "BSE Continuing Supervision Measures (2021)",
            "《北京证券交易所上市公司持续监管办法（试行）》",
        ),
        {"large_holder": 22, "total_cap": 24},
    ),
}

_MEASURES = Text(
    "Measures for Equity Incentives (2018)", "《上市公司股权激励管理办法》（2018 年修订）"
)
_NEEQ = Text("NEEQ's guideline on equity incentives", "全国股转系统挂牌公司股权激励监管指引")
_PLAN = Text("the plan's terms", "激励计划条款")
_SLIP = Text("a likely slip in the records", "录入疑似有误")


def _article(measures: Text, *numbers: int) -> Text:
    listed = COMMA.join(map(str, numbers))
    return measures + Text(f", art. {listed.en}", f"第 {listed.zh} 条")


_TYPE2 = Text("; ", "；").join(
    _article(market.measures, market.articles["instrument"])
    for market in MARKETS.values()
    if "instrument" in market.articles
)
_STATE = Text("the rules for state-controlled issuers", "国有控股上市公司有关规定")

_RULES = {
    "pool_exceeded": Rule("超额授予", besides=_PLAN),
    "total_cap": Rule("总量上限", (14,), besides=_PLAN),
    "person_cap": Rule("个人上限", (14,)),
    "reserve_cap": Rule("预留上限", (15,)),
    "reserve_deadline": Rule("预留期限", (15,)),
    "before_approval": Rule("批准前授予", (42, 44)),
    "grant_deadline": Rule("授予期限", (44,)),
    "plan_wait": Rule("再次审议间隔", (44, 52)),
    "instrument": Rule("激励工具", besides=_TYPE2),
    "grant_price": Rule("授予或行权价格", (23, 36), (29, 36)),
    "repurchase_price": Rule("回购价格", (26,)),
    "first_lock": Rule("首期间隔", (24,), (30,)),
    "tranche_size": Rule("单期比例", (25,), (31,)),
    "window_length": Rule("每期时限", (25,), (31,)),
    "plan_life": Rule("有效期", (13,), besides=_PLAN),
    "trading_day": Rule("交易日", (72,)),
    "blackout": Rule("禁止期间", (16,), besides=_PLAN),
    "ineligible": Rule("激励对象资格", (8, 18)),
    "large_holder": Rule("大股东及其近亲属", (8, 18)),
    "amendment": Rule("计划变更", (50,)),
    "price_floor": Rule("价格下限", besides=_PLAN),
    "overdue_release": Rule("逾期办理", besides=_PLAN),
    "interest_assumed": Rule("利息口径", besides=_PLAN),
    "wrong_scale": Rule("数量级存疑", besides=_SLIP),
    "repeated_action": Rule("权益分派疑似重复", besides=_SLIP),
    "repeated_event": Rule("疑似重复录入", besides=_SLIP),
    "unlikely_date": Rule("日期存疑", besides=_SLIP),
    "unlikely_year": Rule("年度存疑", besides=_SLIP),
    "price_nets_dividend": Rule("价格疑似重复调整", besides=_SLIP),
    "capital_adjusted": Rule("总股本疑似已含送转", besides=_SLIP),
    "granted_after_leaving": Rule("异动早于授予", besides=_SLIP),
    "other_tranche": Rule("涉及其他期次", besides=_SLIP),
    "other_year": Rule("涉及其他考核年度", besides=_SLIP),
    "resolution_changed": Rule("回购决议范围变动", besides=_SLIP),
    "unused_result": Rule("业绩数据未被采用", besides=_SLIP),
    "second_company": Rule("新增了另一家公司", besides=_SLIP),
}


def own_rules(board: str, day: date) -> Market | None:
    market = MARKETS.get(board)
    return market if market and market.since <= day else None


def source_of(
    rule: str,
    board: str = "main",
    day: date = date.max,
    *,
    option: bool = False,
    state_owned: bool = False,
) -> Text:
    _, articles, for_options, besides = _RULES[rule]
    cited = []
    if (market := own_rules(board, day)) and rule in market.articles and articles:
        cited.append(_article(market.measures, market.articles[rule]))
    elif articles and board == "neeq":
        cited.append(_NEEQ)
    elif articles:
        cited.append(_article(_MEASURES, *((option and for_options) or articles)))
    if rule == "first_lock" and state_owned:
        besides = _STATE
    return Text("; ", "；").join([*cited, *([besides] if besides else [])])


# In English, the key is the name.
NAMES = {key: Text(key, rule.name) for key, rule in _RULES.items()}
SOURCES = {rule: source_of(rule) for rule in _RULES}
