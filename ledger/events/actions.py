"""Corporate actions, each dated on its ex-date."""

from collections.abc import Hashable, Iterable, Iterator
from fractions import Fraction
from typing import Literal

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events.base import Event
from ledger.values.fields import optional, required
from ledger.values.types import Day, Flag, Multiple, Price, Shares

_EX_DATE = ("The ex-date", "除权除息日")


class PerShareAction(Event):
    """An action stated for ten shares, as notices do, or for one."""

    per_10: Multiple | None = optional("New shares for every 10", "每 10 股新增股数")
    per_share: Multiple | None = optional(
        "New shares for each, in place of per_10", "每股新增股数", "与每 10 股的数额二选一"
    )

    @property
    def each(self) -> Fraction:
        return self.per_share or Fraction(self.per_10 or 0, 10)

    def problems(self) -> Iterator[Problem]:
        return self.one_of("per_10", "per_share")


class Distribution(PerShareAction):
    """Cash or shares for the shareholders (权益分派), in which some shares may take no part."""

    participating_shares: Shares | None = optional("The shares that take part", "参与分配的股数")
    total_shares: Shares | None = optional(
        "All shares, with those in treasury", "总股本", "含库存股"
    )
    excludes_pending: Flag = optional(
        "Shares resolved for repurchase take no part", "不含已决议回购的股份", default=False
    )

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from self.needs("participating_shares", "total_shares")
        yield from self.needs("total_shares", "participating_shares")
        if self.total_shares and (self.participating_shares or 0) > self.total_shares:
            yield Problem(
                Text("More shares take part than there are.", "参与分配的股数多于总股本。"),
                Text("Check the share counts and the units.", "请核对股数与单位。"),
                "participating_shares",
            )


class Dividend(Distribution):
    """A cash dividend before tax (派息)."""

    type = "dividend"
    date: Day = required(*_EX_DATE)
    per_10: Price | None = optional(
        "Yuan for every 10 shares, before tax", "每 10 股派息（元，含税）"
    )
    per_share: Price | None = optional(
        "Yuan a share, in place of per_10", "每股派息（元，含税）", "与每 10 股的数额二选一"
    )
    virtual_per_share: Price | None = optional(
        "The dividend a share, spread over all shares", "虚拟分派每股红利", "差异化分红时填写"
    )

    @property
    def spread(self) -> Fraction:
        """The cash spread over all shares, when treasury shares take none (差异化分红)."""
        if self.participating_shares and self.total_shares:
            return self.each * self.participating_shares / self.total_shares
        return self.virtual_per_share or self.each

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from self.one_of("virtual_per_share", "participating_shares", required=False)
        if self.virtual_per_share and 0 < self.each < self.virtual_per_share:
            yield Problem(
                Text("The spread dividend exceeds the declared one.", "虚拟分派额大于实际派息额。"),
                Text("Check the share counts and the units.", "请核对股数与单位。"),
                "virtual_per_share",
            )


class BonusIssue(Distribution):
    """New shares from profit (送股) or from the capital reserve (转增)."""

    type = "bonus_issue"
    date: Day = required(*_EX_DATE)
    source: Literal["profit", "reserve"] | None = optional(
        "From profit, or from the capital reserve",
        "来源",
        choices={"profit": "送股", "reserve": "转增"},
    )


class Resizing(Event):
    """An action that turns each share into `ratio` shares."""

    ratio: Multiple = required("What one share becomes", "比例", "即一股变为几股")

    def claims(self) -> Iterable[Hashable]:
        return ("ratio",)

    def problems(self) -> Iterator[Problem]:
        if self.ratio == 1 or (self.ratio > 1) != isinstance(self, Split):
            yield Problem(
                Text("The ratio goes the wrong way.", "比例方向有误。"),
                Text(
                    "Give what one share becomes: above 1 to split, below 1 to consolidate.",
                    "请填写一股变为几股：拆细应大于 1，缩股应小于 1。",
                ),
                "ratio",
            )


class Split(Resizing):
    """股份拆细."""

    type = "split"
    date: Day = required(*_EX_DATE)


class Consolidation(Resizing):
    """缩股."""

    type = "consolidation"
    date: Day = required(*_EX_DATE)


class RightsIssue(PerShareAction):
    """配股, with the close on the record date."""

    type = "rights_issue"
    date: Day = required(*_EX_DATE)
    price: Price = required("The subscription price", "配股价格")
    close: Price = required("The close on the record date", "股权登记日收盘价")

    def claims(self) -> Iterable[Hashable]:
        return ("ratio",)


class NewIssue(Event):
    """增发, which changes the capital and no grant."""

    type = "new_issue"
    shares: Shares = required("The number of shares", "股数")
