"""Each tranche's window on the exchange calendar."""

from collections.abc import Iterator
from datetime import date
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics.text import Text
from ledger.replay.cap_usage import blackouts_of
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch
from ledger.rules.calendar import Calendar
from ledger.rules.windows import DAY
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row
from projections.wording import phrase


def _spans(intervals: str | None) -> Text:
    intervals = intervals or ""
    return Text(intervals, intervals.replace("/", " 至 ").replace(", ", "、"))


@row
class WindowRow:
    """A date is None until the day that it counts from has come."""

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    tranche: Annotated[int, columns.TRANCHE]
    lock_ends: Annotated[date | None, Column(phrase("Lock ends", "{lock}届满"))]
    opens: Annotated[date | None, Column(Text("Opens", "首个交易日"))]
    closes: Annotated[date | None, Column(Text("Closes", "最后交易日"))]
    provisional: Annotated[bool, Column(Text("Provisional", "暂定"))]
    # Set where a blackout cuts into the window: ISO intervals, like 2025-04-28/2025-08-08.
    free_days: Annotated[
        str | None,
        Column(Text("Free of blackouts", "禁止期间以外"), "prose", optional=True, readable=_spans),
    ]
    # Where a grant was registered in parts, its rows would otherwise read alike.
    registered_on: Annotated[
        date | None, Column(Text("Registered on", "授予登记日"), optional=True)
    ] = None


def window_rows(book: Book, batch: Batch) -> Iterator[WindowRow]:
    calendar, blackouts = Calendar(book.closures), blackouts_of(book, batch.plan)
    for number, (unlocks_on, expires_on) in enumerate(batch.windows, 1):
        opens = calendar.on_or_after(unlocks_on) if unlocks_on else None
        closes = calendar.before(expires_on) if expires_on else None
        free = None
        if opens and closes and (spans := blackouts.free_spans(opens, closes)) != [(opens, closes)]:
            free = ", ".join(f"{first}/{last}" for first, last in spans)
        yield WindowRow(
            plan=batch.plan.key,
            pool=batch.pool.key,
            granted_on=batch.granted_on,
            tranche=number,
            lock_ends=unlocks_on - DAY if unlocks_on else None,
            opens=opens,
            closes=closes,
            provisional=any(day is None or calendar.is_provisional(day) for day in (opens, closes)),
            free_days=free,
            registered_on=batch.registered_on,
        )


def windows(ledger: Ledger, **query: Unpack[Query]) -> Report[WindowRow]:
    """A row for each tranche of each batch."""
    scope = Scope(ledger, query)
    book, notes = scope.book(), []
    rows = [window for batch in scope.batches(book) for window in window_rows(book, batch)]
    if any(window.provisional for window in rows):
        notes.append(
            Text(
                "Provisional: that year's holidays, or the registration, are not known yet.",
                "暂定：该年度休市安排尚未公布，或尚未完成授予登记。",
            )
        )
    return scope.report(phrase("Windows", "{release}期"), WindowRow, rows, notes)
