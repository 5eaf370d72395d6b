"""Breaches of the plan and of regulation."""

from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.compliance import findings
from ledger.compliance.finding import NAMES, Finding
from ledger.replay.state.book import Book
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row

SEVERITIES = {"breach": Text("breach", "违规"), "notice": Text("notice", "提示")}


@row
class FindingRow:
    rule: Annotated[str, Column(Text("Rule", "规则"), words=NAMES)]
    severity: Annotated[str, Column(Text("Severity", "性质"), words=SEVERITIES)]
    date: columns.Date
    plan: Annotated[str | None, columns.PLAN]
    participant: Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
    limit: Annotated[str | None, Column(Text("Limit", "限值"), optional=True)]
    actual: Annotated[str | None, Column(Text("Actual", "实际"), optional=True)]
    message: Annotated[Text, Column(Text("Finding", "说明"), "prose")]
    source: Annotated[Text, Column(Text("Source", "依据"), "prose")]


def finding_rows(scope: Scope, book: Book) -> list[FindingRow]:
    narrowed = scope.plan or scope.pool or scope.participant
    pools = [b.pool for b in scope.batches(book)] if scope.participant else scope.pools(book)
    plans = {None, *(pool.plan.key for pool in pools)}

    def wanted(finding: Finding) -> bool:
        theirs = scope.participant is None or finding.participant in (None, scope.participant)
        return not narrowed or (theirs and finding.plan in plans)

    return [FindingRow(**vars(one), source=one.source) for one in findings(book) if wanted(one)]


@collector_paused()
def check(ledger: Ledger, **query: Unpack[Query]) -> Report[FindingRow]:
    """A row for each finding. A filter keeps the findings on the whole of a chosen plan too."""
    scope = Scope(ledger, query, everyone=True)
    book, notes = scope.book(), []
    if not (rows := finding_rows(scope, book)):
        notes.append(Text("No breach was found.", "未发现违规。"))
    for key, plan in book.plans.items():
        if plan.approval is None and scope.plan in (None, key):
            notes.append(
                Text(
                    f"Plan {key} has no `approval` recorded, so its deadlines are not checked.",
                    f"计划 {key} 尚未登记股东会批准（approval），因此未检查授予期限。",
                )
            )
    return scope.report(Text("Compliance check", "合规检查"), FindingRow, rows, notes)
