"""The change in share capital (股本结构变动)."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import Annotated, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import SEMICOLON, Text
from ledger.events.company import Company
from ledger.history.reading import cite
from ledger.replay.state.book import Book
from ledger.replay.state.steps import CapitalStep, Entry
from ledger.rules.windows import DAY
from projections import columns
from projections.filings.figures import percentage
from projections.filings.period_or_event import (
    Day,
    EventName,
    at_most_one,
    book_at,
    filing_scope,
    find_event,
    period_note,
)
from projections.positions.obligations import owed
from projections.query import Query, Scope
from projections.report import Column, Report, row

_CLASSES = {
    "restricted": Text("Restricted under the plan", "股权激励限售股"),
    "other": Text("All other shares", "其他股份"),
}
_DISTRIBUTION = ("dividend", "bonus_issue")
_EVENTS = (
    *("registration", "unlock", "vest", "repurchase_resolution", "repurchase", "bonus_issue"),
    *("split", "consolidation", "rights_issue", "new_issue", "share_capital", "share_correction"),
)
_UNKNOWN = Text(
    "The ledger does not know which other shares are restricted (held by directors and officers, "
    "or since the listing), nor changes that were not recorded, such as converted bonds. "
    "Take those from the registrar's table.",
    "台账不掌握其他股份中的限售部分（高管锁定股、首发前限售股等），也不掌握可转债转股等未登记的变动，"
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


def _structure(scope: Scope, book: Book) -> _Structure:
    """Only registered type I shares exist. They stay restricted until released or cancelled."""
    restricted = Counter[str]()
    for holding in scope.holdings(book):
        if holding.batch.registered_on:
            held = holding.count("locked") + holding.count("to_repurchase")
            restricted[holding.batch.plan.key] += held
    return _Structure(book.capital, restricted)


def _once_cancelled(scope: Scope, book: Book, resolution: Entry) -> _Structure:
    total, restricted = _structure(scope, book)
    for one in owed(scope, book):
        if one.resolution == resolution:
            total -= one.shares
            restricted[one.holding.batch.plan.key] -= one.shares
    return _Structure(total, restricted)


def _around(scope: Scope, entry: Entry) -> tuple[Book, Book]:
    step = [entry]
    if entry.event.type in _DISTRIBUTION:
        today = [other for other in scope.reading.entries if other.event.date == entry.event.date]
        step = [other for other in today if other.event.type in _DISTRIBUTION]
    return book_at(scope, step[0], after=False), book_at(scope, step[-1])


def _opening(scope: Scope, since: Day, notes: list[Text]) -> Book:
    first = scope.first_day(since)
    notes.append(period_note(first, scope.as_of))
    opened = next((e for e in scope.reading.entries if isinstance(e.event, Company)), None)
    if opened and first <= (day := opened.event.date) <= scope.as_of:
        notes.append(
            Text(
                f"The ledger opens on {day}, and the figures before are that day's.",
                f"台账始于 {day}，变动前为该日的股本。",
            )
        )
        return book_at(scope, opened)
    return scope.book(as_of=first - DAY)


def _changes(steps: list[CapitalStep]) -> Iterator[Text]:
    changes = Counter[str]()
    for step in steps:
        changes["bonus_issue" if step.moment.type in _DISTRIBUTION else step.moment.type] += (
            step.change
        )
    stated = Text("to agree with the stated count", "按登记的总股本校正")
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
            f"The total was last stated on {stated[-1]}. From there it is computed, as if every "
            "share took part in each issue: record `share_capital` to state it again.",
            f"总股本最近一次登记于 {stated[-1]}，此后按全部股份参与送转、配股推算；"
            "可登记 share_capital 事件予以校正。",
        )


@collector_paused()
def capital_change(
    ledger: Ledger, *, event: EventName = None, since: Day = None, **query: Unpack[Query]
) -> Report[CapitalRow]:
    """Each plan's restricted shares and all the rest, before and after a period or an event.

    For a repurchase resolution, "after" is what cancelling its shares would leave.
    """
    at_most_one(event=event, since=since)
    scope, notes = filing_scope(ledger, query), list[Text]()
    entry = None if event is None else find_event(scope, query, event, _EVENTS)
    if entry:
        opening, closing = _around(scope, entry)
        said = cite(entry)
        notes.append(Text(f"The effect of {said}.", f"变动事项：{said.zh}。"))
    else:
        opening, closing = _opening(scope, since, notes), scope.book()
    before, after = _structure(scope, opening), _structure(scope, closing)
    if entry and entry.event.type == "repurchase_resolution":
        after = _once_cancelled(scope, closing, entry)
        notes.append(Text("As if its shares were cancelled.", "按决议股份全部注销测算。"))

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
    rows.append(line("other", None, *(s.total - s.restricted.total() for s in (before, after))))
    notes += [*_changes(closing.capital_steps[len(opening.capital_steps) :]), *_last_count(closing)]
    whole = line("", None, before.total, after.total)
    total = {"percent_before": whole.percent_before, "percent_after": whole.percent_after}
    title = Text("Change in share capital", "股本结构变动")
    return scope.report(title, CapitalRow, rows, [*notes, _UNKNOWN], total)
