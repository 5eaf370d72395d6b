"""The notice that options or type II stock have lapsed (注销或作废公告)."""

from typing import Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.state.holdings import Lapse
from projections.document import Notice, blank
from projections.filings.lapses import EVENTS, lapsed_in, lapsed_under, lapses_of
from projections.filings.naming import headcount
from projections.filings.period_or_event import (
    Day,
    EventName,
    at_most_one,
    filing_scope,
    find_event,
)
from projections.notices.draft import (
    Draft,
    File,
    award_name,
    cause_of,
    counted,
    day,
    meeting,
    nothing,
    spaced,
)
from projections.notices.history import approvals
from projections.query import Query


def _grouped(found: list[Lapse], *, by_cause: bool) -> list[list[Lapse]]:
    """Options and shares are never added together."""
    groups: dict[tuple[str, str], list[Lapse]] = {}
    for one in found:
        key = one.holding.batch.instrument.key, one.cause * by_cause
        groups.setdefault(key, []).append(one)
    return list(groups.values())


def _said(group: list[Lapse]) -> str:
    batch, kind = group[0].holding.batch, group[0].holding.batch.instrument
    return (
        f"{headcount(one.holding for one in group)} 名激励对象已获授但尚未{kind.release.zh}的 "
        f"{counted(sum(one.shares for one in group), batch)}{award_name(batch)}"
        f"予以{kind.forfeit.zh}"
    )


@collector_paused()
def lapse_notice(
    ledger: Ledger,
    *,
    event: EventName = None,
    since: Day = None,
    styles: File = None,
    **query: Unpack[Query],
) -> Notice:
    """For what a `cancellation` covers, what another event made lapse, or a period's lapses."""
    at_most_one(event=event, since=since)
    scope = filing_scope(ledger, query)
    if entry := None if event is None else find_event(scope, query, event, EVENTS):
        scope.as_of, found = entry.event.date, lapsed_under(scope, entry)
    else:
        found = lapsed_in(scope, scope.first_day(since))
    if not found:
        raise nothing(
            Text("lapse of options or type II stock", "作废或注销"), "event" if entry else "since"
        )
    draft = Draft(scope, (one.holding.batch for one in found))
    first, last = min(one.date for one in found), max(one.date for one in found)
    span = day(first) + f"至 {day(last)}" * (last > first)
    said = Text(f"They lapsed from {first} to {last}.", f"失效日为 {span}。")
    report = lapses_of(scope, found, said)
    lapse, award = (draft.words(slot).replace("/", "及") for slot in ("{lapse}", "{award}"))
    approvals(draft, scope.book(), entry or scope.as_of)

    draft.section(f"本次{lapse}的原因和数量")
    draft.numbered(
        f"因{cause_of(group[0].cause, group[0].holding.batch)}，{_said(group)}。"
        for group in _grouped(found, by_cause=True)
    )
    points = [f"本次合计对 {_said(group)}" for group in _grouped(found, by_cause=False)]
    summed = len(points) < len(_grouped(found, by_cause=True))
    draft.say(f"{'；'.join(points)}，" * summed + "具体情况如下：")
    several = sum(row.people for row in report) > report.total["people"]
    draft.table(report, [*report.notes, *["同一激励对象涉及多项的，合计人数只计一次。"] * several])
    draft.section(f"本次{lapse}对公司的影响")
    draft.say(f"上述{award}未形成公司股份，本次{lapse}不改变公司的股本结构。")
    draft.say(blank("对财务状况、经营成果及本激励计划继续实施的影响"))
    draft.opinions()
    subject = f"{lapse}{spaced(draft.plan_names)}部分{award}"
    return draft.finish(subject, points, meeting(subject), {"lapses": report}, styles)
