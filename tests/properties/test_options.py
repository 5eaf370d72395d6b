"""What holds of every history's options."""

import pytest

import projections
from ledger import Refused
from tests.properties.support import history_of, ledger_of, seeded

_EVER = {"since": "2000-01-01"}


def _with_options(seed):
    """The ledger up to its last exercise, that day, and the tranches of options."""
    _, events, _ = history_of(2 * seed + 1)
    day = max(event["date"] for event in events if event["type"] == "exercise")
    ledger = ledger_of(events)
    return ledger, day, projections.holdings(ledger, by="tranche", as_of=day).rows, events


def _pools(events, *instruments):
    plans = [event for event in events if event["type"] == "plan"]
    return [
        (plan["plan"], key)
        for plan in plans
        for key, pool in plan["pools"].items()
        if pool["instrument"] in instruments
    ]


@seeded
def test_the_reports_of_exercises_and_lapses_add_up_to_the_holdings(seed):
    ledger, day, rows, events = _with_options(seed)
    options = [row for row in rows if (row.plan, row.pool) in _pools(events, "option")]
    exercised = projections.exercises(ledger, as_of=day, **_EVER).total["exercised"]
    assert exercised == sum(row.released for row in options) > 0
    assert not any(row.to_repurchase or row.repurchased for row in options)
    lapsing = [row for row in rows if (row.plan, row.pool) in _pools(events, "option", "type2")]
    lapsed = projections.lapses(ledger, as_of=day, **_EVER).total["shares"]
    assert lapsed == sum(row.lapsed for row in lapsing)


def test_exactly_what_is_exercisable_can_be_exercised_and_it_moves_no_cost():
    tried = 0
    for seed in range(6):
        _, events, _ = history_of(2 * seed + 1)
        day = max(event["date"] for event in events if event["type"] == "exercise")
        ledger = ledger_of([event for event in events if event["date"] <= day])
        rows = projections.holdings(ledger, by="tranche", as_of=day)
        for row in [row for row in rows if row.exercisable][:1]:
            names = ("participant", "plan", "pool", "granted_on", "tranche")
            exercise = {"date": day, "id": "all", **{name: getattr(row, name) for name in names}}
            with pytest.raises(Refused):
                ledger.add("exercise", shares=row.exercisable + 1, **exercise)
            before = projections.expense(ledger, as_of="2035-12-31").total["amount"]
            ledger.add("exercise", shares=row.exercisable, **exercise)
            assert projections.expense(ledger, as_of="2035-12-31").total["amount"] == before
            tried += 1
    assert tried >= 3
