"""The terms that hold for a whole plan."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Annotated, Any, Literal

from ledger.basics.problems import Problem
from ledger.basics.text import Text, as_text
from ledger.basics.vocabulary import DISCLOSURES
from ledger.terms.clauses import Clauses
from ledger.terms.pools import PoolTerms
from ledger.values.codec import field_types
from ledger.values.fields import optional, required
from ledger.values.model import Model, under
from ledger.values.types import Days, Flag, Key, Months, Ratio, Words, whole

ReportKind = Literal["annual", "half_year", "quarterly", "forecast"]


class TaxTerms(Model):
    """The choices that individual income tax leaves to the company."""

    registration_close: Literal["restated", "as_quoted"] = optional(
        "Restates that close after an issue",
        "登记日收盘价",
        "送转后是否折算",
        default="restated",
        choices={"restated": "折算", "as_quoted": "不折算"},
    )
    deferral_months: Annotated[int, whole(0, 36)] = optional(
        "The months that payment is put off", "延期纳税月数", default=0
    )
    neeq: Literal["on_acquisition", "on_sale"] | None = optional(
        "When tax falls due on NEEQ",
        "新三板纳税时点",
        choices={"on_acquisition": "取得时", "on_sale": "转让时"},
    )


class _Outline(Model):
    pools: dict[Key, PoolTerms] = required(
        "Each pool's instrument, shares, price and tranches",
        "授予部分",
        "各含工具类型、股数、价格和各期安排",
        columns=("代号", "授予部分（如预留）"),
        usual=True,
    )
    name: Words | None = optional("The plan's full name", "计划名称", usual=True)


class Terms(Clauses, _Outline):
    """Every clause of a plan that bears on shares, prices, dates or money."""

    officer_hold: Ratio | None = optional(
        "The portion that officers hold until their term is appraised",
        "董事高管留存比例",
        "锁定至任期考核合格",
    )
    officer_hold_locks: Flag = optional(
        "That portion stays locked in the last tranche",
        "留存部分继续限售",
        "留在最后一期，任期考核合格后解除限售",
        default=False,
    )
    tax: TaxTerms = optional("The plan's tax settings", "个人所得税设置", default=TaxTerms)
    blackout_days: dict[Literal[ReportKind, "material"], Days] = optional(
        "The days of blackout for each kind of disclosure",
        "禁止期间天数",
        "按披露类别填写",
        default=dict,
        choices=DISCLOSURES,
        columns=("披露类别", "天数"),
    )
    blackout_through: tuple[ReportKind, ...] = optional(
        "The reports whose blackout includes their own day",
        "禁止期间含公告日的报告类别",
        default=(),
        choices=DISCLOSURES,
    )
    total_cap: Ratio | None = optional(
        "The cap on all live plans, as a portion of the capital", "总量上限", "占总股本的比例"
    )
    life_months: Months | None = optional(
        "The plan's longest life, in months", "有效期（月）", usual=True
    )

    @property
    def needs_ratings(self) -> bool:
        return bool(self.ratings or self.score_bands)

    def of_pool(self, key: str) -> "Terms":
        """The terms that apply to a pool: the plan's, under any that the pool states."""
        own = self.pools[key]
        stated = [name for name in field_types(Clauses) if getattr(own, name) is not None]
        changes = {
            name: _overlaid(name, getattr(self, name), getattr(own, name)) for name in stated
        }
        return replace(self, **changes) if changes else self

    def _usual_name(self, key: str) -> str:
        pool, kinds = self.pools[key], {other.kind for other in self.pools.values()}
        name = "预留授予" if pool.reserve or key == "reserve" else "首次授予"
        if len(kinds) == 1:
            return name
        kin = [kind for kind in kinds if kind.family == pool.kind.family]
        return (pool.kind.name if len(kin) > 1 else pool.kind.family).zh + name

    def pool_name(self, key: str) -> Text:
        """What filings call a pool, told apart from the plan's others."""
        if (own := self.pools[key].name) or not key.isascii():
            return as_text(own or key)
        names = [pool.name or self._usual_name(other) for other, pool in self.pools.items()]
        name = self._usual_name(key)
        return Text(key, f"{name}（{key}）" if names.count(name) > 1 else name)

    def counts_from_listing(self, pool: str) -> bool:
        terms = self.pools[pool]
        interest = self.of_pool(pool).interest.start if terms.kind.issued_at_grant else None
        return "listing" in (terms.start, terms.lock_from, interest)

    def problems(self) -> Iterator[Problem]:
        if not self.pools:
            remedy = Text("Add at least one.", "请至少填写一项。")
            yield Problem(Text("The plan has no pool.", "计划没有任何授予部分。"), remedy, "pools")
        shared = list(Clauses.problems(self))
        for name, pool in self.pools.items():
            own = (one for one in Clauses.problems(self.of_pool(name)) if one not in shared)
            yield from under(f"pools.{name}", chain(pool.problems(), own))
        yield from shared
        if self.officer_hold_locks and self.officer_hold is None:
            cause = Text("There is no hold to keep locked.", "未填写董事高管留存比例。")
            yield Problem(cause, Text("Add it, like 20%.", "请补充，如 20%。"), "officer_hold")


def _overlaid(name: str, general: Any, own: Any) -> Any:
    if isinstance(own, Model):
        return replace(general, **{k: value for k, value in vars(own).items() if value is not None})
    return general | own if name in ("departures", "terminations") else own
