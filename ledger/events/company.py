"""The company, its capital, and the market around it."""

from collections.abc import Hashable, Iterable, Iterator
from fractions import Fraction
from typing import Literal

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.basics.vocabulary import DISCLOSURES
from ledger.events.base import Event
from ledger.terms.plan import ReportKind
from ledger.values.fields import optional, required
from ledger.values.types import Day, Flag, Key, Price, Shares, SharesOrZero, Words

Board = Literal["main", "chinext", "star", "bse", "neeq"]


class Company(Event):
    """Opens a company's ledger. A later one changes its name, board or capital."""

    type = "company"
    code: Key = required("The stock code", "证券代码")
    former_code: Key | None = optional(
        "Its code until now, when that changes", "原证券代码", "证券代码变更时填写"
    )
    name: Words = required("The company's name", "公司名称")
    board: Board = required(
        "Where it is listed",
        "板块",
        choices={
            "main": "主板",
            "chinext": "创业板",
            "star": "科创板",
            "bse": "北交所",
            "neeq": "新三板",
        },
    )
    share_capital: Shares = required(
        "The total of shares in issue on this date", "总股本", "该日的股数"
    )
    state_owned: Flag = optional("It is state-controlled", "国有控股", default=False)
    par: Price = optional(
        "The par value of a share, in yuan", "每股面值（元）", default=Fraction(1)
    )

    def claims(self) -> Iterable[Hashable]:
        return (self.code,)


class ShareCapital(Event):
    """The registrar's count, and the shares under live plans that are kept elsewhere."""

    type = "share_capital"
    total: Shares = required(
        "The total of shares in issue, by the registrar", "总股本", "以登记结算机构为准"
    )
    treasury: SharesOrZero | None = optional("Treasury shares", "库存股")
    other_plans: SharesOrZero | None = optional(
        "Shares under live plans that are kept elsewhere", "其他有效计划股数", "指未记入本台账的"
    )

    def claims(self) -> Iterable[Hashable]:
        return ("total",)

    def problems(self) -> Iterator[Problem]:
        if (self.treasury or 0) > self.total:
            cause = Text("There are more treasury shares than shares.", "库存股多于总股本。")
            yield Problem(cause, Text("Check both counts.", "请核对两项股数。"), "treasury")


class MarketPrice(Event):
    """A day's closing and average prices."""

    type = "market_price"
    date: Day = required("The trading day", "日期", "即交易日")
    close: Price | None = optional("The closing price", "收盘价")
    average: Price | None = optional("The day's average price", "交易均价")

    def claims(self) -> Iterable[Hashable]:
        return [name for name in ("close", "average") if getattr(self, name)]

    def problems(self) -> Iterator[Problem]:
        if self.average is None:
            yield from self.one_of("close", "average")


class Disclosure(Event):
    """A report or a material event, dated when it is published. It sets a blackout."""

    type = "disclosure"
    date: Day = required("The day that it was published", "日期", "即实际披露日")
    kind: Literal[ReportKind, "material"] = required(
        "What is disclosed", "披露类别", choices=DISCLOSURES
    )
    scheduled: Day | None = optional(
        "The day first booked, if the report was put off", "原预约披露日", "推迟披露时填写"
    )
    since: Day | None = optional("The day that a material matter arose", "重大事项发生日")

    def problems(self) -> Iterator[Problem]:
        if self.since and self.since > self.date:
            cause = Text("The matter arose after its disclosure.", "事项发生日晚于披露日。")
            yield Problem(cause, Text("Check both dates.", "请核对两个日期。"), "since")


class Closure(Event):
    """Days on which the exchange is closed, and which the calendar lacks."""

    type = "closure"
    date: Day = required("The first day of the closure", "日期", "即休市首日")
    until: Day | None = optional("The last day of the closure", "休市截止日")

    def problems(self) -> Iterator[Problem]:
        if self.until and not 0 <= (self.until - self.date).days <= 366:
            cause = Text("The last day is out of range.", "休市截止日超出范围。")
            remedy = Text("Use a day within a year from `date`.", "请填写自起始日起一年内的日期。")
            yield Problem(cause, remedy, "until")
