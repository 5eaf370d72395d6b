"""Several tables from one replay: the report for audit, and what a statement shares with it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any, Unpack

from ledger.api import Ledger, archive_of
from ledger.basics.collector import collector_paused, free_books
from ledger.basics.text import Text
from ledger.events.grants import Grant
from ledger.history.verifying import Verification, verify
from ledger.replay.state.book import Book
from projections.audit.check import check_of
from projections.audit.settlement_history import SettlementHistory
from projections.audit.trail import TRAIL, TrailRow, trail_rows
from projections.filings.officers import officers_of
from projections.filings.period_or_event import Day, filing_scope
from projections.filings.roll_forward import Balances, roll_forward_of
from projections.positions.holdings import HoldingRow, TrancheRow, holding_rows
from projections.positions.obligations import obligations_of
from projections.query import Query, Scope
from projections.reconciliation.replay import verification_report
from projections.report import Cover, Dossier, Report, parts_of
from projections.schedule.windows import WindowRow, window_rows
from projections.steps import BatchSteps, batch_steps, numbered_steps
from projections.volumes import PEOPLE_A_VOLUME, LongDossier
from projections.wording import phrase

Tables = dict[str, Callable[[], Report[Any]]]


def shared_tables(scope: Scope, book: Book) -> Tables:
    def table(
        title: Text, row_type: type[Any], rows: Callable[[], Sequence[Any]]
    ) -> Callable[[], Report[Any]]:
        return lambda: scope.report(title, row_type, rows())

    holdings = partial(holding_rows, scope, book)
    return {
        "holdings": table(Text("Holdings", "持有情况"), HoldingRow, holdings),
        "tranches": table(
            Text("Tranches", "各期情况"), TrancheRow, partial(holdings, by_tranche=True)
        ),
        "windows": table(
            phrase("Windows", "{release}期"),
            WindowRow,
            lambda: [one for batch in scope.batches(book) for one in window_rows(book, batch)],
        ),
        "obligations": partial(obligations_of, scope, book, paid=True),
        "officers": partial(officers_of, scope, book),
        "trail": table(TRAIL, TrailRow, partial(trail_rows, scope, book)),
    }


def dossier_of(
    scope: Scope, book: Book, since: date | None, title: Text, tables: Tables
) -> Dossier:
    main = scope.report(title, HoldingRow, holding_rows(scope, book))
    person = book.people.get(scope.participant or "")
    cover = Cover(
        scope.plan,
        scope.pool,
        scope.participant,
        person.name if person else None,
        person.title if person else None,
        since,
    )
    steps = partial(numbered_steps, scope, book, summed=since is not None)
    return Dossier(**parts_of(main), cover=cover, steps=steps, _tables=tables)


def _volume(title: Text, part: Scope) -> Dossier:
    book = part.book(explaining=True)
    return dossier_of(part, book, None, title, shared_tables(part, book))


def _volumes(scope: Scope, people: Sequence[str], title: Text) -> Iterator[Dossier]:
    # No variable holds a volume once it is used, so that the collector can free it while young.
    return map(partial(_volume, title), scope.slices(PEOPLE_A_VOLUME, people))


def _before(day: date, batches: Sequence[BatchSteps]) -> Balances:
    balances: Balances = defaultdict(Counter)
    for own in batches:
        latest = {
            one.field: one.after for step in own.steps if step.date < day for one in step.changes
        }
        balances[own.plan, own.pool].update({field: int(n) for field, n in latest.items()})
    return balances


def _is_long(scope: Scope) -> bool:
    grants = (one for one in scope.reading.events(Grant) if one.date <= scope.as_of)
    chosen = {one.participant for one in grants if scope.plan in (None, one.plan)}
    return scope.people is None and len(chosen) > PEOPLE_A_VOLUME


def _replayed(ledger: Ledger, scope: Scope) -> tuple[Verification, Book, list[BatchSteps] | None]:
    """The ledger's verification, the day's book and, for a long report, the batches' steps."""
    # Through the same head, so that a write in between cannot make two tables disagree.
    verified, long = partial(verify, archive_of(ledger), scope.head.seq, None), _is_long(scope)
    if long and scope.reaches_the_end():
        book, batches = batch_steps(scope, checking=True)
        # Vetting leaves out what it faults, and the figures must be those of `holdings`.
        if not book.faults:
            return verified(book), book, batches
    checked = verified()
    free_books()
    if long:
        return checked, *batch_steps(scope)
    return checked, scope.book(explaining=True), None


@collector_paused()
def audit_report(ledger: Ledger, *, since: Day = None, **query: Unpack[Query]) -> Dossier:
    """The company's holdings, with the evidence that an auditor asks for."""
    scope = filing_scope(ledger, query)
    first = scope.first_day(since)
    checked, book, batches = _replayed(ledger, scope)
    verified = verification_report(checked, scope.as_of)
    history = SettlementHistory(ledger, scope)
    tables: Tables = {
        "verification": lambda: replace(verified, title=Text("Verification", "完整性校验")),
        "findings": partial(check_of, ledger, scope, book),
        "roll_forward": partial(roll_forward_of, scope, book, first),
        "settlements": partial(history.settlements, book),
        "corrections": history.corrections,
        **shared_tables(scope, book),
    }
    title = phrase("Ledger report for audit", "{award}台账核查报告")
    if batches is None:
        return dossier_of(scope, book, first, title, tables)
    tables["trail"] = lambda: scope.report(TRAIL, TrailRow, trail_rows(scope))
    tables["roll_forward"] = partial(roll_forward_of, scope, book, first, _before(first, batches))
    main = dossier_of(scope, book, first, title, tables)
    people = sorted({row.participant for row in main.rows})
    volumes = partial(_volumes, scope, people, main.title)
    shared = parts_of(replace(main, steps=lambda: batches))
    return LongDossier(**shared, people=people, volumes=volumes)
