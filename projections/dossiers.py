"""Several tables from one replay: the report for audit, and what a statement shares with it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, replace
from datetime import date
from functools import partial
from typing import Any, Unpack

from ledger.api import Ledger, archive_of
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.state.book import Book
from projections.audit.check import FindingRow, finding_rows
from projections.audit.settlement_history import corrections_of, settlements_of
from projections.audit.trail import TrailRow, trail_rows
from projections.filings.officers import officers_of
from projections.filings.period_or_event import Day, filing_scope
from projections.filings.roll_forward import roll_forward_of
from projections.positions.holdings import HoldingRow, TrancheRow, holding_rows
from projections.positions.obligations import ObligationRow, obligation_row, owed
from projections.query import Query, Scope
from projections.reconciliation.replay import replay
from projections.report import Cover, Dossier, Report
from projections.schedule.windows import WindowRow, window_rows
from projections.steps import numbered_steps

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
            Text("Windows", "解除限售期与归属期"),
            WindowRow,
            lambda: [one for batch in scope.batches(book) for one in window_rows(book, batch)],
        ),
        "obligations": table(
            Text("Repurchase obligations", "回购义务"),
            ObligationRow,
            lambda: [obligation_row(one) for one in owed(scope, book, paid=True)],
        ),
        "officers": partial(officers_of, scope, book),
        "trail": table(Text("Audit trail", "调整轨迹"), TrailRow, partial(trail_rows, scope, book)),
    }


def dossier_of(
    scope: Scope, book: Book, since: date | None, title: Text, tables: Tables
) -> Dossier:
    main = scope.report(title, HoldingRow, holding_rows(scope, book))
    shared: Mapping[str, Any] = {one.name: getattr(main, one.name) for one in fields(main)}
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
    return Dossier(**shared, cover=cover, steps=steps, _tables=tables)


@collector_paused()
def audit_report(ledger: Ledger, *, since: Day = None, **query: Unpack[Query]) -> Dossier:
    """The company's holdings, with the evidence that an auditor asks for."""
    scope = filing_scope(ledger, query)
    first, book, head = scope.first_day(since), scope.book(explaining=True), scope.reading.head
    # Through the same head, so that a write in between cannot make two tables disagree.
    verified = replay(ledger, as_of=scope.as_of, known_at=head.seq)
    with archive_of(ledger).reading() as (_, stream):
        records = list(stream.records(head.seq))
    findings = Text("Compliance check", "合规检查")
    tables: Tables = {
        "verification": lambda: replace(verified, title=Text("Verification", "完整性校验")),
        "findings": lambda: scope.report(findings, FindingRow, finding_rows(scope, book)),
        "roll_forward": partial(roll_forward_of, scope, book, first),
        "settlements": partial(settlements_of, scope, book, records),
        "corrections": partial(corrections_of, scope, records),
    }
    title = Text("Ledger report for audit", "限制性股票台账核查报告")
    return dossier_of(scope, book, first, title, tables | shared_tables(scope, book))
