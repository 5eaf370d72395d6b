"""Participants and their departures."""

from collections.abc import Hashable, Iterable
from typing import Any, Literal

from ledger.basics.vocabulary import BASES, ROLES, TREATMENTS
from ledger.events.base import PersonalEvent
from ledger.terms.clauses import Basis, Treatment
from ledger.values.fields import optional, required
from ledger.values.types import Day, Flag, Key, Money, Months, Ratio, SharesOrZero, Words

Role = Literal["director", "officer", "staff", "supervisor", "independent_director"]

PARTICULARS = (
    *("name", "role", "title", "unit"),
    *("term_ends", "term_appraised", "total_holding", "large_holder"),
)


def large_holder_field() -> Any:
    return optional(
        "Holds 5% or controls the company, or is such a person's spouse, parent or child",
        "持股 5% 以上股东或实际控制人",
        "含其配偶、父母、子女",
    )


class Participant(PersonalEvent):
    """A person's particulars from this date on. Fields that are left out stay as they were."""

    type = "participant"
    name: Words | None = optional("The person's name", "姓名")
    role: Role | None = optional("The person's role", "身份", choices=ROLES)
    title: Words | None = optional("The job title, as filings print it", "职务")
    unit: Key | None = optional("The business unit", "部门")
    term_ends: Day | None = optional("The end of the term of office", "任期届满日")
    term_appraised: Flag | None = optional("The term's appraisal is passed", "任期考核合格")
    total_holding: SharesOrZero | None = optional(
        "All the company's shares that the person holds", "持股总数"
    )
    large_holder: Flag | None = large_holder_field()

    def claims(self) -> Iterable[Hashable]:
        return [(self.participant, name) for name in PARTICULARS if getattr(self, name) is not None]

    def named(self) -> Iterable[tuple[str, str]]:
        return ()


class Departure(PersonalEvent):
    """Leaving, or a change of role, dated on the last day of service."""

    type = "departure"
    date: Day = required("The last day of service", "日期", "即最后在职日")
    reason: Key = required(
        "Why, as a key of the plan's departures, such as resignation",
        "原因",
        "按计划条款选择，如辞职",
        names="reason",
    )
    plan: Key | None = optional(
        "Only this plan, rather than all", "计划", "不填则适用于全部计划", names="plan"
    )
    treatment: Treatment | None = optional(
        "The board's treatment of the locked shares",
        "处理方式",
        "由董事会决定时填写",
        choices=TREATMENTS,
    )
    price: Basis | None = optional(
        "The board's basis for the repurchase price",
        "回购定价依据",
        "由董事会决定时填写",
        choices=BASES,
    )
    waive_rating: Flag | None = optional("Ratings no longer count", "豁免个人考核")
    months: Months | None = optional(
        "The months served, for pro rata", "服务月数", "用于按服务期折算"
    )
    keep: Ratio | None = optional(
        "The portion that is kept, when reduced", "保留比例", "调减时填写"
    )
    heir: Words | None = optional("Who inherits", "继承人")
    clawback: Flag | None = optional("The gains on released shares are owed back", "返还收益")
    accelerate: Flag | None = optional(
        "No service is left to give, so the rest of the cost is booked that day",
        "加速确认费用",
        "无需继续服务，剩余费用于当日确认",
    )
    gains: Money | None = optional(
        "The gains owed back, as the board stated them", "应返还收益", "董事会认定的金额（元）"
    )
