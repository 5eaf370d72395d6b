"""What events have in common."""

from collections.abc import Hashable, Iterable, Iterator
from typing import Any, ClassVar

from ledger.basics.problems import Problem
from ledger.values.fields import optional, required
from ledger.values.model import Model
from ledger.values.types import Day, Key, Keys, Words


class Event(Model):
    """A fact, with the date that it took effect."""

    type: ClassVar[str]
    version: ClassVar[int] = 1

    date: Day = required("The day that it took effect", "日期", "即生效日")
    id: Key | None = optional(
        "Your own key for the event, which makes a retry safe",
        "事件 id",
        "自行编号，可防止重复录入",
    )
    ref: Words | None = optional("The notice or resolution behind it", "依据", "如公告或决议的编号")
    note: Words | None = optional("A remark", "备注")

    def claims(self) -> Iterable[Hashable]:
        """What the event settles. Two of one type and day may not claim the same thing."""
        return ()

    def named(self) -> Iterable[tuple[str, str]]:
        """The participants who must be known for the event to make sense, with their fields."""
        return ()


class PersonalEvent(Event):
    """An event that bears on one participant only, and is indexed under them."""

    participant: Key = required("The person's id", "工号", names="participant")

    def named(self) -> Iterable[tuple[str, str]]:
        return (("participant", self.participant),)


class PlanEvent(Event):
    """An event of one plan."""

    plan: Key = required("The plan's key", "计划", "填写其代号", names="plan")


class PoolEvent(PlanEvent):
    """An event that covers a pool's batches, or with `granted_on` one of them."""

    pool: Key | None = optional(
        "The pool, needed when the plan has several",
        "授予部分",
        "计划有多个部分时填写",
        names="pool",
    )
    granted_on: Day | None = optional(
        "Only the batch granted on this day", "授予日", "只涉及该日授予的批次"
    )


class SelectiveEvent(PoolEvent):
    """An event that covers everyone in its batches, unless it lists people."""

    participants: Keys | None = optional(
        "Only these people", "激励对象", "留空即全部人员", names="participant"
    )
    excluding: Keys | None = optional(
        "Everyone but these people", "除外人员", "如暂缓办理的人员", names="participant"
    )

    def problems(self) -> Iterator[Problem]:
        return self.one_of("participants", "excluding", required=False)

    def named(self) -> Iterable[tuple[str, str]]:
        for name in ("participants", "excluding", "actual", "counts"):
            for participant in getattr(self, name, None) or ():
                yield name, participant


def from_treasury_field() -> Any:
    return optional(
        "How many of the shares are bought-back ones, if not as the pool's source says",
        "其中回购股份数",
        "与计划的股票来源不同时填写",
    )
