"""A register that is written from a random history, and adopted, gives that history's figures."""

import os
from dataclasses import asdict, replace
from decimal import Decimal

import pytest

import projections
from ledger import Ledger
from tests.adoption.histories import AS_OF, RELEASES, History, days

SEEDS = range(int(os.environ.get("VESTBOOK_TEST_REGISTERS", "1")))
STEP = ("date", "type", "participant", "pool", "field", "before", "after")


def rows(report, *keys):
    found = [asdict(row) for row in report]
    return [{key: row[key] for key in keys} for row in found] if keys else found


def moves(ledger):
    steps = rows(projections.trail(ledger, as_of=AS_OF), *STEP)
    return [step for step in steps if step["before"] != step["after"]]


def as_far_as_known(row, history, day):
    """A register has no ratings, so nothing in it is exercisable before the board's finding."""
    later = (one for one in history.notices if one["type"] == "assessment" and one["date"] > day)
    unfound = (row.pool, row.tranche) in {(one["pool"], one["tranche"]) for one in later}
    return replace(row, exercisable=0) if unfound else row


@pytest.mark.parametrize("instrument", RELEASES)
@pytest.mark.parametrize("seed", SEEDS)
def test_the_adopted_history_has_the_same_figures(tmp_path, seed, instrument):
    history = History(f"{instrument} {seed}", instrument)
    history.write_register(tmp_path / "register.csv")
    real, adopted = history.ledger, Ledger(":memory:")
    receipt = adopted.adopt(tmp_path / "register.csv", history.notices)
    assert not receipt.types.keys() & {"rating", "results"}
    assert receipt.types["qualification"] > 5

    # Holdings stand still between the days on which the trail has a step.
    steps = moves(real)
    assert moves(adopted) == steps
    for day in sorted({step["date"] for step in steps} | {AS_OF + days(900)}):
        held = [projections.holdings(one, as_of=day, by="tranche") for one in (real, adopted)]
        assert held[1].rows == [as_far_as_known(row, history, day) for row in held[0]], day
    owed = ("participant", "cause", "shares", "price", "interest", "amount", "status")
    assert rows(projections.obligations(adopted, as_of=AS_OF, all=True), *owed) == rows(
        projections.obligations(real, as_of=AS_OF, all=True), *owed
    )
    # Cost counts shares as granted, and a rounded release after an issue tells those to within one.
    costs = [projections.expense(one, as_of=AS_OF).total["amount"] for one in (real, adopted)]
    rounded = sum(step["type"] == "bonus_issue" for step in steps) and len(history.tranches(AS_OF))
    assert abs(costs[1] - costs[0]) <= Decimal("7.31") * rounded
    assert not adopted.replay().damages
    assert adopted.adopt(tmp_path / "register.csv", history.notices).recorded == 0
