"""Granting, waiving and registering, and the corrections that follow."""

from collections.abc import Iterable, Iterator

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.basics.vocabulary import ROLES
from ledger.events.base import (
    PersonalEvent,
    PlanEvent,
    PoolEvent,
    SelectiveEvent,
    from_treasury_field,
)
from ledger.events.people import Role, large_holder_field
from ledger.values.fields import optional, required
from ledger.values.types import (
    Day,
    Flag,
    Key,
    Price,
    Shares,
    SharesOrZero,
    SignedShares,
    TrancheNumber,
    Words,
)


class Grant(PersonalEvent, PlanEvent):
    """Shares granted to one person, as counted on that day."""

    type = "grant"
    date: Day = required("The grant day", "日期", "即授予日")
    pool: Key | None = optional(
        "The pool, needed when the plan has several",
        "授予部分",
        "计划有多个部分时填写",
        names="pool",
    )
    shares: Shares = required("The number of shares", "股数")
    name: Words | None = optional("The person's name", "姓名")
    role: Role | None = optional("The person's role", "身份", choices=ROLES)
    title: Words | None = optional("The job title, as filings print it", "职务")
    unit: Key | None = optional("The business unit", "部门")
    large_holder: Flag | None = large_holder_field()
    price: Price | None = optional(
        "The grant price, to be checked against the ledger's", "授予价格", "用于与本系统的价格核对"
    )
    deferred: Flag = optional(
        "The grant was put off, and so is free of the deadline", "暂缓授予", default=False
    )
    specially_approved: Flag = optional(
        "The shareholders approved more than 1% of the capital",
        "经特别决议批准",
        "累计可超过总股本的 1%",
        default=False,
    )

    def named(self) -> Iterable[tuple[str, str]]:
        return ()


class Waiver(PersonalEvent, PoolEvent):
    """Shares that their holder gives up (放弃)."""

    type = "waiver"
    shares: Shares = required("The number of shares", "股数")
    tranche: TrancheNumber | None = optional("The tranche, counted from 1", "期次", "从 1 起算")
    of_qualified: Flag = optional(
        "The shares are counted after the tranche's assessment, which is made first if need be",
        "按考核后的数量计",
        "尚未考核认定的，先行认定",
        default=False,
    )

    def problems(self) -> Iterator[Problem]:
        return self.needs("of_qualified", "tranche") if self.of_qualified else iter(())


class Registration(SelectiveEvent):
    """Registers the pool's unregistered grants of type I stock or options."""

    type = "registration"
    date: Day = required("The day that the registration was completed", "日期", "即授予登记完成日")
    listed_on: Day | None = optional("The day that the shares were listed", "上市日")
    from_treasury: SharesOrZero | None = from_treasury_field()

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.listed_on and self.listed_on < self.date:
            cause = Text("The listing is before the registration.", "上市日早于登记日。")
            yield Problem(cause, Text("Check both dates.", "请核对两个日期。"), "listed_on")


class PriceDecision(PoolEvent):
    """The price that the board published, in place of the computed one."""

    type = "price_decision"
    price: Price = required("The price that the board published", "价格", "以董事会公告为准")
    adjusted_through: Day | None = optional(
        "The price already allows for the actions up to this day",
        "已调整至",
        "价格已含截至该日的除权除息",
    )


class ShareCorrection(PersonalEvent, PoolEvent):
    """The registrar's odd shares, signed."""

    type = "share_correction"
    shares: SignedShares = required("The odd shares, like 1 or -1", "更正股数", "如 1 或 -1")
    tranche: TrancheNumber | None = optional("The tranche, counted from 1", "期次", "从 1 起算")

    def problems(self) -> Iterator[Problem]:
        if not self.shares:
            remedy = Text("Give the difference, like 1 or -1.", "请填写差额，如 1 或 -1。")
            yield Problem(Text("The correction is zero.", "更正股数为零。"), remedy, "shares")
