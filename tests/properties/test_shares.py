"""What holds of every history's shares."""

import projections
from tests.properties.support import figures, history_of, ledger_of, seeded


@seeded
def test_shares_always_balance(seed):
    dice, events, _ = history_of(seed)
    ledger = ledger_of(events)
    for day in dice.sample([event["date"] for event in events], 6):
        rows = projections.holdings(ledger, by="tranche", as_of=day)
        for row in rows:
            held = (row.locked, row.released, row.to_repurchase, row.repurchased, row.lapsed)
            assert min(*held, row.granted) >= 0
            assert 0 <= row.exercisable <= row.locked
            assert sum(held) == row.granted + row.adjustment
        granted = [e["shares"] for e in events if e["type"] == "grant" and e["date"] <= day]
        assert rows.total["granted"] == sum(granted)
        owed = projections.obligations(ledger, all=True, as_of=day).total["shares"]
        assert owed == rows.total["to_repurchase"] + rows.total["repurchased"]


@seeded
def test_one_persons_query_equals_their_rows_in_everyones(seed):
    _, events, day = history_of(seed)
    ledger = ledger_of(events)
    everyone = figures(ledger, as_of=day)
    for who in sorted({event["participant"] for event in events if event["type"] == "grant"}):
        alone = figures(ledger, as_of=day, participant=who)
        for name in ("holdings", "obligations", "lapses", "trail"):
            theirs = [row for row in everyone[name] if row["participant"] == who]
            assert [row for row in alone[name] if row["participant"]] == theirs
        assert all(row in everyone[name] for name in ("prices", "windows") for row in alone[name])
