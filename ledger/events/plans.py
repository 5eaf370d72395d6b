"""A plan's life: draft, approval, amendment and termination."""

from collections.abc import Hashable, Iterable, Iterator
from typing import Any, Literal

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events.base import PlanEvent
from ledger.terms.plan import Terms
from ledger.values.fields import optional, required
from ledger.values.types import Day, Key, Keys


class PlanDraft(PlanEvent, Terms):
    """A plan and its terms, dated when the draft is announced."""

    type = "plan"
    plan: Key = required("A short key for the plan", "计划代号", "自行确定，如 2024-RS")
    date: Day = required("The day that the draft was announced", "日期", "即草案公告日")


class Approval(PlanEvent):
    """The shareholders' approval. The days for granting run from it, or from `conditions_met`."""

    type = "approval"
    date: Day = required("The day of the shareholders' meeting", "日期", "即股东会审议通过日")
    conditions_met: Day | None = optional(
        "The day that the conditions for granting were met", "授予条件成就日"
    )


class Amendment(PlanEvent):
    """Terms that change from this date on. Users write them beside `plan`."""

    type = "amendment"
    changes: dict[str, Any] = required("The terms that change", "变更的条款")

    def claims(self) -> Iterable[Hashable]:
        for name, change in self.changes.items():
            for key in change if name in ("pools", "departures", "terminations") else (None,):
                yield self.plan, name, key

    def problems(self) -> Iterator[Problem]:
        if not self.changes:
            cause = Text("The amendment changes nothing.", "变更未涉及任何条款。")
            yield Problem(cause, Text("Add the terms that change.", "请填写变更的条款。"))


class Termination(PlanEvent):
    """Ends a plan: everything locked is forfeited, and the ungranted pools lapse."""

    type = "termination"
    reason: Key | None = optional(
        "Why, as a key of the plan's terminations",
        "终止原因",
        "填写计划条款中的代号",
        names="termination",
    )
    responsible: Keys | None = optional(
        "The people who are responsible", "责任人", "填写工号", names="participant"
    )
    accounting: Literal["cancellation", "forfeiture"] = optional(
        "Whether the rest of the cost is booked at once, or the cost reversed",
        "会计处理",
        default="cancellation",
        choices={"cancellation": "加速确认", "forfeiture": "冲回费用"},
    )

    def named(self) -> Iterable[tuple[str, str]]:
        return [("responsible", participant) for participant in self.responsible or ()]
