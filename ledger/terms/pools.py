"""Pools and their schedules."""

from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING, Literal

from ledger.basics import instruments
from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.basics.vocabulary import INSTRUMENTS, STARTS
from ledger.terms.clauses import Clauses
from ledger.terms.conditions import Condition
from ledger.values.fields import optional, required
from ledger.values.model import Model, sparse, under
from ledger.values.spelling import part
from ledger.values.types import Day, Flag, Months, Price, Ratio, Shares, Words, Year

Start = Literal["registration", "grant", "listing", "first_grant", "first_registration"]

MAX_TRANCHES = 120


class Tranche(Model):
    """One release of a schedule (解除限售期, 归属期)."""

    months: Months = required(
        "The months until the window opens", "起始月数", "起算日后满多少个月开始"
    )
    portion: Ratio = required("The tranche's part of the grant", "比例", "该期占获授数量的比例")
    until: Months | None = optional(
        "The months until it closes; months + 12", "届满月数", "默认为起始月数加 12"
    )
    year: Year | None = optional("The year that is assessed", "考核年度")
    condition: Condition | None = optional("The company's target", "公司层面业绩考核条件")

    @property
    def closing_months(self) -> int:
        return self.months + 12 if self.until is None else self.until

    def problems(self) -> Iterator[Problem]:
        if not 0 < self.months < self.closing_months:
            yield Problem(
                Text("The lock or the window has no length.", "限售期或窗口期长度为零。"),
                Text("Use 0 < months < until.", "起始月数应大于零，且小于届满月数。"),
                "months",
            )
        if not self.portion:
            remedy = Text("Remove the tranche.", "请删去该期。")
            yield Problem(Text("The portion is zero.", "比例为零。"), remedy, "portion")
        yield from self.needs("condition", "year")
        if self.condition and self.year:
            yield from under("condition", self.condition.problems_in(self.year))


def _schedule_problems(tranches: tuple[Tranche, ...]) -> Iterator[Problem]:
    if (total := sum(tranche.portion for tranche in tranches)) != 1:
        yield Problem(
            Text(f"The portions add up to {part(total)}.", f"各期比例合计为 {part(total)}。"),
            Text("Make them add up to 100%. A third is 1/3.", "合计应为 100%，三分之一写作 1/3。"),
        )
    months = [tranche.months for tranche in tranches]
    if months != sorted(months) or len(months) > MAX_TRANCHES:
        yield Problem(
            Text("The tranches are out of order, or too many.", "各期顺序有误或期数过多。"),
            Text(
                f"List at most {MAX_TRANCHES}, the earliest first.",
                f"请按时间先后排列，最多 {MAX_TRANCHES} 期。",
            ),
        )
    for number, tranche in enumerate(tranches, 1):
        yield from under(str(number), tranche.problems())


class LateSchedule(Model):
    """The schedule of a reserve that is granted late."""

    granted_after: Day = required(
        "Grants after this day are late", "分界日", "此日之后授予的适用本安排"
    )
    tranches: tuple[Tranche, ...] = required(
        "The schedule, earliest first", "各期安排", "按时间先后排列", columns=("", "一期")
    )


class _Offer(Model):
    instrument: Literal["type1", "type2", "option"] = required(
        "Type I stock, type II stock or options", "激励工具", choices=INSTRUMENTS
    )
    shares: Shares = required("A count of shares or options, in 股 or 份", "股数", "以股或份为单位")
    price: Price = required(
        "The price of a share, in yuan", "授予价格", "每股（元），期权填行权价格"
    )
    tranches: tuple[Tranche, ...] = required(
        "The schedule, earliest first", "各期安排", "按时间先后排列", columns=("", "一期")
    )
    name: Words | None = optional("What reports call the pool", "名称", "如首次授予、预留授予")
    reserve: Flag = optional("Whether it is a reserve", "预留部分", default=False, usual=True)
    source: Literal["new", "treasury"] = optional(
        "New shares, or shares bought back",
        "股票来源",
        default="new",
        choices={"new": "定向发行", "treasury": "回购股份"},
        usual=True,
    )
    treasury_cost: Price | None = optional("What a bought-back share cost", "库存股每股成本")
    counted_from: Start | None = optional(
        "The day that windows count from",
        "起算日",
        "不填时，第一类自授予登记日起算，其余自授予日起算",
        choices=STARTS,
        usual=True,
    )
    lock_from: Start | None = optional(
        "The day that locks count from, if another",
        "限售期起算日",
        "另有规定时填写",
        choices=STARTS,
    )
    late: LateSchedule | None = optional("The schedule of a late grant", "较晚授予的安排")


if TYPE_CHECKING:
    # They are read through `Terms.of_pool` alone.
    class _OwnClauses(Model): ...
else:
    _OwnClauses = sparse(Clauses)


class PoolTerms(_OwnClauses, _Offer):
    """A part of a plan with one instrument, price and schedule, and any terms of its own."""

    @property
    def kind(self) -> instruments.Instrument:
        return instruments.INSTRUMENTS[self.instrument]

    @property
    def start(self) -> Start:
        return self.counted_from or ("registration" if self.kind.issued_at_grant else "grant")

    def schedule(self, granted_on: date) -> tuple[Tranche, ...]:
        if self.late and granted_on > self.late.granted_after:
            return self.late.tranches
        return self.tranches

    def problems(self) -> Iterator[Problem]:
        yield from under("tranches", _schedule_problems(self.tranches))
        if self.late:
            yield from under("late.tranches", _schedule_problems(self.late.tranches))
        for name in ("counted_from", "lock_from"):
            if not self.kind.registers and getattr(self, name) not in (
                None,
                "grant",
                "first_grant",
            ):
                yield Problem(
                    Text("Type II stock is not registered at grant.", "第二类股票授予时不登记。"),
                    Text("Use grant or first_grant.", "请选择授予日或首次授予日。"),
                    name,
                )
