"""The notice that adjusts prices and counts (调整价格及数量的公告)."""

from collections.abc import Iterator
from itertools import groupby
from typing import Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.events.actions import Resizing, RightsIssue
from projections.document import Grid, Notice, blank
from projections.filings.adjustments import Adjusted, adjusted, adjustments_of
from projections.filings.naming import plan_title
from projections.filings.period_or_event import Day, EventName, filing_scope
from projections.notices.draft import (
    Draft,
    File,
    arithmetic,
    counted,
    day,
    listed,
    meeting,
    nothing,
    per_unit,
    spaced,
)
from projections.notices.history import action_words, approvals
from projections.query import Query, shown_price
from projections.wording import filled


def _method(one: Adjusted) -> str | None:
    """The formula in letters."""
    event, adjustment = one.entries[0].event, one.adjustment
    if isinstance(event, RightsIssue) and adjustment.factor != 1:
        if adjustment.subscribed:
            return "P = (P0 + P2 × n) ÷ (1 + n)，Q = Q0 × (1 + n)；P2 为配股价格，n 为每股配股比例"
        return (
            "P = P0 ÷ [P1 × (1 + n) ÷ (P1 + P2 × n)]，Q = Q0 × [P1 × (1 + n) ÷ (P1 + P2 × n)]；"
            "P1 为股权登记日收盘价，P2 为配股价格，n 为每股配股比例"
        )
    if isinstance(event, Resizing):
        return "P = P0 ÷ n，Q = Q0 × n；n 为 1 股变为的股数"
    if adjustment.factor == 1:
        return "P = P0 − V；V 为每股派息额" if adjustment.deducted else None
    net, cash = ("(P0 − V)", "V 为每股派息额，") if adjustment.deducted else ("P0", "")
    return f"P = {net} ÷ (1 + n)，Q = Q0 × (1 + n)；{cash}n 为每股送转的股数"


def _name(draft: Draft, one: Adjusted) -> str:
    return plan_title(one.part.plan).zh * (len(draft.plans) > 1) + one.title.zh


def _price_name(one: Adjusted) -> str:
    return "回购价格" if getattr(one.part, "issued", False) else one.part.instrument.price.zh


def _worked(draft: Draft, parts: list[Adjusted]) -> Grid:
    """One line of arithmetic for each batch."""
    resized = any(one.before != one.after for one in parts)
    unit = filled("{unit}", {one.part.instrument.key for one in parts})
    header = ["调整对象", f"调整后的{listed(map(_price_name, parts))}（元/{unit}）"]
    rows = [
        [_name(draft, one), arithmetic(one.step.formula().zh), *[one.counted.zh] * resized]
        for one in parts
    ]
    return Grid(header + [f"调整后的数量（{unit}）"] * resized, rows)


def _points(draft: Draft, found: list[Adjusted]) -> Iterator[str]:
    """From before the first action to after the last."""
    runs: dict[str, list[Adjusted]] = {}
    for one in found:
        runs.setdefault(_name(draft, one), []).append(one)
    for name, (first, *later) in runs.items():
        last, part = (later or [first])[-1], first.part
        prices = first.step.before or first.step.after, last.step.after
        old, new = (per_unit(shown_price(price, part), part) for price in prices)
        said = f"{name}：{_price_name(last)}" + (f"由 {old}调整为 {new}" if old != new else "不变")
        # Releases in between make the counts of several days no pair.
        for one in (one for one in (first, *later) if one.before != one.after):
            said += f"；数量由 {counted(one.before, part)}调整为 {counted(one.after, part)}"
        yield said


@collector_paused()
def adjustment_notice(
    ledger: Ledger,
    *,
    event: EventName = None,
    since: Day = None,
    styles: File = None,
    **query: Unpack[Query],
) -> Notice:
    """For one corporate action, or for all those of a period."""
    scope = filing_scope(ledger, query)
    found = adjusted(scope, query, event, since)
    resized = any(one.before != one.after for one in found)
    if not (resized or any(one.step.before != one.step.after for one in found)):
        raise nothing(
            Text("change of price or shares", "价格或数量调整"), "event" if event else "since"
        )
    draft, report = Draft(scope, (one.part for one in found)), adjustments_of(scope, found)
    steps = [list(group) for _, group in groupby(found, lambda one: one.entries)]
    approvals(draft, scope.book(), found[-1].entries[0], found[0].entries[0].event.date)

    draft.section("调整事由")
    for first, *_ in steps:
        events = [event for _, event in first.entries]
        refs = listed(event.ref for event in events if event.ref)
        decided = events[0].type == "price_decision"
        draft.say(
            f"{day(events[0].date)}{'' if decided else '为除权除息日'}，"
            f"{'' if decided else '方案为：'}{'，'.join(map(action_words, events))}"
            + (f"（见{refs}）。" if refs else "。")
        )
    draft.section("调整方法及结果")
    counts = f"Q0、Q 为调整前、后的数量。{report.notes[-1].zh}"
    draft.say("以下各式中，P0、P 为调整前、后的价格" + (f"，{counts}" if resized else "。"))
    for step in steps:
        if len(steps) > 1:
            draft.subsection(f"{day(step[0].step.moment.date)}的调整")
        for method, parts in groupby(step, _method):
            draft.say(f"调整公式：{method}。" if method else "下列部分不适用调整公式：")
            draft.table(_worked(draft, list(parts)))
    draft.section("本次调整对公司的影响")
    draft.say(blank("对财务状况、经营成果的影响，以及是否在股东会的授权范围内"))
    draft.opinions()
    what = listed(map(_price_name, found)) + "及数量" * resized
    subject = f"调整{spaced(draft.plan_names)}{what}"
    points = list(_points(draft, found))
    return draft.finish(subject, points, meeting(subject), {"adjustments": report}, styles)
