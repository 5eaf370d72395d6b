"""A finding, and the sources of the rules."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from ledger.basics.text import Text

Severity = Literal["breach", "notice"]


def _measures(en: str, zh: str) -> Text:
    # By subject, since revisions renumber the articles.
    return Text(
        f"Measures for Equity Incentives of Listed Companies, on {en}",
        f"《上市公司股权激励管理办法》关于{zh}的规定",
    )


_PLAN = Text("the plan's terms", "激励计划条款")
_LEDGER = Text("a likely slip in the records", "台账记录疑似有误")

# Each rule's Chinese name, and its source. In English, the key is the name.
_RULES = {
    "pool_exceeded": ("超额授予", _PLAN),
    "total_cap": (
        "总量上限",
        _measures("caps", "总量与个人上限")
        + Text(", the board's listing rules, and the plan", "、所在板块规则及激励计划"),
    ),
    "person_cap": ("个人上限", _measures("caps", "总量与个人上限")),
    "reserve_cap": ("预留上限", _measures("reserves", "预留权益")),
    "reserve_deadline": ("预留期限", _measures("reserves", "预留权益")),
    "grant_deadline": ("授予期限", _measures("the time to grant", "授予期限")),
    "grant_price": ("授予价格", _measures("the grant price", "授予价格")),
    "first_lock": (
        "首个限售期",
        _measures("the first lock", "限售期")
        + Text(", and the rules for state-owned issuers", "及国有控股上市公司有关规定"),
    ),
    "tranche_size": ("单期比例", _measures("tranches", "分期比例")),
    "plan_life": (
        "有效期",
        _measures("a plan's life", "有效期") + Text(", and the plan", "及激励计划"),
    ),
    "trading_day": ("交易日", _PLAN),
    "blackout": (
        "禁止期间",
        _measures("barred periods", "禁止期间") + Text(", and the plan", "及激励计划"),
    ),
    "ineligible": ("激励对象资格", _measures("who may take part", "激励对象")),
    "amendment": ("计划变更", _measures("amendments", "计划变更")),
    "price_floor": ("价格下限", _PLAN),
    "overdue_release": ("逾期办理", _PLAN),
    "interest_assumed": ("利息口径", _PLAN),
    "repeated_action": ("疑似重复登记", _LEDGER),
    "granted_after_leaving": ("异动早于授予", _LEDGER),
}
NAMES = {rule: Text(rule, name) for rule, (name, _) in _RULES.items()}
SOURCES = {rule: source for rule, (_, source) in _RULES.items()}


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A breach of the plan or of regulation, or a notice of something worth a look."""

    rule: str
    severity: Severity = "breach"
    date: date
    plan: str | None
    participant: str | None = None
    limit: str | None = None
    actual: str | None = None
    message: Text

    @property
    def source(self) -> Text:
        return SOURCES[self.rule]
