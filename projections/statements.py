"""A participant's statement."""

from typing import Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from projections.dossiers import dossier_of, shared_tables
from projections.filings.period_or_event import filing_scope
from projections.query import Query
from projections.report import Dossier


@collector_paused()
def statement(ledger: Ledger, **query: Unpack[Query]) -> Dossier:
    """One participant's grants, with nothing about anyone else."""
    if query.get("participant") is None:
        cause = Text("A statement is for one participant.", "对账单须指定一名激励对象。")
        remedy = Text(
            "Give --participant ID. `vestbook holdings` lists the ids.",
            "请用 --participant 指定工号。可用 vestbook holdings 查看工号。",
        )
        raise Refused(Problem(cause, remedy, "participant"))
    scope = filing_scope(ledger, query, everyone=False)
    book = scope.book(explaining=True)
    title = Text("Participant's statement", "限制性股票对账单")
    return dossier_of(scope, book, None, title, shared_tables(scope, book))
