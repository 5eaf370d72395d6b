"""Shares leaving the plan: to their holders, or back to the company."""

from collections.abc import Iterator
from typing import Literal

from ledger.basics.instruments import RELEASES
from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS
from ledger.events.base import PersonalEvent, PoolEvent, SelectiveEvent, from_treasury_field
from ledger.values.fields import optional, required
from ledger.values.types import (
    Day,
    Key,
    Keys,
    Money,
    Price,
    Shares,
    SharesOrZero,
    TrancheNumber,
    Words,
)


class Release(SelectiveEvent):
    """Releases a tranche's qualified shares. `shares` is the published total."""

    tranche: TrancheNumber = required("The tranche, counted from 1", "期次", "从 1 起算")
    shares: Shares | None = optional(
        "The published total. Another result is refused", "公告股数", "与计算结果不符时不予录入"
    )
    actual: dict[Key, SharesOrZero] | None = optional(
        "The shares that someone really got, where they differ",
        "实际股数",
        "与计算结果不同时按人填写",
        names="participant",
        columns=("激励对象", "实际数量"),
    )
    overdue: Words | None = optional("Why it is released after its window", "逾期原因")


class Unlock(Release):
    """解除限售 of type I stock, dated when the shares become tradable."""

    type = "unlock"
    date: Day = required("The day that the shares become tradable", "日期", "即上市流通日")
    officer_locked: SharesOrZero | None = optional(
        "How many of the shares stay barred as directors' and officers' stock", "其中转为高管锁定股"
    )


class Vest(Release):
    """归属 of type II stock, dated when the shares are registered."""

    type = "vest"
    date: Day = required("The day that the shares are registered", "日期", "即归属登记日")
    from_treasury: SharesOrZero | None = from_treasury_field()


class GroupExercise(Release):
    """集中行权: everyone's qualified options of a tranche, exercised on one day."""

    type = "group_exercise"
    from_treasury: SharesOrZero | None = from_treasury_field()


class Exercise(PersonalEvent, PoolEvent):
    """行权 by one person, at the price of its day."""

    type = "exercise"
    date: Day = required("The day of the exercise", "日期", "即行权日")
    shares: Shares = required("The number of options", "行权数量（份）")
    tranche: TrancheNumber | None = optional(
        "The tranche, needed where two are open", "期次", "同时有两个行权期时填写"
    )
    price: Price | None = optional(
        "The price paid, to be checked against the ledger's", "行权价格", "用于与本系统的价格核对"
    )
    from_treasury: SharesOrZero | None = from_treasury_field()


class ForfeitEvent(SelectiveEvent):
    """An event that covers what was forfeited, in every pool unless it names one."""

    causes: Keys | None = optional(
        "Only what was forfeited for these causes", "原因", "只涉及所列原因", names="reason"
    )
    tranche: TrancheNumber | None = optional("The tranche, counted from 1", "期次", "从 1 起算")


class Cancellation(ForfeitEvent):
    """注销 or 作废 of the options and type II stock that have lapsed. It moves no share."""

    type = "cancellation"
    date: Day = required(
        "The day of the board's resolution, or of the cancellation",
        "日期",
        "即董事会审议日或注销完成日",
    )


class ObligationEvent(ForfeitEvent):
    """An event that covers shares awaiting repurchase."""

    counts: dict[Key, SharesOrZero] | None = optional(
        "Only this many of someone's shares. The rest stay owed",
        "部分回购股数",
        "只回购某人的一部分时按人填写，其余仍待回购",
        names="participant",
        columns=("激励对象", "回购股数"),
    )


class RepurchaseResolution(ObligationEvent):
    """The board's resolution to repurchase what is owed on that day."""

    type = "repurchase_resolution"
    date: Day = required("The day of the board's meeting", "日期", "即董事会审议日")
    market_price: Price | None = optional(
        "The market price, for a repurchase at the lower of the two", "市价", "按孰低原则回购时填写"
    )
    price: Price | None = optional("The price that the board published", "价格", "以董事会公告为准")
    adjusted_through: Day | None = optional(
        "The price already allows for the actions up to this day",
        "已调整至",
        "价格已含截至该日的除权除息",
    )
    interest_until: Day | None = optional("The day to which the company counted interest", "止息日")

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.adjusted_through and not (self.price or self.market_price):
            cause = Text("No price is given for it to apply to.", "未填写其所适用的价格。")
            remedy = Text("Add the board's price.", "请补充董事会确定的价格。")
            yield Problem(cause, remedy, "adjusted_through")


class Repurchase(ObligationEvent):
    """回购注销 of resolved shares, dated on the cancellation."""

    type = "repurchase"
    date: Day = required("The day of the cancellation", "日期", "即注销完成日")
    resolution: Key | None = optional(
        "The seq or id of the resolution", "回购决议", "填写其序号或 id", names="event"
    )
    shares: Shares | None = optional(
        "The published total. Another result is refused", "公告股数", "与计算结果不符时不予录入"
    )
    amount: Money | None = optional(
        "The published total, in yuan. Another result is refused",
        "公告金额（元）",
        "与计算结果不符时不予录入",
    )
    actual: dict[Key, Money] | None = optional(
        "The yuan that someone really got, where they differ",
        "实付金额",
        "与计算结果不同时按人填写",
        names="participant",
        columns=("激励对象", "实付金额（元）"),
    )
    paid_on: Day | None = optional("The day of the payment", "付款日")


class Payment(PersonalEvent, PoolEvent):
    """Money that changed hands in a day's settlement and was wrong, or that makes it good."""

    type = "payment"
    date: Day = required(
        "The day of the settlement, or on which a difference was paid",
        "日期",
        "即办理当日；补退差额的填收付款日",
    )
    of: Literal["repurchase", "unlock", "vest", "exercise", "group_exercise", "difference"] = (
        required(
            "The type of that day's settlement, or `difference` for paying off what is owed",
            "款项",
            choices={
                **{key: EVENTS[key] for key in ("repurchase", *RELEASES)},
                "difference": "补退差额",
            },
        )
    )
    amount: Money = required("The yuan that changed hands", "实际金额（元）")
    event: Key | None = optional(
        "The seq or id of the settlement, where the day has several",
        "对应事件",
        "当日有多笔时填写其序号或 id",
        names="event",
    )


# The events whose shares and money are held to what they came to when they were recorded.
Settling = Release | Exercise | Repurchase
