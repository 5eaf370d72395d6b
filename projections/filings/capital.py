"""The change in share capital (股本结构变动)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Annotated, NamedTuple, Unpack, cast

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import COMMA, SEMICOLON, Text
from ledger.events.company import Company
from ledger.events.performance import Assessment
from ledger.history.reading import cite
from ledger.replay.entries import brief
from ledger.replay.state.book import Book
from ledger.replay.state.steps import CapitalStep, Entry
from ledger.rules.windows import DAY
from projections import columns
from projections.filings.figures import percentage
from projections.filings.period_or_event import (
    DISTRIBUTION,
    Day,
    EventName,
    around,
    at_most_one,
    book_at,
    filing_scope,
    find_event,
    period_note,
    step_of,
    through_leaving,
)
from projections.filings.release_selection import covered_by, ready
from projections.positions.obligations import owed
from projections.query import Query, Scope
from projections.report import Column, Report, row

_CLASSES = {
    "restricted": Text("Restricted under the plan", "股权激励限售股"),
    "officers": Text("Unlocked, and barred as officers' stock", "由激励股份转入的高管锁定股"),
    "other": Text("All other shares", "其他股份"),
}
_EVENTS = (
    *("registration", "unlock", "vest", "repurchase_resolution", "repurchase", "bonus_issue"),
    *("split", "consolidation", "rights_issue", "new_issue", "share_capital", "share_correction"),
    *("exercise", "group_exercise", "assessment"),
)
_UNKNOWN = Text(
    "The ledger does not know which other shares are restricted (officers' other stock, or stock "
    "from before the listing), nor changes that were not recorded, such as converted bonds. "
    "Take those from the registrar's table.",
    "其他股份含其余限售股（其余高管锁定股、首发前限售股等），本表也不含可转债转股等未录入的变动，"
    "请以中国结算出具的股本结构表为准。",
)


@row
class CapitalRow:
    category: Annotated[str, Column(Text("Shares", "股份性质"), words=_CLASSES)]
    plan: Annotated[str | None, columns.PLAN]
    before: Annotated[int, Column(Text("Before", "变动前（股）"), "shares")]
    percent_before: Annotated[Decimal, Column(Text("Before, %", "变动前比例"), "percent")]
    change: Annotated[int, Column(Text("Change", "本次变动（股）"), "shares")]
    after: Annotated[int, Column(Text("After", "变动后（股）"), "shares")]
    percent_after: Annotated[Decimal, Column(Text("After, %", "变动后比例"), "percent")]


class _Structure(NamedTuple):
    total: int
    restricted: Counter[str]
    officers: int

    @property
    def other(self) -> int:
        return self.total - self.restricted.total() - self.officers


def _structure(scope: Scope, book: Book) -> _Structure:
    """Only registered type I shares exist. They stay restricted until released or cancelled."""
    restricted = Counter[str]()
    for holding in scope.holdings(book):
        if holding.batch.issued:
            held = holding.count("locked") + holding.count("to_repurchase")
            restricted[holding.batch.plan.key] += held
    return _Structure(book.capital, restricted, book.officer_locked)


def _once_cancelled(scope: Scope, book: Book, resolution: Entry) -> _Structure:
    total, restricted, officers = _structure(scope, book)
    for one in owed(scope, book):
        if one.resolution == resolution:
            total -= one.shares
            restricted[one.holding.batch.plan.key] -= one.shares
    return _Structure(total, restricted, officers)


def _once_released(scope: Scope, book: Book, assessments: Sequence[Entry]) -> _Structure:
    total, restricted, officers = _structure(scope, book)
    chosen = set(scope.holdings(book))
    for entry in assessments:
        for holding in chosen.intersection(covered_by(book, entry)):
            stake = holding.stakes[cast(Assessment, entry.event).tranche - 1]
            shares, batch = ready(holding, stake), holding.batch
            if batch.issued:
                restricted[batch.plan.key] -= shares
            elif not batch.instrument.issued_at_grant and batch.pool.terms.source == "new":
                total += shares
    return _Structure(total, restricted, officers)


def _opening(scope: Scope, since: Day, notes: list[Text]) -> Book:
    first = scope.first_day(since)
    notes.append(period_note(first, scope.as_of))
    opened = next((e for e in brief(scope.reading.entries) if isinstance(e.event, Company)), None)
    if opened and first <= (day := opened.event.date) <= scope.as_of:
        notes.append(
            Text(
                f"The ledger opens on {day}, and the figures before are that day's.",
                f"记录始于 {day}，变动前为该日的股本。",
            )
        )
        return book_at(scope, opened)
    return scope.book(as_of=first - DAY)


def _changes(steps: list[CapitalStep]) -> Iterator[Text]:
    changes = Counter[str]()
    for step in steps:
        changes["bonus_issue" if step.moment.type in DISTRIBUTION else step.moment.type] += (
            step.change
        )
    stated = Text("to agree with the stated count", "按录入的总股本校正")
    names = vocabulary.EVENTS | {"share_capital": stated, "company": stated}
    if parts := [names[kind] + f" {change:+,}" for kind, change in changes.items() if change]:
        yield (
            Text("The total changed by: ", "总股本变动：") + SEMICOLON.join(parts) + Text(".", "。")
        )


def _last_count(book: Book) -> Iterator[Text]:
    stated = [
        s.moment.date for s in book.capital_steps if s.moment.type in ("company", "share_capital")
    ]
    if stated:
        yield Text(
            f"The total was last stated on {stated[-1]}. From there it is computed from the "
            "recorded events: record `share_capital` to state it again.",
            f"总股本以 {stated[-1]} 录入的数字为基础，按此后已录入的事项推算。",
        )


def capital_of(scope: Scope, entries: Sequence[Entry], since: Day = None) -> Report[CapitalRow]:
    """Around these events, or with none over the period."""
    notes, kind = list[Text](), entries[0].event.type if entries else None
    if entries:
        opening, closing = around(scope, entries)
        if later := through_leaving(scope, entries[0]):
            opening = closing = later
        said = COMMA.join(map(cite, entries))
        notes.append(Text(f"The effect of {said}.", f"变动事项：{said.zh}。"))
    else:
        opening, closing = _opening(scope, since, notes), scope.book()
    before, after = _structure(scope, opening), _structure(scope, closing)
    if kind == "repurchase_resolution":
        after = _once_cancelled(scope, closing, entries[0])
        notes.append(Text("As if its shares were cancelled.", "按决议股份全部注销测算。"))
    elif kind == "assessment":
        after = _once_released(scope, closing, entries)
        notes.append(
            Text("As if all that qualified were released.", "按符合条件的部分全部办理测算。")
        )

    def line(category: str, plan: str | None, old: int, new: int) -> CapitalRow:
        return CapitalRow(
            category=category,
            plan=plan,
            before=old,
            percent_before=percentage(old, before.total),
            change=new - old,
            after=new,
            percent_after=percentage(new, after.total),
        )

    rows = [
        line("restricted", plan, before.restricted[plan], after.restricted[plan])
        for plan in closing.plans
        if before.restricted[plan] or after.restricted[plan]
    ] or [line("restricted", None, 0, 0)]
    if before.officers or after.officers:
        rows.append(line("officers", None, before.officers, after.officers))
    rows.append(line("other", None, before.other, after.other))
    notes += [*_changes(closing.capital_steps[len(opening.capital_steps) :]), *_last_count(closing)]
    whole = line("", None, before.total, after.total)
    total = {"percent_before": whole.percent_before, "percent_after": whole.percent_after}
    title = Text("Change in share capital", "股本结构变动")
    report = scope.report(title, CapitalRow, rows, [*notes, _UNKNOWN], total)
    several = sum(one.plan is not None for one in rows) > 1
    return replace(report, printed=[key for key in report.columns if several or key != "plan"])


@collector_paused()
def capital_change(
    ledger: Ledger, *, event: EventName = None, since: Day = None, **query: Unpack[Query]
) -> Report[CapitalRow]:
    """Each plan's restricted shares and all the rest, before and after a period or an event.

    For a repurchase resolution or an assessment, "after" is what carrying it out would leave.
    """
    at_most_one(event=event, since=since)
    scope = filing_scope(ledger, query)
    entries = [] if event is None else step_of(scope, find_event(scope, query, event, _EVENTS))
    return capital_of(scope, entries, since)
