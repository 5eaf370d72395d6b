"""The options and type II stock that lapsed (注销, 作废)."""

from datetime import date
from typing import Annotated, Any, Literal, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.history.reading import cite
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Lapse
from ledger.replay.state.steps import Entry
from projections import columns
from projections.filings import naming
from projections.filings.naming import headcount
from projections.filings.period_or_event import (
    Day,
    EventName,
    at_most_one,
    book_at,
    filing_scope,
    find_event,
    period_note,
)
from projections.filings.printing import as_filed
from projections.query import Query, Scope, one_of
from projections.report import Column, Report, row
from projections.wording import phrase

EVENTS = (
    "cancellation",
    "assessment",
    "vest",
    "group_exercise",
    "departure",
    "waiver",
    "termination",
)
_AS_COUNTED = phrase(
    "Each count is that of the day it lapsed, and is not adjusted for later bonus issues.",
    "数量按失效当日计算，此后不再随送转股等事项调整。",
)
_TITLE = phrase("Lapses", "{award}{lapse}明细")
_Cause = Annotated[str, Column(Text("Cause", "原因"), words=vocabulary.CAUSES)]
_Shares = Annotated[int, Column(phrase("Shares", "{lapse}数量（{unit}）"), "shares")]


@row
class LapseRow:
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    cause: _Cause
    people: naming.People
    shares: _Shares


@row
class PersonLapseRow:
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    participant: columns.Participant
    name: columns.Name
    date: Annotated[date, Column(Text("Lapsed on", "失效日"))]
    cause: _Cause
    shares: _Shares


def _all(scope: Scope, book: Book) -> list[Lapse]:
    held = (one for one in scope.holdings(book) if not one.batch.instrument.issued_at_grant)
    return [one for holding in held for s in holding.stakes for one in s.lapses if one.shares]


def lapsed_in(scope: Scope, first: date) -> list[Lapse]:
    return [one for one in _all(scope, scope.book()) if one.date >= first]


def lapsed_under(scope: Scope, entry: Entry) -> list[Lapse]:
    """What a cancellation covers, or what another event made lapse."""
    found = _all(scope, book_at(scope, entry))
    if entry.event.type == "cancellation":
        return [one for one in found if one.cancellation == entry]

    def mark(one: Lapse) -> tuple[object, ...]:
        batch = one.holding.batch
        return (
            batch.pool.key,
            batch.plan.key,
            batch.key,
            one.holding.person.id,
            one.tranche,
            one.cause,
            one.date,
        )

    earlier = set(map(mark, _all(scope, book_at(scope, entry, after=False))))
    return [one for one in found if mark(one) not in earlier]


def lapses_of(scope: Scope, found: list[Lapse], said: Text, *, each: bool = False) -> Report[Any]:
    groups: dict[tuple[Any, ...], list[Lapse]] = {}
    for one in found:
        batch, person = one.holding.batch, one.holding.person
        key = (batch.plan.key, batch.pool.key, batch.granted_on, one.cause)
        groups.setdefault((*key, person.id, one.date) if each else key, []).append(one)
    rows: list[Any] = []
    for (plan, pool, day, cause, *_), group in groups.items():
        shared = {"plan": plan, "pool": pool, "granted_on": day, "cause": cause}
        shared["shares"], person = sum(one.shares for one in group), group[0].holding.person
        if each:
            rows.append(
                PersonLapseRow(
                    participant=person.id, name=person.name, date=group[0].date, **shared
                )
            )
        else:
            rows.append(LapseRow(people=headcount(one.holding for one in group), **shared))
    batches = dict.fromkeys(one.holding.batch for one in found)
    notes = [said, _AS_COUNTED] if any(batch.factors for batch in batches) else [said]
    total = None if each else {"people": headcount(one.holding for one in found)}
    return as_filed(
        scope.report(_TITLE, PersonLapseRow if each else LapseRow, rows, notes, total),
        "participant name date cause shares" if each else "cause people shares",
        naming.covering((batch, naming.batch_title(batch)) for batch in batches),
    )


@collector_paused()
def lapses(
    ledger: Ledger,
    *,
    event: EventName = None,
    since: Day = None,
    by: Literal["cause", "participant"] = "cause",
    **query: Unpack[Query],
) -> Report[Any]:
    """A row for each batch and cause, or with `by` each person, in a period or under an event."""
    at_most_one(event=event, since=since)
    each = one_of(by, ("cause", "participant"), "by") == "participant"
    scope = filing_scope(ledger, query)
    if event is None:
        first = scope.first_day(since)
        return lapses_of(scope, lapsed_in(scope, first), period_note(first, scope.as_of), each=each)
    said = cite(entry := find_event(scope, query, event, EVENTS))
    note = Text(f"What lapsed under {said}.", f"范围：{said.zh}涉及的部分。")
    return lapses_of(scope, lapsed_under(scope, entry), note, each=each)
