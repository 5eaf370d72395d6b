"""The columns that a statement or a register may have, and the words that they go by."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from ledger.basics.text import Text
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import GRANT_DAY, PEOPLE, PLAN, POOL, Field, Form, Kind, field
from ledger.intake.tables.headers import Heading
from ledger.terms.pools import MAX_TRANCHES
from ledger.values.days import in_digits

_WHEN = "(其中|期末|当前|目前|现有|剩余|累计|本次|调整后的?)?(持有的?)?"
_COUNT = (
    "的?(第[一二]类)?(限制性股票|(股票)?期权|股票|股份|股)?"
    "(总?(数量|股数|份数|数)|总量|余额)?(合计)?"
)
_ONE_RELEASE = "(解除限售|解锁|解禁|归属|行权)"
# Our own tables join the words of the instruments that they mix.
_RELEASE = f"{_ONE_RELEASE}(/[已未]?{_ONE_RELEASE})*"
_DONE = "(实际)?已?(实际)?"


def _shares(label: str, english: str, chinese: str) -> Field:
    return field("shares", f"(shares)?({english})(shares)?|{_WHEN}({chinese}){_COUNT}", label=label)


FIGURES = {
    "restricted": _shares(
        "限售股数", "restricted", "(股权激励)?(有?限售(条件)?(流通)?)|限制性股票"
    ),
    "granted": field(
        "shares",
        f"(shares|options)?granted(shares)?|(?!调整){_WHEN}(初始|原始?|首次)?已?(获授予?|授予){_COUNT}",
        f"调整后的?已?(获授予?|授予){_COUNT}",
        label="获授数量",
    ),
    "granted_adjusted": field(
        "shares",
        f"grantedadjusted|(转增|送转|送股)后的?(获授予?|授予)?{_COUNT}",
        "(?!)",
        f"调整后的?(获授予?|授予){_COUNT}",
        label="调整后获授数量",
    ),
    "waived": _shares("放弃认购", "waived", "放弃(认购)?"),
    "registered": _shares("实际认购", "registered", "(实际)?(认购|授予登记)|实际登记"),
    "adjustment": _shares("调整", "adjustment", "调整|(送转|转增|送股)(增加)?"),
    "locked": _shares("未解除限售", "locked|unvested|unexercised", f"尚?未{_RELEASE}|锁定中?"),
    "exercisable": _shares("可行权", "exercisable", "尚?可行权(尚?未行权)?"),
    "remaining": field(
        "shares", f"remaining|balance|余额|(期末|当前|目前)?(剩余|结余|结存){_COUNT}", label="剩余"
    ),
    "released": _shares("已解除限售", "released|unlocked|vested|exercised", f"{_DONE}{_RELEASE}"),
    "to_repurchase": _shares("待回购", "torepurchase", "待回购(注销)?"),
    "repurchased": _shares("已回购", "repurchased", "已回购(注销)?|已注销"),
    "lapsed": _shares("已作废", "lapsed|cancelled", "已?(作废|失效)(失效|/注销)?|注销"),
    "forfeited": _shares("回购或作废", "forfeited", "回购(注销)?[/或及](作废|注销)"),
    "shares": field(
        "shares",
        f"{_WHEN}[拟应]?回购(注销)?{_COUNT}",
        f"shares|quantity|{_WHEN}(持股|证券)?{_COUNT}",
        label="回购股数",
    ),
    "price": field(
        "price",
        "(adjusted|current)?price|(调整后的?|当前)(授予|行权)?价格?|价格",
        "授予(/行权)?价格?|行权价格?|grantprice|exerciseprice",
        label="价格",
    ),
    "grant_price": field(
        "price", "(初始|原始?)(授予|行权)价格?", "(?!)", "(授予|行权)价格?", label="授予时价格"
    ),
    "repurchase_price": field(
        "price", f"repurchaseprice|{_WHEN}回购(价格?|单价)", label="回购价格"
    ),
    "dividends_withheld": field(
        "money", "dividendswithheld|代[管收扣](现金)?(股利|分红|红利)", label="代管股利"
    ),
    "paid_in": field(
        "money", "paidin|(已缴|实缴)?(认购|出资|缴款)(总?金额|款|额)", label="认购金额"
    ),
    "interest": field("money", "interest|(其中)?利息", label="利息"),
    "amount": field(
        "money",
        f"(repurchase)?amount|{_WHEN}(应付|已付|已)?回购(注销)?(总?金额|价?款|资金|总额)",
        "金额",
        label="回购金额",
    ),
}
OF_OBLIGATIONS = ("shares", "interest", "amount")

# What a header says beside its tranche. `tranche` is a header that names nothing else.
_BESIDE_TRANCHE = {
    "tranche": "",
    "planned": f"planned|(计划|应|拟){_RELEASE}|计划|{_RELEASE}(安排|计划)",
    "qualified": f"qualified|(实际)?可{_RELEASE}|符合({_RELEASE})?条件",
    "released": f"released|unlocked|vested|exercised|{_DONE}{_RELEASE}(情况|明细)?|实际",
    "locked": f"locked|unvested|尚?未{_RELEASE}",
    "remaining": "remaining|剩余",
    "to_repurchase": "torepurchase|待回购(注销)?",
    "repurchased": "repurchased|已回购(注销)?|回购注销(情况)?",
    "lapsed": "lapsed|已?(作废|失效|注销)",
    "forfeited": f"forfeited|应?回购|(不得|不能|未能){_RELEASE}",
}
_LABELS = {name: one.label for name, one in FIGURES.items()} | {
    "planned": "计划数量",
    "qualified": "符合条件的数量",
}
# Each figure of one tranche, by its name: released_2 is ("released", 2).
BY_TRANCHE = {
    f"{figure}_{number}": (figure, number)
    for number in range(1, MAX_TRANCHES + 1)
    for figure in _BESIDE_TRANCHE
}
KINDS: dict[str, Kind] = {name: figure.kind for name, figure in FIGURES.items()}
KINDS |= dict.fromkeys(BY_TRANCHE, "shares")
FIELD_NAMES = {name: Text(name, label) for name, label in _LABELS.items()}

PARTS = {
    **PLAN,
    **POOL,
    "granted_on": field("date", GRANT_DAY, label="授予日"),
    "tranche": field("text", f"tranche|期次|{_RELEASE}期", label="期次"),
    "cause": field("text", "cause|回购原因", label="回购原因"),
    "status": field("text", "status|状态", label="状态"),
}
STATEMENT = Form(
    {
        **PEOPLE,
        "account": field(
            "key",
            "(身份)?证件号码?|身份证号码?",
            "一码通(证券)?(账[户号])?(号码)?",
            "(证券|股东)账[户号](号码?|代码)?|股东代码|account(no|number)?",
            label="证券账户",
        ),
        "nature": field("text", "股份性质|股份类[别型]", label="股份性质"),
        **PARTS,
        **FIGURES,
    },
    keys=("participant", "name", "account"),
    values=tuple(FIGURES),
    whole_shares=False,
)

_TRANCHE = re.compile(
    rf"第(?P<a>\d{{1,3}})个?(({_ONE_RELEASE}|限售)期|期|批次?|次(?={_ONE_RELEASE}))"
    r"|(?<!\d)(?P<b>\d{1,2})期|tranche(?P<c>\d{1,3})|(?<=[a-z])(?P<d>\d{1,3})$"
    r"|(?<=[锁售禁属权])(?P<e>\d)$"
)
# One of several columns that add up to a figure: 第二次回购, 2024年已行权, 离职回购.
_OCCASION = re.compile(
    r"第\d{1,2}次|(19|20)\d\d(年度?(\d{1,2}月(\d{1,2}日)?)?|[./\d]{0,6})"
    "|因?(离职|退休|异动|(个人|公司)?(考核|业绩|绩效)+([未不]达标|不合格)?)(原因)?"
)
_NO_COUNT = re.compile("考核|绩效|比例|系数|日期|时间|价格|金额|税")
_DAY = f"{_DONE}({_RELEASE}|上市|上市流通)?(日期?|时间)|date"


def figure_name(name: str) -> Text:
    figure, number = BY_TRANCHE.get(name, (name, None))
    said = FIELD_NAMES[figure]
    return Text(name, f"第{number}期{said.zh}") if number else said


def _of_tranche(words: str, number: int) -> tuple[str, Kind] | None:
    for figure, said in _BESIDE_TRANCHE.items():
        if re.fullmatch(f"({said}){_COUNT}(情况|明细)?{_COUNT}(shares)?", words):
            return f"{figure}_{number}", "shares"
    return (f"day_{number}", "text") if re.fullmatch(_DAY, words) else None


@cache
def _meaning(words: str) -> tuple[str, Kind] | None:
    """The figure that a header gives for one tranche, or that it gives a part of."""
    words = re.sub(r"第[一二]类|(?<=[期批锁售属权])\d{1,3}%", "", words).replace("首期", "第1期")
    if found := _TRANCHE.search(words := in_digits(words)):
        number = int(next(filter(None, found.groupdict().values())))
        rest = words[: found.start()] + words[found.end() :]
        # Under 解除限售情况 or the like, the words after the tranche say what the column holds.
        for said in (rest, words[found.end() :] or rest) if 0 < number <= MAX_TRANCHES else ():
            if not _NO_COUNT.search(words[: found.start()]) and (of := _of_tranche(said, number)):
                return of
    elif found := _OCCASION.search(words):
        rest = words[: found.start()] + words[found.end() :]
    else:
        return None
    rest = re.sub("^回购(?=(注销)?(数|股|$))", "已回购", rest)
    for name in ("released", "repurchased", "lapsed", "amount", "interest", "repurchase_price"):
        if re.fullmatch(FIGURES[name].headers[0], rest):
            return name, FIGURES[name].kind
    return None


def _claimed(heading: Heading, chosen: Collection[str]) -> tuple[str, Kind] | None:
    with_above, *own = heading.readings[:3]
    above = with_above.removesuffix(own[-1])
    for words in (with_above, *own):
        if words is not with_above and _NO_COUNT.search(above):
            return None
        if found := _meaning(words):
            name, kind = found
            if name.replace("tranche_", "released_") in chosen:
                return None
            if kind == "shares" and heading.unit and heading.unit.of == "yuan":
                return None
            return (f"{name}@{heading.column}" if name in FIGURES else name), kind
    return None


def _field_called(words: str, form: Form) -> str:
    """A figure by its name or by any header that it goes by. Other words are left to the reader."""
    if words in form.fields or words in KINDS or re.fullmatch(r"day_\d+", words):
        return words
    if found := _meaning(folded(words)):
        return found[0].replace("tranche_", "released_")
    labelled = [name for name, one in FIGURES.items() if one.label == words]
    fitting = [name for name, one in FIGURES.items() if re.fullmatch(one.headers[0], words)]
    return next(iter(labelled or fitting), words)


def with_columns(form: Form, columns: Mapping[str, str]) -> tuple[Form, dict[str, str]]:
    """The form with a register's open-ended columns, and `columns` with each F+G taken apart.

    A field named `figure@…` holds a part of that figure.
    """
    # The usual ones are declared, so that a refusal and a browser can offer them by name.
    usual = [f"{figure}_{n}" for figure in ("released", "qualified") for n in range(1, 6)]
    fields = {**form.fields, **{n: field("shares", label=figure_name(n).zh) for n in usual}}
    chosen = dict[str, str]()
    for written, headers in columns.items():
        name = _field_called(written, form)
        if name not in fields and (name in KINDS or name.startswith("day_")):
            fields[name] = field(KINDS.get(name, "text"))
        first, *more = re.split("[+＋]", headers) if name in KINDS else [headers]
        chosen[name] = first.strip()
        for at, header in enumerate(more):
            fields[f"{name}@+{at}"], chosen[f"{name}@+{at}"] = field(KINDS[name]), header.strip()
    values = (*form.values, *(name for name in fields if name not in form.fields))
    return form._replace(
        fields=fields, values=values, claim=lambda heading: _claimed(heading, chosen)
    ), chosen
