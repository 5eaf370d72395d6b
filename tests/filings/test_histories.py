"""What must hold of every report, over random histories."""

import re

import pytest

import projections
from cli.rendering.pages.page import dossier_page
from cli.rendering.pages.statement import statement_page
from ledger import Ledger
from tests.simulation.dice import Dice
from tests.simulation.history import grow


def check_settlements(ledger, audit):
    for settled in audit.table("settlements"):
        assert settled.status == "agrees"
        if settled.type == "exercise":
            continue
        capital = projections.capital_change(ledger, event=settled.event)
        if settled.type == "repurchase":
            total = projections.repurchase_list(ledger, event=settled.event).total
            assert (total["amount"], capital.total["change"]) == (settled.amount, -settled.shares)
        else:
            report = projections.release_list(ledger, event=settled.event, by="participant")
            total = report.total
            for row in report:
                parts = (
                    row.released_before_wan,
                    row.released_wan,
                    row.forfeited_wan,
                    row.remaining_wan,
                )
                assert min(parts) >= 0
                assert sum(parts) == row.granted_wan
            for tranche in {row.tranche for row in report}:
                whole = projections.release_list(ledger, tranche=tranche, as_of=audit.as_of)
                assert whole.total["people"] >= settled.people
        assert (total["shares"], total["people"]) == (settled.shares, settled.people)


def check_history(path, seed):
    events = grow(Dice(seed), 30).events
    with Ledger(path, keep=2**27) as ledger:
        ledger.record(events)
        as_of = events[-1]["date"]
        audit = projections.audit_report(ledger, as_of=as_of)
        check_settlements(ledger, audit)
        allotted = projections.allocation(ledger, as_of=as_of)
        assert all(row.shares > 0 and row.percent_of_plan <= 100 for row in allotted)
        page = dossier_page(audit, "zh")
        assert set(re.findall('href="#(.*?)"', page)) <= set(re.findall(' id="(.*?)"', page))
        for who in sorted({row.participant for row in audit})[:2]:
            statement = projections.statement(ledger, participant=who, as_of=as_of)
            assert statement.rows == [row for row in audit if row.participant == who]
            assert statement.head in statement_page(statement, "en")


@pytest.mark.parametrize("seed", range(5))
def test_the_reports_tie_to_the_settlements(tmp_path, seed):
    check_history(tmp_path / "random.db", seed)
