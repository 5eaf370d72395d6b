"""Breaches of the plan and of regulation, likely slips, and what could not be checked."""

from collections.abc import Mapping
from typing import Annotated, Any, Unpack

from ledger.api import Ledger, archive_of
from ledger.basics import clock, vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.compliance import findings
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import recorded
from ledger.compliance.slips.companies import second_company
from ledger.compliance.sources import NAMES
from ledger.compliance.unchecked import unchecked
from ledger.events.plans import PlanDraft
from ledger.history.hindsight import resolutions_changed
from ledger.replay.state.book import Book
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row

SEVERITIES = {"breach": Text("breach", "违规"), "notice": Text("notice", "提示")}
# A limit may be a role, an instrument or a day to count from.
_WORDS = vocabulary.ROLES | vocabulary.INSTRUMENTS | vocabulary.STARTS


def _intended(reason: str | None) -> Text | str:
    return Text("Marked as intended: ", "已确认无误：") + reason if reason else ""


@row
class FindingRow:
    """Its fields are those of `ledger.Finding`. No format prints `action`."""

    rule: Annotated[str, Column(Text("Rule", "规则"), words=NAMES)]
    severity: Annotated[str, Column(Text("Severity", "性质"), words=SEVERITIES)]
    date: columns.Date
    plan: Annotated[str | None, columns.PLAN]
    participant: Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
    limit: Annotated[str | None, Column(Text("Limit", "限值"), words=_WORDS, optional=True)]
    actual: Annotated[str | None, Column(Text("Actual", "实际"), words=_WORDS, optional=True)]
    message: Annotated[Text, Column(Text("Finding", "说明"), "prose")]
    source: Annotated[Text, Column(Text("Source", "依据"), "prose")]
    pool: Annotated[str | None, columns.POOL] = None
    event: Annotated[int | None, Column(columns.EVENT.label, "number", optional=True)] = None
    key: Annotated[str | None, Column(Text("Key", "提示编号"))] = None
    intended: Annotated[
        str | None, Column(Text("Review", "复核"), "prose", optional=True, readable=_intended)
    ] = None
    action: Mapping[str, Any] | None = None


def _findings(ledger: Ledger, scope: Scope, book: Book) -> list[Finding]:
    archive = archive_of(ledger)
    with archive.reading() as (company, stream):
        of_the_store = list(resolutions_changed(stream, scope.reading.head.seq, book))
    # A company with plans of its own is no slip, whatever else the database holds.
    if not recorded(book, PlanDraft):
        others = [code for code in archive.database.companies() if code != company]
        of_the_store += second_company(book, others)
    return findings(book, clock.today(), of_the_store)


def check_of(ledger: Ledger, scope: Scope, book: Book, *, all: bool = True) -> Report[FindingRow]:
    """Its notes say what was not checked, so they belong wherever its rows are shown."""
    narrowed = scope.plan or scope.pool or scope.participant
    pools = [b.pool for b in scope.batches(book)] if scope.participant else list(scope.pools(book))
    plans = {pool.plan.key: pool.plan for pool in pools}

    def wanted(one: Finding) -> bool:
        theirs = scope.participant is None or one.participant in (None, scope.participant)
        return not narrowed or (theirs and (one.plan is None or one.plan in plans))

    found = [one for one in _findings(ledger, scope, book) if wanted(one)]
    rows = [FindingRow(**vars(one)) for one in found if all or not one.intended]
    notes = []
    if not any(one.severity == "breach" for one in found):
        notes.append(Text("No breach was found.", "未发现违规。"))
    notes += [note for plan in plans.values() for note in unchecked(book, plan)]
    if hidden := len(found) - len(rows):
        notes.append(
            Text(
                f"Notices marked as intended: {hidden}. --all lists them.",
                f"另有 {hidden} 条提示已确认无误，未列出。",
            )
        )
    return scope.report(Text("Compliance check", "合规检查"), FindingRow, rows, notes)


@collector_paused()
def check(ledger: Ledger, *, all: bool = False, **query: Unpack[Query]) -> Report[FindingRow]:
    """A row for each finding. A filter keeps the findings on the whole of a chosen plan too.

    With `all`, the notices that were marked as intended are listed too.
    """
    scope = Scope(ledger, query, everyone=True)
    return check_of(ledger, scope, scope.book(), all=all)
